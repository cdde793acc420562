/** Small helpers for writing messages and pointing at text. */
import type { Characters } from '../../literals/string-literal';
import { type Expansion, originsOf, spanBetween } from '../../preprocessor/provenance';
import { Flag, spell, type Token } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import { firstToken, lastToken } from '../../syntax/nodes';

const LONGEST_QUOTE = 48;

/** Code for a message: in backticks, on one line, and not too long. */
export function quote(text: string): string {
  const flat = text.slice(0, LONGEST_QUOTE * 8).replace(/\s*[\r\n]\s*/g, ' ');
  return `\`${flat.length > LONGEST_QUOTE ? `${[...flat].slice(0, LONGEST_QUOTE - 3).join('')}...` : flat}\``;
}

/** A node as the user wrote it, if one stretch of a file holds just that; else pieced together. */
export function writtenText(range: Range): string {
  const { file, start, end } = spanBetween(firstToken(range), lastToken(range));
  const overlaps = (other: Token | undefined): boolean => {
    const span = other && spanBetween(other, other);
    return span?.file === file && span.start <= start && span.end >= end;
  };
  return overlaps(range.tokens[range.from - 1]) || overlaps(range.tokens[range.to])
    ? respelled(range)
    : file.source.text.slice(start, end);
}

/** The tokens, with each macro's use in the place of its expansion wherever all of that lies in the range. */
function respelled({ tokens, from, to }: Range): string {
  const expansionsAt = (at: number): Expansion[] =>
    tokens[at] ? originsOf(tokens[at]).map(({ expansion }) => expansion) : [];
  const outer = new Set([...expansionsAt(from - 1), ...expansionsAt(to)]);
  let text = '';
  for (let at = from; at < to && text.length <= LONGEST_QUOTE;) {
    let [use, end]: [Expansion | undefined, number] = [undefined, at + 1];
    for (const expansion of expansionsAt(at).filter((each) => !outer.has(each))) {
      let after = at + 1;
      while (after < to && expansionsAt(after).includes(expansion)) after++;
      if (after >= end) [use, end] = [expansion, after];
    }
    if (at > from && tokens[at].has(Flag.SpaceBefore)) text += ' ';
    text += !use ? tokens[at].text : use.name.text + (use.macro.parameters ? argumentsOf(use) : '');
    at = end;
  }
  return text;
}

function argumentsOf({ args }: Expansion): string {
  return `(${args.map(spell).filter(Boolean).join(', ')})`;
}

export function quoteCode(range: Range): string {
  return quote(writtenText(range));
}

/** A decoded value as a literal would spell it. */
export function quoteText(value: string): string {
  return quote(`"${escapeText(value)}"`);
}

const SIMPLE_ESCAPES = new Map(
  [...'\x07\b\f\n\r\t\v"\\'].map((character, index) => [character, 'abfnrtv"\\'[index]]),
);

/** A decoded value with C's escapes for what cannot stand between quotes. */
export function escapeText(value: string): string {
  return value.replace(/["\\\p{Cc}\p{Cf}\p{Cs}]/gu, (character, at: number) => {
    const code = character.codePointAt(0) ?? 0;
    const simple = SIMPLE_ESCAPES.get(character);
    const next = value.charAt(at + 1);
    if (simple) return `\\${simple}`;
    if (code > 0xffff) return `\\U${digitsOf(code, 8)}`;
    if (code > 0xff) return `\\u${digitsOf(code, 4)}`;
    if (code === 0 && !/[0-7]/.test(next)) return '\\0';
    // A hexadecimal escape would take in the digit after it.
    return /[\da-f]/i.test(next) ? `\\${code.toString(8).padStart(3, '0')}` : `\\x${digitsOf(code, 2)}`;
  });
}

function digitsOf(code: number, count: number): string {
  return code.toString(16).toUpperCase().padStart(count, '0');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

/** `token.text[from, to)`. */
export function within(token: Token, from: number, to: number): Characters {
  return { first: token, from, last: token, to };
}
