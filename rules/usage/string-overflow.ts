import {
  addLengths,
  type CallExpr,
  contentAt,
  excess,
  type Expr,
  fixedLength,
  type FormatCall,
  formatCallOf,
  type FormatUse,
  isMeasuredBefore,
  isWideCharacter,
  type Length,
  lengthOf,
  libraryCall,
  type LibraryFunction,
  plural,
  pointee,
  type Program,
  quoteCode,
  roomAt,
  type Rule,
  textLength,
  UNKNOWN,
  withoutCasts,
  writes,
} from '../../src/engine/rule-api';

/** A size this large says "no limit". */
const UNLIMITED = 2 ** 31 - 1;

export default {
  id: 'string-overflow',
  family: 'usage',
  level: 'error',
  summary: 'A copy or a format is sure to overflow its buffer.',
  explanation:
    'The text, with its NUL, is longer than the array or the allocation; or the size that is passed is larger than the buffer. `malloc(strlen(s))` leaves no room for the NUL that `strcpy` writes.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdlib.h>\n#include <string.h>\nchar *copy(const char *s) {\n  char *p = malloc(strlen(s));\n  return strcpy(p, s);\n}',
    right:
      '#include <stdlib.h>\n#include <string.h>\nchar *copy(const char *s) {\n  char *p = malloc(strlen(s) + 1);\n  return strcpy(p, s);\n}',
  },
  exceptions: [
    'Overflows that depend on values that are not known.',
    "A copy after a test of the source's length.",
    'The short last array of a struct, which is often allocated longer.',
  ],
  references: { cert: ['STR31-C'], cwe: [787] },
  securitySeverity: 8.5,
  wakes: [libraryCall(({ roles }) => roles.some(writes))],
  checks: {
    call(call, context) {
      const { program } = context;
      const { library } = program.calleeOf(call);
      const index = library?.roles.findIndex(writes) ?? -1;
      if (!library || index < 0 || library.roles.includes('factor')) return;
      const limit = call.args[library.roles.indexOf('length')] as Expr | undefined;
      const needed = limit ? lengthOf(limit, program) : writtenLength(call, library, program);
      if (!needed || needed.constant >= UNLIMITED) return;
      const isMemory = library.raw === true;
      const destination = call.args[index];
      const room = roomAt(destination, program, isMemory);
      const element = pointee(program.typeOf(withoutCasts(destination))) ?? UNKNOWN;
      if (!room || (isMemory ? room.origin.partial : isWideCharacter(element) !== (library.wide === true)))
        return;
      const over = excess(needed, room.size, program);
      if (over <= 0 || (!limit && isExcused(call, room.size, program))) return;
      const exact = room.size.terms.length === 0;
      const amount = exact
        ? `${needed.terms.length > 0 || (!limit && library.roles.includes('printf format')) ? 'at least ' : ''}${plural(needed.constant, isMemory || !library.wide ? 'byte' : 'character')}`
        : `${over} more than there is room for`;
      context.report({
        at: call,
        cause: [call, room.origin.expr],
        message: `\`${library.name}\` ${limit ? 'is allowed to write' : 'writes'} ${amount}${limit ? '' : ', NUL included,'} to ${quoteCode(destination)}${exact ? `, which has room for ${room.size.constant}` : ''}`,
        help: !exact
          ? 'allocate one more than `strlen`, for the NUL'
          : limit
            ? 'pass the size of the buffer, in elements'
            : 'enlarge the buffer, or use `snprintf`',
        related:
          room.origin.expr.kind === 'call' || room.origin.expr.kind === 'construct'
            ? [{ at: room.origin.expr, message: 'allocated here' }]
            : [],
      });
    },
  },
} satisfies Rule;

/** A test of the source's length guards the call, or an earlier call has overflowed already. */
function isExcused({ args }: CallExpr, room: Length, program: Program): boolean {
  const content = contentAt(args[0], program);
  if (content?.kind === 'text' && excess(addLengths(content.length, fixedLength(1)), room, program) > 0)
    return true;
  return room.terms.length === 0 && args.slice(1).some((arg) => isMeasuredBefore(arg, program));
}

/** The least that a call with no size writes. */
function writtenLength(
  call: CallExpr,
  { action, roles }: LibraryFunction,
  program: Program,
): Length | undefined {
  const [destination, source] = call.args;
  if (roles.includes('printf format')) return formattedLength(formatCallOf(call, program), program);
  if (action !== 'copy' && action !== 'append') return undefined;
  const copied = copiedLength(source, call.args[roles.indexOf('append limit')], program);
  const content = action === 'append' ? contentAt(destination, program) : undefined;
  const kept = content?.kind === 'text' ? content.length : fixedLength(0);
  return copied && addLengths(addLengths(kept, copied), fixedLength(1));
}

/** `strncat` takes no more than its limit. */
function copiedLength(source: Expr, limit: Expr | undefined, program: Program): Length | undefined {
  const length = textLength(source, program);
  if (!limit) return length;
  const most = program.numberOf(limit);
  return most === undefined || length.terms.length > 0
    ? undefined
    : fixedLength(Math.min(most, length.constant));
}

function formattedLength(call: FormatCall | undefined, program: Program): Length | undefined {
  const format =
    call?.exhaustive && call.formats.length === 1 && withoutCasts(call.formatArgument).kind !== 'call'
      ? call.formats[0]
      : undefined;
  if (
    !call ||
    !format?.whole ||
    format.problems.length > 0 ||
    format.expr.literal.cLength(program.target.wcharSize) === undefined
  )
    return undefined;
  let total = fixedLength(format.text.length + 1);
  for (const directive of format.directives) {
    const argument = call.uses.find(
      (use) => use.directive === directive && use.slot.role === 'value',
    )?.argument;
    const { conversion, precision, width, start, end } = directive;
    const least =
      conversion === 's' && argument && precision === undefined
        ? textLength(argument, program)
        : fixedLength(leastWidth(directive, argument, program));
    const padded = typeof width === 'number' && width > least.constant ? fixedLength(width) : least;
    total = addLengths(total, addLengths(padded, fixedLength(start - end)));
  }
  return total;
}

function leastWidth(
  { conversion, precision, length }: FormatUse['directive'],
  argument: Expr | undefined,
  program: Program,
): number {
  if (/[snm]/.test(conversion) || precision === '*') return 0;
  if (/[fFeE]/.test(conversion)) return precision === 0 ? 1 : (precision ?? 6) + 2;
  if (!/[diuxXo]/.test(conversion)) return 1;
  const value = argument && !length.startsWith('h') ? program.constantOf(argument) : undefined;
  return Math.max(
    precision ?? 1,
    value ? value.toString(/[xX]/.test(conversion) ? 16 : conversion === 'o' ? 8 : 10).length : 0,
  );
}
