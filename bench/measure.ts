import { spawnSync } from 'node:child_process';
import { type Command, inParallel, type Outcome, run } from './processes';

export interface Measurement {
  seconds: number;
  /** Of the largest process. Unknown without GNU time. */
  megabytes?: number;
  outcomes: Outcome[];
}

/** A slow tool is not repeated once it has used this much. */
const BUDGET_SECONDS = 20;
const GNU_TIME = ['/usr/bin/time', '--quiet', '--format', '\npeak-kilobytes %M'];
const PEAK = /\npeak-kilobytes (\d+)\n$/;

let hasGnuTime: boolean | undefined;

/** The median run by wall time. `prepare` is not timed, and gives the commands that share the cores in one run. */
export async function measure(runs: number, prepare: () => Command[]): Promise<Measurement> {
  const measurements: Measurement[] = [];
  for (let spent = 0; measurements.length < runs && spent < BUDGET_SECONDS;) {
    const measurement = await measureOnce(prepare());
    measurements.push(measurement);
    spent += measurement.seconds;
  }
  return median(measurements, (measurement) => measurement.seconds);
}

export function median<T>(items: readonly T[], valueOf: (item: T) => number): T {
  return items.toSorted((a, b) => valueOf(a) - valueOf(b))[(items.length - 1) >> 1];
}

async function measureOnce(commands: Command[]): Promise<Measurement> {
  hasGnuTime ??= spawnSync(GNU_TIME[0], [...GNU_TIME.slice(1), 'true']).status === 0;
  const prefix = hasGnuTime ? GNU_TIME : [];
  const start = performance.now();
  const outcomes = await inParallel(commands, (command) =>
    run({ ...command, args: [...prefix, ...command.args] }),
  );
  const seconds = (performance.now() - start) / 1000;
  const peak = Math.max(...outcomes.map(({ stderr }) => Number(PEAK.exec(stderr)?.[1] ?? 0)));
  return {
    seconds,
    megabytes: hasGnuTime ? peak / 1024 : undefined,
    outcomes: outcomes.map((outcome) => ({ ...outcome, stderr: outcome.stderr.replace(PEAK, '') })),
  };
}
