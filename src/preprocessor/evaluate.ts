/** `#if` arithmetic: 64 bits, signed or unsigned (C23 6.10.2). */
import { type Condition, ConditionError } from './condition';
import type { Name } from './name';
import { Kind, type Token } from './token';

export interface ConditionScope {
  isDefined(name: Name): boolean;
  /** The value of an identifier that is left after expansion. */
  valueOf(token: Token): bigint;
  characterValue(token: Token): bigint;
}

interface Value {
  value: bigint;
  unsigned: boolean;
}

const INTEGER =
  /^(0[xX][\da-fA-F]+|0[bB][01]+|0[0-7]*|[1-9]\d*)([uU]?(?:ll|LL|[lLzZ]|wb|WB|i(?:8|16|32|64))?[uU]?)$/;

/** An integer constant's value and lower-case suffix; undefined for any other number. */
export function parseInteger(text: string): { value: bigint; suffix: string; decimal: boolean } | undefined {
  const match = INTEGER.exec(text.replaceAll("'", ''));
  if (!match) return undefined;
  const digits = match[1];
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return { value, suffix: match[2].toLowerCase(), decimal: digits[0] !== '0' };
}

/** Throws a ConditionError. */
export function evaluateCondition(condition: Condition, scope: ConditionScope): bigint {
  return evaluate(condition, scope, true).value;
}

/** An operand that is not `live` still has a type, but may divide by zero. */
function evaluate(node: Condition, scope: ConditionScope, live: boolean): Value {
  switch (node.kind) {
    case 'constant':
      return constant(node.token, scope);
    case 'defined':
      return truth(node.token.name !== undefined && scope.isDefined(node.token.name));
    case 'name':
      return wrap(scope.valueOf(node.token), false);
    case 'unary': {
      const { value, unsigned } = evaluate(node.operand, scope, live);
      if (node.operator === '!') return truth(value === 0n);
      return wrap(node.operator === '-' ? -value : node.operator === '~' ? ~value : value, unsigned);
    }
    case 'choice': {
      const test = evaluate(node.test, scope, live).value !== 0n;
      const a = evaluate(node.whenTrue, scope, live && test);
      const b = evaluate(node.whenFalse, scope, live && !test);
      return wrap(test ? a.value : b.value, a.unsigned || b.unsigned);
    }
    case 'binary':
      return binary(node, scope, live);
  }
}

function binary(node: Condition & { kind: 'binary' }, scope: ConditionScope, live: boolean): Value {
  const { operator } = node;
  const left = evaluate(node.left, scope, live);
  if (operator === '&&' || operator === '||') {
    const decided = (left.value !== 0n) === (operator === '||');
    const right = evaluate(node.right, scope, live && !decided);
    return truth((decided ? left : right).value !== 0n);
  }
  const right = evaluate(node.right, scope, live);
  if (operator === ',') return right;
  const shifts = operator === '<<' || operator === '>>';
  const unsigned = left.unsigned || (right.unsigned && !shifts);
  const result = applyOperator(
    operator,
    wrap(left.value, unsigned).value,
    wrap(right.value, shifts ? right.unsigned : unsigned).value,
  );
  if (typeof result === 'boolean') return truth(result);
  if (result === undefined && live) {
    throw new ConditionError('the condition divides by zero', 'check the divisor first', node.token);
  }
  return wrap(result ?? 0n, unsigned);
}

/** A C arithmetic, bitwise or comparison operator on unbounded integers. Undefined for a division by zero. */
export function applyOperator(operator: string, a: bigint, b: bigint): bigint | boolean | undefined {
  const distance = b > 64n ? 64n : b < -64n ? -64n : b;
  // prettier-ignore
  switch (operator) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b === 0n ? undefined : a / b;
    case '%': return b === 0n ? undefined : a % b;
    case '<<': return a << distance;
    case '>>': return a >> distance;
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '<': return a < b;
    case '>': return a > b;
    case '<=': return a <= b;
    case '>=': return a >= b;
    case '==': return a === b;
    case '!=': return a !== b;
    default: return undefined;
  }
}

function constant(token: Token, scope: ConditionScope): Value {
  if (token.kind === Kind.Character) return wrap(scope.characterValue(token), /^[uU]'/.test(token.text));
  const integer = parseInteger(token.text);
  if (!integer) {
    const message = `\`#if\` computes with integers only, and \`${token.text}\` is none`;
    throw new ConditionError(message, 'use an integer constant', token);
  }
  return wrap(integer.value, integer.suffix.includes('u') || integer.value >= 1n << 63n);
}

function wrap(value: bigint, unsigned: boolean): Value {
  return { value: unsigned ? BigInt.asUintN(64, value) : BigInt.asIntN(64, value), unsigned };
}

function truth(value: boolean): Value {
  return { value: value ? 1n : 0n, unsigned: false };
}
