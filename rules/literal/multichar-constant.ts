import {
  Flag,
  isPackedLabel,
  Kind,
  mayBeForeignText,
  quote,
  type Rule,
  standsForText,
} from '../../src/engine/rule-api';

export default {
  id: 'multichar-constant',
  family: 'literal',
  level: 'warning',
  summary: 'A character constant holds several characters.',
  explanation:
    "Single quotes make a number, not a string. `'/n'` and `'\\r\\n'` are integers that no single character equals, and a longer text keeps only its last four characters.",
  examples: {
    language: 'c',
    wrong: "int ends(int c) { return c == '/n'; }",
    right: "int ends(int c) { return c == '\\n'; }",
  },
  fixes: { safe: "Turns the slash of `'/n'` round." },
  exceptions: [
    "Four-character tags such as `'RIFF'`.",
    'The labels of a `switch` that has several such labels, and none of one character.',
    'Text in the arguments of a macro that may turn it into a string.',
  ],
  strictForms: "Tags of two or three capitals, such as `'MZ'`.",
  warnings: ['-Wmultichar'],
  checks: {
    sourceLiteral(literal, context) {
      const { token, value, effectivePrefix, escapes } = literal;
      if (token.kind !== Kind.Character || value.length < 2 || token.has(Flag.Unterminated)) return;
      const { length } = [...value];
      const isTag =
        length === 4 && effectivePrefix === '' && !/[\r\n]/.test(value) && !standsForText(literal);
      if (
        length < 2 ||
        isTag ||
        escapes.some(({ kind }) => kind === 'malformed') ||
        mayBeForeignText(literal) ||
        isPackedLabel(literal)
      )
        return;
      const slip = /^\/[0abfnrtv]$/.test(value) ? token.text.replace('/', '\\') : undefined;
      context.report({
        at: token,
        message: `${quote(token.text)} is one integer made of ${length} characters, not a character or a string`,
        help: slip ? `write \`${slip}\`` : 'use double quotes for a string, or test one character at a time',
        fix: slip
          ? { description: 'turn the slash round', safe: true, changes: [{ at: token, text: slip }] }
          : undefined,
        strict: /^[A-Z][A-Z\d]{1,2}$/.test(value) && effectivePrefix === '',
      });
    },
  },
} satisfies Rule;
