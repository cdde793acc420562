/** How fast the language server answers an edit, and whether its memory settles. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { parseArgs } from 'node:util';
import { UsageError } from '../../src/source/errors';
import { existingPath, positiveInteger } from '../arguments';
import { measure, median } from '../measure';
import { reportOf, strlintCommand } from '../strlint';
import { printTable } from '../table';
import { Client, uriOf } from './client';

const COLD_RUNS = 5;
/** The memory is given for so many equal parts of the edits. */
const PARTS = 4;

export async function server(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { edits: { type: 'string' } },
  });
  const [project, ...files] = positionals;
  if (files.length === 0) throw new UsageError('server takes a project and some of its files');
  const root = existingPath('a project', project);
  const edits = Math.max(PARTS, positiveInteger('edits', values.edits, 1000));
  const rows = [
    ['File', 'Lines', 'Cold run', 'Median edit', '95th percentile', 'Ratio', 'Peak MB by quarter'],
  ];
  for (const file of files) rows.push(await rowOf(root, existingPath('a file', file), edits));
  printTable(rows);
}

async function rowOf(root: string, path: string, edits: number): Promise<string[]> {
  const cold = await measure(COLD_RUNS, () => [strlintCommand(['--no-cache', path], root)]);
  reportOf(cold.outcomes[0]);
  const text = readFileSync(path, 'utf8');
  const { times, peaks } = await type(root, path, text, edits);
  const typical = median(times, (time) => time);
  const slow = times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];
  return [
    relative(root, path),
    String(text.split('\n').length - 1),
    ...[cold.seconds * 1000, typical, slow].map((time) => `${time.toFixed(0)} ms`),
    (typical / (cold.seconds * 1000)).toFixed(2),
    peaks.map((peak) => peak.toFixed(0)).join(', '),
  ];
}

/** Each edit gives a text that was never seen, and puts a fault in or takes it out. The answer must show that. */
async function type(
  root: string,
  path: string,
  text: string,
  edits: number,
): Promise<{ times: number[]; peaks: number[] }> {
  const client = await new Client(root).start();
  const uri = uriOf(path);
  const line = text.split('\n').length;
  const times: number[] = [];
  const peaks = new Array<number>(PARTS).fill(0);
  try {
    await client.edit(uri, text);
    for (let edit = 0; edit < edits; edit++) {
      const isFaulty = edit % 2 === 0;
      const added = `int typed_${edit}(const char *s) { return s == ${isFaulty ? '"text"' : '0'}; }`;
      const start = performance.now();
      const diagnostics = await client.edit(uri, `${text}\n${added}\n`);
      times.push(performance.now() - start);
      if (diagnostics.some(({ range }) => range.start.line === line) !== isFaulty)
        throw new UsageError(`${path}: the answer to edit ${edit + 1} is wrong`);
      const part = Math.floor((edit * PARTS) / edits);
      if (edit % 10 === 0 || peaks[part] === 0)
        peaks[part] = Math.max(peaks[part], residentMegabytes(client));
    }
  } finally {
    await client.stop();
  }
  return { times, peaks };
}

function residentMegabytes({ server: { pid } }: Client): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
}
