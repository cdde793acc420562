import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { UsageError } from '../src/source/errors';

export const CORES = availableParallelism();

export interface Command {
  args: string[];
  cwd?: string;
  env?: Record<string, string>;
}

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** NODE_EXTRA_CA_CERTS is unset, because Node parses those certificates at every start. */
export function run({ args: [program, ...args], cwd, env }: Command): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, LC_ALL: 'C', ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
    child.on('error', (error) => reject(new UsageError(`cannot run ${program}: ${error.message}`)));
    child.on('close', (status) => resolve({ status, ...output }));
  });
}

/** One task per core at a time. The results keep the items' order. */
export async function inParallel<T, R>(items: readonly T[], task: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) results[index] = await task(items[index]);
  };
  await Promise.all(Array.from({ length: CORES }, work));
  return results;
}

/** Deals the items out to one batch per core. */
export function batches<T>(items: readonly T[]): T[][] {
  const count = Math.min(CORES, items.length);
  return Array.from({ length: count }, (_, batch) => items.filter((_, index) => index % count === batch));
}
