/** Sizes and lengths as sums: a constant, plus multiples of some numbers and string lengths that are not known. */
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { isSizeof, withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isStringClass } from '../../types';
import { arrayOrigin } from '../buffers';
import { operationOf } from './operations';
import { isStorage, keyOf, lastChange, type Setting, settingOf } from './storage';

export interface Term {
  /** Terms with the same key have the same value. */
  key: string;
  factor: number;
  expr: Expr;
  /** It is the length of the string `expr`, not its value. */
  text: boolean;
  /** What last changed it. */
  change: Node | undefined;
}

export interface Length {
  constant: number;
  terms: readonly Term[];
}

const MOST_TERMS = 8;

export function fixedLength(constant: number): Length {
  return { constant, terms: [] };
}

/** `a + times * b`. */
export function addLengths(a: Length, b: Length, times = 1): Length {
  const terms = [...a.terms];
  for (const term of b.terms) {
    const twin = terms.findIndex(({ key }) => key === term.key);
    const factor = term.factor * times + (twin < 0 ? 0 : terms[twin].factor);
    terms[twin < 0 ? terms.length : twin] = { ...term, factor };
  }
  return { constant: a.constant + b.constant * times, terms: terms.filter(({ factor }) => factor !== 0) };
}

export function subtractLengths(a: Length, b: Length): Length {
  return addLengths(a, b, -1);
}

export function scaleLength(length: Length, times: number): Length {
  return addLengths(fixedLength(0), length, times);
}

export function plus(length: Length, constant: number): Length {
  return { ...length, constant: length.constant + constant };
}

export function multiplyLengths(a: Length, b: Length): Length | undefined {
  const [factor, other] = a.terms.length === 0 ? [a, b] : [b, a];
  return factor.terms.length === 0 ? scaleLength(other, factor.constant) : undefined;
}

/** The number that a length is, if nothing in it is unknown. */
export function exactly(length: Length | undefined): number | undefined {
  return length?.terms.length === 0 ? length.constant : undefined;
}

/** `a - b`, if it is the same whatever the unknowns are. */
export function difference(a: Length, b: Length): number | undefined {
  return exactly(subtractLengths(a, b));
}

/** By how much `needed` is sure to exceed `available`; 0 or less if it may not. */
export function excess(needed: Length, available: Length): number {
  const { constant, terms } = subtractLengths(needed, available);
  return terms.every(({ text, factor }) => text && factor > 0) ? constant : 0;
}

/** An integer expression as a sum, through the assignments that every path to it runs. */
export function lengthOf(expr: Expr, program: Program): Length {
  const plain = withoutCasts(expr);
  const constant = program.constantOf(expr) ?? program.constantOf(plain);
  if (constant !== undefined) return fixedLength(Number(constant));
  const compute = (): Length =>
    shortened(
      program.guard(() => sumOf(plain, program), undefined),
      plain,
      program,
    );
  return (
    program.memo<Length | undefined>(lengthOf, plain, compute, undefined) ?? unknownLength(plain, program)
  );
}

/** A longer sum is one unknown number, named by its expression, so that a long run of `+=` takes linear time. */
export function shortened(sum: Length | undefined, expr: Expr, program: Program): Length {
  return sum && sum.terms.length <= MOST_TERMS ? sum : unknownLength(expr, program);
}

function sumOf(expr: Expr, program: Program): Length | undefined {
  switch (expr.kind) {
    case 'call':
      return measuredLength(expr, program) ?? checkedSum(expr, program);
    case 'binary': {
      if (!/^[-+*]$/.test(expr.operator)) return undefined;
      const [a, b] = [lengthOf(expr.left, program), lengthOf(expr.right, program)];
      return expr.operator === '*' ? multiplyLengths(a, b) : addLengths(a, b, expr.operator === '+' ? 1 : -1);
    }
    case 'assign':
      return valueAfter(
        { node: expr, operator: expr.operator, value: expr.right, before: expr.left },
        program,
      );
    case 'unary':
      if (expr.operator === 'sizeof') return arraySize(withoutCasts(expr.operand), program);
      if (expr.postfix) return lengthOf(expr.operand, program);
      if (expr.operator === '++' || expr.operator === '--')
        return plus(lengthOf(expr.operand, program), expr.operator === '++' ? 1 : -1);
  }
  const setting = program.typeOf(expr).kind === 'array' ? undefined : settingOf(expr, program);
  return setting && valueAfter(setting, program);
}

function arraySize(array: Expr, program: Program): Length | undefined {
  const type = program.typeOf(array);
  return type.kind === 'array' ? arrayOrigin(array, type, undefined, program).size : undefined;
}

function valueAfter({ operator, value, before }: Setting, program: Program): Length | undefined {
  if (operator === '=') return value && lengthOf(value, program);
  if (!before || !/^[-+]/.test(operator)) return undefined;
  const step = value ? lengthOf(value, program) : fixedLength(1);
  return addLengths(lengthOf(before, program), step, operator.startsWith('+') ? 1 : -1);
}

function measuredLength(call: CallExpr, program: Program): Length | undefined {
  const { callee, args } = call;
  if (callee.kind !== 'member')
    return operationOf(call, program)?.action === 'measure' ? lengthOfText(args[0], program) : undefined;
  const measures =
    /^(?:size|length)$/.test(callee.name.last.text) && isStringClass(program.typeOf(callee.object));
  return measures ? unknownLength(withoutCasts(callee.object), program, true) : undefined;
}

/** `st_add(a, b)` and `size_add(a, b)`, which add with a check for overflow. */
function checkedSum({ callee, args }: CallExpr, program: Program): Length | undefined {
  const adds =
    args.length === 2 && callee.kind === 'name' && /^(?:st|size|sz)_add$/.test(callee.name.last.text);
  return adds ? addLengths(lengthOf(args[0], program), lengthOf(args[1], program)) : undefined;
}

/** A number, or a string's length, that is only known by its expression. */
export function unknownLength(expr: Expr, program: Program, text = false): Length {
  const isSteady = isStorage(expr) || isSizeof(expr);
  const change = isSteady ? lastChange(expr, program, text) : undefined;
  const key = isSteady ? `${keyOf(expr, program)}@${change?.to ?? ''}` : `@${expr.from}-${expr.to}`;
  return { constant: 0, terms: [{ key: text ? `|${key}` : key, factor: 1, expr, text, change }] };
}

/** `strlen(s + 1)` is one less than `strlen(s)`, and `s.c_str()` has the length of `s`. */
export function lengthOfText(text: Expr, program: Program): Length {
  const plain = withoutCasts(text);
  const units = plain.kind === 'string' ? plain.literal.cLength(program.target.wcharSize) : undefined;
  if (units !== undefined) return fixedLength(units);
  const [start, step] = startAndStep(plain) ?? [];
  const skipped = program.numberOf(step);
  if (start && skipped !== undefined) return plus(lengthOfText(start, program), -skipped);
  const method = plain.kind === 'call' && plain.callee.kind === 'member' ? plain.callee : undefined;
  const isBorrowed = method && /^(?:c_str|data)$/.test(method.name.last.text);
  return unknownLength(isBorrowed ? withoutCasts(method.object) : plain, program, true);
}

/** Of `s + n` or `&s[n]`. */
function startAndStep(pointer: Expr): [Expr, Expr] | undefined {
  if (pointer.kind === 'binary' && pointer.operator === '+') return [pointer.left, pointer.right];
  const element = pointer.kind === 'unary' && pointer.operator === '&' ? pointer.operand : undefined;
  return element?.kind === 'index' ? [element.object, element.index] : undefined;
}
