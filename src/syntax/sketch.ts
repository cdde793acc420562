import type { Range } from './ast';

/**
 * The tokens of a body that some rule could care about. A sketch of the body has only the statements that hold one,
 * the blocks around those, and their declarations.
 */
export class Focus {
  /** How many marks lie before each token. */
  private readonly counts: Int32Array;
  private readonly base: number;

  constructor({ from, to }: Range, isMarked: (at: number) => boolean) {
    this.base = from;
    this.counts = new Int32Array(to - from + 1);
    for (let at = from, count = 0; at < to; at++) this.counts[at - from + 1] = isMarked(at) ? ++count : count;
  }

  get isEmpty(): boolean {
    return this.counts[this.counts.length - 1] === 0;
  }

  touches(from: number, to: number): boolean {
    return this.counts[Math.min(to - this.base, this.counts.length - 1)] > this.counts[from - this.base];
  }
}
