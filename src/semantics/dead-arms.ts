/**
 * Arms that a test of types keeps from running, as in `sizeof(x) == 1 ? BYTE(x) : WORD(x)`. Such an arm is written for
 * other operands than the ones that it has, so what is wrong in it is no fault. Plain `if (0)` is different: it asks
 * for its code to be checked, and another configuration may run it.
 */
import { makerOf } from '../preprocessor/provenance';
import type { Expr, Node, Switch } from '../syntax/ast';
import { calleeName, contains, isSizeof, tokensOf } from '../syntax/nodes';
import { genericChoice } from './expression-type';
import type { Program } from './program';

const TYPE_TEST = /^(?:sizeof|__builtin_(?:types_compatible_p|classify_type))$/;

/** With `byArguments`, a test that a macro's constant arguments decide counts too. */
export function isInDeadArm(node: Node, program: Program, byArguments = false): boolean {
  for (let child = node, { parent } = child; parent; child = parent, { parent } = parent) {
    if (parent.kind === 'generic' && child !== parent.control && genericChoice(parent, program) !== child)
      return true;
    if (
      parent.kind === 'block' &&
      parent.parent?.kind === 'switch' &&
      isInOtherCase(child, parent.parent, program)
    )
      return true;
    const guard = guardOf(child, parent);
    if (guard && fails(guard.test, guard.wanted, program, byArguments)) return true;
  }
  return false;
}

/** The test that decides whether `child` runs, and the outcome that it needs. */
function guardOf(child: Node, parent: Node): { test: Expr; wanted: boolean } | undefined {
  if (parent.kind === 'conditional' && child !== parent.test)
    return { test: parent.test, wanted: child === parent.whenTrue };
  if (parent.kind === 'if' && parent.test.kind !== 'declaration' && child.from >= parent.then.from)
    return { test: parent.test, wanted: child === parent.then };
  if (parent.kind === 'binary' && child === parent.right && /^(?:&&|\|\|)$/.test(parent.operator))
    return { test: parent.left, wanted: parent.operator === '&&' };
  if (parent.kind !== 'call' || calleeName(parent.callee) !== '__builtin_choose_expr') return undefined;
  const index = parent.args.findIndex((arg) => arg === child);
  return index > 0 ? { test: parent.args[0], wanted: index === 1 } : undefined;
}

export function testsTypes(test: Expr): boolean {
  return tokensOf(test).some(({ text }) => TYPE_TEST.test(text));
}

function fails(test: Expr, wanted: boolean, program: Program, byArguments: boolean): boolean {
  const onTypes = testsTypes(test);
  if (!onTypes && !(byArguments && testsArgument(test))) return false;
  const value = program.constantOf(test);
  if (value !== undefined) return (value !== 0n) !== wanted;
  return onTypes && testsArgument(test) && !readsValue(test);
}

/** A macro's body holds the test, and an argument is part of it. */
function testsArgument({ tokens, from, to }: Expr): boolean {
  const test = tokens.slice(from, to);
  return (
    test.some(({ origin }) => origin?.type === 'argument') && makerOf(tokens[to] ?? test[0]) !== undefined
  );
}

/** It depends on more than types. */
function readsValue(test: Node): boolean {
  const isMeasured = ({ parent }: Node): boolean =>
    parent !== undefined && (isSizeof(parent) || isMeasured(parent));
  return contains(test, (node) => node.kind === 'name' && !isMeasured(node));
}

/** A statement of `switch (sizeof(x))` that stands under the labels of other sizes. */
function isInOtherCase(statement: Node, { test, body }: Switch, program: Program): boolean {
  if (test.kind === 'declaration' || body.kind !== 'block') return false;
  if (!tokensOf(test).some(({ text }) => text === 'sizeof') || readsValue(test)) return false;
  const size = program.constantOf(test);
  if (size === undefined) return testsArgument(test);
  const labels = body.statements.filter((each) => each.kind === 'label');
  const entry =
    labels.find(
      ({ name, tokens, from, to }) =>
        name === 'case' &&
        program.constantIn({ tokens, from: from + 1, to: to - 1 }, program.scopeOf(test)) === size,
    ) ?? labels.find(({ name }) => name === 'default');
  if (!entry || statement.from < entry.from) return true;
  return body.statements.some(
    ({ kind, from }) => (kind === 'jump' || kind === 'return') && from > entry.from && from < statement.from,
  );
}
