import { relative } from 'node:path';
import type { FailLevel } from '../project/config/settings';
import { isWithin } from '../project/paths';
import type { SourceStore } from '../source/source-store';
import { uninterrupted } from '../source/uninterrupted';
import type { Finding } from './finding';
import type { BaselineOutcome } from './baseline/lint';
import { runPass, type Pass } from './lint-pass';
import type { LintOptions } from './options';
import type { Analysis, Failure, Stats } from './plan';
import { prepareRun, type Input, type Run } from './planning/planning';
import type { FolderTarget } from './planning/target-choice';
import type { Rule } from './rule-api';

/** A fix can uncover another, or wait for one that it overlaps. */
const MAX_FIX_PASSES = 5;

/** Every path is absolute, with symbolic links resolved. */
export interface LintResult {
  /** Sorted by file and position. */
  findings: Finding[];
  /** Whether a finding is at the failing level. */
  failed: boolean;
  /** What could not be analysed. A result with a failure is incomplete. */
  failures: Failure[];
  /** The files that were analysed. */
  files: string[];
  skipped: Analysis['skipped'];
  /** The named paths that an exclude pattern left out. */
  excluded: string[];
  missingHeaders: string[];
  /** How many format calls were checked, and why the others were not. */
  formatCalls: Analysis['formatCalls'];
  /** The findings that comments silenced. */
  suppressed: Finding[];
  /** The findings that were fixed, as they were before. */
  fixed: Finding[];
  /** The files whose fixes could not be written. They are as they were. */
  unfixed: Failure[];
  /** What was passed over or assumed in the set-up, one line each. */
  warnings: string[];
  baseline?: BaselineOutcome;
  root: string;
  /** The compilation database that was used. */
  database?: string;
  /** What each folder's files were judged for, and why. */
  targets: FolderTarget[];
  /** The files' text as it was linted. */
  sources: SourceStore;
  cachedFiles: number;
  stats?: Stats;
}

type FixOutcome = Pick<LintResult, 'fixed' | 'unfixed'>;

/** A whole run: set-up, analysis, and then in turn `since`, fixes and the baseline. */
export async function lint(input: Input, options: LintOptions, rules: readonly Rule[]): Promise<LintResult> {
  const run = prepareRun(input, options, rules);
  const { baseline: read, writeBaseline, pruneBaseline, fix } = run.options;
  const usesBaseline = read !== undefined || writeBaseline !== undefined || pruneBaseline;
  const baseline = usesBaseline ? (await import('./baseline/lint')).BaselineUse.of(run) : undefined;
  const outcome: FixOutcome = { fixed: [], unfixed: [] };
  let pass = await check(run, rules);
  for (let count = 0; fix && count < MAX_FIX_PASSES; count++) {
    if (!(await applyFixes(baseline?.newFindings(pass) ?? pass.findings, pass.sources, fix, outcome))) break;
    pass = await check(run, rules);
  }
  return toResult(run, pass, { ...outcome, findings: pass.findings, ...(await baseline?.settle(pass)) });
}

async function check(run: Run, rules: readonly Rule[]): Promise<Pass> {
  const { since } = run.options;
  return since === undefined
    ? runPass(run, rules)
    : (await import('./changes/since')).runPassSince(run, rules, since);
}

/** Adds to `outcome`, and tells whether any file was changed. */
async function applyFixes(
  findings: Finding[],
  sources: SourceStore,
  kind: 'safe' | 'unsafe',
  { fixed, unfixed }: FixOutcome,
): Promise<boolean> {
  const { planFixes, writeFixes } = await import('./fixes/fixes');
  const isWritable = ({ path }: { path: string }): boolean => !unfixed.some((file) => file.path === path);
  const patches = planFixes(findings, sources, { unsafe: kind === 'unsafe' }).filter(isWritable);
  unfixed.push(...(await uninterrupted(() => writeFixes(patches))));
  const applied = patches.filter(isWritable).flatMap((patch) => patch.findings);
  for (const finding of applied) fixed.push(finding);
  return applied.length > 0;
}

function toResult(
  run: Run,
  pass: Pass,
  outcome: FixOutcome & Pick<LintResult, 'findings' | 'baseline'>,
): LintResult {
  const { failures, skipped, missingHeaders, formatCalls, cachedFiles, stats } = pass.analysis;
  const unreadable = run.discovery.unreadable.map((path) => ({ path, message: 'cannot be listed' }));
  return {
    ...outcome,
    failed: outcome.findings.some((finding) => fails(finding, run.options.failOn ?? 'warning')),
    failures: [...unreadable, ...failures],
    files: pass.analysed,
    skipped,
    excluded: run.discovery.excluded,
    missingHeaders,
    formatCalls,
    suppressed: pass.suppressed,
    warnings: [...run.warnings, ...emptyFolderWarnings(run, pass)],
    root: run.workspace.root,
    database: run.planner.databasePath,
    targets: run.planner.targets.explain(pass.analysed, pass.analysis.toldTargets),
    sources: pass.sources,
    cachedFiles,
    stats,
  };
}

/** A run that is narrowed to a change or a shard may rightly find nothing to check. */
function emptyFolderWarnings({ workspace, options, discovery }: Run, { analysis }: Pass): string[] {
  if (options.staged || options.since !== undefined) return [];
  const skipped = new Set(analysis.skipped.map(({ path }) => path));
  return workspace.namedFolders
    .filter((folder) => !discovery.selected.some((path) => isWithin(folder, path) && !skipped.has(path)))
    .map(
      (folder) =>
        `no file was checked in ${relative(workspace.cwd, folder) || '.'}: it holds no C or C++, or all of it is ignored, vendored or excluded`,
    );
}

function fails({ level }: Finding, failOn: FailLevel): boolean {
  return failOn === 'warning' || failOn === level;
}
