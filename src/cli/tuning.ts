import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimises as if the process would run for hours. In a run of seconds that takes a third of the processor time, on
 * cores that the workers need, and the exit waits for it. Optimising a grammar's lexer alone takes longer than linting
 * a file. Flags come and go, and V8 complains of those that it lacks, so each is set only where it is known.
 *
 * `--max-inlined-bytecode-size` must stay as it is: V8 aborts if it changes while a function is being optimised.
 */
const FLAGS: [flag: string, lastVersion: number][] = [
  ['--wasm-tiering-budget=1000000000', 13],
  ['--max-inlined-bytecode-size-cumulative=100', 11],
  ['--interrupt-budget=130000', 11],
  // A header's objects last, so V8 would put a main file's among the old ones too.
  ['--no-allocation-site-pretenuring', 13],
];

/** By the end of the first unit the hottest loops are optimised. What follows must earn it with more work. */
const LATER_FLAGS: typeof FLAGS = [
  ['--interrupt-budget=400000', 11],
  ['--bytecode-size-allowance-per-tick=50', 11],
  // With more than one unit the other cores have better things to do.
  ['--no-parallel-scavenge', 11],
];

/** By how many percent the heap may grow before the next full collection, below so many megabytes of memory. */
const GROWTH: [megabytes: number, percent: number][] = [
  [220, 300],
  [340, 80],
  [800, 50],
  [Infinity, 25],
];

/** The same, above so many megabytes for each job. */
const CROWDED = { megabytes: 550, percent: 12 };
const MILLISECONDS_BETWEEN_LOOKS = 200;

function setFlag(flag: string, lastVersion: number): void {
  if (parseInt(process.versions.v8) <= lastVersion) setFlagsFromString(flag);
}

/** Only the command tunes V8: the API leaves its host's settings alone. */
export class Tuning {
  private percent = 0;
  private isWarm = false;
  private measured = 0;

  constructor(private readonly jobs: number) {
    for (const [flag, lastVersion] of FLAGS) setFlag(flag, lastVersion);
    this.limitGrowth();
  }

  afterUnit(): void {
    if (!this.isWarm) for (const [flag, lastVersion] of LATER_FLAGS) setFlag(flag, lastVersion);
    this.isWarm = true;
    if (Date.now() - this.measured > MILLISECONDS_BETWEEN_LOOKS) this.limitGrowth();
  }

  /** A small heap is not worth collecting often, and a large one must not grow to four times what is in use. */
  private limitGrowth(): void {
    this.measured = Date.now();
    const used = process.memoryUsage.rss() / 2 ** 20;
    const [, usual = 0] = GROWTH.find(([megabytes]) => used < megabytes) ?? [];
    const percent = used > CROWDED.megabytes * this.jobs ? CROWDED.percent : usual;
    if (percent !== this.percent) setFlag(`--heap-growing-percent=${percent}`, 13);
    this.percent = percent;
  }
}
