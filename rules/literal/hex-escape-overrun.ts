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
  exceptions: [
    'Raw strings.',
    'Delimited escapes such as `\\x{1B}`.',
    'In wide literals, escapes that are in range and do not run into a word.',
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

function wideDigitsMeant(
  escape: Escape,
  { token, effectivePrefix, escapes }: SourceLiteral,
  { target }: Context,
): number | undefined {
  const digits = escape.text.slice(2);
  const short = effectivePrefix === 'u' || (effectivePrefix === 'L' && target.wcharSize === 2);
  const endsInLetter = /[a-fA-F]$/.test(digits);
  // Eight digits spell a whole 32-bit unit, whatever its value.
  if (escape.value > (short ? 0xffff : 0x10ffff))
    return digits.length === 8 && !short && !/[a-f]{4}$/.test(digits.replace(/^[a-f]+$/, '')) ? undefined : 4;
  if (digits.length === 5 && digits.startsWith('00') && endsInLetter) return 4;
  if (!/^[a-f][g-z]/.test(token.text.slice(escape.end - 1, escape.end + 1))) return undefined;
  // Four digits are the usual spelling of a letter, a sign or an icon, but an ideograph seldom starts a Latin word.
  const usual =
    escape.value < 0x3400 ||
    escape.value >= 0xf000 ||
    escapes.some((other) => other !== escape && other.text.length === 6);
  if (digits.length === 4 && usual) return undefined;
  return digits.length > 4 ? 4 : Math.max(2, digits.search(/[a-f]+$/));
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
  const value = Number.isSafeInteger(escape.value) ? `, ${hex(escape.value)},` : ',';
  return {
    at,
    message: `${quote(escape.text)} is one escape${value} not ${quote(meant)} and ${quote(swallowed)}`,
    help:
      codePoint && !wide
        ? `for a code point write \`\\u${escape.text.slice(2)}\`; else end the literal after \`${meant}\``
        : `end the literal after the escape: ${quote(`"${split}"`)}`,
    fix:
      token.kind === Kind.String
        ? { description: 'split the literal', safe: !wide && !codePoint, changes: [{ at, text: split }] }
        : undefined,
  };
}
