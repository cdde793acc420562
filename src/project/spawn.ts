import type * as ChildProcess from 'node:child_process';

/** `spawnSync`, loaded on first use: most runs start no program, and the module takes 4 ms to load. */
export function spawn(
  program: string,
  args: readonly string[],
  options: ChildProcess.SpawnSyncOptionsWithBufferEncoding,
): ChildProcess.SpawnSyncReturns<Buffer> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { spawnSync }: typeof ChildProcess = require('node:child_process');
  return spawnSync(program, args, options);
}
