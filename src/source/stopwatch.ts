/** Time per stage, for `--stats`. A stage that runs inside another is not counted twice. */

export type Stage = 'read' | 'lex' | 'preprocess' | 'outline' | 'parse' | 'rules';

let totals: Partial<Record<Stage, number>> | undefined;
let current: Stage | undefined;
let since = 0;

function switchTo(stage: Stage | undefined): void {
  const now = performance.now();
  if (totals && current) totals[current] = (totals[current] ?? 0) + now - since;
  current = stage;
  since = now;
}

export function timed<T>(stage: Stage, work: () => T): T {
  if (!totals) return work();
  const outer = current;
  switchTo(stage);
  try {
    return work();
  } finally {
    switchTo(outer);
  }
}

/** Runs `work` with the stopwatch on, adding to `milliseconds`. */
export function withStopwatch<T>(milliseconds: Partial<Record<Stage, number>>, work: () => T): T {
  totals = milliseconds;
  try {
    return work();
  } finally {
    totals = undefined;
  }
}
