/**
 * The units that are left, shared between threads. Each thread starts in its own part of the list, which is sorted by
 * path, so that files that share headers mostly share a thread; when that part is done it helps with the others.
 */
export class Queue {
  /** For each position: 0, or the number of the thread that has taken it. */
  readonly claims: Int32Array;

  constructor(
    readonly indexes: readonly number[],
    buffer = new SharedArrayBuffer(indexes.length * Int32Array.BYTES_PER_ELEMENT),
  ) {
    this.claims = new Int32Array(buffer);
  }

  /** The units for thread `thread` of `threads`, counted from 1. */
  *take(thread: number, threads: number): Generator<number> {
    const { length } = this.indexes;
    const start = Math.floor(((thread - 1) * length) / threads);
    for (let step = 0; step < length; step++) {
      const position = (start + step) % length;
      if (Atomics.compareExchange(this.claims, position, 0, thread) === 0) yield this.indexes[position];
    }
  }

  takenBy(thread: number): number[] {
    return this.indexes.filter((_, position) => Atomics.load(this.claims, position) === thread);
  }
}
