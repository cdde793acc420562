/** A `va_list` that is read under one condition, and again under another that has nothing to do with the first. */
import { managesList } from '../../../library/stdarg';
import type { CallExpr, Expr, IfStatement, Node } from '../../../syntax/ast';
import {
  calleeName,
  closest,
  contains,
  encloses,
  sameCode,
  textOf,
  walk,
  withoutParens,
  withParens,
} from '../../../syntax/nodes';
import type { Program } from '../../program';
import type { Variable } from '../../symbols';
import { formatCallOf } from '../format-call';

/** The earlier call, in `if (a) vfprintf(f, fmt, ap); if (b) vsyslog(level, fmt, ap);`. */
export function independentEarlierUse(use: Expr, list: Variable, program: Program): CallExpr | undefined {
  const before = program.usesOf(list, use).filter(({ from }) => from < use.from);
  const earlier = before.at(-1);
  const [first, second] = [earlier, use].map((each) => each && formatCallAround(each, program));
  if (!first || !second) return undefined;
  const [one, other] = [first, second].map(soleCondition);
  if (!one || !other || one === other || one.parent !== other.parent || one.parent?.kind !== 'block')
    return undefined;
  const span = one.parent.statements.filter(({ from }) => from >= one.from && from < other.from);
  const leaves =
    contains(one.then, ({ kind }) => kind === 'jump' || kind === 'return') ||
    span.some(({ kind }) => kind === 'label');
  return !leaves && areIndependent(one, other, span, program) ? first : undefined;
}

function formatCallAround(use: Expr, program: Program): CallExpr | undefined {
  const { parent } = withParens(use);
  if (parent?.kind !== 'call' || managesList(calleeName(parent.callee))) return undefined;
  const source = formatCallOf(parent, program)?.signature.source;
  return source === 'library' ? parent : undefined;
}

/** The `if` whose first arm is sure to make a call. */
function soleCondition(call: CallExpr): IfStatement | undefined {
  const around = closest(call, ({ kind }) => /^(?:if|loop|switch|conditional|lambda)$/.test(kind));
  return around?.kind === 'if' && encloses(around.then, call) ? around : undefined;
}

function areIndependent(
  one: IfStatement,
  other: IfStatement,
  span: readonly Node[],
  program: Program,
): boolean {
  if (one.test.kind === 'declaration' || other.test.kind === 'declaration') return false;
  const [first, second] = [subjectsOf(one.test, program), subjectsOf(other.test, program)];
  if (!first || !second) return false;
  const changes = (node: Node): boolean =>
    node.kind === 'assign' && second.includes(textOf(withoutParens(node.left)));
  if (span.some((statement) => contains(statement, changes))) return false;
  return !first.some((subject) => second.includes(subject)) || testOtherBits(one.test, other.test, program);
}

/** The parameters, globals and members that a condition reads. Undefined if it reads what may be derived from others. */
function subjectsOf(test: Expr, program: Program): string[] | undefined {
  const subjects: string[] = [];
  let isPlain = true;
  walk(test, (node) => {
    if (node.kind === 'call' || node.kind === 'opaque') isPlain = false;
    if ((node.kind !== 'name' && node.kind !== 'member') || program.constantOf(node) !== undefined) return;
    const variable = program.variableOf(node);
    if (!variable || variable.storage === 'local' || variable.modified) isPlain = false;
    if (node.parent?.kind !== 'member') subjects.push(textOf(node));
  });
  return isPlain && subjects.length > 0 ? subjects : undefined;
}

/** `flags & A` and `flags & B`. */
function testOtherBits(one: Expr, other: Expr, program: Program): boolean {
  const [a, b] = [withoutParens(one), withoutParens(other)];
  if (a.kind !== 'binary' || b.kind !== 'binary' || a.operator !== '&' || b.operator !== '&') return false;
  return sameCode(a.left, b.left) && [a, b].every(({ right }) => program.constantOf(right) !== undefined);
}
