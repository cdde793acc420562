import {
  argumentAs,
  type AssignExpr,
  calleeName,
  type CallExpr,
  changesOf,
  closest,
  type CodeContext,
  contains,
  destinationIn,
  difference,
  exactly,
  type Expr,
  isCharacterConstant,
  isComparison,
  isFromOutside,
  isReceiving,
  isSignTest,
  isTested,
  lengthOf,
  lengthOfText,
  type Loop,
  loopAround,
  mayRun,
  type Node,
  occurrencesOf,
  operationOf,
  plural,
  type Program,
  quoteCode,
  repeats,
  roomAt,
  type Rule,
  sameCode,
  sizeOf,
  sourceOf,
  spelled,
  withoutCasts,
} from '../../src/engine/rule-api';

/** They give the next character of some input. */
const CHARACTER_READER = /(?:^|_|f)(?:get_?c(?:har)?(?:_unlocked)?|next_?char|read(?:_?char|_?byte)?)$/i;

export default {
  id: 'unbounded-fill',
  family: 'usage',
  level: 'warning',
  summary: 'A loop fills an array with as much as the input has.',
  explanation:
    'A loop that stores characters until a separator comes overflows its array if none comes in time.',
  examples: {
    language: 'c',
    wrong:
      "#include <stdio.h>\nvoid f(void) {\n  char word[16];\n  int c, n = 0;\n  while ((c = getchar()) != ' ') word[n++] = c;\n}",
    right:
      "#include <stdio.h>\nvoid f(void) {\n  char word[16];\n  int c, n = 0;\n  while (n < 15 && (c = getchar()) != ' ') word[n++] = c;\n}",
  },
  exceptions: [
    'A counter that any test looks at, that the loop wraps or resets, or whose type is too small to pass the array, and a loop with a limit of its own.',
  ],
  strictForms: 'A loop that copies a parameter, which the callers may have limited.',
  references: { cert: ['STR31-C'], cwe: [120] },
  securitySeverity: 8,
  wakes: [
    { ...spelled('='), when: (tokens, at) => tokens[at - 1]?.text === ']' && tokens[at - 2]?.text === '++' },
    { spelling: (text) => /read|recv/i.test(text) },
  ],
  checks: {
    assign(store, context) {
      const { left } = store;
      if (left.kind === 'index' && left.index.kind === 'unary' && left.index.operator === '++')
        checkLoop(store, left.object, left.index.operand, context);
    },
    call(call, context) {
      const operation = operationOf(call, context.program);
      const destination = operation && destinationIn(call, operation);
      if (!operation || !destination) return;
      if (
        isReceiving(operation) &&
        destination.kind === 'binary' &&
        context.program.numberOf(argumentAs('length', call, operation)) === 1
      )
        checkLoop(call, destination.left, destination.right, context);
    },
  },
} satisfies Rule;

function sizeOfArray(array: Expr, program: Program): number | undefined {
  return array.kind === 'name' && program.typeOf(array).kind === 'array'
    ? exactly(roomAt(array, program)?.size)
    : undefined;
}

function checkLoop(
  fill: AssignExpr | CallExpr,
  array: Expr,
  counter: Expr,
  { program, report, strict }: CodeContext,
): void {
  const loop = counter.kind === 'name' ? loopAround(fill, program) : undefined;
  const size = loop && sizeOfArray(array, program);
  if (loop?.kind !== 'loop' || !size || wraps(counter, loop, size, program)) return;
  const text = fill.kind === 'assign' ? textRead(fill.right) : undefined;
  const isEndless = text
    ? (isFromOutside(text, program) || (strict && program.variableOf(text)?.storage === 'parameter')) &&
      !isTested(lengthOfText(text, program), loop.init ?? loop, program) &&
      readsIn(loop, text)
    : fill.kind === 'call' || isInput(fill.right, program);
  if (
    !isEndless ||
    isLookedAt(counter, loop, program) ||
    hasLimit(loop, text, program) ||
    !mayRun(fill, program)
  )
    return;
  report({
    at: fill,
    message: `${text ? quoteCode(text) : 'the input'} may be of any length, and this loop copies it into ${plural(size, 'element')}`,
    help: `stop before ${quoteCode(counter)} reaches the size`,
    strict: text !== undefined && !isFromOutside(text, program),
  });
}

/** The `s` of `*s`, `*s++` or `s[i]`. */
function textRead(value: Expr): Expr | undefined {
  const read = withoutCasts(value);
  const cursor =
    read.kind === 'index'
      ? read.object
      : read.kind === 'unary' && read.operator === '*'
        ? read.operand
        : undefined;
  return cursor?.kind === 'unary' ? cursor.operand : cursor;
}

function readsIn({ test }: Loop, text: Expr): boolean {
  return (
    test !== undefined &&
    contains(test, (node) =>
      isComparison(node) ? /^[<>]/.test(node.operator) : node.kind === 'name' && sameCode(node, text),
    )
  );
}

function isInput(value: Expr, program: Program): boolean {
  const source = sourceOf(value, program);
  return (
    source.kind === 'call' &&
    source.args.length <= 1 &&
    CHARACTER_READER.test(calleeName(source.callee) ?? '')
  );
}

/** The loop does more to the counter than step it on, or its type cannot hold the size. */
function wraps(counter: Expr, loop: Loop, size: number, program: Program): boolean {
  const isStep = (change: Node): boolean => 'operator' in change && /^\+[+=]$/.test(change.operator);
  const bytes = sizeOf(program.typeOf(counter), program.target) ?? 0;
  return (
    256 ** bytes <= size ||
    !changesOf(counter, program).every((change) => !repeats(loop, change, program) || isStep(change))
  );
}

/** A comparison reads the counter, other than as an index. */
function isLookedAt(counter: Expr, loop: Loop, program: Program): boolean {
  return occurrencesOf(counter, program).some((use) => {
    const user = closest(
      use,
      (node) => isComparison(node) || /^(?:assign|block|index|call)$/.test(node.kind),
    );
    return user?.kind === 'binary' && use.from < loop.to;
  });
}

/** Something in the loop counts, or compares a position with anything but the length of the text. */
function hasLimit(loop: Loop, text: Expr | undefined, program: Program): boolean {
  const length = text && lengthOfText(text, program);
  const isLimit = (node: Node): boolean =>
    (node.kind === 'unary' && node.operator === '--') ||
    (node.kind === 'binary' &&
      /^[<>]=?$/.test(node.operator) &&
      !isCharacterConstant(node.right) &&
      !isSignTest(node, program) &&
      (!length || difference(lengthOf(node.right, program), length) !== 0));
  return loop.range !== undefined || contains(loop, isLimit);
}
