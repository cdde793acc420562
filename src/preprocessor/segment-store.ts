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
  private readonly byFile = new Map<LexedFile, { byStart: Segment[][]; lastUse: number }>();

  of(file: LexedFile): Segment[][] {
    let known = this.byFile.get(file);
    if (!known) this.byFile.set(file, (known = { byStart: [], lastUse: 0 }));
    known.lastUse = this.clock;
    return known.byStart;
  }

  add(variants: Segment[], segment: Segment): void {
    this.size += segment.weight;
    if (variants.unshift(segment) > MOST_VARIANTS) variants.pop();
  }

  delete(file: LexedFile): void {
    this.byFile.delete(file);
  }

  /** Drops what no unit has used since the time `since`, and gives the rest. */
  sweep(since: number): { segments: Set<Segment>; files: Set<LexedFile> } {
    const kept = new Set<Segment>();
    this.size = 0;
    for (const [file, { byStart, lastUse }] of this.byFile) {
      if (lastUse < since) this.byFile.delete(file);
      byStart.forEach((variants, start) => {
        byStart[start] = variants.filter((segment) => segment.lastUse >= since);
        for (const segment of byStart[start]) {
          kept.add(segment);
          this.size += segment.weight;
        }
      });
    }
    return { segments: kept, files: new Set(this.byFile.keys()) };
  }
}
