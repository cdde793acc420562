import { Flag, LITERAL, makerOf, quoteText, type Rule } from '../../src/engine/rule-api';

export default {
  id: 'stringify-overexpanded',
  family: 'macro',
  level: 'warning',
  summary: 'A word in stringified text is replaced by a predefined macro.',
  explanation:
    'GCC and Clang define `linux` and `unix` as `1` unless a strict `-std` is given. Text that is expanded before it is stringified, such as a path, has them replaced.',
  examples: {
    language: 'c',
    wrong:
      '#define STR_(x) #x\n#define STR(x) STR_(x)\n#define DATA_DIR /usr/share/unix/data\nconst char *dir = STR(DATA_DIR);',
    right: '#define DATA_DIR "/usr/share/unix/data"\nconst char *dir = DATA_DIR;',
  },
  exceptions: [],
  references: { cert: ['PRE05-C'] },
  wakes: [LITERAL],
  checks: {
    string({ literal }, context) {
      for (const { token, value } of literal.pieces) {
        const operation = token.has(Flag.Synthetic) ? makerOf(token) : undefined;
        const macros =
          operation?.type === 'operation'
            ? operation.operands.map((operand) => makerOf(operand)?.expansion.macro)
            : [];
        const word = macros.find(
          (macro) => macro?.directive?.file.path === '<built-in>' && !macro.name.text.startsWith('_'),
        )?.name.text;
        if (word)
          context.report({
            at: token,
            message: `\`${word}\` is a predefined macro, so this text becomes ${quoteText(value)}`,
            help: `write the text as a literal, or \`#undef ${word}\``,
          });
      }
    },
  },
} satisfies Rule;
