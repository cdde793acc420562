/** Arrays and allocations: how big they are, and what they start out holding. */
import { Kind } from '../../preprocessor/token';
import type { CallExpr, ConstructExpr, Expr, Range, StringExpr } from '../../syntax/ast';
import { encloses, walk, withoutParens } from '../../syntax/nodes';
import { answersOf } from '../answers';
import { sizeOf } from '../arithmetic';
import { objectType } from '../expression-type';
import type { Program } from '../program';
import type { Scope } from '../scope';
import type { Variable } from '../symbols';
import { type ArrayType, isCharacter, isNarrowCharacter, isText } from '../types';
import { fixedLength, type Length, lengthOf, multiplyLengths } from './sizes/lengths';
import { allocationFactors } from './sizes/operations';
import type { BufferOrigin, Content } from './values';

function buffer(
  expr: Expr,
  size: Length | undefined,
  key: string | undefined,
  partial = false,
): BufferOrigin {
  return { kind: 'buffer', expr, size, key: key && `${key}#`, partial, offset: 0, steps: [] };
}

/** Memory of a known size, whose contents are not followed. */
export function sizedOrigin(expr: Expr, size: Length): BufferOrigin {
  return buffer(expr, size, undefined);
}

export function arrayOrigin(
  expr: Expr,
  type: ArrayType,
  place: string | undefined,
  program: Program,
): BufferOrigin {
  const bytes = sizeOf(type, program.target);
  const size = bytes === undefined ? writtenLength(expr, type, program) : fixedLength(bytes);
  return buffer(expr, isOpenEnded(expr, type, program) ? undefined : size, place, expr.kind !== 'name');
}

/** A struct's last array is often allocated longer than it is declared. */
function isOpenEnded(expr: Expr, type: ArrayType, program: Program): boolean {
  const variable = program.variableOf(expr);
  if (variable?.storage !== 'member') return false;
  const owner = expr.kind === 'member' ? objectType(expr, program) : undefined;
  const fields = owner?.kind === 'record' && !owner.record.syntax.union ? owner.record.fields() : undefined;
  const length = type.length() ?? Infinity;
  return length <= 1 || (length <= 8 && (fields?.at(-1) ?? variable) === variable && !isDeclaredObject(expr));
}

/** A member of a variable, not of something that a pointer leads to. */
function isDeclaredObject(member: Expr): boolean {
  if (member.kind !== 'member' || member.arrow) return false;
  const object = withoutParens(member.object);
  return object.kind === 'member' ? isDeclaredObject(object) : object.kind !== 'unary';
}

/** The size of an array of variable length, or of one whose length is a macro of a missing header. */
function writtenLength(expr: Expr, type: ArrayType, program: Program): Length | undefined {
  const variable = program.variableOf(expr);
  const syntax = variable?.declarator?.type;
  if (!variable || syntax?.kind !== 'array' || !syntax.size || !isNarrowCharacter(type.of)) return undefined;
  const { size } = syntax;
  if (size.from === size.to) return undefined;
  return program.memo(
    writtenLength,
    variable,
    () => lengthWithin(size, variable.scope, expr, program),
    undefined,
  );
}

/** The size in an array's type, which the tree does not hold. It is hung where it is written, to see what is set by then. */
function lengthWithin(size: Range, scope: Scope, near: Expr, program: Program): Length {
  const count = program.expression(size, scope);
  const routine = program.routineAround(near);
  count.parent = routine.nodes.findLast((node) => node.tokens === size.tokens && encloses(node, size));
  if (count.parent) walk(count, (node) => (answersOf(node).routine = routine));
  return lengthOf(count, program);
}

export function allocationOrigin(call: CallExpr, program: Program): BufferOrigin | undefined {
  const size = allocationFactors(call, program)?.map((factor) => lengthOf(factor, program));
  return size && buffer(call, multiplyLengths(size[0], size[1] ?? fixedLength(1)), `@${call.from};`);
}

export function newArrayOrigin(expr: ConstructExpr, program: Program): BufferOrigin | undefined {
  const { type } = expr;
  if (!expr.allocates || type.kind !== 'array' || !type.size || !isText(program.typeOf(expr)))
    return undefined;
  const element = program.typeOf(expr);
  const count = lengthWithin(type.size, program.scopeOf(expr), expr, program);
  const width = element.kind === 'pointer' ? sizeOf(element.to, program.target) : undefined;
  return buffer(expr, width ? multiplyLengths(count, fixedLength(width)) : undefined, `@${expr.from};`);
}

/** The literal that initialises a character array, with or without braces. */
export function initialLiteral(init: Expr | undefined): StringExpr | undefined {
  const only = init?.kind === 'list' && init.elements.length === 1 ? init.elements[0] : init;
  const plain = only && withoutParens(only);
  return plain?.kind === 'string' ? plain : undefined;
}

/** What a character array holds just after its initialisation. */
export function initialContent(variable: Variable, program: Program): Content | undefined {
  const type = variable.type();
  const init = type.kind === 'array' && isCharacter(type.of) ? variable.init() : undefined;
  const capacity = init && type.kind === 'array' ? type.length() : undefined;
  if (!init || capacity === undefined) return undefined;
  const literal = initialLiteral(init);
  if (literal) {
    const length = literal.literal.cLength(program.target.wcharSize);
    if (length === undefined) return undefined;
    return length >= capacity
      ? { kind: 'unterminated', cause: init }
      : { kind: 'text', length: fixedLength(length), literal };
  }
  if (init.kind !== 'list' || init.elements.length < capacity) return undefined;
  const isLetter = (element: Expr): boolean =>
    element.kind === 'constant' &&
    element.token.kind === Kind.Character &&
    program.constantOf(element) !== 0n;
  return init.elements.every(isLetter) ? { kind: 'unterminated', cause: init } : undefined;
}
