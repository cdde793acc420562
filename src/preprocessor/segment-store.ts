import type { LexedFile } from './lexed-file';
import type { Segment } from './segment';

/** More variants of one segment than this cost more to try than to run. */
const MOST_VARIANTS = 24;

/** The segments that one thread keeps from one translation unit to the next. */
export class SegmentStore {
  /** The number of the unit being analysed, with which a segment is stamped when it is used. */
  clock = 0;
  /** About how many tokens it holds on to. */
  size = 0;
  /** A file's known segments, by the index of the directive that they follow, plus one. */
  private readonly byFile = new Map<LexedFile, Segment[][]>();

  of(file: LexedFile): Segment[][] {
    let byStart = this.byFile.get(file);
    if (!byStart) this.byFile.set(file, (byStart = []));
    return byStart;
  }

  add(variants: Segment[], segment: Segment): void {
    this.size += segment.weight;
    if (variants.unshift(segment) > MOST_VARIANTS) variants.pop();
  }

  delete(file: LexedFile): void {
    this.byFile.delete(file);
  }

  /** Drops what no unit has used since the time `since`, and gives the rest. */
  sweep(since: number): Set<Segment> {
    const kept = new Set<Segment>();
    this.size = 0;
    for (const [file, byStart] of this.byFile) {
      const before = kept.size;
      byStart.forEach((variants, start) => {
        byStart[start] = variants.filter(({ lastUse }) => lastUse >= since);
        for (const segment of byStart[start]) {
          kept.add(segment);
          this.size += segment.weight;
        }
      });
      if (kept.size === before) this.byFile.delete(file);
    }
    return kept;
  }
}
