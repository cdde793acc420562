/** Spreads units over this thread and some workers. */
import { statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../source/errors';
import { packagePath } from '../../source/package-root';
import type { Dependency, Surroundings } from '../check/dependencies';
import type { Savings } from '../check/session';
import { emptyResult, type UnitResult } from '../check/unit-checker';
import type { Execution, Plan } from '../plan';
import type { Rule } from '../rules/rule';
import { Queue } from './queue';
import { type Outcome, Runner } from './runner';

export interface WorkerJob {
  plan: Plan;
  savings: Savings;
  indexes: readonly number[];
  claims: SharedArrayBuffer;
  thread: number;
  threads: number;
}

export type OnResult = (index: number, result: UnitResult, dependencies: () => Dependency[]) => void;

/** A worker takes about as long to start and warm up as this much source takes to lint. */
const BYTES_PER_THREAD = 400_000;
/** Room for the syntax depth limit, which the main thread's stack may not have. */
const WORKER_LIMITS = { stackSizeMb: 64, maxYoungGenerationSizeMb: 48 };

export async function runUnits(
  plan: Plan,
  indexes: number[],
  rules: readonly Rule[],
  execution: Execution,
  surroundings: Surroundings,
  onResult: OnResult,
): Promise<void> {
  const { cache, stats, shareHeaders, skipBodies, keptTokens } = execution;
  const savings = { cache, stats, shareHeaders, skipBodies, keptTokens };
  const queue = new Queue(indexes);
  const threads = threadCount(plan, indexes, execution.jobs);
  const workers = Array.from({ length: threads - 1 }, (_, index) =>
    runWorker(plan, savings, queue, index + 2, threads, onResult),
  );
  const runner = new Runner(plan, rules, savings, surroundings);
  const receive = receiver(onResult);
  const overflowed: number[] = [];
  await runner.run(
    queue.take(1, threads),
    (outcome) => {
      receive(outcome, !outcome.overflowed);
      if (outcome.overflowed) overflowed.push(outcome.index);
    },
    threads > 1 || execution.onProgress ? () => setImmediate() : undefined,
  );
  await Promise.all(workers);
  for (const index of overflowed) await runWorker(plan, savings, new Queue([index]), 1, 1, onResult);
}

function threadCount({ units }: Plan, indexes: readonly number[], jobs: number): number {
  const most = Math.min(jobs, indexes.length);
  let bytes = 0;
  for (const index of indexes) {
    if (most <= 1 || bytes >= most * BYTES_PER_THREAD) break;
    bytes += sizeOf(units[index].path);
  }
  return Math.max(1, Math.min(most, Math.floor(bytes / BYTES_PER_THREAD)));
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** Takes one runner's outcomes, in order. */
function receiver(onResult: OnResult): (outcome: Outcome, final?: boolean) => void {
  const known: Dependency[] = [];
  // Each result from a worker has its own copies of the same few headers' paths.
  const paths = new Map<string, string>();
  const shared = (path: string): string => paths.get(path) ?? paths.set(path, path).get(path) ?? path;
  return ({ index, result, dependencies, newDependencies }, final = true) => {
    for (const dependency of newDependencies) known.push(dependency);
    if (final)
      onResult(index, { ...result, includes: result.includes.map(shared) }, () =>
        Array.from(dependencies, (id) => known[id]),
      );
  };
}

/** If the worker dies, the unit that it had taken fails, and the other threads share the rest. */
export async function runWorker(
  plan: Plan,
  savings: Savings,
  queue: Queue,
  thread: number,
  threads: number,
  onResult: OnResult,
  script = packagePath('dist', 'worker.js'),
): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const job: WorkerJob = {
    plan,
    savings,
    indexes: queue.indexes,
    claims: queue.claims.buffer as SharedArrayBuffer,
    thread,
    threads,
  };
  const worker = new Worker(script, { workerData: job, resourceLimits: WORKER_LIMITS });
  const receive = receiver(onResult);
  const done = new Set<number>();
  let cause = 'it stopped';
  worker.on('message', (outcome: Outcome) => {
    done.add(outcome.index);
    receive(outcome);
  });
  worker.on('error', (error) => (cause = messageOf(error)));
  await new Promise((resolve) => worker.on('exit', resolve));
  const lost = threads === 1 ? queue.indexes : queue.takenBy(thread);
  for (const index of lost)
    if (!done.has(index))
      onResult(index, { ...emptyResult(), failure: `crashed a worker thread: ${cause}` }, () => []);
}
