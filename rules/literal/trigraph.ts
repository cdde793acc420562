import { Flag, Kind, type Rule, TRIGRAPHS, within, writtenLiteral } from '../../src/engine/rule-api';

const TRIGRAPH = /\?\?[=(/)'<!>-]/g;

export default {
  id: 'trigraph',
  family: 'literal',
  level: 'warning',
  summary: 'A literal holds a trigraph, which some compilers replace and others keep.',
  explanation:
    'In the strict modes before C23 and C++17, `??!` becomes `|`, and eight more sequences that start with `??` become other characters, even inside literals. The same text then means different things under different flags. `?\\?` is the same everywhere.',
  examples: {
    language: 'c',
    wrong: 'const char *date = "??-??-??";',
    right: 'const char *date = "?\\?-?\\?-??";',
  },
  fixes: {
    safe: 'Escapes the second `?`.',
    unsafe: 'The same where trigraphs are on, which changes the text.',
  },
  exceptions: ['Raw strings.'],
  references: { cert: ['PRE07-C'], misra: ['C:2012 4.2'] },
  warnings: ['-Wtrigraphs'],
  checks: {
    sourceLiteral({ token, raw }, context) {
      if (raw || (!token.has(Flag.Spliced) && !token.text.includes('??'))) return;
      const written = writtenLiteral(token);
      const index = written.search(TRIGRAPH);
      if (index < 0) return;
      const text = written.slice(index, index + 3);
      const { trigraphs } = token.file.mode;
      const escaped = written.replace(TRIGRAPH, (match) => `?\\?${match[2]}`);
      context.report({
        at: token.has(Flag.Spliced) ? token : within(token, index, index + 3),
        message: `\`${text}\` is a trigraph: it becomes \`${TRIGRAPHS[text[2]]}\`${trigraphs ? '' : ' wherever trigraphs are on'}`,
        help: `write \`?\\?${text[2]}\``,
        fix:
          token.kind === Kind.String && !(trigraphs && written.includes('??/'))
            ? {
                description: 'escape the second `?`',
                safe: !trigraphs,
                changes: [{ at: token, text: escaped }],
              }
            : undefined,
      });
    },
  },
} satisfies Rule;
