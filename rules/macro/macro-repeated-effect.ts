import {
  atDefinition,
  calleeName,
  closest,
  contains,
  encloses,
  EXPANSION,
  type Expr,
  firstToken,
  forEachChild,
  isInDeadArm,
  isSideEffect,
  type MacroUse,
  makerOf,
  type Node,
  originsOf,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  type Token,
  tokensOf,
  withParens,
} from '../../src/engine/rule-api';

const STATEMENT = /^(?:block|expression|declaration|variable|if|loop|switch|return|try|broken)$/;

export default {
  id: 'macro-repeated-effect',
  family: 'macro',
  level: 'warning',
  summary: "A macro evaluates its argument's `++`, `--` or assignment more than once.",
  explanation:
    'An argument is copied to each place where the body names its parameter. `MAX(i++, 3)` increments `i` twice whenever `i` is the larger.',
  examples: {
    language: 'c',
    wrong: '#define MAX(a, b) ((a) > (b) ? (a) : (b))\nint f(int i) { return MAX(i++, 3); }',
    right:
      '#define MAX(a, b) ((a) > (b) ? (a) : (b))\nint f(int i) { int larger = MAX(i, 3); i++; return larger + i; }',
  },
  exceptions: [
    '`sizeof`, `typeof` and other operands that are not evaluated.',
    'Branches that exclude each other.',
    'An assignment in a condition that the macro waits for in a loop.',
    'An assignment that gives the same value each time, such as `ABS(d = a - b)`.',
    'An argument that the macro runs as a statement, as when it unrolls a loop.',
  ],
  references: { cert: ['PRE31-C'] },
  wakes: [EXPANSION],
  checks: {
    macroUse(use, { program, report }) {
      const { expansion, slot, node } = use;
      const effect =
        slot === undefined || isStatement(use) ? undefined : tokensOf(use).findIndex(isSideEffect);
      if (slot === undefined || effect === undefined || effect < 0) return;
      const first = evaluatedEffectAt(node, use.from + effect, program);
      const sign = use.tokens[use.from + effect];
      // `x =` or `+= 1` is half an assignment, which the macro completes anew each time.
      if (first?.kind === 'assign' && (effect === 0 || first.right.from >= use.to)) return;
      if (!first || isOwnAffair(first, use, program) || isIdempotent(first, use)) return;
      const isCopy = (token: Token): boolean =>
        token.start === sign.start && token.file === sign.file && makerOf(token) === makerOf(sign);
      const { root } = program.routineAround(node);
      for (let at = use.to; at < root.to && isWithin(use.tokens[at], use); at++) {
        const second = isCopy(use.tokens[at]) ? evaluatedEffectAt(root, at, program) : undefined;
        if (!second || excludeEachOther(first, second) || changeDifferentThings(first, second)) continue;
        if (/^[|&]?=$/.test(sign.text) && [first, second].some((copy) => isPolled(copy, use, program)))
          return;
        const message = `\`${expansion.macro.name.text}\` evaluates ${quoteCode(use)} more than once, and its \`${sign.text}\` with it`;
        return report({
          at: use,
          message,
          related: atDefinition(expansion.macro),
          help: 'make the change in a statement of its own, or replace the macro with an inline function',
        });
      }
    },
  },
} satisfies Rule;

function isWithin(token: Token, { expansion }: MacroUse): boolean {
  return originsOf(token).includes(expansion);
}

/** A macro that makes a list may paste another number onto each copy. */
function changeDifferentThings(first: Node, second: Node): boolean {
  if (first.kind !== 'assign' || second.kind !== 'assign') return false;
  const isPasted = (token: Token): boolean => makerOf(token)?.type === 'operation';
  return tokensOf(first.left).some(isPasted) && !sameCode(first.left, second.left);
}

/** The argument changes a variable that it declares itself, as a statement expression may. */
function isOwnAffair(effect: Node, use: MacroUse, program: Program): boolean {
  const changed =
    effect.kind === 'assign' ? effect.left : effect.kind === 'unary' ? effect.operand : undefined;
  const variable = changed && program.variableOf(changed);
  const place = variable?.declarator;
  return place?.tokens === effect.tokens && encloses(use, place);
}

/** Its one effect is `a = b`, where `b` calls nothing and does not depend on `a`. */
function isIdempotent(effect: Node, use: MacroUse): boolean {
  if (effect.kind !== 'assign' || effect.operator !== '=' || effect.left.kind !== 'name') return false;
  const target = effect.left.name.last;
  const tokens = tokensOf(use);
  return (
    tokens.filter(isSideEffect).length === 1 &&
    tokens.filter(({ name }) => name === target).length === 1 &&
    !contains(effect.right, ({ kind }) => kind === 'call' || kind === 'opaque' || kind === 'construct') &&
    !tokens.some(({ text }) => text === 'volatile' || text === 'va_arg' || text === '__builtin_va_arg')
  );
}

/** A loop of the macro's own evaluates it, as one that waits for a condition does. */
function isPolled(effect: Node, use: MacroUse, program: Program): boolean {
  const repeats = (node: Node): boolean =>
    node.kind === 'loop' &&
    isWithin(firstToken(node), use) &&
    (!node.test || node.test.kind === 'declaration' || program.constantOf(node.test) !== 0n);
  return closest(effect, repeats) !== undefined;
}

function isStatement(use: MacroUse): boolean {
  const { node } = use;
  if (STATEMENT.test(node.kind)) return true;
  const { parent } = withParens(node as Expr);
  const isLoopClause = parent?.kind === 'loop' && parent.test !== withParens(node as Expr);
  return (parent?.kind === 'expression' || isLoopClause) && encloses(use, node);
}

/** The increment or assignment whose operator is the token at `at`, if it is ever run. */
function evaluatedEffectAt(root: Node, at: number, program: Program): Node | undefined {
  let node = root;
  for (let outer: Node | undefined; outer !== node;) {
    outer = node;
    forEachChild(outer, (child) => {
      if (child.from <= at && child.to > at) node = child;
    });
  }
  if ((node.kind !== 'assign' && node.kind !== 'unary') || isInDeadArm(node, program)) return undefined;
  for (let child: Node = node, { parent } = child; parent; child = parent, { parent } = parent)
    if (isSkipped(child, parent, program)) return undefined;
  return node;
}

function isSkipped(child: Node, parent: Node, program: Program): boolean {
  if (parent.kind === 'unary') return parent.operator === 'sizeof';
  if (parent.kind === 'call')
    return /^__builtin_(?:constant_p|choose_expr|classify_type|\w*object_size)$|^(?:typeof|__typeof__|alignof)$/.test(
      calleeName(parent.callee) ?? '',
    );
  if (parent.kind === 'lambda' || parent.kind === 'generic')
    return parent.kind === 'lambda' || parent.control === child;
  const test =
    parent.kind === 'binary' && /^(?:&&|\|\|)$/.test(parent.operator)
      ? parent.left
      : 'test' in parent && parent.kind !== 'switch'
        ? parent.test
        : undefined;
  if (
    !test ||
    test === child ||
    test.kind === 'declaration' ||
    (parent.kind === 'loop' && !parent.testsFirst)
  )
    return false;
  if (tokensOf(test).some(({ text }) => text === '__builtin_constant_p')) return true;
  const value = program.constantOf(test);
  const isElse =
    (parent.kind === 'if' && parent.otherwise === child) ||
    (parent.kind === 'conditional' && parent.whenFalse === child) ||
    (parent.kind === 'binary' && parent.operator === '||');
  return value !== undefined && (value !== 0n) === isElse;
}

function excludeEachOther(first: Node, second: Node): boolean {
  let branch = first;
  for (; branch.parent && !encloses(branch.parent, second); branch = branch.parent) {
    const last = branch.parent.kind === 'block' ? branch.parent.statements.at(-1) : branch.parent;
    if (last?.kind === 'return' || last?.kind === 'jump') return true;
  }
  const common = branch.parent;
  if (common?.kind === 'generic') return true;
  if (common?.kind === 'if' || common?.kind === 'conditional') return common.test !== branch;
  if (common?.kind !== 'block') return false;
  const between = common.statements.filter(({ from, to }) => from >= branch.from && to <= second.from);
  // Two `if`s may test opposite things.
  return (
    between.some(({ kind }) => kind === 'jump' || kind === 'return') ||
    (branch.kind === 'if' &&
      !encloses(branch.test, first) &&
      common.statements.some(
        (other) => other.kind === 'if' && encloses(other, second) && !encloses(other.test, second),
      ))
  );
}
