/** Lays one line of source out for a terminal, and finds the columns that a span takes there. */
import isFullWidth from 'is-fullwidth-code-point';
import { replacementsIn } from '../source/printable';

export interface Excerpt {
  text: string;
  /** The terminal columns before the span, and in it. The span gets at least one. */
  indent: number;
  width: number;
}

interface Cell {
  offset: number;
  text: string;
  width: number;
}

const TAB_WIDTH = 4;
const MAX_WIDTH = 120;
/** How much of a line that is too long stays in view before the span. */
const LEAD_WIDTH = 40;
/** The code units laid out on each side of the span's start, so that a huge line costs no more than a long one. */
const REACH = 4 * MAX_WIDTH;
const ELLIPSIS = '...';

export function excerpt(line: string, start: number, end: number): Excerpt {
  const from = Math.max(0, start - REACH);
  const cells = layOut(line.slice(from, start + REACH), from);
  const shown = inView(cells, start);
  const last = shown.at(-1);
  const prefix = shown.length > 0 && shown[0].offset > 0 ? ELLIPSIS : '';
  const suffix = last !== cells.at(-1) || start + REACH < line.length ? ELLIPSIS : '';
  return {
    text: (prefix + shown.map((cell) => cell.text).join('') + suffix).trimEnd(),
    indent: prefix.length + widthOf(shown.filter((cell) => cell.offset < start)),
    width: Math.max(1, widthOf(shown.filter((cell) => cell.offset >= start && cell.offset < end))),
  };
}

function layOut(text: string, from: number): Cell[] {
  const replacements = replacementsIn(text);
  const cells: Cell[] = [];
  let [offset, column] = [from, 0];
  for (const character of text) {
    const safe = replacements.get(offset - from) ?? character;
    const shown = character === '\t' ? ' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)) : safe;
    const width = shown === character ? characterWidth(character) : shown.length;
    cells.push({ offset, text: shown, width });
    offset += character.length;
    column += width;
  }
  return cells;
}

function characterWidth(character: string): number {
  if (character < '\x80') return 1;
  // Combining marks, and the Hangul vowels and finals that join the syllable before them.
  if (/[\p{Mn}\p{Me}\u1160-\u11ff]/u.test(character)) return 0;
  // Two regional indicators make one wide flag.
  if (/\p{Regional_Indicator}/u.test(character)) return 1;
  return /\p{Emoji_Presentation}/u.test(character) || isFullWidth(character.codePointAt(0) ?? 0) ? 2 : 1;
}

function inView(cells: Cell[], start: number): Cell[] {
  if (widthOf(cells) <= MAX_WIDTH) return cells;
  const before = cells.filter((cell) => cell.offset < start);
  const after = cells.slice(before.length);
  const lead = take(before.reverse(), Math.max(LEAD_WIDTH, MAX_WIDTH - widthOf(after))).reverse();
  return [...lead, ...take(after, MAX_WIDTH - widthOf(lead))];
}

function take(cells: Cell[], width: number): Cell[] {
  let used = 0;
  return cells.filter((cell) => (used += cell.width) <= width);
}

function widthOf(cells: Cell[]): number {
  return cells.reduce((sum, cell) => sum + cell.width, 0);
}
