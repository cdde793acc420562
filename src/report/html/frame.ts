import type { Location, SourceFile } from '../../source/source-file';
import { markedColumns, shownLines } from '../code-frame';
import { lines, markup, type Markup } from '../markup';

/** How much of a long line is kept on each side of the mark, and within it. */
const REACH = 160;

/** Numbered lines with the sorted `locations` marked, and `context` lines on each side. `skipped` lines precede `source`. */
export function frame(
  source: SourceFile,
  locations: readonly Location[],
  context: number,
  skipped = 0,
): Markup {
  const marked = shownLines(locations);
  const around = (line: number, step: number): number[] =>
    Array.from({ length: context }, (_, index) => line + step * (index + 1)).filter(
      (each) => each >= 1 && source.lineStart(each) < source.text.length,
    );
  const numbers = [...around(marked[0], -1).reverse(), ...marked, ...around(marked[marked.length - 1], 1)];
  const rows = numbers.flatMap((line, index) => [
    ...(index > 0 && line > numbers[index - 1] + 1 ? [markup`<i data-line="…"></i>`] : []),
    markup`<i data-line="${line + skipped}"></i>${lineOf(source, line, marked.includes(line) ? locations : [])}`,
  ]);
  return markup`<pre>${lines(rows)}</pre>`;
}

function lineOf(source: SourceFile, line: number, locations: readonly Location[]): Markup {
  const text = source.lineText(line);
  const here = locations.filter((location) => location.line <= line && line <= location.endLine);
  if (here.length === 0) return markup`${head(text)}`;
  const [start, end] = markedColumns(text, line, here);
  const before = start > REACH ? `…${text.slice(start - REACH, start)}` : text.slice(0, start);
  return markup`${before}<mark>${head(text.slice(start, end))}</mark>${head(text.slice(end))}`;
}

function head(text: string): string {
  return text.length > REACH ? `${text.slice(0, REACH)}…` : text;
}
