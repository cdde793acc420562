/**
 * What a change introduced is what the new state reports and the old one does not. The old state is linted
 * through overlays, and its findings serve as a baseline, so moved lines and renamed files are not new.
 */
import { dirname } from 'node:path';
import {
  hasIncludableExtension,
  hasLintedExtension,
  hasSourceExtension,
  isCatalogue,
} from '../../project/extensions';
import { isListed } from '../../project/extra-extensions';
import { Git } from '../../project/git/git';
import {
  findBase,
  olderContents,
  stagedChanges,
  touches,
  workingChanges,
  type Change,
} from '../../project/git/revisions';
import { UsageError } from '../../source/errors';
import { applyBaseline, createBaseline } from '../baseline/baseline';
import type { Finding } from '../finding';
import { runPass, type Pass } from '../lint-pass';
import type { Run } from '../planning/planning';
import type { Rule } from '../rule-api';

/** Like `runPass`, without the findings that were there at `revision`. */
export async function runPassSince(run: Run, rules: readonly Rule[], revision: string): Promise<Pass> {
  const { root, isRepository } = run.workspace;
  if (!isRepository) throw new UsageError('--since needs a git repository');
  const git = new Git(root);
  const { base, isCommon } = findBase(git, revision);
  if (!isCommon) {
    run.warnings.add(
      `${revision} and HEAD have no common commit here, so what ${revision} has mended since may be reported as new; ` +
        'in a shallow clone, run `git fetch --unshallow`',
    );
  }
  const changes = run.options.staged ? stagedChanges(git, base) : workingChanges(git, base);
  const pass = await runPass({ ...run, paths: mayBeAffected(run, changes) }, rules);
  if (pass.findings.length === 0) return pass;

  const read = new Set([...pass.analysed, ...[...pass.analysis.includes.values()].flat()]);
  const relevant = changes.filter(touches((path) => hasIncludableExtension(path) || read.has(path)));
  const older = await runPass(olderRun(run, git, relevant, witnesses(pass)), rules);
  return { ...pass, findings: subtract(pass, older, relevant, root) };
}

/** Which files a header reaches is known only once they have been read. */
function mayBeAffected(
  { paths, overlays, options, configuration }: Run,
  changes: readonly Change[],
): string[] {
  const { extensions } = configuration.runSettings();
  const mayBeIncluded = (path: string): boolean => isListed(path, extensions) && !hasSourceExtension(path);
  if (changes.some(touches(mayBeIncluded))) return paths;
  // A new call can make a format of a catalogue's text.
  const hasNewCalls = changes.some(touches((path) => hasSourceExtension(path) && !isCatalogue(path)));
  const changed = new Set(changes.map(({ after }) => after));
  return paths.filter(
    (path) =>
      changed.has(path) || (hasNewCalls && isCatalogue(path)) || (!options.staged && overlays.has(path)),
  );
}

/** The files whose older selves could have had the same findings: those that hold one, or include a file that does. */
function witnesses({ findings, analysis }: Pass): string[] {
  const holders = new Set(findings.map(({ location }) => location.path));
  const includers = [...analysis.includes].filter(([, headers]) => headers.some((path) => holders.has(path)));
  const units = [...holders].filter((path) => hasLintedExtension(path) || analysis.includes.has(path));
  return [...new Set([...units, ...includers.map(([path]) => path)])];
}

function olderRun(run: Run, git: Git, changes: readonly Change[], paths: readonly string[]): Run {
  const { discovery, configuration, workspace, options } = run;
  const overlays = new Map([...(options.staged ? run.overlays : []), ...olderContents(git, changes)]);
  const olderPaths = new Map(changes.map(({ before, after }) => [after, before?.path]));
  const toOlder = (list: readonly string[]): string[] =>
    list.flatMap((path) => (olderPaths.has(path) ? (olderPaths.get(path) ?? []) : path));
  // A deleted file may live on under a name that git has not been told about.
  const deleted = changes
    .flatMap(({ before, after }) => (before && !after ? before.path : []))
    .filter(hasLintedExtension);
  const isOwn = (path: string): boolean =>
    !configuration.isVendored(dirname(path), workspace.root) && !configuration.isExcluded(path);
  const ownDeleted = deleted.filter(isOwn);
  return {
    ...run,
    overlays,
    options: { ...options, stats: false, onProgress: undefined },
    paths: [...toOlder(paths), ...ownDeleted].sort(),
    discovery: {
      ...discovery,
      projectFiles: [...toOlder(discovery.projectFiles), ...ownDeleted].sort(),
      fragments: toOlder(discovery.fragments),
      foreignFiles: [...toOlder(discovery.foreignFiles), ...deleted.filter((path) => !isOwn(path))].sort(),
    },
  };
}

function subtract(pass: Pass, older: Pass, changes: readonly Change[], root: string): Finding[] {
  const baseline = createBaseline(older.findings, older.sources, root);
  const renames = new Map(
    changes.flatMap(({ before, after }) => (before && after ? [[before.path, after]] : [])),
  );
  return applyBaseline(baseline, pass.findings, pass.sources, root, [], renames).kept;
}
