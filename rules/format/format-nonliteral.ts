import {
  type Expr,
  type FormatCall,
  holdsNoPercent,
  isIntegral,
  isNullConstant,
  isText,
  isUnevaluated,
  isWideCharacter,
  knownFormats,
  mayBeConstant,
  orphanSignature,
  parsePrintf,
  pointee,
  type Program,
  quoteCode,
  type Rule,
  textOf,
  UNKNOWN,
  VARIADIC_FUNCTION,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'format-nonliteral',
  family: 'format',
  level: 'warning',
  summary: 'Text that is not constant is used as a format, with no arguments.',
  explanation:
    'Any `%` in the text is obeyed. Whoever controls it can read the stack with `%x` and write to memory with `%n`. A dummy `NULL` after it only quiets the compiler. A stray argument before the real format has the same effect.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(const char *line) { printf(line); }',
    right: '#include <stdio.h>\nvoid f(const char *line) { printf("%s", line); }',
  },
  exceptions: [
    'Constants and tables of them.',
    'Translations, and lookups in a message catalogue.',
    'Text that is built from literals and numbers alone.',
    'Calls that pass values or a `va_list`.',
  ],
  fixes: { unsafe: 'Adds `"%s"` as the format.' },
  references: { cert: ['FIO30-C'], cwe: [134] },
  securitySeverity: 8.5,
  warnings: ['-Wformat-security', '-Wformat-nonliteral'],
  wakes: [VARIADIC_FUNCTION, { spelling: (text) => orphanSignature(text) !== undefined }],
  checks: {
    format(format, { program, report }) {
      const { call, name, signature, args, formatArgument, formats, exhaustive, countUnknown } = format;
      if (signature.style !== 'printf' || signature.grossOnly || !args || exhaustive || isUnevaluated(call))
        return;
      if (call.args[signature.format + 1] !== args[0]) return;
      if (formats.length === 0 && isDisplacedFormat(format, program)) {
        return report({
          at: formatArgument,
          cause: [call],
          message: `${quoteCode(formatArgument)} is the format of \`${name}\`, and the literal after it only an argument`,
          help: 'remove it, or call a function that takes it before the format',
          related: [{ at: args[0], message: 'this looks like the format' }],
        });
      }
      const dummy = args.length === 1 && isNullPointer(args[0], program);
      if (!dummy && (args.length > 0 || countUnknown)) return;
      const type = program.typeOf(formatArgument);
      if (!isText(type) && type.kind !== 'unknown') return;
      if (mayBeConstant(formatArgument, program) || holdsNoPercent(formatArgument, program)) return;
      const directive = isWideCharacter(pointee(type) ?? UNKNOWN) ? 'L"%ls"' : '"%s"';
      report({
        at: formatArgument,
        cause: [call],
        countsArguments: true,
        message: `${quoteCode(formatArgument)} is the format of \`${name}\`, so any \`%\` in it reads arguments that are not there`,
        help: `pass it as an argument: \`${directive}, ...\``,
        fix: dummy
          ? undefined
          : {
              description: `add \`${directive}\``,
              safe: false,
              changes: [{ at: formatArgument, text: `${directive}, `, side: 'before' }],
            },
      });
    },
  },
} satisfies Rule;

/** `printf(name, "%d", n)`, or `printf(stderr, "text")`. */
function isDisplacedFormat({ args = [], formatArgument, signature }: FormatCall, program: Program): boolean {
  const [first] = args.slice(0, 1).map((arg) => knownFormats(arg, program).literals.at(0));
  if (!first || withoutCasts(args[0]).kind === 'name' || signature.source === 'guessed') return false;
  const type = program.typeOf(formatArgument);
  if (pointee(type)?.kind === 'record' && signature.source === 'library' && !signature.grammar) return true;
  const { argumentCount, problems } = parsePrintf(first.literal.value, { os: 'any', wide: false });
  return (
    type.kind !== 'unknown' && problems.length === 0 && argumentCount > 0 && argumentCount === args.length - 1
  );
}

/** It quiets a compiler's warning, and changes nothing else. */
function isNullPointer(arg: Expr, program: Program): boolean {
  return isNullConstant(arg) && (!isIntegral(program.typeOf(arg)) || /^(?:NULL|__null)$/.test(textOf(arg)));
}
