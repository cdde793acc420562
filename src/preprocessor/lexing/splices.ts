/** Translation phases 1 and 2: trigraphs and line splices. */
import { partitionPoint } from '../../source/search';

export const TRIGRAPHS: Readonly<Record<string, string>> = {
  '=': '#',
  '(': '[',
  '/': '\\',
  ')': ']',
  "'": '^',
  '<': '{',
  '!': '|',
  '>': '}',
  '-': '~',
};

/** Like GCC, Clang and C++23, accept blanks between the backslash and the line end. */
const SPLICE = /\\[ \t\f\v]*(?:\r\n?|\n)/g;
const SPLICE_OR_TRIGRAPH = /(?:\\|\?\?\/)[ \t\f\v]*(?:\r\n?|\n)|\?\?([=(/)'<!>-])/g;

/** Text after phase 2, with the way back to the file's offsets. */
export class SplicedText {
  readonly text: string;
  /** From `cuts[i]` on, an offset in `text` lies `shifts[i]` further on in the file. */
  readonly cuts: number[] = [];
  private readonly shifts: number[] = [];

  constructor(original: string, trigraphs: boolean) {
    this.text = original;
    if (!trigraphs && !hasSplice(original)) return;
    const pattern = trigraphs ? SPLICE_OR_TRIGRAPH : SPLICE;
    let removed = 0;
    this.text = original.replace(
      pattern,
      (match: string, second: string | number | undefined, third: number) => {
        const offset = trigraphs ? third : Number(second);
        const replacement = typeof second === 'string' ? TRIGRAPHS[second] : '';
        this.cuts.push(offset - removed + replacement.length);
        removed += match.length - replacement.length;
        this.shifts.push(removed);
        return replacement;
      },
    );
  }

  /** The file offset of the character at `offset`. */
  toFile(offset: number): number {
    const low = partitionPoint(this.cuts.length, (index) => this.cuts[index] <= offset);
    return low === 0 ? offset : offset + this.shifts[low - 1];
  }

  /** The first offset in `text` that lies at or after a file offset. */
  fromFile(fileOffset: number): number {
    return partitionPoint(this.text.length, (index) => this.toFile(index) < fileOffset);
  }
}

/** Far quicker than running the pattern over a whole file. */
function hasSplice(text: string): boolean {
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 1))
    if (text.charCodeAt(at + 1) <= 32) return true;
  return false;
}
