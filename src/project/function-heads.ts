/** Finds the definitions of functions that take `...` or a `va_list`, in text that is not even lexed. */

/** The end of a parameter list that has one; or a macro that writes a whole head, before a body that starts a list. */
const HEAD_END =
  /(?:\.\.\.|va_list[\s*&]+\w+(?:\s*,[\w\s*&,]{1,120})?)\s*(?:\/\*[^*]*\*\/\s*)?\)|\)(?=\s*\{[^{}]{0,300}va_start)/g;
/** What may stand between a head and its body: words, attributes, comments, and the heads of other `#if` branches. */
const FILLER =
  /\s+|\/\*[^]*?\*\/|\/\/.*|#\s*el(?:se|if)[^]{0,600}?#\s*endif.*|#\s*endif.*|\w+(?:\s*\((?:[^(){};]|\((?:[^(){};]|\([^(){};]*\))*\))*\))?/y;
const MOST_FILLERS = 16;
const NAME_AT_END = /(?:\w+\s*::\s*)?\w+(?=\s*\)?\s*$)/;
const MACRO_NAME = /^[A-Z][A-Z\d_]+$/;
const LONGEST_HEAD = 600;

export interface Head {
  /** `name` or `Class::name`. */
  name: string;
  isStatic: boolean;
  /** The offsets of the parameter list and of the body. */
  at: number;
  bodyAt: number;
  /** A macro writes it, so `at` is that of the macro's arguments. */
  byMacro: boolean;
}

export function headsIn(text: string): Head[] {
  if (!text.includes('va_')) return [];
  return [...text.matchAll(HEAD_END)].flatMap(({ index, 0: ending }) => {
    const close = index + ending.length - 1;
    const bodyAt = bodyAfter(text, close + 1);
    return bodyAt === undefined ? [] : headsEndingAt(text, close, bodyAt, ending !== ')');
  });
}

function headsEndingAt(text: string, close: number, bodyAt: number, takesList: boolean): Head[] {
  let at = close;
  for (let depth = 1; depth > 0 && at > 0 && close - at < LONGEST_HEAD;)
    depth += text[--at] === ')' ? 1 : text[at] === '(' ? -1 : 0;
  const before = text.slice(Math.max(0, at - 120), at);
  const name = text[at] === '(' ? NAME_AT_END.exec(before)?.[0].replace(/\s/g, '') : undefined;
  if (!name || name === 'catch') return [];
  const head = { name, isStatic: /\bstatic\b[^;{}/]*$/.test(before), at, bodyAt, byMacro: false };
  const words = MACRO_NAME.test(name) ? text.slice(at + 1, close).split(',') : [];
  const written = words.flatMap((word) => /^\s*(\w+)\s*$/.exec(word)?.[1] ?? []);
  if (written.length > 0) return written.map((each) => ({ ...head, name: each, byMacro: true }));
  return takesList ? [head] : [];
}

function bodyAfter(text: string, start: number): number | undefined {
  let at = start;
  for (let count = 0; count < MOST_FILLERS && text[at] !== '{'; count++) {
    FILLER.lastIndex = at;
    if (!FILLER.test(text)) return undefined;
    at = FILLER.lastIndex;
  }
  return text[at] === '{' ? at : undefined;
}
