import {
  isText,
  isUnevaluated,
  isWideCharacter,
  mayBeConstant,
  pointee,
  quoteCode,
  type Rule,
  UNKNOWN,
  VARIADIC_FUNCTION,
} from '../../src/engine/rule-api';

export default {
  id: 'format-nonliteral',
  family: 'format',
  level: 'warning',
  summary: 'Text that is not constant is used as a format, with no arguments.',
  explanation:
    'Any `%` in the text is obeyed. Whoever controls it can read the stack with `%x` and write to memory with `%n`.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(const char *line) { printf(line); }',
    right: '#include <stdio.h>\nvoid f(const char *line) { printf("%s", line); }',
  },
  exceptions: ['Constants, tables of them, and translations.', 'Calls that pass arguments or a `va_list`.'],
  references: { cert: ['FIO30-C'], cwe: [134] },
  securitySeverity: 8.5,
  warnings: ['-Wformat-security', '-Wformat-nonliteral'],
  wakes: [VARIADIC_FUNCTION],
  checks: {
    format({ call, name, signature, args, formatArgument, exhaustive, countUnknown }, { program, report }) {
      if (
        signature.style !== 'printf' ||
        args?.length !== 0 ||
        exhaustive ||
        countUnknown ||
        call.args.at(-1) !== formatArgument
      )
        return;
      const type = program.typeOf(formatArgument);
      if (!isText(type) || mayBeConstant(formatArgument, program) || isUnevaluated(call)) return;
      const format = isWideCharacter(pointee(type) ?? UNKNOWN) ? 'L"%ls"' : '"%s"';
      report({
        at: formatArgument,
        cause: [call],
        countsArguments: true,
        message: `${quoteCode(formatArgument)} is the format of \`${name}\`, so any \`%\` in it reads arguments that are not there`,
        help: `pass it as an argument: \`${format}, ...\``,
        fix: {
          description: `add \`${format}\``,
          safe: false,
          changes: [{ at: formatArgument, text: `${format}, `, side: 'before' }],
        },
      });
    },
  },
} satisfies Rule;
