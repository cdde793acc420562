/** Times generated inputs at one size and at ten times that size. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { UsageError } from '../src/source/errors';
import { positiveInteger, selection } from './arguments';
import { GENERATORS } from './generated-inputs';
import { measure, type Measurement } from './measure';
import { withScratchFolder } from './scratch';
import { reportOf, strlintCommand } from './strlint';
import { printTable } from './table';

const DIMENSIONS = Object.keys(GENERATORS) as (keyof typeof GENERATORS)[];
const DEFAULT_SCALE = 100;

export async function scaling(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({ args, options: { runs: text, scale: text, only: text } });
  const runs = positiveInteger('runs', values.runs, 3);
  const scale = positiveInteger('scale', values.scale, DEFAULT_SCALE);
  const rows = [['Ten times the', 'Small, s', 'Large, s', 'Ratio', 'Without start-up', 'Peak MB']];
  for (const dimension of selection(values.only, DIMENSIONS)) {
    const time = (size: number): Promise<Measurement> => timeOn(GENERATORS[dimension](size), runs);
    const [startUp, small, large] = [await time(1), await time(scale), await time(scale * 10)];
    const net = (large.seconds - startUp.seconds) / (small.seconds - startUp.seconds);
    rows.push([
      dimension,
      small.seconds.toFixed(2),
      large.seconds.toFixed(2),
      (large.seconds / small.seconds).toFixed(1),
      small.seconds > startUp.seconds && net > 0 ? net.toFixed(1) : '-',
      large.megabytes?.toFixed(0) ?? '-',
    ]);
  }
  printTable(rows);
}

function timeOn(files: ReadonlyMap<string, string>, runs: number): Promise<Measurement> {
  return withScratchFolder(async (folder) => {
    for (const [name, text] of files) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const measurement = await measure(runs, () => [strlintCommand(['--no-cache'], folder)]);
    if (reportOf(measurement.outcomes[0]).failures.length > 0)
      throw new UsageError('strlint refused a generated file');
    return measurement;
  });
}
