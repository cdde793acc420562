/** The types that C++'s overloaded operators give. */
import { intern } from '../preprocessor/name';
import type { Expr } from '../syntax/ast';
import { bestCandidates, callableOn, parameterType, returnType } from './calls';
import type { Program } from './program';
import { isArithmetic, isStdString, sameType, type Type, UNKNOWN } from './types';

/** The result of calling the member function `name` on an object. */
export function memberCallType(object: Type, name: string, args: readonly Expr[], program: Program): Type {
  return object.kind === 'record'
    ? returnType(bestCandidates(callableOn(object, object.record.own(intern(name))), args, program))
    : UNKNOWN;
}

export function overloadedBinary(operator: string, left: Expr, right: Expr, program: Program): Type {
  const operands = [program.typeOf(left), program.typeOf(right)];
  const name = intern(`operator${operator}`);
  const members = operands[0].kind === 'record' ? operands[0].record.own(name) : [];
  if (members.length > 0) {
    const candidates = bestCandidates(members, [right], program);
    // Rather than the number to a class, the object may be converted to a number.
    const converts =
      isArithmetic(operands[1]) && candidates.every((each) => parameterType(each, 0).kind === 'record');
    return converts ? UNKNOWN : returnType(candidates);
  }
  const text = operator === '+' ? operands.find(isStdString) : undefined;
  if (text)
    return operands.every((type) => type.kind !== 'record' || isStdString(type))
      ? { ...text, const: false, reference: false }
      : UNKNOWN;
  const homes = new Set(operands.flatMap((type) => (type.kind === 'record' ? type.record.namespace : [])));
  const symbols = [...homes].flatMap((home) => program.namespace(home).own(name));
  const takesOperands = bestCandidates(symbols, [left, right], program).filter(({ type }) =>
    type.syntax.parameters.some((_, index) => {
      const parameter = parameterType({ type, symbol: undefined }, index);
      return parameter.kind === 'record' && sameType(parameter, operands[index]);
    }),
  );
  return returnType(takesOperands);
}

/** What `->` reaches: it follows `operator->` until that gives a pointer. */
export function arrowTarget(object: Type, program: Program): Type {
  let type = object;
  for (let steps = 0; type.kind === 'record' && steps < 8; steps++)
    type = memberCallType(type, 'operator->', [], program);
  return type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.of : UNKNOWN;
}

/** The type of the elements that a range-`for` visits. */
export function elementOfRange(range: Type, program: Program): Type {
  if (range.kind === 'array') return range.of;
  const iterator = memberCallType(range, 'begin', [], program);
  return iterator.kind === 'pointer' ? iterator.to : memberCallType(iterator, 'operator*', [], program);
}
