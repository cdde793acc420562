/** What a formatter's variables hold while it is run on a trial format. `undefined` is a value that is not known. */
import { applyOperator } from '../../../preprocessor/evaluate';

/** A pointer into the trial format, or into a literal. */
export interface Cursor {
  kind: 'cursor';
  text: string;
  at: number;
  inFormat: boolean;
}

/** A pointer to a variable, or with an `index` to one of its elements. */
export interface Address {
  kind: 'address';
  cell: Cell;
  index?: number;
}

export const LIST = { kind: 'list' } as const;

export type Value = number | Cursor | Address | typeof LIST | undefined;

/** The run has met something that it cannot follow. */
export class Lost extends Error {}

/** A variable, member or element. */
export class Cell {
  private parts: Map<string | number, Cell> | undefined = undefined;
  /** What the parts hold that have not been written. */
  private fill: 0 | undefined = undefined;

  constructor(public value: Value = undefined) {}

  part(key: string | number): Cell {
    let part = this.parts?.get(key);
    if (!part && this.parts?.size === MOST_PARTS) return new Cell();
    if (!part) (this.parts ??= new Map()).set(key, (part = new Cell().reset(this.fill)));
    return part;
  }

  reset(fill: 0 | undefined): this {
    this.value = this.fill = fill;
    this.parts = undefined;
    return this;
  }

  /** It leads to the format or to the arguments. */
  isTracked(depth = 0): boolean {
    if (depth > DEEPEST_POINTER) return false;
    if (isTracked(this.value, depth + 1)) return true;
    for (const part of this.parts?.values() ?? []) if (part.isTracked(depth + 1)) return true;
    return false;
  }
}

const DEEPEST_POINTER = 6;
/** Elements past these are not known. A loop that never ends would otherwise slow every step down. */
const MOST_PARTS = 256;

export function isTracked(value: Value, depth = 0): boolean {
  if (typeof value !== 'object') return false;
  return value.kind === 'address' ? value.cell.isTracked(depth) : value.kind === 'list' || value.inFormat;
}

export function isCursor(value: Value): value is Cursor {
  return typeof value === 'object' && value.kind === 'cursor';
}

export function isAddress(value: Value): value is Address {
  return typeof value === 'object' && value.kind === 'address';
}

export function truthOf(value: Value): boolean | undefined {
  if (isAddress(value)) return undefined;
  return value === undefined ? undefined : value !== 0;
}

export function operate(operator: string, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return calculate(operator, left, right);
  if (operator === '&' && (left === 0 || right === 0)) return 0;
  if (operator === '+' && typeof left === 'number') return operate(operator, right, left);
  if (isCursor(left) && isCursor(right))
    return left.text === right.text ? calculate(operator, left.at, right.at) : undefined;
  if (operator === '==' || operator === '!=') {
    const againstNull = (isCursor(left) && right === 0) || (isCursor(right) && left === 0);
    return againstNull ? Number(operator === '!=') : undefined;
  }
  if (typeof right !== 'number' || (operator !== '+' && operator !== '-')) return undefined;
  const step = operator === '+' ? right : -right;
  if (isCursor(left)) return { ...left, at: left.at + step };
  return isAddress(left) && left.index !== undefined ? { ...left, index: left.index + step } : undefined;
}

function calculate(operator: string, left: number, right: number): Value {
  const result = applyOperator(operator, BigInt(left), BigInt(right));
  return result === undefined || !Number.isSafeInteger(Number(result)) ? undefined : Number(result);
}
