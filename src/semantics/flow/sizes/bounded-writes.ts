/** Calls that are given a buffer with its size: a library's, or a project's own that its parameters show to be one. */
import { returnsWantedLength } from '../../../library/terminators';
import type { CallExpr, Expr, UnaryExpr } from '../../../syntax/ast';
import { contains, isSizeof, sameCode, withoutCasts, withoutParens, textOf } from '../../../syntax/nodes';
import { type Candidate, parameterType } from '../../calls';
import type { Program } from '../../program';
import { isIntegral, isText, pointee } from '../../types';
import { extentOf, isAtStart, pairedSize, widthAt } from './extents';
import { type Length, lengthOf, scaleLength } from './lengths';
import { argumentAs, destinationIn, type Operation, operationOf } from './operations';
import { callsAround } from './storage';

const SIZE_NAME = /size|siz$|sz$|len|max|cap|room|^n$|^cch/i;

export interface BoundedWrite {
  call: CallExpr;
  name: string;
  /** Undefined for a function that is known only by its parameters. */
  operation: Operation | undefined;
  destination: Expr;
  size: Expr;
}

export function boundedWrite(call: CallExpr, program: Program): BoundedWrite | undefined {
  if (call.args.length < 2) return undefined;
  const operation = operationOf(call, program);
  const name = program.calleeOf(call).name || textOf(call.callee);
  if (operation) {
    const destination = destinationIn(call, operation);
    const size = argumentAs('length', call, operation) ?? argumentAs('append limit', call, operation);
    const factor = argumentAs('factor', call, operation);
    const isPlain = !factor || program.numberOf(factor) === 1;
    return destination && size && isPlain ? { call, name, operation, destination, size } : undefined;
  }
  const index = call.args.findIndex((arg, at) => at > 0 && contains(arg, isSizeof));
  const candidates = index < 0 ? [] : program.calleeOf(call).candidates;
  const measured = index < 0 ? undefined : sizeofIn(call.args[index], program)?.operand;
  const sum = measured && withoutParens(measured);
  if (sum?.kind === 'binary' && sameCode(sum.left, call.args[index - 1]))
    return { call, name, operation, destination: call.args[index - 1], size: call.args[index] };
  if (candidates.length === 0 || !candidates.every((each) => takesBufferAt(each, index - 1)))
    return undefined;
  return { call, name, operation, destination: call.args[index - 1], size: call.args[index] };
}

/** `char *buffer, size_t size`. */
export function takesBufferAt(candidate: Candidate, index: number): boolean {
  const type = parameterType(candidate, index);
  const name = candidate.type.syntax.parameters[index + 1]?.name?.text ?? '';
  return (
    isText(type) &&
    !pointee(type)?.const &&
    SIZE_NAME.test(name) &&
    isIntegral(parameterType(candidate, index + 1))
  );
}

/** The size of the whole buffer in elements: as declared, or as the routine's parameters or other calls have it. */
export function capacityOf({ call, destination }: BoundedWrite, program: Program): Length | undefined {
  const extent = extentOf(destination, program);
  const width = widthAt(withoutCasts(destination), program) ?? 1;
  if (extent.origin) return extent.origin.size && scaleLength(extent.origin.size, 1 / width);
  for (const other of callsAround(call, program)) {
    const operation = other === call ? undefined : operationOf(other, program);
    const size = operation && !operation.raw ? argumentAs('length', other, operation) : undefined;
    const start = operation && size && destinationIn(other, operation);
    const isString =
      operation && (operation.roles.includes('printf format') || returnsWantedLength(operation.name));
    if (
      start &&
      isString &&
      extentOf(start, program).key === extent.key &&
      isAtStart(extentOf(start, program))
    )
      return lengthOf(size, program);
  }
  return pairedSize(extent.base, call, program);
}

/** The `sizeof x` of `sizeof x`, of `sizeof x - 1`, or of `sizeof x / sizeof *x` for characters. */
export function sizeofIn(size: Expr, program: Program): UnaryExpr | undefined {
  const plain = withoutCasts(size);
  const isLess = plain.kind === 'binary' && plain.operator === '-' && program.numberOf(plain.right) === 1;
  const whole = isLess ? withoutCasts(plain.left) : plain;
  const isCount = whole.kind === 'binary' && whole.operator === '/' && program.numberOf(whole.right) === 1;
  const measure = isCount ? withoutCasts(whole.left) : whole;
  return isSizeof(measure) ? measure : undefined;
}
