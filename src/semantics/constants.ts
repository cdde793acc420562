/** The values of integer constant expressions, and of locals that never change. */
import { characterValue } from '../literals/decode';
import { applyOperator, parseInteger } from '../preprocessor/evaluate';
import { Kind } from '../preprocessor/token';
import type { BinaryExpr, CallExpr, Expr, UnaryExpr } from '../syntax/ast';
import { withoutCasts, withParens } from '../syntax/nodes';
import { isUnsigned, sizeOf } from './arithmetic';
import type { Program } from './program';
import { resolveType } from './resolve-type';
import type { Variable } from './symbols';
import { isIntegral, type Type } from './types';

export function constantValue(expr: Expr, program: Program): bigint | undefined {
  switch (expr.kind) {
    case 'constant': {
      const { kind, text } = expr.token;
      if (kind === Kind.Character) return characterValue(expr.token, program.target.charSigned);
      return kind === Kind.Number ? parseInteger(text)?.value : truthValue(text);
    }
    case 'paren':
      return program.constantOf(expr.inner);
    case 'name':
    case 'member': {
      const symbols = program.symbolsOf(expr);
      if (symbols.length === 0) return truthValue(expr.name.last.text);
      const variable = program.variableOf(expr);
      return symbols[0].kind === 'enumerator'
        ? symbols[0].value()
        : variable && variableValue(variable, expr, program);
    }
    case 'cast':
      return expr.reads
        ? undefined
        : convert(program.constantOf(expr.operand), program.typeOf(expr), program);
    case 'sizeof-type':
      return big(sizeOf(resolveType(expr.type, program.scopeOf(expr)), program.target));
    case 'unary':
      return unaryValue(expr, program);
    case 'binary':
      return binaryValue(expr, program);
    case 'conditional': {
      const test = program.constantOf(expr.test);
      return test === undefined
        ? undefined
        : program.constantOf(test === 0n ? expr.whenFalse : (expr.whenTrue ?? expr.test));
    }
    case 'call':
      return lengthOfLiteral(expr, program);
    default:
      return undefined;
  }
}

function big(value: number | undefined): bigint | undefined {
  return value === undefined ? undefined : BigInt(value);
}

function truthValue(text: string): bigint | undefined {
  return text === 'true' ? 1n : text === 'false' ? 0n : undefined;
}

function convert(value: bigint | undefined, type: Type, { target }: Program): bigint | undefined {
  const size = sizeOf(type, target);
  if (value === undefined || size === undefined || !isIntegral(type)) return undefined;
  if (type.kind !== 'integer') return value;
  if (type.name === 'bool') return BigInt(value !== 0n);
  return isUnsigned(type) ? BigInt.asUintN(size * 8, value) : BigInt.asIntN(size * 8, value);
}

function variableValue(variable: Variable, use: Expr, program: Program): bigint | undefined {
  if (!variable.declarator?.init || variable.modified || variable.storage === 'member') return undefined;
  const type = variable.type();
  if (!isIntegral(type) || type.reference || variable.declaration?.specifiers.includes('volatile'))
    return undefined;
  if (!type.const && (variable.storage !== 'local' || (program.cpp && mayBeBound(variable, use, program))))
    return undefined;
  const init = variable.init();
  const value = init?.kind === 'list' ? init.elements[0] : init;
  return value && convert(program.constantOf(value), type, program);
}

/** In C++, passing a variable to a function may bind a reference to it. */
function mayBeBound(variable: Variable, use: Expr, program: Program): boolean {
  return program.usesOf(variable, use).some((other) => {
    const { parent } = withParens(other);
    return (
      parent?.kind === 'list' ||
      (parent?.kind === 'call' && other !== use && !program.calleeOf(parent).library)
    );
  });
}

function unaryValue({ operator, operand }: UnaryExpr, program: Program): bigint | undefined {
  if (operator === 'sizeof') return big(sizeOf(program.typeOf(operand), program.target));
  const value = /^[-+!]$/.test(operator) ? program.constantOf(operand) : undefined;
  return value === undefined
    ? undefined
    : operator === '-'
      ? -value
      : operator === '!'
        ? BigInt(value === 0n)
        : value;
}

function binaryValue({ operator, left, right }: BinaryExpr, program: Program): bigint | undefined {
  const a = program.constantOf(left);
  if (a === undefined) return undefined;
  const logical = operator === '&&' || operator === '||';
  if (logical && (a !== 0n) === (operator === '||')) return BigInt(a !== 0n);
  const b = program.constantOf(right);
  if (b === undefined || logical) return b === undefined ? b : BigInt(b !== 0n);
  const result = applyOperator(operator, a, b);
  return typeof result === 'bigint'
    ? BigInt.asIntN(128, result)
    : result === undefined
      ? undefined
      : BigInt(result);
}

function lengthOfLiteral(call: CallExpr, program: Program): bigint | undefined {
  const text = call.args.length === 1 ? withoutCasts(call.args[0]) : undefined;
  if (text?.kind !== 'string' || program.calleeOf(call).library?.action !== 'measure') return undefined;
  return big(text.literal.cLength(program.target.wcharSize));
}
