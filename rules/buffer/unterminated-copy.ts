import {
  type Access,
  accessesAfter,
  accessesOf,
  BUFFER_WRITE,
  calleeName,
  type CallExpr,
  type CodeContext,
  contentAt,
  destinationIn,
  difference,
  encloses,
  exactly,
  type Expr,
  extentOf,
  type Filling,
  fillingBy,
  fillingByStore,
  formatCallOf,
  historyOf,
  holderOf,
  isComparison,
  isIntegral,
  isLocal,
  isSignTest,
  isStorage,
  isStringElsewhere,
  isText,
  keeperOf,
  leavesNoNul,
  type Length,
  lengthOf,
  loopAround,
  mayReach,
  mayRun,
  type Node,
  occurrencesOf,
  operationOf,
  pointee,
  type Program,
  promisedRoom,
  quoteCode,
  returnsUnterminated,
  roomAt,
  type Rule,
  spelled,
  standardName,
  startsUncleared,
  storesLetter,
  stringReaderOf,
  type Token,
  treatmentOf,
  typeName,
  withCasts,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'unterminated-copy',
  family: 'usage',
  level: 'warning',
  summary: 'A buffer that may have been left without a NUL is read as a string.',
  explanation:
    '`strncpy` writes no NUL if the source is as long as the count. `memcpy` of `strlen` bytes, `readlink` and `read` never write one, and neither does a loop that stops at the NUL. A local array or fresh memory from `malloc` has none of its own, so whatever reads it as a string runs on.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\n#include <string.h>\nvoid f(const char *from) {\n  char user[16];\n  strncpy(user, from, sizeof user);\n  puts(user);\n}',
    right:
      "#include <stdio.h>\n#include <string.h>\nvoid f(const char *from) {\n  char user[16];\n  strncpy(user, from, sizeof user - 1);\n  user[sizeof user - 1] = '\\0';\n  puts(user);\n}",
  },
  exceptions: [
    'A NUL that is stored later, and cleared storage with an element to spare.',
    'Fields of a fixed width, which are read with a length or a precision.',
    'A source that is known to be shorter, or whose length has been tested.',
  ],
  references: { cert: ['STR32-C'], cwe: [170] },
  securitySeverity: 6.5,
  wakes: [
    BUFFER_WRITE,
    { spelling: (text) => returnsUnterminated(text) || text === 'copy' },
    { ...spelled('='), when: storesElement },
  ],
  checks: {
    call(call, context) {
      const { program } = context;
      if (call.callee.kind === 'member') return checkMethod(call, context);
      if (returnsUnterminated(calleeName(call.callee) ?? '')) return checkLine(call, context);
      const operation = operationOf(call, program);
      const destination = operation && destinationIn(call, operation);
      const holder = destination && holderOf(destination);
      if (!operation || !destination || !holder) return;
      if (operation.action === 'append') return checkAppend(call, holder, context);
      // The text may be ended through the pointer that a copy returns.
      if (
        operation.action === 'copy' &&
        /^(?:binary|assign|variable)$/.test(withCasts(call).parent?.kind ?? '')
      )
        return;
      const filling = fillingBy(call, operation, destination, program);
      if (filling && leavesNoNul(filling, destination, holder, program))
        checkNextUse(filling, holder, context);
    },
    assign(store, context) {
      const { filling, holder } = fillingByStore(store, context.program) ?? {};
      if (filling && holder) checkNextUse(filling, holder, context);
    },
  },
} satisfies Rule;

/** `s[i] =`, `s[i++] =` or `*s++ =`. */
function storesElement(tokens: readonly Token[], at: number): boolean {
  const [last, before] = [tokens[at - 1]?.text, tokens[at - 2]?.text];
  const isElement = last === '++' || (last === ']' && (before === '++' || tokens[at - 3]?.text === '['));
  return isElement && tokens[at + 1]?.text !== '{';
}

function checkNextUse(filling: Filling, holder: Expr, context: CodeContext): void {
  const { program } = context;
  const { node } = filling;
  const later = accessesAfter(node, holder, program);
  for (const access of later) {
    if (access.kind === 'set' || (access.kind === 'look' && testsForNul(access.mention, program))) return;
    if (access.kind === 'look') continue;
    if (access.kind === 'store') {
      if (storesLetter(access.store, program) && !loopAround(access.store, program)) continue;
      if (isTooLate(access, filling, holder, program) || measuresItself(access, holder, program)) continue;
      return;
    }
    const reader = stringReaderOf(access.pointer, program) ?? boundedReader(access, filling, program);
    if (reader && (!mayBeCounted(filling) || isLibraryRead(access, program)))
      return reportRead(filling, access.mention, reader, context);
    // What a search finds may be overwritten with a NUL.
    if (
      access.kind === 'argument' &&
      keeperOf(access.call, program)?.kind === 'name' &&
      operationOf(access.call, program)?.action === 'search'
    )
      return;
    if (access.kind === 'argument' && treatmentOf(access.call, access.index, program) === 'bytes') continue;
    if (reader) continue;
    if (access.kind === 'argument' && treatmentOf(access.call, access.index, program) === 'written') return;
    break;
  }
  checkSpareElement(filling, holder, later, context);
  checkLeftFull(filling, holder, later, context);
  checkOutput(filling, holder, later, context);
}

/** `strncpy` may fill a member or a global to its end, the routine leaves it so, and the file takes it for a string. */
function checkLeftFull(
  { kind, node, what }: Filling,
  holder: Expr,
  later: Access[],
  { program, report }: CodeContext,
): void {
  const variable = kind === 'bounded' ? program.variableOf(holder) : undefined;
  if (
    !variable ||
    isLocal(variable) ||
    variable.type().kind !== 'array' ||
    later.some((access) => access.kind !== 'look')
  )
    return;
  const isField = variable.declarator?.attributes.some(({ name }) => name === 'nonstring');
  if (
    isField ||
    !program.setting.wholeUnit ||
    !isStringElsewhere(variable, program) ||
    !mayRun(node, program)
  )
    return;
  report({
    at: node,
    message: `${what}, but \`${variable.name.text}\` is read as a string elsewhere in this file`,
    help: 'store a NUL after the text, and leave room for it',
  });
}

/** `strncpy` may fill the caller's buffer, or a static one that is returned, to its end, and the routine leaves it so. */
function checkOutput(
  { kind, node, what, count }: Filling,
  holder: Expr,
  later: Access[],
  context: CodeContext,
): void {
  const { program, report } = context;
  if (kind !== 'bounded' || node.kind !== 'call') return;
  const isStatic =
    program.variableOf(holder)?.storage === 'static local' &&
    (later.length > 0 || node.parent?.kind === 'return');
  const room = isStatic ? roomAt(node.args[0], program)?.size : promisedRoom(node.args[0], program);
  if (!room || !count || difference(room, count) !== 0) return;
  const isReturned = (access: Access): boolean =>
    access.kind === 'escape' && access.pointer.parent?.kind === 'return';
  if (!later.every(isReturned) || !mayRun(node, program)) return;
  report({
    at: node,
    message: `${what}, and the caller then gets ${quoteCode(holder)} without one`,
    help: 'store a NUL after the text, and leave room for it',
  });
}

/** `strncpy` and its kin stop at a NUL too, and cannot have been told the length of a link if that was not kept. */
function boundedReader(access: Access, { kind, node }: Filling, program: Program): string | undefined {
  if (kind !== 'link' || access.kind !== 'argument' || keeperOf(node, program)) return undefined;
  const operation = operationOf(access.call, program);
  return operation?.action === 'copy' && operation.roles[access.index] === 'bounded string'
    ? `\`${operation.name}\``
    : undefined;
}

/** A project's own function may know how many bytes, or picked characters, to expect. */
function mayBeCounted({ kind, node }: Filling): boolean {
  return (
    kind === 'received' ||
    (node.kind === 'assign' &&
      withoutCasts(node.right).kind === 'index' &&
      node.left.kind === 'index' &&
      node.left.index.kind === 'constant')
  );
}

function isLibraryRead(access: Access, program: Program): boolean {
  return (
    access.kind !== 'argument' ||
    operationOf(access.call, program) !== undefined ||
    formatCallOf(access.call, program) !== undefined
  );
}

/** The NUL goes in the last element, although the text ends before it. */
function isTooLate(
  { index }: Access & { kind: 'store' },
  { kind, count }: Filling,
  holder: Expr,
  program: Program,
): boolean {
  const size = exactly(roomAt(holder, program)?.size);
  const endsEarlier =
    kind === 'link' || (kind === 'part' && count !== undefined && exactly(count) === undefined);
  return (
    endsEarlier &&
    size !== undefined &&
    program.numberOf(index) === size - 1 &&
    startsUncleared(extentOf(holder, program), program)
  );
}

/** `s[strlen(s)] = 0` reads the string before it ends it. */
function measuresItself({ index }: Access & { kind: 'store' }, holder: Expr, program: Program): boolean {
  return (
    index !== undefined &&
    occurrencesOf(holder, program).some((other) => encloses(index, other) && stringReaderOf(other, program))
  );
}

/** `if (buffer[last] != 0) return;` */
function testsForNul(mention: Expr, program: Program): boolean {
  const element = withCasts(mention).parent;
  const test =
    element?.kind === 'index' && program.constantOf(element.index) !== 0n
      ? withCasts(element).parent
      : undefined;
  return test !== undefined && (!isComparison(test) || isSignTest(test, program));
}

function isMadeForText(room: Length, count: Length, program: Program): boolean {
  const spare = difference(room, count);
  // A string class may hold any bytes, whose count is passed on separately.
  const isCString = count.terms.some(({ text, expr }) => text && isText(program.typeOf(expr)));
  return spare === 1 || (spare === 0 && isCString);
}

/** A text's length serves only to allocate and to copy it, so that nothing but a NUL could tell it later. */
function isForgotten({ terms }: Length, copy: Expr, allocation: Expr, program: Program): boolean {
  const isIt = (node: Node): boolean =>
    (node.kind === 'name' || node.kind === 'call') &&
    isIntegral(program.typeOf(node)) &&
    lengthOf(node, program).terms.some(({ key }) => key === terms[0].key);
  const isLocalCopy = (node: Expr): boolean =>
    keeperOf(node, program)?.kind === 'name' && node.to <= allocation.from;
  return program
    .routineAround(copy)
    .nodes.filter(isIt)
    .every((node) => encloses(copy, node) || encloses(allocation, node) || isLocalCopy(node as Expr));
}

/** The memory was allocated for the text, and nothing that follows could put the NUL there. */
function checkSpareElement(
  { node, what, count }: Filling,
  holder: Expr,
  later: Access[],
  context: CodeContext,
): void {
  const { program, report } = context;
  const room = roomAt(holder, program);
  if (
    !count ||
    count.terms.length === 0 ||
    !room ||
    isStorage(room.origin.expr) ||
    !isMadeForText(room.size, count, program)
  )
    return;
  const isReturned = (access: Access): boolean =>
    access.kind === 'escape' && access.pointer.parent?.kind === 'return';
  const isFreed = (access: Access): boolean =>
    access.kind === 'argument' &&
    holder.kind === 'name' &&
    operationOf(access.call, program)?.roles[0] === 'freed';
  const isPassedOn =
    later.some(isReturned) ||
    (holder.kind === 'name'
      ? program.variableOf(holder)?.storage === 'global'
      : difference(room.size, count) === 1 || isForgotten(count, node, room.origin.expr, program));
  if (
    !isPassedOn ||
    !later.every((access) => access.kind === 'look' || isReturned(access) || isFreed(access)) ||
    !mayRun(node, program)
  )
    return;
  if (
    pointee(program.typeOf(holder))?.kind !== 'integer' ||
    /unsigned/.test(typeName(program.typeOf(holder), false))
  )
    return;
  report({
    at: node,
    cause: [node, room.origin.expr],
    message: `${what}, and nothing stores one in ${quoteCode(holder)} before it is passed on`,
    help: 'store a NUL after the text, and leave room for it',
    related: [{ at: room.origin.expr, message: 'allocated here' }],
  });
}

function reportRead(
  { node, what }: Filling,
  use: Expr,
  reader: string,
  { program, report }: CodeContext,
): void {
  if (!mayRun(node, program) || contentAt(withCasts(use), program)?.kind === 'unterminated') return;
  report({
    at: node,
    cause: [node, use],
    message: `${what}, and ${reader} then reads ${quoteCode(use)} as a string`,
    help: 'store a NUL after the text, and leave room for it',
    related: [{ at: use, message: 'it is read here' }],
  });
}

/** `strcat` onto a buffer that has been given nothing. */
function checkAppend(call: CallExpr, holder: Expr, { program, report }: CodeContext): void {
  const history = historyOf(holder, extentOf(call.args[0], program), program);
  if (!history?.every(({ mention }) => !mayReach(mention, call, program))) return;
  const loop = loopAround(call, program);
  const isSetInLoop = (access: Access): boolean =>
    access.kind !== 'look' &&
    access.mention.from > call.to &&
    loop !== undefined &&
    encloses(loop, access.mention) &&
    access.kind !== 'argument';
  if (accessesOf(holder, program).some(isSetInLoop) || !mayRun(call, program)) return;
  report({
    at: call,
    message: `${quoteCode(holder)} has been given no text and no NUL, but \`${calleeName(call.callee)}\` looks for its end`,
    help: 'copy the first part instead, or start with an empty string',
  });
}

/** The result of `fgetln` is kept in a variable, and read as a string. */
function checkLine(call: CallExpr, context: CodeContext): void {
  const holder = keeperOf(call, context.program);
  const what = `the line from \`${calleeName(call.callee)}\` has no NUL`;
  if (holder) checkNextUse({ kind: 'part', node: call, what, count: undefined }, holder, context);
}

/** `text.copy(buffer, n)` and `stream.read(buffer, n)`. */
function checkMethod(call: CallExpr, context: CodeContext): void {
  const { program } = context;
  const { callee, args } = call;
  const name = calleeName(callee);
  if (callee.kind !== 'member' || args.length < 2 || (name !== 'copy' && name !== 'read')) return;
  const holder = holderOf(args[0]);
  if (!holder || !/string|stream$/.test(standardName(program.typeOf(callee.object)) ?? '')) return;
  const what = `\`${name}\` writes no NUL`;
  const filling: Filling = {
    kind: name === 'copy' ? 'part' : 'received',
    node: call,
    what,
    count: lengthOf(args[1], program),
  };
  if (leavesNoNul(filling, args[0], holder, program)) checkNextUse(filling, holder, context);
}
