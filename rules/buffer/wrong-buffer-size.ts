import {
  addLengths,
  argumentAs,
  boundedWrite,
  type BoundedWrite,
  BUFFER_WRITE,
  type CallExpr,
  capacityOf,
  changesOf,
  contains,
  destinationIn,
  difference,
  encloses,
  exactly,
  type Expr,
  extentOf,
  formatCallOf,
  historyOf,
  holderOf,
  isAtStart,
  isCharacter,
  isIntegral,
  isMeasuredBefore,
  isSizeof,
  isStorage,
  isStringClass,
  isTested,
  isText,
  isUnevaluated,
  isWideCharacter,
  keyOf,
  Kind,
  lastChange,
  type Length,
  lengthOf,
  lengthOfText,
  longestOutput,
  longestString,
  loopAround,
  makerOf,
  mayRun,
  type Node,
  operationOf,
  overshoot,
  parameterType,
  plus,
  pointee,
  type Program,
  promisedRoom,
  quoteCode,
  type Report,
  returnsWantedLength,
  roomAt,
  type Rule,
  sameCode,
  sizeofIn,
  sourceIn,
  sourceOf,
  spelled,
  takesBufferAt,
  textLength,
  type Token,
  typeName,
  type UnaryExpr,
  UNKNOWN,
  withoutCasts,
  withoutParens,
  writtenText,
} from '../../src/engine/rule-api';

const CHARACTER_TYPE = /char(?:\d*_t)?$/i;

export default {
  id: 'wrong-buffer-size',
  family: 'usage',
  level: 'warning',
  summary: 'The size that is passed with a buffer is not the room that is left in it.',
  explanation:
    "A bounded function protects a buffer only if it is told the room that is left. The whole size is too much at an offset, and for `strncat`, whose limit counts only the characters that it adds. The source's length bounds nothing, and `sizeof` of a number, a class or another array has nothing to do with the buffer. A constant must not exceed the array, and a text as long as the size leaves no room for its NUL.",
  examples: {
    language: 'c',
    wrong:
      '#include <string.h>\nvoid f(const char *leaf) {\n  char path[64] = "/var/";\n  strncat(path, leaf, sizeof path);\n}',
    right:
      '#include <string.h>\nvoid f(const char *leaf) {\n  char path[64] = "/var/";\n  strncat(path, leaf, sizeof path - strlen(path) - 1);\n}',
  },
  exceptions: [
    '`strlcat`, which does take the whole size.',
    'Text that is known to fit, or whose length has been tested.',
    '`sizeof` of another array of the same size.',
    'A row of slots of one size.',
  ],
  references: { cert: ['ARR38-C', 'STR31-C'], cwe: [131, 806] },
  securitySeverity: 7.5,
  wakes: [
    BUFFER_WRITE,
    spelled('sizeof'),
    { spelling: (text) => CHARACTER_TYPE.test(text), when: declaresArray },
  ],
  checks: {
    call(call, { program, report }) {
      const write = boundedWrite(call, program);
      const fault =
        bytesAsCount(call, program) ??
        (write
          ? (foreignSizeof(write, program) ??
            appendLimit(write, program) ??
            wholeSize(write, program) ??
            unchangedSize(write, program) ??
            textLengthAsSize(write, program) ??
            looseRoomTest(call, program))
          : (largerConstant(call, program) ?? looseRoomTest(call, program)));
      if (fault && mayRun(call, program)) report({ cause: [call], ...fault });
    },
  },
} satisfies Rule;

/** `char name[`, or the same after other declarators. */
function declaresArray(tokens: readonly Token[], at: number): boolean {
  let next = at + 1;
  while (next < tokens.length && !/^[[;()]$/.test(tokens[next].text)) next++;
  return tokens[next]?.text === '[';
}

/** `char line[200]; describe(line, 256);` */
function largerConstant(call: CallExpr, program: Program): Report | undefined {
  for (let index = 1; index < call.args.length; index++) {
    const [array, size] = [call.args[index - 1], call.args[index]];
    const variable = array.kind === 'name' ? program.variableOf(array) : undefined;
    const type = variable?.storage === 'local' ? variable.type() : undefined;
    if (type?.kind !== 'array' || !CHARACTER_TYPE.test(typeName(type.of))) continue;
    const [room, given] = [exactly(roomAt(array, program, true)?.size), program.numberOf(size)];
    if (room === undefined || given === undefined || given <= room || given >= 2 ** 31 - 1) continue;
    const { name, candidates } = program.calleeOf(call);
    const takesBuffer = candidates.length > 0 && candidates.every((each) => takesBufferAt(each, index - 1));
    if (!takesBuffer || operationOf(call, program)) continue;
    // An array that has been given something is input, and the number may be another buffer's.
    if (historyOf(array, extentOf(array, program), program)?.length !== 0) continue;
    return {
      at: size,
      message: `\`${name}\` is told that ${quoteCode(array)} has room for ${given}, but it has ${room} bytes`,
      help: 'pass the size of the buffer itself',
    };
  }
  return undefined;
}

/** `if (strlen(s) > size) return; strcpy(buffer, s);`, where the buffer and its size are parameters. */
function looseRoomTest(call: CallExpr, program: Program): Report | undefined {
  const operation = operationOf(call, program);
  if (operation?.action !== 'copy') return undefined;
  const [destination, source] = [destinationIn(call, operation), sourceIn(call, operation)];
  const room = destination && promisedRoom(destination, program);
  if (!room || !source) return undefined;
  const filler = lastChange(source, program, true);
  const isPrinted = filler?.kind === 'call' && /^v?sn?printf$/.test(program.calleeOf(filler).name);
  const lengths = [textLength(source, program), ...(isPrinted ? [lengthOf(filler, program)] : [])];
  const count = argumentAs('length', call, operation);
  const needs = count ? [lengthOf(count, program)] : lengths.map((length) => plus(length, 1));
  const over = needs.map((needed) => overshoot(needed, room, call, program)).find(Boolean);
  return (
    over && {
      at: over.by,
      cause: [over.by, call],
      message: `this lets through a text that fills ${quoteCode(destination)}, and \`${operation.name}\` then writes its NUL past the end`,
      help: 'refuse a length that equals the size too',
      related: [{ at: call, message: 'the text is copied here' }],
    }
  );
}

function foreignSizeof(write: BoundedWrite, program: Program): Report | undefined {
  const { destination, size, name } = write;
  const measure = sizeofIn(size, program);
  const what =
    measure && isText(program.typeOf(withoutCasts(destination))) && describeForeign(measure, write, program);
  if (!what) return undefined;
  return {
    at: measure,
    message: `${quoteCode(measure)} is the size of ${what}, but \`${name}\` takes it for the size of ${quoteCode(destination)}`,
    help: 'pass the size of the buffer itself',
  };
}

/** What a `sizeof` measures, if that cannot be the buffer. */
function describeForeign(measure: UnaryExpr, write: BoundedWrite, program: Program): string | undefined {
  const { destination, operation } = write;
  const operand = withoutParens(measure.operand);
  const type = program.typeOf(operand);
  if (isStringClass(type)) return `a \`${typeName(type)}\` object`;
  if (type.kind === 'array') return describeOtherArray(measure, write, program);
  const isOwn = (pointer: Expr): boolean =>
    keyOf(holderOf(pointer) ?? pointer, program) === keyOf(destination, program);
  const isForArray =
    operation &&
    !operation.raw &&
    !operation.roles.includes('factor') &&
    program.typeOf(destination).kind === 'array';
  if (type.kind === 'pointer')
    return isForArray || (!isStorage(operand) && isOwn(operand)) ? 'a pointer' : undefined;
  if (type.kind === 'record' && isForArray) return `a \`${typeName(type)}\``;
  // Bytes may well be those of a number, but not those of a macro's constant.
  if (!operation || operation.raw || operation.roles.includes('factor'))
    return operand.kind === 'constant' && operand.token.kind === Kind.Number && makerOf(operand.token)
      ? 'a number'
      : undefined;
  if (!isCharacter(type)) return isIntegral(type) ? 'a number' : undefined;
  const pointer =
    operand.kind === 'index' ? operand.object : operand.kind === 'unary' ? operand.operand : undefined;
  return pointer && isOwn(pointer) ? 'one character' : undefined;
}

function describeOtherArray(
  measure: UnaryExpr,
  { call, destination, operation }: BoundedWrite,
  program: Program,
): string | undefined {
  const array = withoutParens(measure.operand);
  const [room, bytes] = [exactly(roomAt(destination, program, true)?.size), program.numberOf(measure)];
  const isPassed = contains(
    call,
    (other) =>
      other.kind === array.kind && keyOf(other, program) === keyOf(array, program) && !isUnevaluated(other),
  );
  if (room === undefined || bytes === undefined || isPassed || !isStorage(array)) return undefined;
  // For a library function, a size that is too large is an overflow, and has its own rule.
  if (!operation)
    return bytes > room + 1 &&
      (array.kind === 'member'
        ? isText(program.typeOf(array))
        : !extentOf(destination, program).origin?.partial)
      ? 'another array, which is larger'
      : undefined;
  const isForText =
    !operation.raw && !operation.roles.includes('factor') && !pointee(program.typeOf(array))?.const;
  const clears = /memset|zero/i.test(operation.name);
  return (isForText || clears) && bytes + 1 < room && isAtStart(extentOf(destination, program))
    ? 'another array'
    : undefined;
}

function appendLimit(write: BoundedWrite, program: Program): Report | undefined {
  const { call, operation, destination, size, name } = write;
  if (operation?.action !== 'append' || !operation.roles.includes('append limit')) return undefined;
  const capacity = capacityOf(write, program);
  if (!capacity || !isAtStart(extentOf(destination, program))) return undefined;
  const limit = lengthOf(size, program);
  const held = textLength(destination, program);
  const added = exactly(textLength(call.args[1], program));
  if (added !== undefined && (difference(capacity, plus(held, added)) ?? 0) > 0) return undefined;
  const help = `pass the size less \`strlen(${writtenText(destination)})\` and 1, or use \`strlcat\``;
  if (difference(addLengths(limit, lengthOfText(destination, program)), capacity) === 0)
    return {
      at: size,
      message: `\`${name}\` adds a NUL after this many characters, one past the end of ${quoteCode(destination)}`,
      help,
    };
  const spare = difference(capacity, limit);
  if (spare === undefined || spare > 1 || (spare === 1 && mayBeEmpty(write, held, program))) return undefined;
  if (isMeasuredBefore(call.args[1], program)) return undefined;
  return {
    at: size,
    message: `\`${name}\` may add this many characters and a NUL to what ${quoteCode(destination)} holds already`,
    help,
  };
}

/** `buffer[0] = 0; strncat(buffer, s, size - 1);` is a safe copy. */
function mayBeEmpty({ call, destination }: BoundedWrite, held: Length, program: Program): boolean {
  if (exactly(held) !== undefined) return held.constant === 0;
  const change = lastChange(destination, program, true);
  if (change?.kind === 'loop') return false;
  const operation = change?.kind === 'call' && change !== call ? operationOf(change, program) : undefined;
  return !operation || operation.raw === true;
}

function wholeSize(write: BoundedWrite, program: Program): Report | undefined {
  const { call, destination, size, name, operation } = write;
  const { offset, origin } = extentOf(destination, program);
  if (!isText(program.typeOf(withoutCasts(destination))) || offset.constant < 0) return undefined;
  const isKnownOverflow = offset.terms.length === 0 && origin !== undefined && operation !== undefined;
  if (isKnownOverflow || (offset.terms.length === 0 && offset.constant === 0)) return undefined;
  if (!offset.terms.some(({ factor }) => factor > 0) && offset.terms.length > 0) return undefined;
  const capacity = origin || !operation?.raw ? capacityOf(write, program) : undefined;
  const spare = capacity && difference(capacity, lengthOf(size, program));
  if (
    spare === undefined ||
    spare < 0 ||
    spare > Number(offset.terms.length > 0) ||
    (operation?.raw && origin?.partial)
  )
    return undefined;
  if (capacity && (exactly(capacity) ?? Infinity) <= 2) return undefined;
  if (!origin && isRowOfSlots(destination, exactly(capacity), program)) return undefined;
  if (operation?.action === 'append' || fitsAnyway(call, offset, capacity, program)) return undefined;
  return {
    at: size,
    message: `${quoteCode(destination)} points into the buffer, but \`${name}\` is given the size of all of it`,
    help: 'subtract the offset from the size',
  };
}

/** The pointer moves by multiples of the size, which is then that of one slot among several. */
function isRowOfSlots(destination: Expr, size: number | undefined, program: Program): boolean {
  if (size === undefined) return false;
  const { constant, terms } = extentOf(destination, program).offset;
  const isSlotStep = (change: Node): boolean =>
    change.kind === 'assign' && change.operator === '+=' && program.numberOf(change.right) === size;
  return (
    [constant, ...terms.map(({ factor }) => factor)].every((part) => part % size === 0) ||
    changesOf(holderOf(destination) ?? destination, program).some(isSlotStep)
  );
}

/** `wchar_t name[100]; DWORD count = sizeof name; GetUserNameW(name, &count);` */
function bytesAsCount(call: CallExpr, program: Program): Report | undefined {
  for (let index = 1; index < call.args.length; index++) {
    const [array, size] = [call.args[index - 1], call.args[index]];
    const isAddress = size.kind === 'unary' && size.operator === '&';
    if (array.kind !== 'name' || !(isAddress || isSizeof(size))) continue;
    const type = program.typeOf(array);
    if (type.kind !== 'array' || !isWideCharacter(type.of) || type.of.const || operationOf(call, program))
      continue;
    const measure = isAddress ? sourceOf(size.operand, program) : size;
    if (!isSizeof(measure) || !sameCode(measure.operand, array)) continue;
    const { name, candidates } = program.calleeOf(call);
    const countsCharacters = (each: (typeof candidates)[number]): boolean =>
      isWideCharacter(pointee(parameterType(each, index - 1)) ?? UNKNOWN) &&
      !/cb|byte/i.test(each.type.syntax.parameters[index]?.name?.text ?? '');
    if (
      /Cb|Reg|Byte/.test(name) ||
      !(candidates.length > 0 ? candidates.every(countsCharacters) : /^Get\w+W$/.test(name))
    )
      continue;
    return {
      at: measure,
      cause: [call, measure],
      message: `${quoteCode(measure)} is in bytes, but \`${name}\` takes it for a number of wide characters`,
      help: 'divide it by the size of an element',
    };
  }
  return undefined;
}

/** `p += snprintf(p, size, ...)` in a loop that never takes from `size`. */
function unchangedSize(
  { call, operation, destination, size, name }: BoundedWrite,
  program: Program,
): Report | undefined {
  const loop = operation?.roles.includes('printf format') ? loopAround(call, program) : undefined;
  const limit = withoutCasts(size);
  if (!loop || destination.kind !== 'name' || limit.kind !== 'name' || program.numberOf(limit) !== undefined)
    return undefined;
  const inLoop = (value: Expr): Node[] =>
    changesOf(value, program).filter((change) => encloses(loop, change));
  const steps = inLoop(destination);
  const advances =
    steps.length > 0 && steps.every((step) => step.kind === 'assign' && step.operator === '+=');
  if (!advances || inLoop(limit).length > 0) return undefined;
  return {
    at: size,
    message: `${quoteCode(destination)} moves on in each round, but \`${name}\` is given the same size`,
    help: 'subtract what has been written from the size',
  };
}

function fitsAnyway(call: CallExpr, offset: Length, capacity: Length | undefined, program: Program): boolean {
  const room = exactly(capacity);
  const lengths = [call, ...offset.terms.map(({ expr }) => expr)].map((each) =>
    each.kind === 'call' ? longestOutput(formatCallOf(each, program), program) : undefined,
  );
  const total = lengths.reduce(
    (sum, each) => sum + (each?.unbounded.length === 0 ? each.length : Infinity),
    offset.constant,
  );
  return room !== undefined && total < room;
}

/** `strncpy(to, from, strlen(from))`, and `snprintf(to, strlen(to), ...)`. */
function textLengthAsSize(
  { call, operation, destination, size, name }: BoundedWrite,
  program: Program,
): Report | undefined {
  const limit = lengthOf(size, program);
  const [term] = limit.terms;
  if (!operation || limit.terms.length !== 1 || !term.text || term.factor !== 1) return undefined;
  const extent = extentOf(destination, program);
  const holder = holderOf(destination);
  if (holder && keyOf(term.expr, program) === keyOf(destination, program)) {
    const isBlank =
      exactly(textLength(destination, program)) === 0 ||
      (historyOf(holder, extent, program)?.length === 0 && !loopAround(call, program));
    if (!isBlank) return undefined;
    return {
      at: size,
      message: `${quoteCode(destination)} holds no text yet, so its \`strlen\` is not its size`,
      help: 'pass `sizeof` of the buffer',
    };
  }
  const source = sourceIn(call, operation) ?? formatCallOf(call, program)?.args?.[0];
  const left = roomAt(destination, program)?.size;
  const room = exactly(left);
  const isWhole = source && difference(lengthOfText(source, program), limit) === 0;
  const isForIt = left && /^[01]$/.test(`${difference(left, limit)}`);
  const isLone = (formatCallOf(call, program)?.formats[0]?.text ?? '%s') === '%s';
  if (
    isWhole &&
    isForIt &&
    isLone &&
    (returnsWantedLength(name) || /cpystrn$|safe_strncpy$|strscpy$|strcpyn/.test(name))
  )
    return {
      at: size,
      message: `\`${name}\` keeps one of this size for the NUL, so it drops the last character of ${quoteCode(source)}`,
      help: 'add 1 to the size, and to the allocation',
    };
  if (operation.raw || !source || room === undefined || limit.constant < 0) return undefined;
  if (lengthOfText(source, program).terms[0]?.key !== term.key || isTested(limit, call, program))
    return undefined;
  if ((longestString(source, program) ?? Infinity) < room) return undefined;
  return {
    at: size,
    message: `\`${name}\` is bounded by the length of its source, which does not keep it within the ${room} of ${quoteCode(destination)}`,
    help: 'pass the room in the destination',
  };
}
