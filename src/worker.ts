/** The entry point of a worker thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { RULES } from '../rules';
import type { WorkerJob } from './engine/threads/pool';
import { Queue } from './engine/threads/queue';
import { Runner } from './engine/threads/runner';

async function work({ plan, savings, indexes, claims, thread, threads }: WorkerJob): Promise<void> {
  const runner = new Runner(plan, RULES, savings);
  await runner.run(new Queue(indexes, claims).take(thread, threads), (outcome) =>
    parentPort?.postMessage(outcome),
  );
}

if (parentPort) void work(workerData as WorkerJob);
