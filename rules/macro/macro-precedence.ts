import {
  applyOperator,
  atDefinition,
  type BinaryExpr,
  encloses,
  EXPANSION,
  type Expr,
  forEachChild,
  isCloser,
  isInDeadArm,
  isIntegral,
  isOpener,
  isTruthValued,
  Kind,
  type MacroUse,
  type Node,
  pointee,
  type Program,
  quote,
  quoteCode,
  type Rule,
  sizeOf,
  textOf,
  type Token,
  type Type,
  UNKNOWN,
} from '../../src/engine/rule-api';

/** For an operator outside an expansion: the loose operators inside it with which regrouping keeps the value. */
const REGROUPS_FREELY: Readonly<Record<string, string[]>> = {
  '+': ['+', '-'],
  '*': ['*', '/'],
  '&': ['&'],
  '|': ['|'],
  '^': ['^'],
  '&&': ['&&'],
  '||': ['||'],
};

export default {
  id: 'macro-precedence',
  family: 'macro',
  level: 'warning',
  summary: 'An expansion groups differently than its use reads.',
  explanation:
    'A macro is replaced as tokens, not as a value. With `#define TOTAL 2 + 3`, `n * TOTAL` is `n * 2 + 3`. Put parentheses around the body, and around each parameter in it.',
  examples: {
    language: 'c',
    wrong: '#define TIMES(x, y) x * y\nint f(int n) { return TIMES(n + 1, 2); }',
    right: '#define TIMES(x, y) ((x) * (y))\nint f(int n) { return TIMES(n + 1, 2); }',
  },
  exceptions: [
    'Regrouping that keeps the value.',
    "An arm that `sizeof` or a macro's constant argument switches off.",
    'Macros that stand for types or for a part of an expression.',
    "C++'s overloaded operators, such as a stream's `<<`.",
  ],
  references: { cert: ['PRE01-C', 'PRE02-C'] },
  wakes: [EXPANSION],
  checks: {
    macroUse(use, { program, report }) {
      const { node, from, to, expansion, slot } = use;
      if ((node.from === from && node.to === to) || !isWholeExpression(use)) return;
      const inner = splitOperator(node, use);
      const outer = inner && intruder(inner, use);
      if (
        !inner ||
        !outer ||
        keepsValue(outer, inner, use, program) ||
        isInDeadArm(outer, program, true) ||
        (program.cpp && mayBeOverloaded(outer, inner, program))
      )
        return;
      const name = expansion.macro.name.text;
      const parameter = slot === undefined ? undefined : expansion.macro.body[slot].text;
      const text = parameter ? quoteCode(use) : quote(textOf(use));
      report({
        at: parameter ? use : expansion.name,
        cause: [node.tokens[signOf(outer)]],
        message: `${parameter ? `the argument ${text} of \`${name}\`` : `\`${name}\` expands to ${text}, which`} is split by the \`${operatorOf(outer)}\` beside it: this computes ${quote(textOf(outer))} first`,
        related: atDefinition(expansion.macro),
        help: parameter
          ? `write \`(${parameter})\` in the definition of \`${name}\``
          : `put parentheses around the body of \`${name}\``,
      });
    },
  },
} satisfies Rule;

/** The index of a node's operator token. */
function signOf(node: Node): number {
  if (node.kind === 'binary' || node.kind === 'assign') return node.left.to;
  if (node.kind === 'member' || node.kind === 'index') return node.object.to;
  return node.kind === 'conditional'
    ? node.test.to
    : node.kind === 'unary' && node.postfix
      ? node.to - 1
      : node.from;
}

function operatorOf(node: Node): string {
  return node.kind === 'cast' ? 'cast' : node.tokens[signOf(node)].text;
}

/** Not a fragment such as `+ 1`, `x =`, `a ? b` or the `member / 2` after a `.`, nor several statements or arguments. */
function isWholeExpression({ tokens, from, to }: MacroUse): boolean {
  const counts = { depth: 0, choices: 0 };
  for (let at = from; at < to; at++) {
    const { text } = tokens[at];
    counts.depth += isOpener(tokens[at]) ? 1 : isCloser(tokens[at]) ? -1 : 0;
    if (counts.depth < 0 || (counts.depth === 0 && /^(?:[;,]|return|else)$/.test(text))) return false;
    if (counts.depth === 0) counts.choices += text === '?' ? 1 : text === ':' ? -1 : 0;
  }
  const before = tokens[from - 1] as Token | undefined;
  const continuesOperand =
    tokens[from].kind === Kind.Operator &&
    before !== undefined &&
    (before.kind <= Kind.String ? !/^(?:return|case|sizeof)$/.test(before.text) : isCloser(before));
  return (
    counts.depth === 0 &&
    counts.choices === 0 &&
    !continuesOperand &&
    !/^(?:\.|->)$/.test(before?.text ?? '') &&
    (tokens[to - 1].kind !== Kind.Operator || /^(?:\+\+|--)$/.test(tokens[to - 1].text))
  );
}

/** The loosest operator of the use whose operands reach outside it. */
function splitOperator(node: Node, use: MacroUse): Expr | undefined {
  if (node.kind === 'unary')
    return !node.postfix && node.from === use.from && node.to > use.to ? node : undefined;
  if (node.kind !== 'binary' && node.kind !== 'assign' && node.kind !== 'conditional') return undefined;
  if (encloses(use, node)) return undefined;
  const sign = signOf(node);
  if (sign > use.from && sign < use.to) return node;
  const operands = node.kind === 'conditional' ? [node.test, node.whenFalse] : [node.left, node.right];
  return operands
    .filter((operand) => operand.from < use.to && operand.to > use.from)
    .map((operand) => splitOperator(operand, use))
    .find(Boolean);
}

/** The operator outside the use that has taken one end of it for its operand. */
function intruder(inner: Expr, use: MacroUse): Expr | undefined {
  let found: Expr | undefined;
  const visit = (node: Node): void => {
    const crosses = (node.from < use.from && node.to > use.from) || (node.from < use.to && node.to > use.to);
    if (!crosses) return;
    if (
      node !== inner &&
      (signOf(node) < use.from || signOf(node) >= use.to) &&
      /^(?:binary|unary|cast|member|index|conditional|assign)$/.test(node.kind)
    )
      found = node as Expr;
    forEachChild(node, visit);
  };
  visit(inner);
  return found;
}

function keepsValue(outer: Expr, inner: Expr, use: MacroUse, program: Program): boolean {
  const loose = operatorOf(inner);
  const onLeft = signOf(outer) < use.from;
  // `x = y` and `c ? a : b` take in whatever follows them, as whoever writes such a macro may well intend.
  if (inner.kind === 'assign') return !onLeft;
  // `(&p)->m` does not compile where `&p->m` does, so the second is meant.
  if (outer.kind === 'member' && loose === '&' && inner.kind === 'unary') return true;
  if (outer.kind === 'cast') return isHarmlessCast(outer, outer.operand, program);
  if (outer.kind === 'unary' && outer.operator === '!')
    return inner.kind === 'binary' && /^[=!]=$/.test(loose) && program.constantOf(inner.right) === 0n;
  if (outer.kind === 'unary')
    return outer.operator === '+' || (outer.operator === '-' && /^[*/]$/.test(loose));
  if (outer.kind !== 'binary') return false;
  if (!onLeft) return leavesFirstArm(outer, inner, use, program);
  const looseOnes = topLevelOperators(use).filter((operator) => !bindsTighter(operator, outer.operator));
  return (
    looseOnes.every((operator) => REGROUPS_FREELY[outer.operator]?.includes(operator)) ||
    (outer.operator === '*' && loose === '<<')
  );
}

/** In `c ? 4 : 2 & 7` only the last arm is masked, and the mask would not change the first. */
function leavesFirstArm(outer: BinaryExpr, inner: Expr, use: MacroUse, program: Program): boolean {
  if (inner.kind !== 'conditional' || inner.from !== use.from || inner.whenFalse !== outer) return false;
  const [arm, operand] = [inner.whenTrue, outer.right].map((each) => each && program.constantOf(each));
  if (arm === undefined || operand === undefined || outer.left.to !== use.to) return false;
  const result = applyOperator(outer.operator, arm, operand);
  return result !== undefined && BigInt(result) === arm;
}

/** Casting the first operand is the usual way to widen a whole calculation. Other casts were meant for the result. */
function isHarmlessCast(cast: Expr, operand: Expr, program: Program): boolean {
  const [to, from] = [program.typeOf(cast), program.typeOf(operand)];
  const size = (type: Type | undefined): number => sizeOf(type ?? UNKNOWN, program.target) ?? NaN;
  const stepsDifferently = Math.abs(size(pointee(to)) - size(pointee(from))) > 0;
  const narrows = isIntegral(to) && (from.kind === 'floating' || (size(to) < 4 && size(to) < size(from)));
  const fits = program.constantOf(operand) !== undefined || isTruthValued(operand);
  return !stepsDifferently && (!narrows || fits);
}

const BY_PRECEDENCE = ['* / %', '+ -', '<< >>', '< > <= >=', '== !=', '&', '^', '|', '&&', '||', '? :'].map(
  (level) => level.split(' '),
);

function bindsTighter(operator: string, other: string): boolean {
  const levelOf = (text: string): number => BY_PRECEDENCE.findIndex((level) => level.includes(text));
  return levelOf(operator) < levelOf(other);
}

/** The binary operators outside all brackets. */
function topLevelOperators({ tokens, from, to }: MacroUse): string[] {
  let depth = 0;
  return tokens.slice(from, to).flatMap((token, index, all) => {
    depth += isOpener(token) ? 1 : isCloser(token) ? -1 : 0;
    return depth === 0 && token.kind === Kind.Operator && index > 0 && all[index - 1].kind !== Kind.Operator
      ? token.text
      : [];
  });
}

function mayBeOverloaded(outer: Expr, inner: Expr, program: Program): boolean {
  const operands = [outer, inner].flatMap((node) =>
    node.kind === 'binary' ? [node.left, node.right] : node.kind === 'unary' ? [node.operand] : [],
  );
  return operands.some((operand) => /^(?:record|unknown|void)$/.test(program.typeOf(operand).kind));
}
