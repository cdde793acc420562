import { partitionPoint } from './search';

/** A range of a file's decoded text. Offsets and columns count UTF-16 code units; lines and columns start at 1. */
export interface Location {
  /** Absolute, with symbolic links resolved. */
  path: string;
  start: number;
  /** Exclusive, like `endColumn`. */
  end: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A file's decoded text, without its byte-order mark and with its line ends (LF, CRLF or CR) untouched. */
export class SourceFile {
  private starts: Uint32Array | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    /** Not Unicode: how many bytes a literal's non-ASCII text takes depends on the build. */
    readonly legacyEncoding = false,
  ) {}

  get lineCount(): number {
    return this.lineStarts().length;
  }

  lineAt(offset: number): number {
    const starts = this.lineStarts();
    return Math.max(
      1,
      partitionPoint(starts.length, (index) => starts[index] <= offset),
    );
  }

  lineStart(line: number): number {
    return this.lineStarts()[line - 1] ?? this.text.length;
  }

  /** The line without its line end. */
  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineStart(line + 1)).replace(/\r?\n$|\r$/, '');
  }

  locate(start: number, end: number): Location {
    const line = this.lineAt(start);
    const endLine = this.lineAt(end);
    const column = start - this.lineStart(line) + 1;
    return {
      path: this.path,
      start,
      end,
      line,
      column,
      endLine,
      endColumn: end - this.lineStart(endLine) + 1,
    };
  }

  private lineStarts(): Uint32Array {
    if (this.starts) return this.starts;
    // Outside the heap, which a file of nothing but line ends would fill.
    const starts = new Uint32Array(this.text.length + 1);
    let count = 1;
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(this.text)) starts[count++] = lineEnd.lastIndex;
    return (this.starts = starts.slice(0, count));
  }
}
