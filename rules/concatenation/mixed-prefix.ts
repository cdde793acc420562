import type { Rule } from '../../src/engine/rule-api';
import { LITERAL } from '../../src/engine/rule-api';

export default {
  id: 'mixed-prefix',
  family: 'concatenation',
  level: 'error',
  summary: 'Literals with different encoding prefixes are joined.',
  explanation:
    'A literal has one character type. Joining `u8"a"` and `L"b"` is an error in C23 and C++23, and was left to each compiler before.',
  examples: {
    language: 'c++',
    wrong: 'auto text = u8"left" L"right";',
    right: 'auto text = L"left" L"right";',
  },
  exceptions: ['A piece with no prefix, which takes that of the others.'],
  references: { cert: ['STR10-C'] },
  wakes: [LITERAL],
  checks: {
    string({ literal: { pieces, prefix } }, context) {
      const odd = pieces.find((piece) => piece.prefix !== '' && piece.prefix !== prefix);
      if (!odd) return;
      context.report({
        at: odd.token,
        cause: pieces.filter((piece) => piece.prefix === prefix).map(({ token }) => token),
        message: `a literal with the prefix \`${odd.prefix}\` cannot be joined to one with \`${prefix}\``,
        help: 'give the pieces the same prefix, or only one of them a prefix',
      });
    },
  },
} satisfies Rule;
