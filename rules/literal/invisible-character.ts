import { type Rule, within } from '../../src/engine/rule-api';

const SUSPECT = /[\u200b-\u200d\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu;
const RIGHT_TO_LEFT = /[\u0590-\u08ff]/;

export default {
  id: 'invisible-character',
  family: 'literal',
  level: 'warning',
  summary: 'A literal holds a character that cannot be seen, or that reorders the source.',
  explanation:
    'A zero-width character makes two strings differ that look the same. A bidirectional control that is not closed makes an editor show the code after it in another order than the compiler reads it. If the character is meant, write it as an escape.',
  examples: {
    language: 'c',
    wrong: 'const char *key = "pass\u200bword";',
    right: 'const char *key = "password";',
  },
  fixes: { unsafe: 'Writes it as an escape.' },
  exceptions: [
    'Escapes such as `\\u202e`.',
    'Balanced bidirectional controls.',
    'Joiners and zero-width spaces in emoji and in the scripts that use them.',
  ],
  references: { cwe: [1007] },
  securitySeverity: 5,
  checks: {
    sourceLiteral({ token, raw }, context) {
      const { text } = token;
      if (text.search(SUSPECT) < 0) return;
      const indexes = [...text.matchAll(SUSPECT)].map(({ index }) => index);
      const faults = [...unbalanced(text, indexes), ...indexes.filter((index) => isStray(text, index))].sort(
        (a, b) => a - b,
      );
      if (faults.length === 0) return;
      const code = (index: number): string => text.charCodeAt(index).toString(16).toUpperCase();
      const changes = indexes.map((index) => ({
        at: within(token, index, index + 1),
        text: `\\u${code(index)}`,
      }));
      const reorders = /^20(?:2|6[6-9])/.test(code(faults[0]));
      context.report({
        at: within(token, faults[0], faults[0] + 1),
        message: `the literal holds U+${code(faults[0])}, ${reorders ? 'an unbalanced bidirectional control, which can change how the line is shown' : 'which has no width'}`,
        help: `remove it, or write \`\\u${code(faults[0])}\` if it is meant`,
        fix:
          raw || token.file.mode.oldC
            ? undefined
            : { description: 'write it as an escape', safe: false, changes },
      });
    },
  },
} satisfies Rule;

function unbalanced(text: string, indexes: number[]): number[] {
  const open: number[] = [];
  const stray: number[] = [];
  const isIsolate = (index: number): boolean => text[index] >= '\u2066';
  for (const index of indexes) {
    if (/[\u202a\u202b\u202d\u202e\u2066-\u2068]/.test(text[index])) open.push(index);
    else if (text[index] === '\u202c' && open.length > 0 && !isIsolate(open[open.length - 1])) open.pop();
    else if (text[index] === '\u2069' && open.some(isIsolate)) open.length = open.findLastIndex(isIsolate);
    else if (text[index] === '\u202c' || text[index] === '\u2069') stray.push(index);
  }
  // Editors for right-to-left scripts leave closers behind, and these reorder nothing.
  return RIGHT_TO_LEFT.test(text) ? open : [...open, ...stray];
}

/** Beside emoji, and in Persian, Thai or Hindi, zero-width characters are spelling. */
function isStray(text: string, index: number): boolean {
  const isPlain = (neighbour: string): boolean =>
    neighbour <= '\u052f' || /[\u200b\u2060\ufeff]/.test(neighbour);
  return (
    /[\u200b-\u200d\u2060\ufeff]/.test(text[index]) &&
    isPlain(text[index - 1]) &&
    isPlain(text[index + 1] ?? '')
  );
}
