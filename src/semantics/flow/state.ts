import { Doubt, type Origin, type Value } from './values';

/** What is known at one point, by place; undefined where the point cannot be reached. It is never changed. */
export type State = ReadonlyMap<string, Value> | undefined;

export const EMPTY: State = new Map();

/** With these bounds each step takes constant time. Whatever is dropped becomes unknown. */
const MOST_PLACES = 48;
const MOST_ORIGINS = 6;

export function withValue(state: State, key: string, value: Value | undefined): State {
  if (!state || (!value && !state.has(key))) return state;
  const next = new Map(state);
  next.delete(key);
  if (value) next.set(key, value);
  if (next.size > MOST_PLACES) next.delete(next.keys().next().value ?? key);
  return next;
}

export function without(state: State, dropped: (key: string) => boolean): State {
  let next: Map<string, Value> | undefined;
  for (const key of state?.keys() ?? []) if (dropped(key)) (next ??= new Map(state)).delete(key);
  return next ?? state;
}

export function joinValues(a: Value | undefined, b: Value | undefined, doubt: Doubt): Value | undefined {
  if (a === b) return a;
  const origins = [...(a?.origins ?? [])];
  for (const origin of b?.origins ?? []) {
    const twin = origins.findIndex((other) => sameSource(origin, other));
    if (twin < 0) origins.push(origin);
    else if ('offset' in origin && 'offset' in origins[twin] && origin.offset !== origins[twin].offset) {
      origins[twin] = { ...origin, offset: undefined };
    }
  }
  if (origins.length === 0) return undefined;
  const agree = origins.length === 1 && a?.origins.length === 1 && b?.origins.length === 1;
  return {
    origins: origins.slice(0, MOST_ORIGINS),
    doubt: Math.max(agree ? Doubt.None : doubt, a?.doubt ?? 0, b?.doubt ?? 0),
  };
}

function sameSource(a: Origin, b: Origin): boolean {
  if (a.kind === 'parameter')
    return b.kind === a.kind && a.index === b.index && a.needles?.join() === b.needles?.join();
  if (a.kind === 'literal' || a.kind === 'buffer') return b.kind === a.kind && a.expr === b.expr;
  return a === b || (a.kind === 'consumed' && b.kind === 'consumed');
}

export function join(a: State, b: State, doubt: Doubt): State {
  if (!a || !b || a === b) return a ?? b;
  const joined = new Map<string, Value>();
  for (const key of new Set([...a.keys(), ...b.keys()])) {
    const value = joinValues(a.get(key), b.get(key), doubt);
    if (value && joined.size < MOST_PLACES) joined.set(key, value);
  }
  return joined;
}

/**
 * Joins a path that the programmer may know to be impossible: a loop that never runs, a `switch` that matches no
 * case. It makes values doubtful, but contributes no origin.
 */
export function joinUnlikely(main: State, unlikely: State): State {
  if (!main || !unlikely || main === unlikely) return main ?? unlikely;
  const joined = new Map<string, Value>();
  for (const [key, value] of main) {
    const other = unlikely.get(key);
    const kept =
      other && value.origins.every((origin) => other.origins.some((twin) => sameSource(origin, twin)))
        ? other
        : undefined;
    const result = joinValues(
      value,
      kept?.origins.length === value.origins.length ? kept : undefined,
      Doubt.Path,
    );
    if (result) joined.set(key, result);
  }
  return joined;
}
