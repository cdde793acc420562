import { isTight, LITERAL, quote, type Rule, type Seam, seamsOf, within } from '../../src/engine/rule-api';

const COMMON_WORDS =
  /^(?:a|an|the|and|or|but|not|no|if|is|are|was|were|be|been|has|have|had|can|cannot|could|may|must|should|will|would|do|does|did|to|of|in|on|at|by|for|from|with|without|into|as|that|this|these|which|when|while|because|before|after|than|then|it|its|you|your|all|any|only|please|use|using|file|failed)$/i;
const SQL_WORDS =
  /^(?:SELECT|FROM|WHERE|AND|OR|ORDER|GROUP|BY|HAVING|LIMIT|JOIN|LEFT|INNER|ON|SET|VALUES|INTO|UNION|AS|TABLE|EXISTS|NOT|NULL|UPDATE|DISTINCT|LIKE|OFFSET|RETURNING)$/;
const PREFIXES = /^(?:un|re|de|pre|sub|dis|mis|con|com|sup|non|inter|multi)$/;
const ENDINGS = /^(?:ing|ed|tion|ions?|ment|ly|ers?|es|s|able|ness|ally|ity|ated?|ive|ous)$/;
const CONVERSION = /^['"`]?%[hlz]*[sdu]['"`]?$/;
/** Common words that are also the start or end of longer ones. */
const ALSO_SYLLABLES = /^(?:a|an|or|no|be|do|to|in|on|at|as|it|is|for|the)$/i;

export default {
  id: 'missing-space',
  family: 'concatenation',
  level: 'warning',
  summary: 'Two words are fused where a literal is continued on the next line.',
  explanation:
    'Adjacent literals are joined with nothing between them. When a sentence or a query is wrapped, one of the pieces must hold the blank.',
  examples: {
    language: 'c',
    wrong: 'const char *query = "SELECT id, name"\n                    "FROM users";',
    right: 'const char *query = "SELECT id, name "\n                    "FROM users";',
  },
  exceptions: ['Alphabets, encoded data and URLs.', 'Text that is cut at a fixed width.'],
  strictForms: 'A comma or full stop in prose that the next word follows directly.',
  wakes: [LITERAL],
  checks: {
    string(node, context) {
      if (node.literal.pieces.length < 2) return;
      const seams = seamsOf(node.literal).filter(({ breaksLine }) => breaksLine);
      if (seams.length === 0 || isCutToWidth(seams)) return;
      for (const seam of seams) {
        const fused = fusedWords(seam, seams);
        if (!fused) continue;
        const { token, bodyEnd } = seam.left;
        context.report({
          at: token,
          cause: [seam.right.token],
          message: `no blank ends this piece or starts the next, so they read ${quote(fused.text)}`,
          help: 'add a blank before the closing quote',
          fix: {
            description: 'add a blank',
            safe: false,
            changes: [{ at: within(token, bodyEnd - 1, bodyEnd), text: ' ', side: 'after' }],
          },
          strict: fused.punctuated,
        });
      }
    },
  },
} satisfies Rule;

/** Most lines have one width, and it takes more than one cut inside a word to keep it. */
function isCutToWidth(seams: Seam[]): boolean {
  const even = seams.filter(({ left }) => left.token.text.length === seams[0].left.token.text.length);
  return even.length > seams.length * 0.6 && even.filter(isTight).length > 1;
}

function fusedWords({ left, right }: Seam, all: Seam[]): { text: string; punctuated: boolean } | undefined {
  const [before, after] = [left.value.slice(-200), right.value.slice(0, 200)];
  const last = /(?:^| )(\S+)$/.exec(before)?.[1];
  const first = /^((?:--)?[A-Za-z][A-Za-z']*|%[hlz]*[sdu])(?:[ ,:;!?)\n]|\.(?!\w)|$)/.exec(after)?.[1];
  if (!last || !first || left.raw) return undefined;
  const text = last + first;
  if (/\b(?:SELECT|INSERT|UPDATE|DELETE|CREATE|WHERE|FROM)\b/.test(all[0].left.value + before + after)) {
    const fused =
      /^[\w.%]*\w$/.test(last) && /^\w/.test(first) && [first, last].some((word) => SQL_WORDS.test(word));
    return fused ? { text, punctuated: false } : undefined;
  }
  if (wordCount(before) < 2 || wordCount(before) + wordCount(after) < 4) return undefined;
  if (/^[a-z]{2,}[,.]$/.test(last)) return wordCount(after) >= 3 ? { text, punctuated: true } : undefined;
  return areTwoWords(last, first, after.includes(' ')) ? { text, punctuated: false } : undefined;
}

function wordCount(text: string): number {
  return text.match(/(?:^| )[A-Za-z][a-z]+\b/g)?.length ?? 0;
}

function areTwoWords(last: string, first: string, moreFollow: boolean): boolean {
  if (CONVERSION.test(last)) return COMMON_WORDS.test(first) && first.length > 1;
  if (!/^[A-Za-z][a-z']*$|^[A-Z]{2,6}$/.test(last) || PREFIXES.test(last) || ENDINGS.test(first))
    return false;
  // A `%s` may stand for a plural's ending, and a number may be part of a name such as `eth%d`.
  if (CONVERSION.test(first)) return COMMON_WORDS.test(last) && last !== 'file';
  const isWhole = (word: string, other: string): boolean =>
    COMMON_WORDS.test(word) && (!ALSO_SYLLABLES.test(word) || other.length > 3 || COMMON_WORDS.test(other));
  return isWhole(last, first) || isWhole(first, last) || (last.length > 2 && first.length > 2 && moreFollow);
}
