import {
  type Expr,
  firstToken,
  type Format,
  type FormatCall,
  inFormat,
  isInline,
  isNullConstant,
  isWrittenTogether,
  lastToken,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  originsOf,
  plural,
  quote,
  quoteCode,
  type Report,
  type Rule,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'format-argument-count',
  family: 'format',
  level: 'error',
  summary: 'A format has more or fewer directives than the call has arguments.',
  explanation:
    'A directive with no argument reads whatever is in a register or on the stack, which is an error. An argument with no directive is ignored, which is a warning. A `%` can also get into a format when a macro stringifies an expression.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(int n) { printf("%d of %d\\n", n); }',
    right: '#include <stdio.h>\nvoid f(int n, int all) { printf("%d of %d\\n", n, all); }',
  },
  exceptions: [
    'Parameter packs, and arguments that may be unseen macros.',
    'Formats that are partly unknown.',
    'An argument that one of several possible formats uses, as with plurals.',
    'Zeros and empty strings that a macro adds, or that fill its fixed parameters.',
  ],
  fixes: { unsafe: 'Writes `%%` for a percent sign.' },
  references: { cert: ['FIO47-C'], cwe: [685] },
  securitySeverity: 7,
  warnings: ['-Wformat', '-Wformat-extra-args'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, context) {
      const { args, formats, countUnknown, signature } = call;
      if (!args || countUnknown || signature.style === 'brace') return;
      for (const format of formats) {
        if (format.argumentCount > args.length && isCountable(format))
          return context.report(tooFew(format, args.length, call));
      }
      const extra = args[Math.max(...formats.map(({ argumentCount }) => argumentCount))] as Expr | undefined;
      const settled = formats.every(
        (format) =>
          format.whole &&
          format.problems.every(({ kind }) => kind === 'flag') &&
          format.text === format.expr.literal.value,
      );
      if (!extra || !call.exhaustive || !settled || isPadding(extra, call)) return;
      context.report({
        at: extra,
        cause: [call.call.callee, call.formatArgument],
        countsArguments: true,
        level: 'warning',
        message: `the format uses ${plural(args.indexOf(extra), 'argument')} but is given ${args.length}, so ${quoteCode(extra)} is ignored`,
        help: 'add a directive for it, or remove it',
      });
    },
  },
} satisfies Rule;

function isStringified({ expr }: Format, start: number): boolean {
  return makerOf(expr.literal.characters(start, start + 1).first)?.type === 'operation';
}

/** A directive that is not valid is format-invalid's to report, unless nobody meant it to be one. */
function isCountable(format: Format): boolean {
  return format.problems.every(({ kind, start }) => kind === 'flag' || isStringified(format, start));
}

function tooFew(format: Format, given: number, call: FormatCall): Report {
  const { start, end, flags } =
    format.directives.find(({ slots }) => slots.some(({ index }) => index >= given)) ?? format.directives[0];
  const stringified = format.directives.some((directive) => isStringified(format, directive.start));
  const accidental = flags === ' ' && /\d$/.test(format.text.slice(0, start)) && isInline(format, call);
  const usesPercent = call.signature.style === 'printf' || call.signature.style === 'scanf';
  const place = inFormat(format, start, end, call);
  return {
    ...place,
    cause: [...(place.cause ?? []), lastToken(call.call)],
    countsArguments: true,
    message: `${quote(format.text.slice(start, end))} has no argument: the format needs ${format.argumentCount} but is given ${given}${stringified ? ', because the stringified text holds a `%`' : ''}`,
    help: stringified
      ? 'pass the stringified text as an argument for `%s`'
      : usesPercent
        ? 'pass the argument, or write `%%` for a percent sign'
        : (call.signature.notation?.whenMissing ?? 'pass the argument'),
    fix:
      accidental && usesPercent
        ? {
            description: 'write `%%`',
            safe: false,
            changes: [{ at: format.expr.literal.characters(start, start + 1), text: '%%' }],
          }
        : undefined,
  };
}

/** `LOG(fmt, ...)` may add a `0` or `""` so that the list is never empty, and the user of `TRACE2(fmt, a, b)` must pad it. */
function isPadding(extra: Expr, { formatArgument, args = [] }: FormatCall): boolean {
  const token = firstToken(extra);
  if (!isDummy(extra) || isWrittenTogether(token, firstToken(formatArgument))) return false;
  const fillsParameter = originsOf(token).some((origin) => {
    const { slots, variadic, parameters = [] } = origin.expansion.macro;
    return origin.type === 'argument' && !(variadic && slots[origin.slot] === parameters.length - 1);
  });
  return makerOf(token) !== undefined || (fillsParameter && args.slice(args.indexOf(extra)).every(isDummy));
}

function isDummy(arg: Expr): boolean {
  const value = withoutCasts(arg);
  if (value.kind === 'constant' && /^(?:0\.0*[fF]?|'\\0')$/.test(value.token.text)) return true;
  return isNullConstant(value) || (value.kind === 'string' && value.literal.value === '');
}
