import { firstToken, LITERAL, type Rule } from '../../src/engine/rule-api';

const MSVC_PIECE = 16380;

export default {
  id: 'overlong-literal',
  family: 'literal',
  level: 'strict',
  summary: 'A string literal is longer than every compiler must accept.',
  explanation:
    'C guarantees 4,095 characters after concatenation (509 before C99), and C++ suggests 65,536. MSVC also rejects a single piece of more than 16,380.',
  examples: {
    language: 'c',
    wrong: '#define X8(s) s s s s s s s s\nconst char *ruler = X8(X8(X8("0123456789")));',
    right: '#define X8(s) s s s s s s s s\nconst char *ruler = X8(X8("0123456789"));',
  },
  exceptions: [],
  wakes: [LITERAL],
  checks: {
    string(node, { target, report }) {
      const { value, pieces } = node.literal;
      if (value.length <= 509) return;
      const { cpp, oldC } = firstToken(node).file.mode;
      const limit = cpp ? 65536 : oldC ? 509 : 4095;
      const length = node.literal.length(target.wcharSize) ?? value.length;
      if (length > limit) {
        const message = `this literal has ${length} characters, but ${cpp ? 'C++' : oldC ? 'C89' : 'C'} guarantees only ${limit}`;
        return report({
          at: node,
          message,
          help: 'split it into an array of strings, or load the text from a file',
        });
      }
      const piece =
        target.compiler === 'msvc' ? pieces.find((each) => each.value.length > MSVC_PIECE) : undefined;
      if (piece)
        report({
          at: piece.token,
          message: `this literal has ${piece.value.length} characters, but MSVC accepts ${MSVC_PIECE} in one piece`,
          help: 'split it into adjacent literals',
        });
    },
  },
} satisfies Rule;
