/** The type of an expression. */
import { decodeLiteral, type Prefix } from '../literals/decode';
import { intern } from '../preprocessor/name';
import { Kind } from '../preprocessor/token';
import type {
  AssignExpr,
  BinaryExpr,
  CallExpr,
  ConditionalExpr,
  ConstantExpr,
  Expr,
  GenericExpr,
  LambdaExpr,
  MemberExpr,
  NameExpr,
  StringExpr,
  UnaryExpr,
} from '../syntax/ast';
import { TRUTH_OPERATORS, contains, withoutCasts, withoutParens } from '../syntax/nodes';
import { SPLICE } from '../syntax/unseen-macros';
import { commonType, numberType, promote } from './arithmetic';
import { returnType } from './calls';
import { arrowTarget, memberCallType, overloadedBinary } from './operators';
import type { Program } from './program';
import { resolveType } from './resolve-type';
import { enclosingRecord } from './routine';
import { typeOfSymbols } from './scope';
import { unseenMemberType } from './sdks';
import { standardCallType } from './standard-calls';
import type { Symbol } from './symbols';
import {
  agreed,
  asConst,
  BOOL,
  CHAR,
  decay,
  INT,
  integer,
  isArithmetic,
  isIntegral,
  isStringClass,
  isText,
  pointee,
  pointerTo,
  sameType,
  type Type,
  UNKNOWN,
  VOID,
} from './types';

export const FUNCTION_NAMES = /^(?:__func__|__FUNCTION__|__PRETTY_FUNCTION__|__FUNCSIG__)$/;

export function expressionType(expr: Expr, program: Program): Type {
  switch (expr.kind) {
    case 'name':
      return nameType(expr, program);
    case 'string':
      return stringType(expr, program);
    case 'constant':
      return constantType(expr, program);
    case 'paren':
      return program.typeOf(expr.inner);
    case 'unary':
      return unaryType(expr, program);
    case 'binary':
      return binaryType(expr, program);
    case 'assign':
      return assignmentType(expr, program);
    case 'conditional':
      return conditionalType(expr, program);
    case 'call':
      return callType(expr, program);
    case 'member':
      return memberType(expr, program);
    case 'index': {
      const object = program.typeOf(expr.object);
      if (object.kind === 'record') return memberCallType(object, 'operator[]', [expr.index], program);
      return (
        pointee(object) ?? (isIntegral(object) ? pointee(program.typeOf(expr.index)) : undefined) ?? UNKNOWN
      );
    }
    case 'cast':
      return resolveType(expr.type, program.scopeOf(expr));
    case 'construct': {
      const type = resolveType(expr.type, program.scopeOf(expr));
      return !expr.allocates ? type : type.kind === 'array' ? decay(type) : pointerTo(type);
    }
    case 'sizeof-type':
      return sizeType(program);
    case 'statements': {
      const last = expr.body.statements.at(-1);
      return last?.kind === 'expression' && last.expression
        ? decay(program.typeOf(last.expression))
        : UNKNOWN;
    }
    case 'generic': {
      const chosen = genericChoice(expr, program);
      return chosen ? program.typeOf(chosen) : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function sizeType({ target }: Program): Type {
  return integer(target.sizeType, 'size_t');
}

function truthType({ cpp }: Program): Type {
  return cpp ? BOOL : INT;
}

function symbolType(symbols: readonly Symbol[]): Type {
  const [first] = symbols;
  if (first?.kind === 'function') return { kind: 'function', syntax: first.syntax, scope: first.scope };
  if (first?.kind === 'enumerator') return first.type();
  if (first?.kind !== 'variable') return UNKNOWN;
  // `extern char name[];` says less than the definition does.
  const defining = symbols.find((symbol) => symbol.kind === 'variable' && symbol.declarator?.init) ?? first;
  return defining.kind === 'variable' ? defining.type() : UNKNOWN;
}

function nameType(expr: NameExpr, program: Program): Type {
  const symbols = program.symbolsOf(expr);
  if (symbols.length > 0) return symbolType(symbols);
  const { text } = expr.name.last;
  if (FUNCTION_NAMES.test(text)) return { kind: 'array', of: asConst(CHAR), length: () => undefined };
  return text === 'nullptr' ? { kind: 'nullptr' } : text === 'true' || text === 'false' ? BOOL : UNKNOWN;
}

export function characterType(prefix: Prefix, { cpp, target }: Program): Type {
  if (prefix === 'L') return cpp ? integer('wchar_t') : integer(target.wcharType, 'wchar_t');
  return prefix === 'u' ? integer('char16_t') : prefix === 'U' ? integer('char32_t') : CHAR;
}

function stringType({ literal }: StringExpr, program: Program): Type {
  const element = characterType(literal.prefix, program);
  if (literal.suffix) {
    const name = { s: 'basic_string', sv: 'basic_string_view' }[literal.suffix.text];
    return name ? typeOfSymbols(program.namespace('std').own(intern(name)), [element]) : UNKNOWN;
  }
  // An unseen macro among the pieces may be a wide literal.
  const of =
    literal.strangers.length > 0 && literal.prefix === '' && literal.value === '' ? UNKNOWN : element;
  const length = (): number | undefined => {
    const units = literal.length(program.target.wcharSize);
    return units === undefined ? undefined : units + 1;
  };
  return { kind: 'array', of: program.cpp ? asConst(of) : of, length };
}

function constantType(expr: ConstantExpr, program: Program): Type {
  const { token } = expr;
  if (expr.to - expr.from > 1) return UNKNOWN;
  if (token.kind === Kind.Number) return numberType(token.text, program.target);
  if (token.kind === Kind.Character) {
    const { prefix, value } = decodeLiteral(token);
    return prefix === '' && (!program.cpp || value.length !== 1) ? INT : characterType(prefix, program);
  }
  if (token.text === 'true' || token.text === 'false') return BOOL;
  if (token.text === 'nullptr' || token.text === '__null') return { kind: 'nullptr' };
  return token.text === 'this' ? pointerTo(enclosingRecord(program.scopeOf(expr))?.type ?? UNKNOWN) : UNKNOWN;
}

function unaryType({ operator, operand }: UnaryExpr, program: Program): Type {
  if (operator === 'sizeof') return sizeType(program);
  if (operator === '!' && !program.cpp) return INT;
  const type = program.typeOf(operand);
  if (operator === '&')
    return type.kind === 'record' && type.record.own(intern('operator&')).length > 0
      ? UNKNOWN
      : pointerTo(type);
  if (type.kind === 'record') return memberCallType(type, `operator${operator}`, [], program);
  // prettier-ignore
  switch (operator) {
    case '*': return pointee(type) ?? (type.kind === 'function' ? type : UNKNOWN);
    case '!': return type.kind === 'unknown' ? UNKNOWN : BOOL;
    case '++': case '--': return type;
    case '+': case '-': case '~': return promote(type);
    case 'throw': case 'delete': return VOID;
    default: return UNKNOWN;
  }
}

function assignmentType({ operator, left, right }: AssignExpr, program: Program): Type {
  const type = program.typeOf(left);
  if (type.kind !== 'record' || !program.cpp) return type;
  return isStringClass(type) ? type : memberCallType(type, `operator${operator}`, [right], program);
}

function isAnyString(type: Type): boolean {
  return isStringClass(type) || isText(type);
}

function binaryType({ operator, left, right }: BinaryExpr, program: Program): Type {
  if (operator === SPLICE) return UNKNOWN;
  if (operator === ',') return decay(program.typeOf(right));
  if (!program.cpp && TRUTH_OPERATORS.test(operator)) return INT;
  const [a, b] = [decay(program.typeOf(left)), decay(program.typeOf(right))];
  if (TRUTH_OPERATORS.test(operator) && isAnyString(a) && isAnyString(b)) return BOOL;
  if (a.kind === 'record' || b.kind === 'record') return overloadedBinary(operator, left, right, program);
  if (program.cpp && (a.kind === 'unknown' || b.kind === 'unknown' || operator === '<=>')) return UNKNOWN;
  if (TRUTH_OPERATORS.test(operator)) return truthType(program);
  if (operator === '<<' || operator === '>>') return promote(a);
  if (operator === '-' && a.kind === 'pointer') {
    return b.kind === 'pointer'
      ? integer(program.target.ptrdiffType, 'ptrdiff_t')
      : isIntegral(b)
        ? a
        : UNKNOWN;
  }
  if (operator === '+' && (a.kind === 'pointer' || b.kind === 'pointer')) return a.kind === 'pointer' ? a : b;
  return commonType(a, b, program.target);
}

export function isNullConstant(expr: Expr): boolean {
  const value = withoutCasts(expr);
  if (value.kind === 'name') return /^(?:NULL|nullptr)$/.test(value.name.last.text);
  return value.kind === 'constant' && /^(?:0[uUlL]*|nullptr|__null)$/.test(value.token.text);
}

function conditionalType({ test, whenTrue = test, whenFalse }: ConditionalExpr, program: Program): Type {
  const [left, right] = [program.typeOf(whenTrue), program.typeOf(whenFalse)];
  const [a, b] = [decay(left), decay(right)];
  if (a.kind === 'void' || b.kind === 'void') return program.cpp ? (a.kind === 'void' ? b : a) : VOID;
  if (program.cpp && sameType(a, b)) return left.reference && right.reference ? left : a;
  if (isArithmetic(a) && isArithmetic(b)) return commonType(a, b, program.target);
  if (a.kind === 'record' || b.kind === 'record') {
    const [record, other] = a.kind === 'record' ? [a, b] : [b, a];
    return sameType(a, b) || (isStringClass(record) && other.kind === 'pointer') ? record : UNKNOWN;
  }
  if (a.kind === 'pointer' && isNullConstant(whenFalse)) return a;
  if (b.kind === 'pointer' && isNullConstant(whenTrue)) return b;
  // Whatever an unknown operand is, C makes the result a pointer if the other one is.
  if (
    !program.cpp &&
    (a.kind === 'unknown' || b.kind === 'unknown') &&
    (a.kind === 'pointer' || b.kind === 'pointer')
  )
    return pointerTo(UNKNOWN);
  if (a.kind !== 'pointer' || b.kind !== 'pointer') return UNKNOWN;
  return sameType(a, b)
    ? a.to.const
      ? a
      : b
    : pointerTo(a.to.kind === 'void' || b.to.kind === 'void' ? VOID : UNKNOWN);
}

function callType(call: CallExpr, program: Program): Type {
  const callee = program.calleeOf(call);
  if (callee.constructs) return callee.constructs;
  const standard = program.cpp ? standardCallType(call, program) : undefined;
  if (standard) return standard;
  if (callee.candidates.length > 0) return returnType(callee.candidates);
  const lambda = lambdaOf(call.callee, program);
  if (lambda) return lambdaResult(lambda, program);
  if (callee.library?.action === 'measure') return sizeType(program);
  return callee.name === '__builtin_expect' ? integer('long') : unseenMemberType(call, program);
}

function lambdaOf(callee: Expr, program: Program): LambdaExpr | undefined {
  const variable = program.variableOf(callee);
  const value = withoutParens(
    (variable?.declaration?.base.kind === 'named' ? undefined : variable?.init()) ?? callee,
  );
  return value.kind === 'lambda' ? value : undefined;
}

function lambdaResult({ returns, body }: LambdaExpr, program: Program): Type {
  if (returns && body.parent) return resolveType(returns, program.scopeOf(body.parent));
  const last = body.statements.at(-1);
  if (last?.kind !== 'return' || !last.value || contains(last, ({ kind }) => kind === 'lambda'))
    return UNKNOWN;
  return decay(program.typeOf(last.value));
}

/** The class or struct that a member is looked up in. */
export function objectType({ object, arrow }: MemberExpr, program: Program): Type {
  const type = program.typeOf(object);
  return arrow ? arrowTarget(type, program) : type;
}

function memberType(expr: MemberExpr, program: Program): Type {
  const symbols = program.symbolsOf(expr);
  const type = symbolType(symbols);
  const [member] = symbols;
  if (member?.kind === 'variable' && member.declarator?.bitWidth) {
    const width = program.constantIn(member.declarator.bitWidth, member.scope);
    // A narrow bit-field is promoted to `int`; compilers disagree about a wide one.
    if (width === undefined || width >= 32n)
      return width === 32n && promote(type).kind === 'integer' ? INT : UNKNOWN;
    return type.kind === 'integer' && promote(type) === type ? INT : type;
  }
  return objectType(expr, program).const ? asConst(type) : type;
}

export function genericChoice(expr: GenericExpr, program: Program): Expr | undefined {
  const control = decay(program.typeOf(expr.control));
  const types = expr.choices.map(({ type }) => type && resolveType(type, program.scopeOf(expr)));
  const isVague = (type: Type | undefined): boolean =>
    type !== undefined && (type.kind === 'enum' || agreed([type, type]).kind === 'unknown');
  if (isVague(control) || types.some(isVague)) return undefined;
  const matches = (type: Type | undefined): boolean =>
    type !== undefined && sameType(type, control) && !pointee(type)?.const === !pointee(control)?.const;
  const index = types.findIndex(matches);
  return expr.choices[index >= 0 ? index : types.indexOf(undefined)]?.value;
}
