import { calleeName, LITERAL, quote, type Rule } from '../../src/engine/rule-api';

/** The `n` comes straight after a directive, or after the end of a sentence. */
const BARE = /(?<=[ :=]%(?:s|l{0,2}[du])|[a-z]{3}(?:!|\.\.\.)| [a-z]{3,}\.|\r)n$/;
/** Not the `y/n` of a question, nor the end of a path. */
const SLASHED = /(?<=(?:^| )(?:[a-z]{4,}[.!:]*|['"(]?%\w{1,3}['").]*) ?|\r)(?:\/r)?\/n$/;
const PRINTER = /print|puts|log|err|warn|debug|trace|msg|die|fatal/i;

export default {
  id: 'mistyped-newline',
  family: 'literal',
  level: 'warning',
  summary: 'A message ends in `n` or `/n`, where `\\n` was meant.',
  explanation:
    'Without its backslash, or with a slash in its place, a newline is printed as a letter, and the next output goes on in the same line.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(const char *why) { printf("the call failed: %sn", why); }',
    right: '#include <stdio.h>\nvoid f(const char *why) { printf("the call failed: %s\\n", why); }',
  },
  exceptions: ['`y/n`, and paths.', 'Text that is not prose, or is not given to a function that prints.'],
  wakes: [LITERAL],
  checks: {
    string(node, { report }) {
      const { literal, parent } = node;
      const { value } = literal;
      if (!value.endsWith('n') || !literal.complete || parent?.kind !== 'call') return;
      const match = BARE.exec(value) ?? SLASHED.exec(value);
      if (!match || !/[A-Za-z]{2}\S* \S/.test(value) || !PRINTER.test(calleeName(parent.callee) ?? ''))
        return;
      report({
        at: literal.characters(match.index, value.length),
        cause: [node],
        message: `this ${quote(match[0])} is printed as it stands, and ends no line`,
        help: `write ${quote(match[0].replace(/\/?([rn])/g, '\\$1'))}`,
      });
    },
  },
} satisfies Rule;
