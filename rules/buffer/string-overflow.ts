import {
  type Access,
  accessesOf,
  addLengths,
  argumentAs,
  BUFFER_WRITE,
  type BufferOperation,
  calleeName,
  type CallExpr,
  contentAt,
  destinationIn,
  difference,
  dominates,
  encloses,
  excess,
  type Expr,
  fixedLength,
  formatCallOf,
  heldLength,
  isMeasuredBefore,
  isTested,
  isWideCharacter,
  lastChange,
  type Length,
  lengthOf,
  lengthOfText,
  mayRun,
  multiplyLengths,
  type Node,
  operationOf,
  overshoot,
  plural,
  plus,
  pointee,
  type Program,
  quoteCode,
  type Report,
  roomAt,
  type Rule,
  shortestOutput,
  sourceIn,
  sourceOf,
  textLength,
  UNKNOWN,
  withoutCasts,
} from '../../src/engine/rule-api';

/** A size this large says "no limit". */
const UNLIMITED = 2 ** 31 - 1;

export default {
  id: 'string-overflow',
  family: 'usage',
  level: 'error',
  summary: 'A copy or a format is sure to overflow its buffer.',
  explanation:
    "The text, with its NUL, is longer than the array or the allocation; or the size that is passed is larger than the buffer. `malloc(strlen(s))` leaves no room for the NUL that `strcpy` writes, and neither does a test such as `strlen(s) > sizeof buffer`. A project's own allocators and wrappers count too.",
  examples: {
    language: 'c',
    wrong:
      '#include <stdlib.h>\n#include <string.h>\nchar *copy(const char *s) {\n  char *p = malloc(strlen(s));\n  return strcpy(p, s);\n}',
    right:
      '#include <stdlib.h>\n#include <string.h>\nchar *copy(const char *s) {\n  char *p = malloc(strlen(s) + 1);\n  return strcpy(p, s);\n}',
  },
  exceptions: [
    'Overflows that depend on values that are not known.',
    "A copy after a test of the source's length, unless the test is off by one or two.",
    'The short last array of a struct, which is often allocated longer.',
  ],
  references: { cert: ['STR31-C'], cwe: [787] },
  securitySeverity: 8.5,
  supersedes: [
    'wrong-buffer-size',
    'unbounded-copy',
    'unterminated-copy',
    'format-truncation',
    'short-buffer',
  ],
  wakes: [BUFFER_WRITE],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      const destination = operation && destinationIn(call, operation);
      if (!operation || !destination) return;
      const original = operation.action === 'append' ? copiedInto(destination, program) : undefined;
      if (original && mayRun(call, program))
        return report({
          at: call,
          cause: [call, original],
          message: `\`${operation.name}\` adds to ${quoteCode(destination)}, which \`${calleeName(original.callee)}\` made just large enough for what it holds`,
          help: 'allocate room for both texts and the NUL',
          related: [{ at: original, message: 'allocated here' }],
        });
      const isMemory = operation.raw === true || operation.roles.includes('factor');
      const room = roomAt(destination, program, isMemory);
      const element = pointee(program.typeOf(withoutCasts(destination))) ?? UNKNOWN;
      if (!room || (isMemory ? room.origin.partial : isWideCharacter(element) !== (operation.wide === true)))
        return;
      const limit = allowedLength(call, operation, program);
      const needed = limit ?? writtenLength(call, operation, program);
      if (!needed || needed.constant >= UNLIMITED) return;
      const write = { call, operation, destination, needed, room: room.size, isLimit: limit !== undefined };
      const fault = unscaledAllocation(write) ?? certainOverflow(write, program) ?? looseTest(write, program);
      if (!fault || !mayRun(call, program)) return;
      const { expr } = room.origin;
      const allocation =
        expr.kind === 'call' || expr.kind === 'construct' ? [{ at: expr, message: 'allocated here' }] : [];
      report({ at: call, cause: [call, expr], ...fault, related: [...allocation, ...(fault.related ?? [])] });
    },
  },
} satisfies Rule;

interface Write {
  call: CallExpr;
  operation: BufferOperation;
  destination: Expr;
  needed: Length;
  room: Length;
  /** `needed` is the size that the call is given. */
  isLimit: boolean;
}

type Fault = Pick<Report, 'message' | 'help' | 'related'>;

/** `malloc(wcslen(s) + 1)` counts wide characters as bytes. */
function unscaledAllocation({ operation, destination, needed, room }: Write): Fault | undefined {
  const isUnscaled = room.terms.some(
    ({ key, text, factor }) =>
      text && factor > 0 && factor < 1 && needed.terms.some((term) => term.key === key && term.factor >= 1),
  );
  if (!operation.wide || !isUnscaled) return undefined;
  return {
    message: `\`${operation.name}\` writes wide characters to ${quoteCode(destination)}, which has one byte for each`,
    help: 'multiply the size by `sizeof(wchar_t)`',
  };
}

function certainOverflow(write: Write, program: Program): Fault | undefined {
  const { call, operation, destination, needed, room, isLimit } = write;
  const over = excess(needed, room);
  if (over <= 0 || (!isLimit && isExcused(call, needed, room, program))) return undefined;
  const source =
    isLimit && room.terms.length > 0 && operation.action === 'copy'
      ? argumentAs('string', call, operation)
      : undefined;
  if (source && (difference(room, lengthOfText(source, program)) ?? 0) > 0) return undefined;
  const verb = `\`${operation.name}\` ${isLimit ? 'is allowed to write' : 'writes'}`;
  const target = `${isLimit ? '' : ', NUL included,'} to ${quoteCode(destination)}`;
  const unit = operation.wide ? 'character' : 'byte';
  if (room.terms.length > 0) {
    return {
      message: `\`${operation.name}\` ${isLimit ? 'may write' : 'writes'} ${plural(over, unit)} past the end of ${quoteCode(destination)}${isLimit ? '' : ', NUL included'}`,
      help: isLimit
        ? 'pass the room that is left in the buffer'
        : 'allocate one more than `strlen`, for the NUL',
    };
  }
  const isLeast = needed.terms.length > 0 || (!isLimit && operation.roles.includes('printf format'));
  const amount = plural(needed.constant, unit);
  return {
    message: `${verb} ${isLeast ? 'at least ' : ''}${amount}${target}, which has room for ${room.constant}`,
    help: isLimit ? 'pass the size of the buffer, in elements' : 'enlarge the buffer, or use `snprintf`',
  };
}

/** `if (strlen(s) > sizeof buffer) return;` lets through a text that leaves no room for its NUL. */
function looseTest(
  { call, operation, destination, needed, room }: Write,
  program: Program,
): Fault | undefined {
  const over = overshoot(needed, room, call, program);
  if (!over) return undefined;
  return {
    message: `\`${operation.name}\` writes ${over.amount} past the end of ${quoteCode(destination)} at the most that ${quoteCode(over.by)} allows`,
    help: 'leave room for the NUL: lower the limit, or enlarge the buffer',
    related: [{ at: over.by, message: 'the limit is set here' }],
  };
}

/** A test of the source's length guards the call, or an earlier call has overflowed already. */
function isExcused(call: CallExpr, needed: Length, room: Length, program: Program): boolean {
  if (excess(plus(heldBy(call.args[0], program), 1), room) > 0) return true;
  const isMeasured = (arg: Expr): boolean => isMeasuredBefore(arg, program);
  return room.terms.length === 0 && (call.args.slice(1).some(isMeasured) || isTested(needed, call, program));
}

/** The size that a call is given. */
function allowedLength(call: CallExpr, operation: BufferOperation, program: Program): Length | undefined {
  const [limit, factor] = [argumentAs('length', call, operation), argumentAs('factor', call, operation)];
  const length = limit && lengthOf(limit, program);
  return length && factor ? multiplyLengths(length, lengthOf(factor, program)) : length;
}

/** The least that a call with no size writes. */
function writtenLength(call: CallExpr, operation: BufferOperation, program: Program): Length | undefined {
  if (operation.roles.includes('printf format')) {
    const output = shortestOutput(formatCallOf(call, program), program);
    return output && plus(output, 1);
  }
  const source = sourceIn(call, operation);
  const copied = source && copiedLength(source, argumentAs('append limit', call, operation), program);
  const kept = operation.action === 'append' ? heldBy(call.args[0], program) : fixedLength(0);
  return copied && plus(addLengths(kept, copied), 1);
}

/** The length of the text that is in a buffer already. */
function heldBy(buffer: Expr, program: Program): Length {
  const content = contentAt(buffer, program);
  if (content?.kind === 'text') return content.length;
  const length = lengthOfText(buffer, program);
  return heldLength(buffer, program) ?? (isTested(length, buffer, program) ? length : fixedLength(0));
}

/** The `strdup` or `asprintf` that made the text where a pointer points, if it has not been touched since. */
function copiedInto(pointer: Expr, program: Program): CallExpr | undefined {
  const change = lastChange(pointer, program, true);
  const isPrinted = (node: Node): boolean =>
    node.kind === 'call' && /asprintf$/.test(calleeName(node.callee) ?? '');
  const source = change?.kind === 'call' && isPrinted(change) ? change : sourceOf(pointer, program);
  if (source.kind !== 'call' || !change || !encloses(change, source)) return undefined;
  const isExact = isPrinted(source)
    ? dominates(source, pointer, program) &&
      !formatCallOf(source, program)?.formats.some(({ text }) => /%c|%\d*\*/.test(text))
    : operationOf(source, program)?.action === 'duplicate';
  const mayCut = (access: Access): boolean =>
    access.kind === 'argument' ? program.typeOf(access.call).kind === 'pointer' : access.kind !== 'look';
  const isShared = (access: Access): boolean =>
    access.mention.from >= source.to && access.mention.to <= pointer.from && mayCut(access);
  return isExact && !accessesOf(pointer, program).some(isShared) ? source : undefined;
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
