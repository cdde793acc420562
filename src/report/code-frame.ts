import type { Fix } from '../engine/finding';
import { type Location, SourceFile } from '../source/source-file';
import { excerpt } from './excerpt';
import type { Paint, Palette } from './palette';

/** A longer span or fix shows its first lines and its last. */
const MAX_LINES = 5;

/** Draws numbered lines of source, with marks under a span. */
export class CodeFrame {
  readonly margin: string;

  constructor(
    private readonly palette: Palette,
    highestLine: number,
  ) {
    this.margin = ' '.repeat(String(highestLine).length);
  }

  span(source: SourceFile, location: Location, paint: Paint): string[] {
    return [this.row('', ''), ...this.marked(source, [location], '^', paint)];
  }

  /** The edited lines as they read after the fix. */
  fix(source: SourceFile, fix: Fix): string[] {
    const { fixed, locations, skipped } = previewOf(source, fix);
    return [this.row('', ''), ...this.marked(fixed, locations, '~', this.palette.help, skipped)];
  }

  /** Sorted locations that share a line get one mark, from the first to the last. */
  private marked(
    source: SourceFile,
    locations: Location[],
    mark: string,
    paint: Paint,
    skipped = 0,
  ): string[] {
    const shown = shownLines(locations);
    return shown.flatMap((line, index) => {
      const text = source.lineText(line);
      const here = locations.filter((location) => location.line <= line && line <= location.endLine);
      const view = excerpt(text, ...markedColumns(text, line, here));
      return [
        ...(index > 0 && line > shown[index - 1] + 1 ? [this.palette.gutter('...')] : []),
        this.row(String(line + skipped), view.text),
        this.row('', ' '.repeat(view.indent) + paint(mark.repeat(view.width))),
      ];
    });
  }

  private row(number: string, content: string): string {
    return this.palette.gutter(`${number.padStart(this.margin.length)} |`) + (content && ` ${content}`);
  }
}

/** The edited lines after the fix, where the new text stands in them, and how many lines precede them. */
export function previewOf(
  source: SourceFile,
  { edits }: Fix,
): { fixed: SourceFile; locations: Location[]; skipped: number } {
  const sorted = edits.toSorted((a, b) => a.location.start - b.location.start);
  const { line } = sorted[0].location;
  let text = '';
  let copied = source.lineStart(line);
  const spans = sorted.map(({ location, text: inserted }) => {
    text += source.text.slice(copied, location.start) + inserted;
    copied = location.end;
    return [text.length - inserted.length, text.length];
  });
  const fixed = new SourceFile(
    '',
    text + source.text.slice(copied, source.lineStart(source.lineAt(copied) + 1)),
  );
  return { fixed, locations: spans.map(([start, end]) => fixed.locate(start, end)), skipped: line - 1 };
}

export function shownLines(locations: readonly Location[]): number[] {
  const lines = [...new Set(locations.flatMap(linesOf))];
  return lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 2), ...lines.slice(-1)] : lines;
}

/** The offsets in a line's text from the first of the locations that touch it to the last. */
export function markedColumns(text: string, line: number, here: readonly Location[]): [number, number] {
  const [first, last] = [here[0], here[here.length - 1]];
  const start = first.line === line ? first.column - 1 : text.length - text.trimStart().length;
  return [start, last.endLine === line ? last.endColumn - 1 : text.length];
}

/** A span that ends with a line end does not reach the next line. */
function linesOf({ line, endLine, endColumn }: Location): number[] {
  const last = endLine > line && endColumn === 1 ? endLine - 1 : endLine;
  return Array.from({ length: last - line + 1 }, (_, index) => line + index);
}
