import {
  type Context,
  type Escape,
  hex,
  Kind,
  quote,
  type Report,
  type Rule,
  type SourceLiteral,
  within,
} from '../../src/engine/rule-api';

export default {
  id: 'hex-escape-overrun',
  family: 'literal',
  level: 'error',
  summary: 'A `\\x` escape swallows the text that follows it.',
  explanation:
    'A hexadecimal escape has no fixed length: it takes every hexadecimal digit that follows. `"\\x1B4"` is one character with the value 0x1B4, not an escape character and a `4`. If the value fits, as in `"\\x0dend"`, no compiler warns. End the literal after the escape; adjacent literals are joined later.',
  examples: {
    language: 'c',
    wrong: 'const char *unit = "25 \\xc2\\xb0C";',
    right: 'const char *unit = "25 \\xc2\\xb0" "C";',
  },
  fixes: {
    safe: 'Ends the literal after the escape.',
    unsafe: 'The same, where a code point or a padded byte may have been meant.',
  },
  exceptions: [
    'Raw strings.',
    'Delimited escapes such as `\\x{1B}`.',
    'In wide literals, escapes that are in range and do not run into a word, and the limits that tests use, such as `\\xffffffff`.',
  ],
  references: { misra: ['C:2012 4.1'] },
  supersedes: ['unterminated-escape'],
  checks: {
    sourceLiteral(literal, context) {
      for (const escape of literal.escapes) {
        if (escape.kind !== 'hex' || escape.delimited || escape.text.length <= 4) continue;
        const wide = literal.effectivePrefix !== '' && literal.effectivePrefix !== 'u8';
        const meant = wide ? wideDigitsMeant(escape, literal, context) : narrowDigitsMeant(escape, literal);
        if (meant !== undefined) context.report(describe(escape, meant, literal, wide));
      }
    },
  },
} satisfies Rule;

function narrowDigitsMeant({ value }: Escape, { token }: SourceLiteral): number | undefined {
  return token.kind === Kind.Character && value <= 0xff ? undefined : 2;
}

/** Dashes, curly quotes, the bullet, the ellipsis, the euro and the trade mark. */
const PUNCTUATION = /^(?:201[3489cd]|202[26]|20ac|2122)/i;
/** The limits and patterns with which tests spell invalid text. */
const TEST_VALUE = /^(?:[137]?f+|.{2,4}0000)$/i;
/** A Latin-1 letter, a tab or a line end, and then letters that happen to be hexadecimal digits. */
const BYTE_THEN_LETTERS = /^(?:[c-fC-F][\da-fA-F]|0[9adAD])[a-f]+$/;

function wideDigitsMeant(escape: Escape, literal: SourceLiteral, { target }: Context): number | undefined {
  const { effectivePrefix, value, escapes } = literal;
  const digits = escape.text.slice(2);
  const meant = likelyLength(digits);
  const isShort = effectivePrefix === 'u' || (effectivePrefix === 'L' && target.wcharSize === 2);
  if (isShort && escape.value > 0xffff) return meant;
  const amidText = [...value].length > escapes.length;
  if (escape.value > 0x10ffff)
    return TEST_VALUE.test(digits) || (digits.length === 8 && !amidText) ? undefined : meant;
  if (digits.length === 5 && (/^00..[a-f]$/i.test(digits) || (amidText && PUNCTUATION.test(digits))))
    return 4;
  return digitsBeforeWord(escape, literal);
}

/** How many of too many digits spell the character that was meant. */
function likelyLength(digits: string): number {
  if (/^1f[\da]\w{3}/i.test(digits)) return 5;
  return BYTE_THEN_LETTERS.test(digits) && !/^feff/i.test(digits) ? 2 : 4;
}

/** An escape in range is at fault if it ends in letters of a Latin word, and its own character is foreign there. */
function digitsBeforeWord(escape: Escape, { token, escapes, bodyStart }: SourceLiteral): number | undefined {
  const { start, end, value } = escape;
  const digits = escape.text.slice(2);
  const previous = escapes.find((other) => other.end === start);
  const before = previous || start === bodyStart ? '' : token.text[start - 1];
  if (/^(?:b0[CF]|b5[AF])$/.test(digits.replace(/^B/, 'b')) && /[\d ]/.test(before)) return 2;
  const runsOn = /^[a-f][g-z]/.test(token.text.slice(end - 1, end + 1));
  const endsWord = /[a-zA-Z]/.test(before) || previous?.text.length === 4;
  if (runsOn && /^0[9ad][a-f]$/i.test(digits)) return 2;
  const isPadded = digits.length % 4 === 0 && digits.startsWith('0') && !BYTE_THEN_LETTERS.test(digits);
  if (isPadded || isAtHomeInLatinText(value) || !(runsOn || endsWord)) return undefined;
  const isAmongItsLike = escapes.some(
    (other) =>
      other !== escape &&
      other.text.length === escape.text.length &&
      (digits.length === 4 || other.start === end || other.end === start) &&
      !BYTE_THEN_LETTERS.test(other.text.slice(2)),
  );
  if (isAmongItsLike) return undefined;
  if (BYTE_THEN_LETTERS.test(digits)) return 2;
  const isIcon = value >= 0xe000 && value <= 0xffff;
  if (!runsOn || isIcon) return undefined;
  if (digits.length === 4 && isAtHomeInLatinText(value >> 4)) return 3;
  return digits.length > 4 ? 4 : Math.max(2, digits.search(/[a-f]+$/));
}

const AT_HOME_IN_LATIN_TEXT = [
  [0xa0, 0x17f], // accented letters
  [0x218, 0x21b], // Romanian
  [0x2b0, 0x36f], // modifiers and combining marks
  [0x1d00, 0x33ff], // Vietnamese, punctuation and symbols
  [0xfeff, 0xfeff], // the byte-order mark
  [0xfffc, 0xffff], // replacement characters
  [0x1f000, 0x1faff], // emoji
];

function isAtHomeInLatinText(value: number): boolean {
  return AT_HOME_IN_LATIN_TEXT.some(([first, last]) => value >= first && value <= last);
}

function describe(
  escape: Escape,
  digits: number,
  { token, prefix, escapes }: SourceLiteral,
  wide: boolean,
): Report {
  const [meant, swallowed] = [escape.text.slice(0, digits + 2), escape.text.slice(digits + 2)];
  const at = within(token, escape.start, escape.end);
  const split = `${meant}" ${prefix}"${swallowed}`;
  // `"\x00e9"` and `"\x4e2d\x6587"` were rather meant as code points.
  const codePoint =
    escape.text.length === 6 &&
    (meant === '\\x00' || escapes.filter(({ text }) => text.length === 6).length > 1);
  // `"\x041"` may be a byte with a leading zero.
  const mayBePadded = escape.value <= 0xff && !/[g-z]/i.test(token.text[escape.end] ?? '');
  const value = Number.isSafeInteger(escape.value) ? `, ${hex(escape.value)},` : ',';
  return {
    at,
    message: `${quote(escape.text)} is one escape${value} not ${quote(meant)} and ${quote(swallowed)}`,
    help:
      codePoint && !wide
        ? `for a code point write \`\\u${escape.text.slice(2)}\`; else end the literal after \`${meant}\``
        : `end the literal after the escape: ${quote(`${prefix}"${split}"`)}`,
    fix:
      token.kind === Kind.String
        ? {
            description: 'split the literal',
            safe: !wide && !codePoint && !mayBePadded,
            changes: [{ at, text: split }],
          }
        : undefined,
  };
}
