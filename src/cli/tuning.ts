import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimises as if the process would run for hours. In a run of seconds that takes a third of the processor time, on
 * cores that the workers need, and the exit waits for it. Optimising a grammar's lexer alone takes longer than linting
 * a file. Flags come and go, and V8 complains of those that it lacks, so each is set only where it is known.
 */
const FLAGS: [flag: string, lastVersion: number][] = [
  ['--wasm-tiering-budget=1000000000', 13],
  ['--max-inlined-bytecode-size=60', 11],
  ['--max-inlined-bytecode-size-cumulative=120', 11],
  ['--interrupt-budget=200000', 11],
  ['--no-parallel-scavenge', 11],
  // A header's objects last, so V8 would put a main file's among the old ones too.
  ['--no-allocation-site-pretenuring', 13],
  // Otherwise the heap may grow to four times what is in use.
  ['--heap-growing-percent=25', 13],
];

/** Only the command does this: the API leaves its host's settings alone. */
export function tuneForShortRun(): void {
  const version = parseInt(process.versions.v8);
  for (const [flag, lastVersion] of FLAGS) if (version <= lastVersion) setFlagsFromString(flag);
}
