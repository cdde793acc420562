/**
 * Finds a file's comments and `#define` directives. It knows only what can hide or fake a comment:
 * literals, raw strings, digit separators and line splices.
 */

export interface Range {
  start: number;
  end: number;
}

export interface Outline {
  comments: Range[];
  /** Each from its `#` to the end of its last line. */
  defines: Range[];
}

/** A splice, an escape, a line end, a comment's or literal's opening, `#define`, a number or a name. */
const TOKEN =
  /\\[ \t]*(?:\r\n?|\n)|\\["'\\]|[\r\n"']|\/[/*]|(?:u8|[uUL])?R"[^\s()\\]{0,16}\(|#[ \t]*define\b|\d\w*(?:['.]\w+)*|\w+/g;

/** Each matches what a token steps over, or what ends it, in the first group. */
const LINE_COMMENT_END = /\\[ \t]*(?:\r\n?|\n)|([\r\n])/g;
const STRING_END = /\\(?:[ \t]*(?:\r\n?|\n)|[^])|([\r\n"])/g;
const CHARACTER_END = /\\(?:[ \t]*(?:\r\n?|\n)|[^])|([\r\n'])/g;

export function outline(text: string): Outline {
  const comments: Range[] = [];
  const defines: Range[] = [];
  let define: Range | undefined;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const { 0: opening, index: start } = match;
    const end = (TOKEN.lastIndex = endOfToken(text, start, opening));
    if (opening[0] === '/') comments.push({ start, end });
    else if (opening[0] === '#' && !define) defines.push((define = { start, end: text.length }));
    else if (define && (opening === '\n' || opening === '\r')) {
      define.end = start;
      define = undefined;
    }
  }
  return { comments, defines };
}

function endOfToken(text: string, start: number, opening: string): number {
  const from = start + opening.length;
  if (opening === '//') return findEnd(text, from, LINE_COMMENT_END);
  if (opening === '/*') return after(text, from, '*/');
  if (opening.endsWith('(')) return after(text, from, `)${opening.slice(opening.indexOf('"') + 1, -1)}"`);
  if (opening !== '"' && opening !== "'") return from;
  // An unterminated literal, such as an apostrophe in `#error`, is one stray character.
  const end = findEnd(text, from, opening === '"' ? STRING_END : CHARACTER_END);
  return text[end] === opening ? end + 1 : from;
}

function findEnd(text: string, from: number, pattern: RegExp): number {
  pattern.lastIndex = from;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) if (match[1]) return match.index;
  return text.length;
}

function after(text: string, from: number, closing: string): number {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
}
