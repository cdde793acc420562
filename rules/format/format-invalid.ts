import {
  type Format,
  type FormatCall,
  type FormatProblem,
  onTarget,
  problemHoldsOn,
  type Report,
  type Target,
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
    'An unknown conversion, a flag or length that does not go with its conversion, or mixed numbered and unnumbered arguments make the behaviour undefined. A NUL ends the format early. A sign flag on a conversion that has no sign, as in `%+s` and `% u`, is a warning.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) { printf("done: 100%"); }',
    right: '#include <stdio.h>\nvoid f(void) { printf("done: 100%%"); }',
  },
  exceptions: [
    "C23, POSIX and the target's own extensions.",
    'Functions that have conversions of their own.',
  ],
  strictForms: 'Other flags that are merely ignored or repeated.',
  fixes: { safe: 'Writes `%%` for a lone `%` after a digit.', unsafe: 'The same, after anything else.' },
  references: { cert: ['FIO47-C'] },
  warnings: ['-Wformat'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { report, strict, target, targetUncertain }) {
      for (const format of call.signature.style === 'brace' ? [] : call.formats) {
        const problem = format.problems.find(
          (each) => (strict || isEvident(each, format, call)) && isWritten(each, format, call),
        );
        const found = problem
          ? onTarget(problemReport(problem, format, call), target, problemHoldsOn(problem, format, call))
          : (nulReport(format, call) ??
            quotedPercentReport(format, call) ??
            (targetUncertain ? undefined : positionReport(format, call, target)));
        if (found) report(found);
      }
    },
  },
} satisfies Rule;

/** In `"100% sure"` the space is no flag, and the count of arguments shows the real fault. */
function isEvident(
  { certain, notable }: FormatProblem,
  format: Format,
  { args, signature }: FormatCall,
): boolean {
  return (
    certain || (notable === true && signature.source !== 'guessed' && format.argumentCount === args?.length)
  );
}

function isWritten({ start }: FormatProblem, { expr, argumentCount }: Format, { args }: FormatCall): boolean {
  return (
    makerOf(expr.literal.characters(start, start + 1).first)?.type !== 'operation' ||
    argumentCount <= (args?.length ?? Infinity)
  );
}

function problemReport(problem: FormatProblem, format: Format, call: FormatCall): Report {
  const { start, end, message, help, certain, kind } = problem;
  const { text, expr } = format;
  const lone =
    call.signature.style === 'printf' &&
    /^%(?:$|[\n.,)!])/.test(text.slice(start)) &&
    kind !== 'flag' &&
    isInline(format, call);
  const changes = [{ at: expr.literal.characters(start, start + 1), text: '%%' }];
  // A `%` that ends its literal may go on in a macro that is empty only in this configuration.
  const safe =
    /\d$/.test(text.slice(0, start)) && expr.literal.tokens.length === 1 && !/^%\.\w/.test(text.slice(start));
  return {
    ...inFormat(format, start, end, call),
    message,
    help,
    fix: lone ? { description: 'write `%%`', safe, changes } : undefined,
    level: certain ? 'error' : 'warning',
  };
}

function nulReport(format: Format, call: FormatCall): Report | undefined {
  const { text, expr, whole } = format;
  if (!whole || !/[^\0]/.test(expr.literal.value.slice(text.length))) return undefined;
  return {
    ...inFormat(format, text.length, text.length + 1, call),
    message: `the format ends at this NUL, so ${quoteText(expr.literal.value.slice(text.length + 1))} is ignored`,
    help: 'print a NUL with `%c`, or remove it',
  };
}

/** Whatever conversions a function has of its own, `"%"` with an argument left over for it has lost its letter. */
function quotedPercentReport(format: Format, call: FormatCall): Report | undefined {
  const { text, readTo, argumentCount } = format;
  if (!readTo || call.countUnknown || call.args?.length !== argumentCount + 1) return undefined;
  if (!/^(['"])%\1[^%'"]*$/.test(text.slice(readTo - 1))) return undefined;
  return {
    ...inFormat(format, readTo, readTo + 1, call),
    message: 'this `%` has no conversion, and one argument is left over',
    help: 'add the conversion, such as `%s`',
    level: 'warning',
  };
}

/** Microsoft's runtime has numbered arguments only in `_printf_p` and its kin. */
function positionReport(format: Format, call: FormatCall, target: Target): Report | undefined {
  const { name, signature } = call;
  const numbered =
    target.library === 'msvcrt' && format.directives.find(({ position }) => position !== undefined);
  if (
    !numbered ||
    signature.source !== 'library' ||
    signature.grammar ||
    !isInline(format, call) ||
    /_p(?:_l)?$/.test(name)
  )
    return undefined;
  const report = {
    ...inFormat(format, numbered.start, numbered.end, call),
    message: `Microsoft's \`${name}\` has no numbered arguments`,
    help:
      signature.style === 'printf'
        ? 'pass the arguments in order, or call one of the `_printf_p` family'
        : 'pass the arguments in order',
  };
  return onTarget(report, target, ({ library }) => library === 'msvcrt');
}
