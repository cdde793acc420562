/** Lints the file of each real fix before and after it. A catch is a finding at the fault that the fix removes. */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Finding } from '../../src/engine/finding';
import { UsageError } from '../../src/source/errors';
import { printable } from '../../src/source/printable';
import { existingPath, scriptOf } from '../arguments';
import { inParallel } from '../processes';
import { printRecallTable } from '../recall-table';
import { withScratchFolder } from '../scratch';
import { lint } from '../strlint';
import { isAtFault, isRemoved } from './catches';
import { parseFixTable, type RealFix } from './fix-table';
import { resolveCommit, TreeStore } from './trees';

/** A fix, and where its two versions are. */
interface Case extends RealFix {
  gitFolder: string;
  parentId: string;
  commitId: string;
}

interface Trial {
  fix: RealFix;
  /** The faulty file, in the parent's tree. */
  path: string;
  catches: Finding[];
  /** The findings at the fault that outlive the fix. */
  remaining: Finding[];
}

type Linter = (file: string, tree: string) => Promise<Finding[]>;

export async function fixes(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const options = {
    build: text,
    trees: text,
    rules: text,
    only: text,
    verbose: { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length < 2) throw new UsageError('fixes takes a table and at least one repository');
  const [table, ...repositories] = positionals.map((path) => existingPath('a path', path));
  const rows = chosenRows(parseFixTable(readFileSync(table, 'utf8'), positionals[0]), values.only);
  const cases = rows.flatMap((fix) => locate(fix, repositories) ?? []);
  if (cases.length === 0) throw new UsageError('the repositories hold none of the commits');
  const script = values.build === undefined ? undefined : scriptOf(values.build);
  const flags = values.rules ? ['--rules', values.rules] : [];
  const linter: Linter = async (file, tree) => (await lint([...flags, `./${file}`], tree, script)).findings;
  await withScratchFolder(async (scratch) => {
    const trees = new TreeStore(resolve(values.trees ?? scratch));
    const trials = await inParallel(cases, (each) => runTrial(each, trees, linter));
    for (const trial of trials) printTrial(trial, values.verbose ?? false);
    printRecallTable(
      ['Kind', 'Fixes', 'Caught', 'Recall'],
      trials.map(({ fix, catches }) => ({ kind: fix.kind, found: catches.length > 0 })),
    );
  });
  if (cases.length < rows.length)
    console.log(`${rows.length - cases.length} of ${rows.length} fixes are in none of the repositories.`);
}

function chosenRows(rows: RealFix[], only: string | undefined): RealFix[] {
  if (only === undefined) return rows;
  const names = only.split(',');
  const matches = (fix: RealFix, name: string): boolean =>
    [fix.repository, fix.commit, fix.kind].includes(name);
  const unknown = names.find((name) => !rows.some((fix) => matches(fix, name)));
  if (unknown !== undefined) throw new UsageError(`the table has no repository, commit or kind "${unknown}"`);
  return rows.filter((fix) => names.some((name) => matches(fix, name)));
}

function locate(fix: RealFix, repositories: readonly string[]): Case | undefined {
  for (const gitFolder of repositories) {
    const commitId = resolveCommit(gitFolder, fix.commit);
    const parentId = commitId && resolveCommit(gitFolder, `${commitId}^`);
    if (commitId && parentId) return { ...fix, gitFolder, commitId, parentId };
  }
  return undefined;
}

async function runTrial(fix: Case, trees: TreeStore, linter: Linter): Promise<Trial> {
  const parent = trees.treeOf(fix.gitFolder, fix.parentId);
  const path = join(parent, fix.file);
  if (!existsSync(path)) throw new UsageError(`the parent of ${fix.commit} has no source file ${fix.file}`);
  const before = await linter(fix.file, parent);
  const atFault = before.filter((finding) => isAtFault(finding, fix));
  const after = atFault.length > 0 ? await linter(fix.file, trees.treeOf(fix.gitFolder, fix.commitId)) : [];
  const catches = atFault.filter((finding) => isRemoved(finding, before, after));
  return { fix, path, catches, remaining: atFault.filter((finding) => !catches.includes(finding)) };
}

function printTrial({ fix, path, catches, remaining }: Trial, verbose: boolean): void {
  const print = (line: string): void => console.log(printable(line));
  const title = `${fix.repository} ${fix.commit} ${fix.file}:${fix.lines[0].first} (${fix.kind}): ${fix.fault}`;
  if (catches.length > 0) {
    if (verbose) print(`caught ${title} [${catches[0].ruleId}]`);
    return;
  }
  print(`missed ${title}`);
  if (!verbose) return;
  print(`    in ${path}`);
  const code = readFileSync(path, 'utf8').split(/\r?\n/);
  for (const { first, last } of fix.lines)
    for (const [index, line] of code.slice(first - 1, last).entries())
      print(`    ${first + index}: ${line.trim()}`);
  for (const { ruleId, message } of remaining) print(`    outlives the fix: ${message} [${ruleId}]`);
}
