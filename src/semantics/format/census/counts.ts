/** How many format calls were checked, and why the others were not. */

export interface Explanation {
  reason: string;
  /** The setting that would help. */
  help?: string;
}

/** From the least blind to the most. A call that several configurations see counts under the first that applies. */
export const UNCHECKED_CAUSES: Record<UncheckedCause, Explanation> = {
  'unknown-types': {
    reason: 'the type of an argument is not known',
    help: 'name the folders of the missing headers in `includeDirs`, or give a compilation database',
  },
  'unknown-conversion': {
    reason: 'the format has a conversion that is not known, and is checked only up to it',
    help: 'declare it under `conversions` in `formatFunctions`',
  },
  'unknown-macro': {
    reason: 'a part of the format or an argument is a macro that is not defined',
    help: 'name the folder of its header in `includeDirs`, or define it in `defines`',
  },
  'variable-format': { reason: 'the format is not a constant' },
  presumed: {
    reason: 'it only looks like `printf`, so only gross faults are looked for',
    help: 'name it in `formatFunctions`',
  },
  forced: {
    reason: 'no configuration reached its `#if` branch, so only gross faults are looked for',
    help: "set the branch's macros in `defines`",
  },
  'unknown-function': {
    reason: 'it is not known to take a format',
    help: 'name it in `formatFunctions`',
  },
  'not-reached': {
    reason: 'it stands in an `#if` branch that no configuration reached',
    help: "set the branch's macros in `defines`",
  },
};

export type UncheckedCause =
  | 'unknown-types'
  | 'unknown-conversion'
  | 'unknown-macro'
  | 'variable-format'
  | 'presumed'
  | 'forced'
  | 'unknown-function'
  | 'not-reached';

/** The calls of one function that were not checked, or only in part, for one cause. */
export interface UncheckedCalls {
  /** The function or macro, as it is written. */
  name: string;
  cause: UncheckedCause;
  count: number;
  /** The first of them. */
  path: string;
  line: number;
}

export interface FormatCallCounts {
  checked: number;
  /** The most calls first. */
  unchecked: UncheckedCalls[];
}

/** A call is counted only with the file that it is written in, so the counts of different files add up. */
export function sumCounts(all: readonly FormatCallCounts[]): FormatCallCounts {
  const groups = new Map<string, UncheckedCalls>();
  for (const calls of all.flatMap(({ unchecked }) => unchecked)) {
    const key = keyOf(calls);
    const known = groups.get(key);
    const first = known && isBefore(known, calls) ? known : calls;
    groups.set(key, { ...first, count: calls.count + (known?.count ?? 0) });
  }
  return {
    checked: all.reduce((sum, { checked }) => sum + checked, 0),
    unchecked: [...groups.values()].sort((a, b) => b.count - a.count || (keyOf(a) < keyOf(b) ? -1 : 1)),
  };
}

export function uncheckedTotal({ unchecked }: FormatCallCounts): number {
  return unchecked.reduce((sum, { count }) => sum + count, 0);
}

function keyOf({ name, cause }: UncheckedCalls): string {
  return `${name} ${cause}`;
}

function isBefore(a: UncheckedCalls, b: UncheckedCalls): boolean {
  return a.path === b.path ? a.line < b.line : a.path < b.path;
}
