/** Ways around the syntax tree. */
import { Kind, spell, type Token } from '../preprocessor/token';
import type { CallExpr, ConstantExpr, Expr, Node, Range, UnaryExpr } from './ast';

/** Calls `visit` on each child, in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  // prettier-ignore
  switch (node.kind) {
    case 'paren': return visit(node.inner);
    case 'unary': case 'cast': return visit(node.operand);
    case 'binary': case 'assign': visit(node.left); return visit(node.right);
    case 'call': visit(node.callee); return each(node.args, visit);
    case 'member': return visit(node.object);
    case 'index': visit(node.object); return visit(node.index);
    case 'conditional': return each([node.test, node.whenTrue, node.whenFalse], visit);
    case 'list': return each(node.elements, visit);
    case 'designated': case 'return': return node.value && visit(node.value);
    case 'construct': case 'variable': return node.init && visit(node.init);
    case 'lambda': case 'statements': case 'handler': return visit(node.body);
    case 'generic': return each([node.control, ...node.choices.map((choice) => choice.value)], visit);
    case 'block': return each(node.statements, visit);
    case 'expression': return node.expression && visit(node.expression);
    case 'declaration': return each(node.variables, visit);
    case 'if': return each([node.init, node.test, node.then, node.otherwise], visit);
    case 'loop': return each(node.testsFirst ? [node.range, node.init, node.test, node.step, node.body] : [node.body, node.test], visit);
    case 'switch': return each([node.init, node.test, node.body], visit);
    case 'try': return each([node.body, ...node.handlers], visit);
  }
}

function each(nodes: readonly (Node | undefined)[], visit: (child: Node) => void): void {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (node !== undefined) visit(node);
  }
}

/** Calls `visit` on a node and everything below it, parents first. */
export function walk(node: Node, visit: (node: Node) => void): void {
  const descend = (next: Node): void => {
    visit(next);
    forEachChild(next, descend);
  };
  descend(node);
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  let found = test(node);
  if (!found) forEachChild(node, (child) => (found ||= contains(child, test)));
  return found;
}

export function withoutParens(expr: Expr): Expr {
  while (expr.kind === 'paren') expr = expr.inner;
  return expr;
}

export function withoutCasts(expr: Expr): Expr {
  for (;;) {
    if (expr.kind === 'paren') expr = expr.inner;
    else if (expr.kind === 'cast' && !expr.reads) expr = expr.operand;
    else return expr;
  }
}

/** The expression with the parentheses around it: its parent is what uses its value. */
export function withParens(expr: Expr): Expr {
  while (expr.parent?.kind === 'paren') expr = expr.parent;
  return expr;
}

export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  let ancestor = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/** Inside `sizeof`. */
export function isUnevaluated(node: Node): boolean {
  return closest(node, isSizeof) !== undefined;
}

export function isSizeof(node: Node): node is UnaryExpr & { operator: 'sizeof' } {
  return node.kind === 'unary' && node.operator === 'sizeof';
}

export function isCharacterConstant(node: Node): node is ConstantExpr & { token: { kind: Kind.Character } } {
  return node.kind === 'constant' && node.token.kind === Kind.Character;
}

export function encloses(outer: Range, inner: Range): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

export function firstToken({ tokens, from }: Range): Token {
  return tokens[Math.min(from, tokens.length - 1)];
}

export function lastToken({ tokens, from, to }: Range): Token {
  return tokens[Math.min(Math.max(from, to - 1), tokens.length - 1)];
}

export function tokensOf({ tokens, from, to }: Range): Token[] {
  return tokens.slice(from, to);
}

/** The text after macro expansion. */
export function textOf(range: Range): string {
  return spell(tokensOf(range));
}

/** The same tokens, outer parentheses aside. */
export function sameCode(a: Expr, b: Expr): boolean {
  const [left, right] = [withoutParens(a), withoutParens(b)];
  if (left.to - left.from !== right.to - right.from) return false;
  return tokensOf(left).every((token, index) => token.text === right.tokens[right.from + index].text);
}

/** The unqualified name that a call is made by, as a function or a member. */
export function calleeName(callee: Expr): string | undefined {
  const plain = withoutParens(callee);
  return plain.kind === 'name' || plain.kind === 'member' ? plain.name.last.text : undefined;
}

/** The name that a call is made by, with its qualifiers. */
export function writtenName({ callee }: CallExpr): string {
  return callee.kind === 'name' || callee.kind === 'member'
    ? callee.name.parts.map((part) => part.name.text).join('::')
    : '';
}

/** A comparison or a logical operation, which gives 0 or 1. */
export function isTruthValued(expr: Expr): boolean {
  const plain = withoutParens(expr);
  return plain.kind === 'unary'
    ? plain.operator === '!'
    : plain.kind === 'binary' && TRUTH_OPERATORS.test(plain.operator);
}

export const TRUTH_OPERATORS = /^(?:[<>=!]=|[<>]|&&|\|\|)$/;
