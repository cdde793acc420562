import {
  type Access,
  accessesOf,
  argumentAs,
  type AssignExpr,
  type CallExpr,
  callsAround,
  changesOf,
  contains,
  destinationIn,
  difference,
  encloses,
  exactly,
  type Expr,
  extentOf,
  fixedLength,
  hasAlias,
  type IndexExpr,
  isCharacter,
  isMeasuredBefore,
  isPaddingCopy,
  isStorage,
  isTested,
  isWideCharacter,
  keyOf,
  Kind,
  lastChange,
  type Length,
  lengthOf,
  lengthOfText,
  longestString,
  type Loop,
  loopAround,
  mayRun,
  type Node,
  operationOf,
  outcomesAt,
  overshoot,
  plural,
  plus,
  type Program,
  promisedRoom,
  quoteCode,
  type Report,
  type Room,
  roomAt,
  type Rule,
  settingBy,
  sourceIn,
  spelled,
  type Term,
  type Token,
  type UnaryExpr,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'terminator-out-of-bounds',
  family: 'usage',
  level: 'error',
  summary: "A string's NUL, or one of its characters, is stored past the end of its buffer.",
  explanation:
    'The last element of a buffer of `n` is `n - 1`. The index is the size itself, or it may be: it comes from `read`, `recv` or `readlink` of the whole size, or from a test, a clamp or a loop that stops one too late. Memory of `strlen(s)` bytes is full once a loop has stored a character for each of those of `s`.',
  examples: {
    language: 'c',
    wrong:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line);\n  if (n > 0) line[n] = 0;\n}',
    right:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line - 1);\n  if (n > 0) line[n] = 0;\n}',
  },
  exceptions: [
    'An index that some other test may keep within the buffer.',
    'The short last array of a struct, which is often allocated longer.',
  ],
  references: { cert: ['ARR30-C', 'STR31-C'], cwe: [193, 787] },
  securitySeverity: 8,
  supersedes: ['index-before-start'],
  wakes: [{ ...spelled('='), when: mayStoreCharacter }],
  checks: {
    assign(store, { program, report }) {
      const element = withoutParens(store.left);
      const isElement = element.kind === 'index' || (element.kind === 'unary' && element.operator === '*');
      if (!isElement || store.operator !== '=') return;
      const isNul = withoutCasts(store.right).kind === 'constant' && program.constantOf(store.right) === 0n;
      if (!isNul && !isTextElement(element, program)) return;
      const pointer = element.kind === 'index' ? element.object : element.operand;
      const room = isCharacter(program.typeOf(element))
        ? (roomAt(pointer, program) ?? callersRoom(pointer, store, program))
        : unknownArray(pointer, program);
      if (!room) return;
      const needed = plus(element.kind === 'index' ? lengthOf(element.index, program) : fixedLength(0), 1);
      const over = difference(needed, room.size);
      const possible = over === undefined ? overshoot(needed, room.size, store, program) : undefined;
      if (possible && isSearch(possible.by, pointer, store, program)) return;
      const filled =
        isNul && over === undefined && !possible
          ? (filledToEnd(store, element, room, program) ??
            pastBoundedCopy(store, pointer, plus(needed, -1), program))
          : undefined;
      if (filled && mayRun(store, program)) return report(filled);
      if (((over ?? 0) <= 0 && !possible) || !mayRun(store, program)) return;
      const size = exactly(room.size);
      const buffer =
        size === undefined ? 'its buffer' : `${quoteCode(pointer)}, which has ${plural(size, 'element')}`;
      const expr = room.origin?.expr ?? pointer;
      report({
        at: element,
        cause: [store, expr],
        message: possible
          ? `at the most that ${quoteCode(possible.by)} allows, ${quoteCode(element)} is past the end of ${buffer}`
          : `${quoteCode(element)} is past the end of ${buffer}`,
        help: 'keep one element for the NUL: lower the limit, or enlarge the buffer',
        related: [
          ...(possible ? [{ at: possible.by, message: 'the limit is set here' }] : []),
          ...(isStorage(expr) ? [] : [{ at: expr, message: 'allocated here' }]),
        ],
      });
    },
  },
} satisfies Rule;

/** `s[i]`, unless its bytes are `unsigned` and so seldom text, or `*p++`. */
function isTextElement(element: IndexExpr | UnaryExpr, program: Program): boolean {
  if (element.kind === 'unary' && (element.operand.kind !== 'unary' || !element.operand.postfix))
    return false;
  const type = program.typeOf(element);
  return element.kind === 'unary'
    ? isCharacter(type)
    : type.kind === 'integer' && (type.name === 'char' || isWideCharacter(type));
}

/** An earlier loop that breaks off where it finds something, and copies no text: its failure is told some other way. */
function isSearch(limit: Expr, buffer: Expr, store: AssignExpr, program: Program): boolean {
  const loop = loopAround(limit, program);
  if (!loop || encloses(loop, store) || !contains(loop, ({ kind }) => kind === 'jump')) return false;
  const { base } = extentOf(buffer, program);
  const copies = (access: Access): boolean =>
    access.kind === 'escape' ||
    (encloses(loop, access.mention) &&
      (access.kind === 'store'
        ? program.constantOf(access.store.right) === undefined
        : access.kind === 'argument'));
  return (
    !accessesOf(isStorage(base) ? base : buffer, program).some(copies) &&
    withoutCasts(store.left).kind === 'index'
  );
}

/** `n = strlen(s); strncpy(buffer, s, sizeof buffer); buffer[n] = 0;` */
function pastBoundedCopy(
  store: AssignExpr,
  pointer: Expr,
  index: Length,
  program: Program,
): Report | undefined {
  const copy =
    index.terms.length === 1 && index.terms[0].text ? lastChange(pointer, program, true) : undefined;
  const operation = copy?.kind === 'call' ? operationOf(copy, program) : undefined;
  if (copy?.kind !== 'call' || !operation || program.typeOf(pointer).kind !== 'array') return undefined;
  const [source, count] = [sourceIn(copy, operation), argumentAs('length', copy, operation)];
  if (!source || !count || difference(lengthOfText(source, program), index) !== 0) return undefined;
  const most = program.numberOf(count);
  if (
    most === undefined ||
    (longestString(source, program) ?? Infinity) <= most ||
    isMeasuredBefore(source, program) ||
    isTested(index, store, program)
  )
    return undefined;
  return {
    at: store.left,
    level: 'warning',
    message: `\`${operation.name}\` cuts ${quoteCode(source)} to fit, but the NUL is stored at its whole length`,
    help: 'store it in the last element',
    related: [{ at: copy, message: 'the text is copied here' }],
  };
}

/** The buffer has `strlen(s)` bytes, and a loop over all of `s` steps on the place where the NUL goes. */
function filledToEnd(
  store: AssignExpr,
  element: Expr,
  { origin }: Partial<Room>,
  program: Program,
): Report | undefined {
  const [term] = origin?.size?.terms ?? [];
  if (origin?.size?.constant !== 0 || origin.size.terms.length !== 1 || !term.text || term.factor < 1)
    return undefined;
  const place =
    element.kind === 'index' ? element.index : element.kind === 'unary' ? element.operand : element;
  const counter = place.kind === 'unary' && place.postfix ? place.operand : place;
  const steps = changesOf(counter, program).filter(
    (step) => step.from > origin.expr.from && step.to <= store.from,
  );
  const loop = steps.map((step) => loopAround(step, program)).find(Boolean);
  if (
    loop?.kind !== 'loop' ||
    steps.filter((step) => encloses(loop, step)).length < term.factor ||
    encloses(loop, store) ||
    !readsWhole(loop, term, program)
  )
    return undefined;
  const isSource = (node: Node): boolean =>
    node.kind === term.expr.kind && keyOf(node as Expr, program) === keyOf(term.expr, program);
  // A test of what the text holds may show that the copy is shorter.
  const isExamined = [...outcomesAt(store, program).keys()].some((test) =>
    contains(test, (node) => (node.kind === 'call' || node.kind === 'index') && contains(node, isSource)),
  );
  if (isExamined || steps.some((step) => 'operator' in step && step.operator.startsWith('-')))
    return undefined;
  return {
    at: origin.expr,
    cause: [origin.expr, store],
    level: 'warning',
    message: `this has ${term.factor === 1 ? 'one byte' : `${term.factor} bytes`} for each character of ${quoteCode(term.expr)}, and none for the NUL that is stored after them`,
    help: 'allocate one more than `strlen`, for the NUL',
    related: [{ at: element, message: 'the NUL is stored here' }],
  };
}

/** `while (*s)` or `for (i = 0; s[i]; i++)`, from the start of the text that was measured. */
function readsWhole(loop: Loop, { expr }: Term, program: Program): boolean {
  if (!loop.test || loop.test.kind === 'declaration') return false;
  const test = withoutCasts(loop.test);
  const read =
    test.kind === 'binary' && test.operator === '!=' && program.constantOf(test.right) === 0n
      ? withoutCasts(test.left)
      : test;
  const text =
    read.kind === 'index'
      ? read.object
      : read.kind === 'unary' && read.operator === '*'
        ? read.operand
        : undefined;
  if (!text || keyOf(text, program) !== keyOf(expr, program)) return false;
  const changeBefore = (value: Expr): Node | undefined =>
    changesOf(value, program).findLast((change) => change.to <= test.from);
  if ((changeBefore(text)?.to ?? 0) > expr.from) return false;
  if (read.kind !== 'index') return true;
  const start = changeBefore(read.index);
  const setting = start && settingBy(start, read.index, program);
  return setting?.operator === '=' && setting.value !== undefined && program.constantOf(setting.value) === 0n;
}

/** The size that comes with a parameter, if the routine treats it as a limit rather than as the length of a text. */
function callersRoom(
  pointer: Expr,
  store: AssignExpr,
  program: Program,
): (Partial<Room> & Pick<Room, 'size'>) | undefined {
  const size = promisedRoom(pointer, program);
  const { key } = extentOf(pointer, program);
  const fills = (call: CallExpr): boolean => {
    const operation = call.to <= store.from ? operationOf(call, program) : undefined;
    const [destination, count] = operation
      ? [destinationIn(call, operation), argumentAs('length', call, operation)]
      : [];
    if (!size || !destination || !count || extentOf(destination, program).key !== key) return false;
    // `memcpy(text, from, size)` and `fread` of it take the size for that of the data.
    const isExact = difference(lengthOf(count, program), size) === 0;
    return (
      !isExact ||
      isPaddingCopy(operation?.name ?? '') ||
      lengthOf(call, program).terms[0]?.expr === indexTerm(store, program)
    );
  };
  return size && callsAround(store, program).some(fills) ? { size } : undefined;
}

function indexTerm({ left }: AssignExpr, program: Program): Expr | undefined {
  return left.kind === 'index' ? lengthOf(left.index, program).terms[0]?.expr : undefined;
}

/** An array of a type from a missing header, such as `TCHAR` or `u8`, or of a project's own wide characters. */
function unknownArray(array: Expr, program: Program): (Partial<Room> & Pick<Room, 'size'>) | undefined {
  const type = program.typeOf(array);
  const isOfText =
    type.kind === 'array' &&
    ((array.kind === 'name' && type.of.kind === 'unknown') || hasAlias(type.of, /char/i));
  const length = isOfText ? type.length() : undefined;
  return length && length > 1 ? { size: fixedLength(length) } : undefined;
}

/** `x[i] = c`, `*(x + i) = 0` or `*x = '\0'`, with any cast or parentheses. */
function mayStoreCharacter(tokens: readonly Token[], at: number): boolean {
  const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]];
  const mayBeNul = after?.kind === Kind.Character || /^(?:0|0x0+|\()$/.test(after?.text ?? '');
  if (before === ']') return after?.text !== '{' && after?.kind !== Kind.String;
  if (before === '++') return true;
  return mayBeNul && (before === ')' || tokens[at - 2]?.text === '*');
}
