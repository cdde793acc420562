import {
  Flag,
  isInAssembly,
  Kind,
  mayBeForeignText,
  type Report,
  type Rule,
  type SourceLiteral,
  tokenBefore,
  within,
  writtenLiteral,
} from '../../src/engine/rule-api';

const BLANK_AFTER_BACKSLASH = /\\[ \t]+(?=[\r\n])/g;

export default {
  id: 'unterminated-literal',
  family: 'literal',
  level: 'error',
  summary: 'A line ends inside a literal.',
  explanation:
    'A literal ends on the line where it starts, unless the last character of the line is a backslash. A blank after that backslash cannot be seen, and compilers disagree on whether it continues the line.',
  examples: {
    language: 'c',
    wrong: 'const char *dir = "C:\\\\temp\\";\n',
    right: 'const char *dir = "C:\\\\temp\\\\";\n',
  },
  fixes: { safe: 'Removes the blank after a continuing backslash.' },
  exceptions: ['Apostrophes in `#error`, `#if 0`, inline assembly and other text that is not code.'],
  supersedes: ['continuation-indent'],
  checks: {
    sourceLiteral(literal, context) {
      const { token, raw } = literal;
      if (token.has(Flag.Unterminated))
        return isCode(literal) && !continuesEarlierFault(literal)
          ? context.report(describe(literal))
          : undefined;
      if (raw || !token.has(Flag.Spliced)) return;
      const written = writtenLiteral(token);
      const index = written.search(BLANK_AFTER_BACKSLASH);
      if (index < 0) return;
      context.report({
        at: within(token, 0, Math.max(1, written.slice(0, index).replace(/\\(?:\r\n?|\n)/g, '').length)),
        message:
          'a blank follows the backslash that should continue this literal, so some compilers end the line inside it',
        help: 'remove the blank',
        fix: {
          description: 'remove the blank',
          safe: true,
          changes: [{ at: token, text: written.replace(BLANK_AFTER_BACKSLASH, '\\') }],
        },
      });
    },
  },
} satisfies Rule;

/** A branch that is never compiled may hold prose, so there the quote must stand where code has one. */
function isCode(literal: SourceLiteral): boolean {
  const { token, definition } = literal;
  if (token.kind === Kind.Character ? mayBeForeignText(literal) : isInAssembly(literal)) return false;
  const branch = token.file.branchAt(token.start);
  if (!definition && (!branch || branch.isGuard)) return true;
  const before = tokenBefore(literal);
  const expected =
    /^(?:[=(,{?:]|<<|[!=+]=|return|case)$/.test(before?.text ?? '') ||
    (definition !== undefined && token.kind === Kind.String);
  return expected && (token.kind === Kind.String || /[;)]\s*$/.test(token.text));
}

/** The closing quote of a literal that spans lines opens another. */
function continuesEarlierFault({ token, index }: SourceLiteral): boolean {
  const earlier = token.file.tokens.slice(Math.max(0, index - 200), index);
  const last = earlier.findLast(
    (other) => other.has(Flag.Unterminated) || other.kind === Kind.Semicolon || other.kind === Kind.Hash,
  );
  return last?.kind === token.kind && !/;\s*(?:\/[/*].*)?$/.test(last.text);
}

function describe({ token, raw }: SourceLiteral): Report {
  const closer = token.kind === Kind.String ? '"' : "'";
  const escaped = token.text.includes(`\\${closer}`);
  return {
    at: raw ? within(token, 0, token.text.indexOf('(') + 1) : token,
    message: `the ${raw ? 'file' : 'line'} ends inside this literal${escaped && !raw ? `: \`\\${closer}\` is a quote within it, not its end` : ''}`,
    help: raw
      ? 'close it with the delimiter that opened it'
      : `close it with \`${closer}\`; for a line break write \`\\n\`, and for a backslash \`\\\\\``,
  };
}
