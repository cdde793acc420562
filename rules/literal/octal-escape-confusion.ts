import { type Escape, type Report, type Rule, type SourceLiteral, within } from '../../src/engine/rule-api';

export default {
  id: 'octal-escape-confusion',
  family: 'literal',
  level: 'warning',
  summary: 'An octal escape is written as if it were decimal or hexadecimal.',
  explanation:
    'An escape of digits is octal and has at most three of them. `"\\08"` is a NUL and an `8`, `"\\0x41"` is a NUL and `x41`, and `"\\400"` does not fit in a byte. The stray NUL ends the string early.',
  examples: {
    language: 'c',
    wrong: 'const char *ab = "\\0x41\\0x42";',
    right: 'const char *ab = "\\x41\\x42";',
  },
  fixes: { unsafe: 'Removes the `0` of `\\0x`.' },
  exceptions: ['Escapes with three digits that fit.', 'Lists whose items are separated by `\\0`.'],
  supersedes: ['unterminated-escape', 'multichar-constant', 'embedded-nul', 'format-invalid'],
  checks: {
    sourceLiteral(literal, context) {
      const faults = literal.escapes.flatMap((escape) =>
        escape.kind === 'octal' && !escape.delimited ? (faultOf(escape, literal) ?? []) : [],
      );
      if (faults.length === 0) return;
      const changes = faults.flatMap(({ fix }) => fix?.changes ?? []);
      context.report({ ...faults[0], fix: faults[0].fix && { ...faults[0].fix, changes } });
    },
  },
} satisfies Rule;

function faultOf(escape: Escape, literal: SourceLiteral): Report | undefined {
  const { token, effectivePrefix } = literal;
  const { start, end, text, value } = escape;
  if (value > 0xff && (effectivePrefix === '' || effectivePrefix === 'u8')) {
    return {
      at: within(token, start, end),
      message: `\`${text}\` is ${value}, which does not fit in a byte`,
      help: 'the largest octal escape is `\\377`',
    };
  }
  const after = token.text.slice(end, end + 8);
  const digits = text === '\\0' ? hexDigitsAt(after, literal) : undefined;
  if (digits) {
    const at = within(token, start, end + 1 + digits.length);
    const fix = /^x..[\da-f]/i.test(after)
      ? undefined
      : { description: 'remove the `0`', safe: false, changes: [{ at, text: `\\x${digits}` }] };
    return {
      at,
      message: `\`\\0${after[0]}${digits}\` is a NUL followed by the text \`${after[0]}${digits}\``,
      help: `write \`\\x${digits}\``,
      fix,
    };
  }
  if (text.length === 4 || !/^[89]/.test(after) || (text === '\\0' && isList(literal))) return undefined;
  return {
    at: within(token, start, end + 1),
    message: `\`${text}${after[0]}\` is the octal escape \`${text}\` followed by \`${after[0]}\`, which is no octal digit`,
    help: `write the value in octal or hexadecimal, or split the literal: \`"${text}" "${after[0]}"\``,
  };
}

/** The digits of a `\0x41`, unless the text after the NUL is rather a word, or an item such as `x86`. */
function hexDigitsAt(after: string, literal: SourceLiteral): string | undefined {
  const digits = /^x(0[\da-f]|1[a-f]|(?:[\da-f]{2}|\d)(?![\da-f]*[g-z]))/i.exec(after)?.[1];
  return digits && /^(?:\D+|86|64|32|11)$/.test(digits) && isList(literal) ? undefined : digits;
}

/** Some other `\0` in it plainly ends an item. */
function isList({ token, escapes }: SourceLiteral): boolean {
  return escapes.some(
    ({ text, end }) => text === '\\0' && !/^(?:[89]|x[\da-fA-F]{2})/.test(token.text.slice(end, end + 3)),
  );
}
