/** Translation phase 5: what one string or character token stands for. */
import { Flag, type Token } from '../preprocessor/token';

export type Prefix = '' | 'u8' | 'u' | 'U' | 'L';

export interface Escape {
  /** `malformed` is a `\x`, `\u` or `\U` without its digits. */
  kind: 'simple' | 'octal' | 'hex' | 'universal' | 'named' | 'unknown' | 'malformed';
  /** Indexes into the token's text. */
  start: number;
  end: number;
  text: string;
  value: number;
  /** C++23's `\x{41}`. */
  delimited: boolean;
}

export interface DecodedLiteral {
  prefix: Prefix;
  raw: boolean;
  /** The indexes in the token's text of what stands between the quotes. */
  bodyStart: number;
  bodyEnd: number;
  escapes: readonly Escape[];
  /** One character for each source character or escape. A numeric escape that is too large is U+FFFD. */
  value: string;
}

const SIMPLE: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  '"': 34,
  "'": 39,
  '?': 63,
  '\\': 92,
};
const ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[xu]\{[\da-fA-F]+\}|o\{[0-7]+\}|N\{[A-Z\d -]+\}|[^])/uy;
const NO_ESCAPES: readonly Escape[] = [];

export function decodeLiteral(token: Token): DecodedLiteral {
  const { text } = token;
  let quote = 0;
  while (quote < text.length && text[quote] !== '"' && text[quote] !== "'") quote++;
  const raw = quote > 0 && text[quote - 1] === 'R';
  const prefix = text.slice(0, raw ? quote - 1 : quote) as Prefix;
  const bodyStart = (raw ? text.indexOf('(') : quote) + 1;
  const bodyEnd = token.has(Flag.Unterminated) ? text.length : text.length - (bodyStart - quote);
  let next = raw ? -1 : text.indexOf('\\');
  if (next < 0)
    return { prefix, raw, bodyStart, bodyEnd, escapes: NO_ESCAPES, value: text.slice(bodyStart, bodyEnd) };
  const escapes: Escape[] = [];
  let value = '';
  let done = bodyStart;
  for (; next >= 0 && next < bodyEnd - 1; next = text.indexOf('\\', done)) {
    const escape = readEscape(text, next);
    escapes.push(escape);
    value += text.slice(done, next) + characterOf(escape);
    done = escape.end;
  }
  return { prefix, raw, bodyStart, bodyEnd, escapes, value: value + text.slice(done, bodyEnd) };
}

function readEscape(source: string, start: number): Escape {
  ESCAPE.lastIndex = start;
  const text = ESCAPE.exec(source)?.[0] ?? '\\';
  const letter = text[1];
  const delimited = text[2] === '{';
  const digits = delimited ? text.slice(3, -1) : text.slice(2);
  const make = (kind: Escape['kind'], value: number): Escape => ({
    kind,
    start,
    end: start + text.length,
    text,
    value,
    delimited,
  });
  if (letter >= '0' && letter <= '7') return make('octal', parseInt(text.slice(1), 8));
  if (letter === 'x' || letter === 'u' || letter === 'U') {
    if (digits === '') return make('malformed', letter.charCodeAt(0));
    return make(letter === 'x' ? 'hex' : 'universal', parseInt(digits, 16));
  }
  if (delimited) return letter === 'o' ? make('octal', parseInt(digits, 8)) : make('named', 0xfffd);
  if (Object.hasOwn(SIMPLE, letter)) return make('simple', SIMPLE[letter]);
  return make('unknown', letter === 'e' || letter === 'E' ? 27 : (text.codePointAt(1) ?? 0));
}

export function characterOf({ value }: Escape): string {
  return value <= 0x10ffff ? String.fromCodePoint(value) : '\ufffd';
}

/** The range of the token's text that spells the character at `index` of the value. */
export function sourceOfCharacter(literal: DecodedLiteral, index: number): [number, number] {
  let shift = literal.bodyStart;
  for (const escape of literal.escapes) {
    if (index + shift < escape.start) break;
    const width = characterOf(escape).length;
    if (index + shift < escape.start + width) return [escape.start, escape.end];
    shift += escape.text.length - width;
  }
  return [index + shift, index + shift + 1];
}

/** How many array elements of `unitSize` bytes the literal fills, without its NUL. Text is taken to be UTF-8. */
export function unitCount(literal: DecodedLiteral, unitSize: number): number {
  const count = (text: string): number =>
    unitSize === 1 ? Buffer.byteLength(text) : unitSize === 2 ? text.length : [...text].length;
  let units = count(literal.value);
  for (const escape of literal.escapes) {
    if (escape.kind === 'hex' || escape.kind === 'octal') units += 1 - count(characterOf(escape));
  }
  return units;
}

/** A character constant's value, as GCC computes it. */
export function characterValue(token: Token, charSigned: boolean): bigint {
  const { prefix, value } = decodeLiteral(token);
  const codes = [...value].map((char) => BigInt(char.codePointAt(0) ?? 0));
  if (prefix !== '') return codes.at(-1) ?? 0n;
  const packed = codes.reduce((all, code) => (all << 8n) | (code & 0xffn), 0n);
  return codes.length === 1 && !charSigned ? packed : BigInt.asIntN(codes.length === 1 ? 8 : 32, packed);
}
