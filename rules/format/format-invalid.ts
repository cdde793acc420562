import {
  inFormat,
  isInline,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  quoteText,
  type Rule,
} from '../../src/engine/rule-api';

export default {
  id: 'format-invalid',
  family: 'format',
  level: 'error',
  summary: 'A `printf`, `scanf` or `strftime` format is malformed.',
  explanation:
    'An unknown conversion, a flag or length that does not go with its conversion, or mixed numbered and unnumbered arguments make the behaviour undefined. A NUL ends the format early.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) { printf("done: 100%"); }',
    right: '#include <stdio.h>\nvoid f(void) { printf("done: 100%%"); }',
  },
  exceptions: [
    "C23, POSIX and the target's own extensions.",
    'Functions that have conversions of their own.',
  ],
  strictForms: 'Flags that are merely ignored or repeated.',
  references: { cert: ['FIO47-C'] },
  warnings: ['-Wformat'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { report, strict }) {
      for (const format of call.signature.style === 'brace' ? [] : call.formats) {
        const { text, expr, problems } = format;
        const isWritten = (start: number): boolean =>
          makerOf(expr.literal.characters(start, start + 1).first)?.type !== 'operation' ||
          format.argumentCount <= (call.args?.length ?? Infinity);
        const problem = problems.find(({ certain, start }) => (certain || strict) && isWritten(start));
        if (problem) {
          const { start, end, message, help, certain } = problem;
          const lone =
            call.signature.style === 'printf' &&
            text[start] === '%' &&
            /^%(?:$|[\n.,)!])/.test(text.slice(start)) &&
            problem.kind !== 'flag' &&
            isInline(format, call);
          const changes = [{ at: expr.literal.characters(start, start + 1), text: '%%' }];
          const fix = lone
            ? { description: 'write `%%`', safe: /\d$/.test(text.slice(0, start)), changes }
            : undefined;
          report({
            ...inFormat(format, start, end, call),
            message,
            help,
            fix,
            level: certain ? 'error' : 'warning',
          });
        } else if (format.whole && /[^\0]/.test(expr.literal.value.slice(text.length))) {
          const message = `the format ends at this NUL, so ${quoteText(expr.literal.value.slice(text.length + 1))} is ignored`;
          report({
            ...inFormat(format, text.length, text.length + 1, call),
            message,
            help: 'print a NUL with `%c`, or remove it',
          });
        }
      }
    },
  },
} satisfies Rule;
