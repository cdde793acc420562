/** The pointers that `c_str()` and `data()` lend out of objects that do not live long. */
import type { CallExpr, Expr } from '../../syntax/ast';
import { calleeName, withoutParens } from '../../syntax/nodes';
import type { Program } from '../program';
import { sdkStringClass } from '../sdks';
import { isLocal, type Variable } from '../symbols';
import { isStdString, standardName } from '../types';
import { certainly, type Value } from './values';

/** They return the string that they are called on. */
const CHAINING = /^(?:append|assign|insert|replace)$/;
/** They lend out a pointer into the string. */
export const LENDERS = ['c_str', 'data', 'constData', 'GetString'];
/** Qt's conversions give a new object. Its headers are seldom at hand. */
const QT_CONVERSION = /^to(?:StdW?String|Utf8|Latin1|Local8Bit)$/;

export function borrowedResult(call: CallExpr, program: Program): Value | undefined {
  const { callee } = call;
  if (callee.kind !== 'member' || callee.arrow || !LENDERS.includes(callee.name.last.text)) return undefined;
  const object = withoutParens(callee.object);
  const owner =
    standardName(program.typeOf(object)) || callee.name.last.text === 'c_str'
      ? localOwner(object, program)
      : undefined;
  return owner || isTemporaryString(object, program)
    ? certainly({ kind: 'borrowed', call, owner, offset: 0, steps: [] })
    : undefined;
}

function ownsText(object: Expr, program: Program): boolean {
  const type = program.typeOf(object);
  return isStdString(type) || standardName(type) === 'path' || sdkStringClass(type, program) !== undefined;
}

function localOwner(object: Expr, program: Program): Variable | undefined {
  const variable = object.kind === 'name' ? program.variableOf(object) : undefined;
  if (!variable || !isLocal(variable) || !ownsText(object, program)) return undefined;
  if (!variable.type().reference)
    return variable.declarator || variable.storage === 'parameter' ? variable : undefined;
  // A reference keeps the temporary that it is bound to alive, for as long as it lives itself.
  const init = variable.init();
  return init && isTemporaryString(withoutParens(init), program) ? variable : undefined;
}

export function isTemporaryString(object: Expr, program: Program): boolean {
  const method = object.kind === 'call' && object.callee.kind === 'member' ? object.callee : undefined;
  const name = (method && calleeName(method)) ?? '';
  if (program.typeOf(object).kind === 'unknown') return QT_CONVERSION.test(name);
  if (!ownsText(object, program)) return false;
  // An SDK's strings may share their text, so what a getter returns by value may live on in the original.
  const mayShare =
    object.kind === 'call' && !standardName(program.typeOf(object)) && !program.calleeOf(object).constructs;
  if (mayShare) return QT_CONVERSION.test(name);
  if (program.typeOf(object).reference)
    return (
      method !== undefined && CHAINING.test(name) && isTemporaryString(withoutParens(method.object), program)
    );
  if (object.kind === 'binary') return object.operator === '+' || object.operator === '/';
  return /^(?:call|construct|cast|string)$/.test(object.kind);
}
