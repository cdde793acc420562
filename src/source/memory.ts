/** A full heap would abort the process and lose every file's findings, so the file that fills it is failed in time. */
import { createRequire } from 'node:module';
import { AnalysisError } from './errors';

/** Shares of the heap: when to collect the garbage, and how much may then remain. */
const ALARMING = 0.85;
const USABLE = 0.75;
/** Asking costs some microseconds, and this many items some megabytes. */
const ITEMS_BETWEEN_CHECKS = 1 << 16;
/** Below this, node:v8 is not worth the time that it takes to load. */
const SMALL_PROCESS = 200 * 1024 * 1024;

let allowance = ITEMS_BETWEEN_CHECKS;

/** To be called by whatever makes tokens or nodes in proportion to the input. Throws an AnalysisError. */
export function noteAllocation(items: number): void {
  allowance -= items;
  if (allowance < 0) checkMemory();
}

function checkMemory(): void {
  allowance = ITEMS_BETWEEN_CHECKS;
  if (process.memoryUsage.rss() < SMALL_PROCESS) return;
  const load = createRequire(process.execPath);
  const v8 = load('node:v8') as typeof import('node:v8');
  const { used_heap_size: used, heap_size_limit: most } = v8.getHeapStatistics();
  if (used < most * ALARMING) return;
  v8.setFlagsFromString('--expose-gc');
  (load('node:vm') as typeof import('node:vm')).runInNewContext('gc()');
  if (v8.getHeapStatistics().used_heap_size < most * USABLE) return;
  const megabytes = Math.round((most * USABLE) / 2 ** 20).toLocaleString('en-US');
  throw new AnalysisError(`exceeds the memory limit (${megabytes} MB, which --max-old-space-size raises)`);
}
