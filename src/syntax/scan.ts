/** Finding where C++'s ambiguous constructs end, from the tokens alone. */
import { intern } from '../preprocessor/name';
import { closerOf, isCloser, isOpener, Kind, type Token } from '../preprocessor/token';
import { checkLimit } from '../source/limits';
import type { Range } from './ast';
import type { NamePart, QualifiedName } from './declaration';
import { isName, Keyword, keywordOf } from './keywords';

const NOT_IN_TEMPLATE_ARGUMENTS = new Set([
  '||',
  '?',
  '=',
  '+=',
  '-=',
  '<=',
  '>=',
  '++',
  '--',
  '.',
  '->',
  '<<',
]);
const LONGEST_TEMPLATE_ARGUMENTS = 2000;
/** Anything deeper is a list of comparisons. */
const DEEPEST_TEMPLATE_IN_EXPRESSION = 24;

/**
 * If the `<` at `open` starts template arguments: the index of the token that holds their `>`. Else -1. Where an
 * expression could stand, only what reads like a list of types counts.
 */
export function templateCloser(
  tokens: readonly Token[],
  open: number,
  end: number,
  inExpression: boolean,
): number {
  // No comparison starts `< int,`.
  const mayCompare =
    inExpression &&
    !(open + 2 < end && tokens[open + 2].kind === Kind.Comma && keywordOf(tokens[open + 1]) === Keyword.Type);
  let depth = 0;
  for (let at = open; at < Math.min(end, open + LONGEST_TEMPLATE_ARGUMENTS); at++) {
    const token = tokens[at];
    if (token.kind === Kind.Semicolon || isCloser(token)) return -1;
    if (isOpener(token)) at = closerOf(tokens, at, end);
    else if (token.text === '<') {
      depth += Number(at === open || tokens[at - 1].kind === Kind.Identifier);
      if (!inExpression) checkLimit('nesting', depth);
      else if (depth > DEEPEST_TEMPLATE_IN_EXPRESSION) return -1;
    } else if (token.text === '>' || token.text === '>>') {
      depth -= token.text.length;
      if (depth <= 0) return inExpression && !mayFollowTemplate(tokens[at + 1], depth) ? -1 : at;
    } else if (mayCompare && breaksTemplate(tokens, at)) return -1;
  }
  return -1;
}

function breaksTemplate(tokens: readonly Token[], at: number): boolean {
  const { kind, text } = tokens[at];
  if (text === '&&')
    return (
      !/^(?:>>?|,|\.\.\.)$/.test(tokens[at + 1]?.text ?? '') &&
      tokens[at - 1].text !== 'value' &&
      tokens[at - 1].text !== '>'
    );
  return kind === Kind.String || NOT_IN_TEMPLATE_ARGUMENTS.has(text);
}

function mayFollowTemplate(next: Token | undefined, depth: number): boolean {
  if (!next) return true;
  return (
    depth === 0 &&
    next.kind !== Kind.Number &&
    next.kind !== Kind.Character &&
    !/^(?:[-+!~]|sizeof)$/.test(next.text)
  );
}

/** Reads `a::b<c>::d`, `~T` or `operator+` at `at`. In C that is one identifier. */
export function readName(
  tokens: readonly Token[],
  at: number,
  end: number,
  inExpression: boolean,
): { name: QualifiedName; to: number } | undefined {
  const start = at;
  const cpp = at < end && tokens[at].file.mode.cpp;
  // The usual case, and one that allocates little.
  const plain = at < end && isName(tokens[at]) ? tokens[at].name : undefined;
  if (plain && !(cpp && at + 1 < end && (tokens[at + 1].text === '<' || tokens[at + 1].text === '::'))) {
    const parts = [{ name: plain, templateArguments: undefined }];
    return { name: { global: false, parts, last: plain, token: tokens[at], at }, to: at + 1 };
  }
  const global = cpp && tokens[at].text === '::';
  if (global) at++;
  const parts: NamePart[] = [];
  let token = tokens[start];
  let to = at;
  while (at < end) {
    if (parts.length > 0 && tokens[at].text === 'template') at++;
    const word = readWord(tokens, at, end);
    if (!word) break;
    token = tokens[at];
    to = word.to;
    const close =
      cpp && to < end && tokens[to].text === '<' ? templateCloser(tokens, to, end, inExpression) : -1;
    // In `a<b<c>>` the arguments keep the `>>`, which closes the inner list.
    const inner = close >= 0 && tokens[close].text === '>>' && opensInside(tokens, to + 1, close);
    parts.push({
      name: word.name,
      templateArguments: close < 0 ? undefined : { tokens, from: to + 1, to: close + Number(inner) },
    });
    if (close >= 0) to = close + 1;
    if (!cpp || to >= end || tokens[to].text !== '::') break;
    at = to + 1;
  }
  return parts.length === 0
    ? undefined
    : { name: { global, parts, last: parts[parts.length - 1].name, token, at: start }, to };
}

function opensInside(tokens: readonly Token[], from: number, to: number): boolean {
  let depth = 0;
  for (let at = from; at < to; at++) {
    const { text } = tokens[at];
    depth += text === '<' ? 1 : text === '>' || text === '>>' ? -text.length : 0;
  }
  return depth > 0;
}

function readWord(
  tokens: readonly Token[],
  at: number,
  end: number,
): { name: NamePart['name']; to: number } | undefined {
  const token = tokens[at] as Token | undefined;
  if (!token || at >= end) return undefined;
  if (token.name && keywordOf(token) === Keyword.None) return { name: token.name, to: at + 1 };
  if (!token.file.mode.cpp) return undefined;
  if (token.text === '~' && at + 1 < end && isName(tokens[at + 1]))
    return { name: intern(`~${tokens[at + 1].text}`), to: at + 2 };
  if (token.text !== 'operator') return undefined;
  let to = Math.min(at + 2, end);
  while (to < end && tokens[to].kind !== Kind.OpenParen && tokens[to].kind !== Kind.Semicolon) to++;
  const words = tokens
    .slice(at + 1, to)
    .map((part) => (part.kind === Kind.Identifier ? ` ${part.text}` : part.text));
  return { name: intern(`operator${words.join('')}`), to };
}

/** The index of the first comma outside brackets and template arguments, or the range's end. */
export function nextComma(tokens: readonly Token[], from: number, to: number, inExpression: boolean): number {
  for (let at = from; at < to; at++) {
    const token = tokens[at];
    if (token.kind === Kind.Comma) return at;
    if (isOpener(token)) at = closerOf(tokens, at, to);
    else if (
      token.kind === Kind.Operator &&
      token.text === '<' &&
      token.file.mode.cpp &&
      at > from &&
      tokens[at - 1].name
    ) {
      at = Math.max(at, templateCloser(tokens, at, to, inExpression));
    }
  }
  return to;
}

/** Splits a list at its commas. A comma at the end adds nothing. */
export function splitList({ tokens, from, to }: Range, inExpression: boolean): Range[] {
  const items: Range[] = [];
  for (let at = from; at < to;) {
    const comma = nextComma(tokens, at, to, inExpression);
    items.push({ tokens, from: at, to: comma });
    at = comma + 1;
  }
  return items;
}

/** The index after the attribute that starts at `at`; `at` itself if none does. */
export function skipAttribute(tokens: readonly Token[], at: number, end: number): number {
  const token = tokens[at];
  if (token.kind === Kind.OpenBracket) {
    return at + 1 < end && tokens[at + 1].kind === Kind.OpenBracket
      ? Math.min(end, closerOf(tokens, at, end) + 1)
      : at;
  }
  const keyword = keywordOf(token);
  if (keyword === Keyword.Noise) return at + 1;
  if (keyword !== Keyword.Attribute) return at;
  let open = at + 1;
  while (open < end && /^(?:_*volatile_*|goto|_*inline_*)$/.test(tokens[open].text)) open++;
  return open < end && isOpener(tokens[open]) ? Math.min(end, closerOf(tokens, open, end) + 1) : at + 1;
}

export function skipAttributes(tokens: readonly Token[], at: number, end: number): number {
  while (at < end) {
    const next = skipAttribute(tokens, at, end);
    if (next === at) break;
    at = next;
  }
  return at;
}
