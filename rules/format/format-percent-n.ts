import { inFormat, LITERAL, LITERAL_HOLDER, type Rule } from '../../src/engine/rule-api';

export default {
  id: 'format-percent-n',
  family: 'format',
  level: 'strict',
  summary: 'An output format holds `%n`.',
  explanation:
    '`%n` writes to memory, which makes it the tool of format-string attacks. Windows, Android and OpenBSD refuse it at run time. The function returns the same count.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(int *n) { printf("name: %n", n); }',
    right: '#include <stdio.h>\nvoid f(int *n) { *n = printf("name: "); }',
  },
  exceptions: ['`scanf`, where it is the only way to learn the position.'],
  references: { cwe: [134] },
  securitySeverity: 5,
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { report }) {
      for (const format of call.signature.style === 'printf' ? call.formats : []) {
        const directive = format.directives.find(({ conversion }) => conversion === 'n');
        if (directive)
          report({
            ...inFormat(format, directive.start, directive.end, call),
            message: `\`%n\` makes \`${call.name}\` write to memory`,
            help: 'use the count that the function returns',
          });
      }
    },
  },
} satisfies Rule;
