import {
  argumentAs,
  BUFFER_WRITE,
  type BufferOperation,
  calleeName,
  type CallExpr,
  callsAround,
  changesOf,
  destinationIn,
  dominates,
  exactly,
  type Expr,
  extentOf,
  type FormatCall,
  formatCallOf,
  type FormatUse,
  holderOf,
  isAtStart,
  isMatched,
  isMeasured,
  isMeasuredBefore,
  isPaddingCopy,
  isStorage,
  isTested,
  keyOf,
  lastChange,
  lengthOf,
  lengthOfText,
  longestOutput,
  longestString,
  mayReach,
  mayRun,
  neededRoom,
  operationOf,
  possibleLiterals,
  precisionOf,
  type Program,
  quoteCode,
  type Report,
  type Room,
  roomAt,
  type Rule,
  shortestOutput,
  sizeOf,
  sourceIn,
  type Term,
  textLength,
  textOf,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'short-buffer',
  family: 'usage',
  level: 'warning',
  summary: 'A buffer is too small for the longest text that the code itself allows for.',
  explanation:
    'A bound protects a buffer only if it leaves room for all the rest. `strcat` overflows a buffer that `snprintf` may have filled, a precision must allow for the other characters, and a sum of `strlen`s has no room for the NUL. A line that was read into a larger array may be that long, and `realpath` and `ctime_r` need a room of their own.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\n#include <string.h>\nvoid f(const char *name) {\n  char path[64];\n  snprintf(path, sizeof path, "%s", name);\n  strcat(path, ".tmp");\n}',
    right:
      '#include <stdio.h>\nvoid f(const char *name) {\n  char path[64];\n  snprintf(path, sizeof path, "%s.tmp", name);\n}',
  },
  exceptions: [
    'Text whose length has been tested.',
    'Decimal numbers, whose range the code seldom shows, but for an IPv4 address or a port.',
    'A larger array that was not filled from input, or with a text of any length.',
  ],
  references: { cert: ['STR31-C'], cwe: [120, 131] },
  securitySeverity: 7.5,
  supersedes: ['unbounded-copy'],
  wakes: [BUFFER_WRITE],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      const destination = operation && !operation.raw ? destinationIn(call, operation) : undefined;
      const room = destination && roomAt(destination, program);
      if (!operation || !room) return;
      const write = { call, operation, destination, room };
      const size = exactly(room.size);
      const fault =
        size === undefined
          ? summedLengths(write, program)
          : operation.roles.some((role) => role === 'length' || role === 'append limit')
            ? addressNeed(write, size, program)
            : (fixedNeed(write, size) ??
              addressNeed(write, size, program) ??
              appendToFull(write, size, program) ??
              longestWrite(write, size, program));
      if (fault && mayRun(call, program)) report({ cause: [call], ...fault });
    },
  },
} satisfies Rule;

interface Write {
  call: CallExpr;
  operation: BufferOperation;
  destination: Expr;
  room: Room;
}

function fixedNeed({ operation: { name }, destination }: Write, size: number): Report | undefined {
  const needed = neededRoom(name);
  if (needed === undefined || size >= needed) return undefined;
  return {
    at: destination,
    message: `\`${name}\` may write ${name === 'realpath' ? '`PATH_MAX`' : needed} bytes, but ${quoteCode(destination)} has ${size}`,
    help: 'enlarge the buffer',
  };
}

/** An IPv4 address needs 16 with its NUL, and a port 6. */
function addressNeed(
  { call, operation, destination }: Write,
  size: number,
  program: Program,
): Report | undefined {
  const format =
    size < 16 && operation.roles.includes('printf format') ? formatCallOf(call, program) : undefined;
  const values = format?.uses.map(({ argument }) => argument) ?? [];
  const areOf = (bytes: number): boolean =>
    values.every((value) => sizeOf(program.typeOf(value), program.target) === bytes);
  const areNamed = (pattern: RegExp): boolean => values.every((value) => pattern.test(textOf(value)));
  const text = format?.formats[0]?.text ?? '';
  const isAddress =
    /^%h*[du](?:\.%h*[du]){3}$/.test(text) && (areNamed(/ip|addr/i) || (size === 15 && areOf(1)));
  const isPort = /^%h?[du]$/.test(text) && size < 6 && areOf(2) && areNamed(/port/i);
  if (!isAddress && !isPort) return undefined;
  return {
    at: call,
    message: `${isPort ? 'a port may need 6' : 'an IPv4 address may need 16'} with its NUL, but ${quoteCode(destination)} has room for ${size}`,
    help: 'enlarge the buffer',
  };
}

/** The allocation is the sum of the lengths of the very texts that are put into it. */
function summedLengths({ call, operation, destination, room }: Write, program: Program): Report | undefined {
  const { size, origin } = room;
  const isSum = size.constant === 0 && size.terms.every(({ text, factor }) => text && factor === 1);
  if (!isSum || operation.action !== 'append' || operation.roles.includes('append limit')) return undefined;
  const { key } = extentOf(destination, program);
  const sources = callsAround(call, program).flatMap((other) => {
    if (other === origin.expr) return /realloc/i.test(calleeName(other.callee) ?? '') ? other.args : [];
    const copy = other.from <= call.from ? operationOf(other, program) : undefined;
    const source = copy && sourceIn(other, copy);
    return source && extentOf(other.args[0], program).key === key ? source : [];
  });
  const isPut = (term: Term, texts: Expr[]): boolean =>
    texts.some((text) => lengthOfText(text, program).terms[0]?.key === term.key);
  const { terms } = size;
  if (!terms.every((term) => isPut(term, sources)) || !terms.some((term) => isPut(term, [call.args[1]])))
    return undefined;
  return {
    at: call,
    cause: [call, origin.expr],
    message: `${quoteCode(destination)} has room for the characters of its texts, and none for the NUL that \`${operation.name}\` puts after them`,
    help: 'allocate one more than the sum of the lengths',
    related: [{ at: origin.expr, message: 'allocated here' }],
  };
}

/** `strcat` after a bounded write that may have used all the room, or to an array that its initialiser fills. */
function appendToFull(
  { call, operation, destination }: Write,
  size: number,
  program: Program,
): Report | undefined {
  const holder = holderOf(destination);
  if (operation.action !== 'append' || !holder || !isAtStart(extentOf(destination, program)))
    return undefined;
  const added = textLength(call.args[1], program);
  if (exactly(textLength(destination, program)) === size - 1 && added.terms.length > 0)
    return {
      at: call,
      message: `${quoteCode(destination)} is full already, so \`${operation.name}\` can add nothing to it`,
      help: 'give the array a size',
    };
  const filler = lastChange(holder, program, true);
  const held = filler?.kind === 'call' ? mostWritten(filler, holder, program) : undefined;
  if (!filler || held === undefined || held + Math.max(1, added.constant) < size) return undefined;
  if (isTested(lengthOf(filler as Expr, program), call, program) || isMeasuredBefore(destination, program))
    return undefined;
  return {
    at: call,
    cause: [call, filler],
    message: `${quoteCode(destination)} may hold ${held} characters by now, which leaves \`${operation.name}\` too little of its ${size}`,
    help: 'write all the text in the bounded call, or keep room for the rest',
    related: [{ at: filler, message: 'this may fill it' }],
  };
}

/** The characters that a bounded call may put at the start of a buffer, if only its bound stops it. */
function mostWritten(call: CallExpr, holder: Expr, program: Program): number | undefined {
  const operation = operationOf(call, program);
  const limit = operation && !operation.raw ? argumentAs('length', call, operation) : undefined;
  const destination = operation && destinationIn(call, operation);
  if (!operation || !limit || !destination || keyOf(destination, program) !== keyOf(holder, program))
    return undefined;
  const source = sourceIn(call, operation);
  const texts = source
    ? [source].filter((text) => longestString(text, program) === undefined)
    : (longestOutput(formatCallOf(call, program), program)?.unbounded ?? []);
  const isOpen =
    /^(?:fgetw?s|getcwd)$/.test(operation.name) ||
    operation.roles.includes('va_list') ||
    texts.some((text) => !isMeasured(text, program));
  const most = exactly(lengthOf(limit, program));
  return isOpen && most !== undefined ? most - Number(!isPaddingCopy(operation.name)) : undefined;
}

/** The longest that the precisions, the hexadecimal numbers and the arrays of input allow. */
function longestWrite(
  { call, operation, destination }: Write,
  size: number,
  program: Program,
): Report | undefined {
  const source = sourceIn(call, operation);
  const format = source ? undefined : formatCallOf(call, program);
  const least = source ? 0 : shortestOutput(format, program)?.constant;
  if (least === undefined || least >= size) return undefined;
  const parts = source
    ? [{ argument: source, more: inputLength(source, program) }]
    : (format?.uses ?? []).map((use) => ({
        argument: use.argument,
        more: format ? growthOf(use, format, size, program) : 0,
      }));
  const total = parts.reduce((sum, { more }) => sum + more, least + 1);
  const [longest] = parts.sort((a, b) => b.more - a.more);
  if (total <= size) return undefined;
  return {
    at: call,
    message: `with the longest ${quoteCode(longest.argument)}, \`${operation.name}\` writes ${total} with the NUL, but ${quoteCode(destination)} has room for ${size}`,
    help: 'enlarge the buffer, or use `snprintf`',
  };
}

/** How much longer than its shortest a directive's output is allowed to be. */
function growthOf(
  { directive, argument, slot }: FormatUse,
  call: FormatCall,
  size: number,
  program: Program,
): number {
  const width = typeof directive.width === 'number' ? directive.width : 0;
  if (slot.role !== 'value' || program.constantOf(argument) !== undefined) return 0;
  if (directive.conversion === 's') {
    const precision = precisionOf(directive, call, program);
    if (precision === undefined) return Math.max(0, inputLength(argument, program) - width);
    const most = Math.min(precision, longestString(argument, program) ?? Infinity);
    return Math.max(0, most - width);
  }
  // A buffer of just as many bytes as the number has digits was counted without the NUL.
  const digits = 2 * (isStorage(argument) ? (sizeOf(program.typeOf(argument), program.target) ?? 0) : 0);
  return /^%l*[xX]$/.test(call.formats[0].text) && digits === size ? digits - 1 : 0;
}

/** The longest of several literals that a text may be. One alone is counted in the shortest output. */
function longestChoice(text: Expr, program: Program): number {
  const isChoice = withoutCasts(text).kind === 'conditional' && possibleLiterals(text, program).length > 1;
  return isChoice ? (longestString(text, program) ?? 0) : 0;
}

/** The most characters of a choice of literals, or of an array that a text of any length may have filled; else 0. */
function inputLength(text: Expr, program: Program): number {
  if (program.typeOf(text).kind !== 'array') return longestChoice(text, program);
  if (isMeasured(text, program) || isMatched(text, program)) return 0;
  const writes = changesOf(text, program, true).filter(
    (change) => change.to <= text.from && mayReach(change, text, program),
  );
  const last = writes.findLastIndex((change) => dominates(change, text, program));
  const later = writes.slice(Math.max(0, last));
  // Code that has worked on the text since may have cut it.
  if (
    !later.every(
      (change) => change.kind === 'variable' || (change.kind === 'call' && operationOf(change, program)),
    )
  )
    return 0;
  return Math.max(
    0,
    ...later.map((change) => (change.kind === 'call' ? (mostWritten(change, text, program) ?? 0) : 0)),
  );
}
