/** Lists the findings that one build of strlint adds and removes, compared with another. */
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { parseArgs } from 'node:util';
import type { Finding } from '../src/engine/finding';
import { UsageError } from '../src/source/errors';
import { printable } from '../src/source/printable';
import { existingPath, scriptOf } from './arguments';
import { lint } from './strlint';
import { printTable } from './table';

export interface Difference {
  removed: Finding[];
  added: Finding[];
  /** At the same place and of the same rule, with another level or message. */
  reworded: Finding[];
}

export async function diff(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    options: { rules: { type: 'string' } },
    allowPositionals: true,
  });
  if (positionals.length < 3) throw new UsageError('diff takes two builds and at least one path');
  const [oldBuild, newBuild] = positionals.slice(0, 2).map(scriptOf);
  const paths = positionals.slice(2).map((path) => existingPath('a path', path));
  const flags = values.rules ? ['--rules', values.rules] : [];
  const rows: (string | number)[][] = [['Path', 'Before', 'After', 'Removed', 'Added', 'Reworded']];
  for (const path of paths) {
    const cwd = statSync(path).isDirectory() ? path : dirname(path);
    const before = (await lint([...flags, path], cwd, oldBuild)).findings;
    const after = (await lint([...flags, path], cwd, newBuild)).findings;
    const { removed, added, reworded } = compareFindings(before, after);
    for (const [mark, findings] of Object.entries({ '-': removed, '+': added, '~': reworded })) {
      for (const finding of findings)
        console.log(printable(`${mark} ${basename(path)}: ${describe(finding)}`));
    }
    rows.push([basename(path), before.length, after.length, removed.length, added.length, reworded.length]);
  }
  printTable(rows);
}

export function compareFindings(before: readonly Finding[], after: readonly Finding[]): Difference {
  const gone = without(before, after, describe);
  const fresh = without(after, before, describe);
  const added = without(fresh, gone, placeOf);
  return { removed: without(gone, fresh, placeOf), added, reworded: without(fresh, added, describe) };
}

function without(
  findings: readonly Finding[],
  others: readonly Finding[],
  keyOf: (finding: Finding) => string,
): Finding[] {
  const keys = new Set(others.map(keyOf));
  return findings.filter((finding) => !keys.has(keyOf(finding)));
}

function placeOf({ location, ruleId }: Finding): string {
  return `${location.path}:${location.line}:${location.column} ${ruleId}`;
}

function describe(finding: Finding): string {
  return `${placeOf(finding)} (${finding.level}): ${finding.message}`;
}
