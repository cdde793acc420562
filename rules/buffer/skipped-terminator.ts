import {
  calleeName,
  changesOf,
  closest,
  contains,
  encloses,
  type Expr,
  type IfStatement,
  isCloser,
  isComparison,
  isNullConstant,
  isOpener,
  isText,
  type Loop,
  type Node,
  type Program,
  quoteCode,
  repeats,
  type Report,
  type Rule,
  sameCode,
  spelled,
  type Token,
  withoutCasts,
  writtenText,
} from '../../src/engine/rule-api';

const BACKSLASH = 92n;

export default {
  id: 'skipped-terminator',
  family: 'usage',
  level: 'warning',
  summary: 'A loop over a string can step over its NUL.',
  explanation:
    '`strchr(set, c)` finds the NUL of the set too, so it does not stop a scan at the end of the text. A test of the pointer, where its character was meant, never does. And the character after a backslash, which the loop skips unread, may be the NUL.',
  examples: {
    language: 'c',
    wrong:
      '#include <string.h>\nconst char *f(const char *s) {\n  while (strchr(" ,", *s)) s++;\n  return s;\n}',
    right:
      '#include <string.h>\nconst char *f(const char *s) {\n  while (*s && strchr(" ,", *s)) s++;\n  return s;\n}',
  },
  exceptions: [
    'A loop that has a limit or a way out of its own.',
    'A backslash whose next character is tested.',
  ],
  references: { cert: ['ARR30-C'], cwe: [125, 170] },
  securitySeverity: 6,
  wakes: [{ ...spelled('while', 'for'), when: readsThroughPointer }],
  checks: {
    loop(loop, { program, report }) {
      const { test } = loop;
      if (!test || test.kind === 'declaration' || !loop.testsFirst) return;
      const parts = conjuncts(test);
      const fault =
        matchesNul(loop, parts, program) ??
        testsPointer(loop, parts, program) ??
        skipsEscape(loop, parts, program);
      if (fault) report(fault);
    },
  },
} satisfies Rule;

/** A `*` in the head of a loop that is no multiplication. */
function readsThroughPointer(tokens: readonly Token[], at: number): boolean {
  for (let next = at + 2, depth = 1; depth > 0 && next < tokens.length; next++) {
    depth += Number(isOpener(tokens[next])) - Number(isCloser(tokens[next]));
    if (tokens[next].text === '*' && !tokens[next - 1].name) return true;
  }
  return false;
}

function conjuncts(test: Expr): Expr[] {
  const plain = withoutCasts(test);
  return plain.kind === 'binary' && plain.operator === '&&'
    ? [...conjuncts(plain.left), ...conjuncts(plain.right)]
    : [plain];
}

/** The `x` of `x` or `x != 0`. */
function asTruth(test: Expr, program: Program): Expr {
  const isZeroTest =
    test.kind === 'binary' &&
    test.operator === '!=' &&
    (isNullConstant(test.right) || program.constantOf(test.right) === 0n);
  return isZeroTest ? withoutCasts(test.left) : test;
}

/** The `p` of a character `*p`. */
function cursorOf(read: Expr, program: Program): Expr | undefined {
  const plain = withoutCasts(read);
  const cursor = plain.kind === 'unary' && plain.operator === '*' ? withoutCasts(plain.operand) : undefined;
  return cursor?.kind === 'name' && isText(program.typeOf(cursor)) ? cursor : undefined;
}

function isStep(node: Node): boolean {
  return node.kind === 'unary' ? node.operator === '++' : node.kind === 'assign' && node.operator === '+=';
}

function stepsIn(loop: Loop, cursor: Expr, program: Program): Node[] | undefined {
  const changes = changesOf(cursor, program).filter((change) => repeats(loop, change, program));
  return changes.length > 0 && changes.every(isStep) ? changes : undefined;
}

function hasWayOut({ body }: Loop): boolean {
  return contains(body, ({ kind }) => kind === 'jump' || kind === 'return' || kind === 'call');
}

function matchesNul(loop: Loop, parts: Expr[], program: Program): Report | undefined {
  const call = parts.length === 1 ? asTruth(parts[0], program) : undefined;
  if (
    call?.kind !== 'call' ||
    !/(?:str|wcs)chr$/.test(calleeName(call.callee) ?? '') ||
    call.args.length !== 2
  )
    return undefined;
  const cursor = cursorOf(call.args[1], program);
  if (
    !cursor ||
    withoutCasts(call.args[0]).kind !== 'string' ||
    !stepsIn(loop, cursor, program) ||
    hasWayOut(loop)
  )
    return undefined;
  return {
    at: call,
    message: `\`${calleeName(call.callee)}\` finds a NUL too, so this loop runs on past the end of ${quoteCode(cursor)}`,
    help: `test ${quoteCode(call.args[1])} first`,
  };
}

/** `while (p && *p != ',') p++;` */
function testsPointer(loop: Loop, parts: Expr[], program: Program): Report | undefined {
  const pointer = parts
    .map((part) => asTruth(part, program))
    .find((part) => part.kind === 'name' && isText(program.typeOf(part)));
  if (!pointer || parts.length < 2 || !stepsIn(loop, pointer, program) || hasWayOut(loop)) return undefined;
  const isIt = (read: Expr): boolean => sameCode(cursorOf(read, program) ?? read, pointer);
  const passesNul = (part: Expr): boolean =>
    asTruth(part, program) === pointer ||
    (part.kind === 'binary' &&
      part.operator === '!=' &&
      isIt(part.left) &&
      Boolean(program.constantOf(part.right))) ||
    (part.kind === 'unary' &&
      part.operator === '!' &&
      /^is(?:space|digit|alpha|alnum|blank)/.test(writtenText(part.operand)));
  if (!parts.every(passesNul)) return undefined;
  return {
    at: pointer,
    cause: [loop.test ?? pointer],
    message: `this tests the pointer ${quoteCode(pointer)}, not its character, so nothing stops the loop at the NUL`,
    help: 'put `*` before it',
  };
}

/** `for (; *p; p++) if (*p == '\\') p++;` */
function skipsEscape(loop: Loop, parts: Expr[], program: Program): Report | undefined {
  const cursor = parts.flatMap((part) => cursorOf(asTruth(part, program), program) ?? []).at(0);
  const steps = cursor && stepsIn(loop, cursor, program);
  if (!cursor || !steps || parts.some((part) => isComparison(part) && /^[<>]/.test(part.operator)))
    return undefined;
  for (const step of steps) {
    const branch = backslashBranch(step, cursor, program);
    const end =
      branch && encloses(loop.body, branch) ? secondStep(step, steps, branch, loop, program) : undefined;
    if (!branch || end === undefined) continue;
    const looks = ({ kind, from }: Node): boolean =>
      from > branch.test.to && from < end && /^(?:if|switch|conditional|jump|return|loop)$/.test(kind);
    if (contains(loop.body, looks)) continue;
    return {
      at: step,
      cause: [step, branch.test],
      message: 'if a backslash ends the text, this skips the NUL, and the loop runs on past it',
      help: 'test the character after the backslash first',
    };
  }
  return undefined;
}

/** The `if (*cursor == '\\')` whose first arm holds a step. */
function backslashBranch(step: Node, cursor: Expr, program: Program): IfStatement | undefined {
  const branch = closest(step, ({ kind }) => kind === 'if');
  if (branch?.kind !== 'if' || branch.test.kind !== 'binary' || !encloses(branch.then, step))
    return undefined;
  const { operator, left, right } = branch.test;
  const isIt = sameCode(cursorOf(left, program) ?? left, cursor);
  return operator === '==' && program.constantOf(right) === BACKSLASH && isIt ? branch : undefined;
}

/** Where the cursor is sure to have been moved on a second time in the same round. */
function secondStep(
  step: Node,
  all: Node[],
  branch: IfStatement,
  loop: Loop,
  program: Program,
): number | undefined {
  const distance = step.kind === 'assign' ? program.numberOf(step.right) : 1;
  if (distance !== 1) return distance === 2 ? step.to : undefined;
  const isSure = (other: Node): boolean =>
    encloses(branch.then, other) || closest(other, ({ kind }) => /^(?:if|loop|switch)$/.test(kind)) === loop;
  const next = all.find((other) => other.from > step.from && isSure(other));
  return next?.from ?? (loop.step && all.includes(loop.step) ? loop.to : undefined);
}
