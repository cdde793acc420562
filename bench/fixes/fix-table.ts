/** A table of real fixes: tab-separated, with a heading. */
import { UsageError } from '../../src/source/errors';

export interface LineRange {
  first: number;
  last: number;
}

export interface RealFix {
  repository: string;
  commit: string;
  file: string;
  /** Where the fault is in the commit's parent. */
  lines: LineRange[];
  kind: string;
  fault: string;
}

const HEADING = ['repository', 'commit', 'file', 'lines', 'kind', 'fault'];
const COMMIT = /^[0-9a-f]{7,64}$/;
const LINES = /^\d+(-\d+)?(,\d+(-\d+)?)*$/;

export function parseFixTable(text: string, name: string): RealFix[] {
  const [heading, ...rows] = text.split(/\r?\n/);
  if (heading !== HEADING.join('\t'))
    throw new UsageError(`${name}:1: the heading must be ${HEADING.join(', ')}, with tabs between`);
  return rows.flatMap((row, index) => (row === '' ? [] : parseRow(row, `${name}:${index + 2}`)));
}

function parseRow(row: string, place: string): RealFix {
  const cells = row.split('\t');
  if (cells.length !== HEADING.length) throw new UsageError(`${place}: a row has ${HEADING.length} columns`);
  const [repository, commit, file, lines, kind, fault] = cells;
  if (!COMMIT.test(commit)) throw new UsageError(`${place}: "${commit}" is no commit id`);
  if (!LINES.test(lines)) throw new UsageError(`${place}: lines are written as 7 or 7-9,12, not "${lines}"`);
  return { repository, commit, file, lines: lines.split(',').map(parseRange), kind, fault };
}

function parseRange(text: string): LineRange {
  const [first, last = first] = text.split('-').map(Number);
  return { first, last };
}
