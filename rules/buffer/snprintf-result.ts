import {
  argumentAs,
  type BinaryExpr,
  calleeName,
  type CallExpr,
  changesOf,
  comparisonsAround,
  contains,
  destinationIn,
  difference,
  dominates,
  encloses,
  exactly,
  type Expr,
  extentOf,
  formatCallOf,
  isComparison,
  isMeasuredBefore,
  isSignTest,
  isStorage,
  isStringClass,
  isText,
  keeperOf,
  keyOf,
  lengthOf,
  longestOutput,
  longestString,
  loopAround,
  mayReach,
  mayRun,
  type Node,
  occurrencesOf,
  operationOf,
  type Program,
  quoteCode,
  type Report,
  returnsWantedLength,
  type Rule,
  sameCode,
  sourceOf,
  subtractLengths,
  withCasts,
  withoutCasts,
} from '../../src/engine/rule-api';

/** A call of one of these may limit what it is given. */
const CLAMP = /min|max|clamp|assert|check|bug|warn|verify/i;

export default {
  id: 'snprintf-result',
  family: 'usage',
  level: 'warning',
  summary: 'The result of `snprintf` is taken for the number of characters that it wrote.',
  explanation:
    '`snprintf`, `strlcpy` and `strlcat` return the length of the whole text, without its NUL, even if they had to cut it. As an offset, an index or a length, that may lie past the end of the buffer, and `size - result` then wraps round. The text was cut if the result is the size or more, and needs a size of the result plus 1.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\nvoid f(const char *name, FILE *out) {\n  char line[80];\n  int n = snprintf(line, sizeof line, "HELO %s", name);\n  fwrite(line, 1, n, out);\n}',
    right:
      '#include <stdio.h>\nvoid f(const char *name, FILE *out) {\n  char line[80];\n  int n = snprintf(line, sizeof line, "HELO %s", name);\n  if (n >= 0 && n < (int)sizeof line) fwrite(line, 1, n, out);\n}',
  },
  exceptions: [
    'A result that is tested or clamped in any way.',
    'Output that is sure to fit, and a buffer that was sized for it.',
    '`scnprintf`, `xsnprintf` and others that return what they wrote.',
  ],
  references: { cert: ['ERR33-C'], cwe: [131, 787] },
  securitySeverity: 7.5,
  fixes: { unsafe: 'Corrects the operator of a test for truncation.' },
  wakes: [{ spelling: returnsWantedLength }],
  checks: {
    call(call, { program, report }) {
      const write = writeOf(call, program);
      const fault =
        write && (shortSize(write, program) ?? looseTest(write, program) ?? trustedResult(write, program));
      if (fault && mayRun(call, program)) report(fault);
    },
  },
} satisfies Rule;

interface Write {
  call: CallExpr;
  name: string;
  destination: Expr;
  size: Expr;
}

function writeOf(call: Expr, program: Program): Write | undefined {
  if (call.kind !== 'call' || !returnsWantedLength(calleeName(call.callee) ?? '')) return undefined;
  const operation = operationOf(call, program);
  const size = operation && argumentAs('length', call, operation);
  return size && { call, name: operation.name, destination: call.args[0], size };
}

/** The size is the result of a call that measured the same text, with nothing added for the NUL. */
function shortSize({ call, name, size }: Write, program: Program): Report | undefined {
  const { constant, terms } = lengthOf(size, program);
  const measuring =
    terms.length === 1 && terms[0].factor === 1 && constant <= 0
      ? writeOf(terms[0].expr, program)
      : undefined;
  if (!measuring || !name.includes('printf') || !sameCode(measuring.call.args[2], call.args[2]))
    return undefined;
  return {
    at: size,
    cause: [call, measuring.call],
    message: `${quoteCode(size)} is the length of the text without its NUL, so \`${name}\` drops the last character`,
    help: 'add 1 to the size, and to the allocation',
    related: [{ at: measuring.call, message: 'the text is measured here' }],
  };
}

/** `result > size` misses the text that lacks room for just its last character. */
function looseTest({ call, name, size }: Write, program: Program): Report | undefined {
  if (withCasts(call).parent?.kind === 'expression' || program.constantOf(size) === 0n) return undefined;
  const gap = subtractLengths(lengthOf(call, program), lengthOf(size, program));
  const tests = comparisonsAround(call, program).flatMap((test) => {
    if (test.to < call.to || isSignTest(test, program)) return [];
    const [left, right] = [lengthOf(test.left, program), lengthOf(test.right, program)];
    if (difference(subtractLengths(left, right), gap) === 0)
      return { test, isLoose: /^(?:>|<=)$/.test(test.operator) };
    return difference(subtractLengths(right, left), gap) === 0
      ? { test, isLoose: /^(?:<|>=)$/.test(test.operator) }
      : [];
  });
  if (tests.length === 0 || !tests.every(({ isLoose }) => isLoose)) return undefined;
  const [{ test }] = tests;
  if (isClampTest(test) || fitsSurely(call, size, program)) return undefined;
  const operator = test.operator.endsWith('=') ? test.operator[0] : `${test.operator}=`;
  return {
    at: test,
    cause: [test, call],
    message: `\`${name}\` has cut the text when its result equals the size too, which this test misses`,
    help: `write \`${operator}\``,
    fix: {
      description: `use \`${operator}\``,
      safe: false,
      changes: [{ at: test.tokens[test.left.to], text: operator }],
    },
  };
}

/** `n > size ? size : n` and `if (n > size) n = size;` only keep the result within the buffer. */
function isClampTest(test: BinaryExpr): boolean {
  const { parent } = withCasts(test);
  const then = parent?.kind === 'if' ? parent.then : undefined;
  const only = then?.kind === 'block' && then.statements.length === 1 ? then.statements[0] : then;
  const sides = [test.left, test.right].map(withoutCasts);
  const isSide = (expr: Expr | undefined): boolean =>
    expr !== undefined && sides.some((side) => sameCode(side, withoutCasts(expr)));
  if (parent?.kind === 'conditional') return isSide(parent.whenTrue) && isSide(parent.whenFalse);
  return only?.kind === 'expression' && only.expression?.kind === 'assign' && isSide(only.expression.right);
}

function longestText(call: CallExpr, program: Program): number {
  if (!calleeName(call.callee)?.includes('printf')) return longestString(call.args[1], program) ?? Infinity;
  const output = longestOutput(formatCallOf(call, program), program);
  return output?.unbounded.length === 0 ? output.length : Infinity;
}

function fitsSurely(call: CallExpr, size: Expr, program: Program): boolean {
  return longestText(call, program) < lengthOf(size, program).constant;
}

function trustedResult(write: Write, program: Program): Report | undefined {
  const { call, name, size } = write;
  const carriers = carriersOf(call, program);
  if (!carriers || program.constantOf(size) === 0n || isSizedForText(write, program)) return undefined;
  const use = carriers.map((carrier) => riskyUse(carrier, write, program)).find((each) => each !== undefined);
  if (!use || !mayBeCut(write, use.repeats, program)) return undefined;
  const first = carriers.find((carrier) => carrier.from >= call.to && !encloses(use.at, carrier));
  const uses = [use.repeats ? first : undefined, use.at].flatMap((at) =>
    at && !encloses(call, at) ? at : [],
  );
  return {
    at: call,
    cause: [call, use.at],
    message: `\`${name}\` returns the length that it wanted, which may be more than it wrote, and that is used untested as ${use.role}`,
    help: 'test the result against the size before you use it',
    related: uses.map((at) => ({ at, message: 'the result is used here' })),
  };
}

/** The size was worked out or measured, or the text's length has been tested. */
function isSizedForText({ call, size, destination }: Write, program: Program): boolean {
  const { origin } = extentOf(destination, program);
  const isComputed = origin !== undefined && !isStorage(origin.expr) && exactly(origin.size) === undefined;
  return (
    isComputed ||
    lengthOf(size, program).terms.some(
      ({ text, expr, factor }) => factor > 0 && (text || expr.kind === 'call'),
    ) ||
    call.args.slice(1).some((arg) => isText(program.typeOf(arg)) && isMeasuredBefore(arg, program))
  );
}

/** Text of any length may be cut; so may any text that is added round after round. */
function mayBeCut({ call, size }: Write, repeats: boolean, program: Program): boolean {
  const longest = longestText(call, program);
  const room = lengthOf(size, program);
  if (repeats) return longest === Infinity || !isCounted(loopAround(call, program), program);
  return (
    longest === Infinity ||
    (room.terms.length === 0 && longest >= room.constant && hasTextArgument(call, program))
  );
}

function hasTextArgument({ args }: CallExpr, program: Program): boolean {
  return args
    .slice(1)
    .some((arg) => program.typeOf(arg).kind === 'array' && withoutCasts(arg).kind !== 'string');
}

/** Its author knew how many rounds there are. */
function isCounted(loop: Node | undefined, program: Program): boolean {
  const test = loop?.kind === 'loop' && loop.test?.kind === 'binary' ? loop.test : undefined;
  return test !== undefined && program.constantOf(test.right) !== undefined;
}

/** The call and the later mentions of the variables that its result goes into; undefined if any of them is tested. */
function carriersOf(call: CallExpr, program: Program): Expr[] | undefined {
  const carriers: Expr[] = [call];
  const loop = loopAround(call, program);
  const followed = new Set<string>();
  for (const carrier of carriers) {
    const sum = sumAround(carrier);
    const { parent } = sum;
    if (
      parent &&
      isComparison(parent) &&
      (!isSignTest(parent, program) || isRemainder(carrier, sum, program))
    )
      return undefined;
    if (parent?.kind === 'call' && CLAMP.test(calleeName(parent.callee) ?? '')) return undefined;
    const holder = keeperOf(sum, program);
    if (!parent || !holder || followed.has(keyOf(holder, program))) continue;
    const isStored = parent.kind === 'assign';
    followed.add(keyOf(holder, program));
    if (isStored) carriers.push(parent);
    const resets = changesOf(holder, program).filter(
      (change) => change.from >= parent.to && isReset(change, holder, program),
    );
    const isLive = (use: Expr): boolean =>
      use.from >= parent.to
        ? mayReach(parent, use, program) && !isReplaced(use, resets, program)
        : loop !== undefined && encloses(loop, use) && isStored && parent.operator !== '=';
    carriers.push(...occurrencesOf(holder, program).filter(isLive));
  }
  return carriers;
}

/** `room -= n; if (room <= 0)` is a test of the result too. */
function isRemainder(carrier: Expr, sum: Expr, program: Program): boolean {
  const isDecreased = (change: Node): boolean =>
    change.kind === 'assign' && (change.operator === '-=' || withoutCasts(change.right).kind === 'binary');
  return (
    withoutCasts(sum) !== carrier ||
    changesOf(carrier, program).some(isDecreased) ||
    withoutCasts(sourceOf(carrier, program)).kind === 'binary' ||
    (carrier.kind === 'assign' && carrier.operator === '-=')
  );
}

/** An assignment whose value does not depend on the old one. */
function isReset(change: Node, holder: Expr, program: Program): boolean {
  if (change.kind !== 'assign' || change.operator !== '=') return false;
  const key = keyOf(holder, program);
  return !contains(change.right, (node) => node.kind === holder.kind && keyOf(node, program) === key);
}

/** The variable has been given a fresh value by one of the `resets`. */
function isReplaced(use: Expr, resets: readonly Node[], program: Program): boolean {
  const { parent } = withCasts(use);
  if (parent?.kind === 'assign' && parent.operator === '=' && parent.left === withCasts(use)) return true;
  return resets.some((reset) => reset.to <= use.from && dominates(reset, use, program));
}

function sumAround(expr: Expr): Expr {
  const value = withCasts(expr);
  const { parent } = value;
  return parent?.kind === 'binary' && /^[-+]$/.test(parent.operator) ? sumAround(parent) : value;
}

interface RiskyUse {
  at: Expr;
  role: string;
  repeats: boolean;
}

function riskyUse(carrier: Expr, { call, destination }: Write, program: Program): RiskyUse | undefined {
  const sum = sumAround(carrier);
  const { parent } = sum;
  const repeats = carrier !== call && carrier.from < call.to;
  const isTheBuffer = (pointer: Expr | undefined): boolean =>
    pointer !== undefined && extentOf(pointer, program).key === extentOf(destination, program).key;
  if (parent?.kind === 'index' && parent.index === sum && isTheBuffer(parent.object)) {
    const user = withCasts(parent).parent;
    return user?.kind === 'assign' ? { at: parent, role: 'an index', repeats } : undefined;
  }
  const operation = parent?.kind === 'call' ? operationOf(parent, program) : undefined;
  const args =
    parent?.kind === 'list' && !parent.braced ? parent.elements : parent?.kind === 'call' ? parent.args : [];
  const text = operation ? undefined : args[args.indexOf(sum) - 1];
  if (text && isTheBuffer(text) && takesLength(sum, call, program))
    return { at: sum, role: 'a length', repeats };
  if (parent?.kind !== 'call' || !operation || argumentAs('length', parent, operation) !== sum)
    return undefined;
  if (isTheBuffer(argumentAs('memory', parent, operation))) return { at: sum, role: 'a length', repeats };
  const isRoomLeft = parent === call || lengthOf(sum, program).terms.some(({ factor }) => factor < 0);
  const isOffset =
    isRoomLeft && !operation.raw && (parent === call || isTheBuffer(destinationIn(parent, operation)));
  return isOffset && repeats ? { at: sum, role: 'an offset', repeats } : undefined;
}

/** A string class does. So may a project's own function, which counts only where the format is the caller's. */
function takesLength({ parent }: Expr, write: CallExpr, program: Program): boolean {
  if (parent?.kind === 'list') return isStringClass(program.destinationOf(parent));
  if (parent?.kind !== 'call' || formatCallOf(parent, program)) return false;
  const { callee } = parent;
  const owner =
    callee.kind === 'member' ? program.typeOf(callee.object) : program.calleeOf(parent).constructs;
  return (
    (owner !== undefined && isStringClass(owner)) ||
    operationOf(write, program)?.roles.includes('va_list') === true
  );
}
