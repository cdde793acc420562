import {
  type Context,
  type Escape,
  Flag,
  Kind,
  mayBeForeignText,
  quote,
  type Rule,
  within,
} from '../../src/engine/rule-api';

export default {
  id: 'unknown-escape',
  family: 'literal',
  level: 'warning',
  summary: 'A backslash starts no escape that the language has.',
  explanation:
    'Compilers drop the backslash of an escape that they do not know. A regular expression written as `"\\d+\\.txt"` reaches its library as `d+.txt`. A `\\x`, `\\u` or `\\U` without its digits is an error.',
  examples: {
    language: 'c',
    wrong: 'const char *pattern = "^.*\\.txt$";',
    right: 'const char *pattern = "^.*\\\\.txt$";',
  },
  fixes: { unsafe: 'Doubles the backslash.' },
  exceptions: ['`\\e` on targets other than MSVC.', 'The delimited escapes of C++23.', 'Raw strings.'],
  checks: {
    sourceLiteral(literal, context) {
      const faults = literal.escapes.filter((escape) => isFaulty(escape, context));
      const { token } = literal;
      if (
        faults.length === 0 ||
        token.has(Flag.Unterminated) ||
        (token.kind === Kind.Character && mayBeForeignText(literal))
      )
        return;
      const [{ kind, text, start, end }] = faults;
      const at = within(token, start, end);
      if (kind !== 'unknown')
        return context.report({
          at,
          message: malformed(text),
          help:
            kind === 'universal'
              ? 'write the code point itself, such as `\\U0001F600`, and no surrogate'
              : 'complete the escape, or write `\\\\` for a backslash',
        });
      const doubled = faults.filter(
        (escape) => escape.kind === 'unknown' && token.kind === Kind.String && !/^\\[%eE]/.test(escape.text),
      );
      const changes = doubled.map((escape) => ({
        at: within(token, escape.start, escape.end),
        text: `\\${escape.text}`,
      }));
      context.report({
        at,
        message: `${quote(text)} is not an escape: the backslash is dropped, leaving ${quote(text.slice(1))}`,
        help: helpFor(text),
        fix:
          doubled.length === faults.length
            ? { description: 'double the backslash', safe: false, changes }
            : undefined,
      });
    },
  },
} satisfies Rule;

function isFaulty({ kind, text, value }: Escape, { target, targetUncertain }: Context): boolean {
  if (kind === 'universal') return value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff);
  return (
    kind === 'malformed' ||
    (kind === 'unknown' && (!/^\\[eE]$/.test(text) || (target.compiler === 'msvc' && !targetUncertain)))
  );
}

function malformed(text: string): string {
  if (text.length > 2) return `${quote(text)} is not a Unicode character`;
  return `\`${text}\` needs ${text === '\\x' ? 'a hexadecimal digit' : `${text === '\\u' ? 'four' : 'eight'} hexadecimal digits`}`;
}

function helpFor(text: string): string {
  if (text === '\\%') return 'write `%%` in a format, and `%` elsewhere';
  return /^\\[eE]$/.test(text)
    ? 'write `\\033`: MSVC has no `\\e`'
    : `write ${quote(`\\${text}`)} to keep the backslash, or leave it out`;
}
