/** What the flow analysis knows about a value. */
import type { CallExpr, Expr, Node, StringExpr } from '../../syntax/ast';
import type { Variable } from '../symbols';
import type { Length } from './sizes/lengths';

/** One assignment that a pointer came through. */
export interface Step {
  node: Node;
  target: string;
}

interface Pointing {
  /** In elements from the start; undefined if not known. */
  offset: number | undefined;
  steps: readonly Step[];
}

export type LiteralOrigin = Pointing & { kind: 'literal'; expr: StringExpr };

/** An array or an allocation. */
export type BufferOrigin = Pointing & {
  kind: 'buffer';
  expr: Expr;
  /** In bytes. */
  size: Length | undefined;
  /** The state's key for what it holds. */
  key: string | undefined;
  /** Part of a struct or of a larger array, which `memcpy` and its kin may rightly run past. */
  partial: boolean;
};

/** What a parameter pointed to on entry; with `needles`, to where a search found one of them. */
export type ParameterOrigin = Pointing & { kind: 'parameter'; index: number; needles?: string[] };

/** The result of `c_str()` or `data()` on a local string, or with no `owner` on a temporary. */
export type BorrowedOrigin = Pointing & { kind: 'borrowed'; call: CallExpr; owner: Variable | undefined };

export type PointerOrigin = LiteralOrigin | BufferOrigin | ParameterOrigin | BorrowedOrigin;

/** Not a pointer's origin but a state: of a buffer's contents, or of a `va_list`. */
export type Content =
  | { kind: 'text'; length: Length; literal: StringExpr | undefined }
  | { kind: 'unterminated'; cause: Node }
  | { kind: 'consumed'; call: CallExpr };

export type Origin = PointerOrigin | Content;

/** Where a value is one of several, what decided between them. */
export enum Doubt {
  None,
  /** An `if` or `?:`, whose condition is on record: see correlation.ts. */
  Branch,
  /** A loop, `switch` or `goto`: any later condition may tell the paths apart. */
  Path,
}

export interface Value {
  origins: readonly Origin[];
  doubt: Doubt;
  /** The value that this empty one stands in for, under a condition that may rule it out. */
  hidden?: Value;
}

export function certainly(origin: Origin): Value {
  return { origins: [origin], doubt: Doubt.None };
}

export function isPointerOrigin(origin: Origin): origin is PointerOrigin {
  return 'offset' in origin;
}

/** The one origin that a value has on every path. */
export function soleOrigin(value: Value | undefined): Origin | undefined {
  return value?.doubt === Doubt.None ? value.origins[0] : undefined;
}

/** Changes each pointer origin, or with undefined drops it. */
export function mapPointers(
  value: Value | undefined,
  change: (origin: PointerOrigin) => PointerOrigin | undefined,
): Value | undefined {
  const origins = value?.origins.filter(isPointerOrigin).flatMap((origin) => change(origin) ?? []);
  return value && origins?.length ? { origins, doubt: value.doubt } : undefined;
}

export function advance(value: Value | undefined, distance: number | undefined): Value | undefined {
  return mapPointers(value, (origin) => ({
    ...origin,
    offset: distance === undefined || origin.offset === undefined ? undefined : origin.offset + distance,
  }));
}

/** The result of analysing one routine. Code that cannot run has no values. */
export interface Flow {
  values: Map<Expr, Value>;
  /** The calls and assignments that can run. */
  reached: Set<Expr>;
  /** For a call's argument: what the buffer holds, or the `va_list` has been through, before the call. */
  contents: Map<Expr, Value>;
  /** Pointers left, when the routine returns, in members, globals and what its parameters point to. */
  leftBehind: Set<Origin>;
  /** The `va_list` parameters that are used up on every path. */
  consumes: Set<number>;
}
