import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { FileSystem } from '../source/file-system';
import { SourceStore } from '../source/source-store';
import { analyse } from './analyse';
import type { Finding } from './finding';
import { dropSuperseded } from './overlap';
import type { Analysis, Execution } from './plan';
import { planFor, type Run } from './planning/planning';
import type { Rule } from './rule-api';
import { applySuppressions } from './suppressions/suppressions';

/** One analysis of a run's files, with the configuration and the suppression comments applied. */
export interface Pass {
  analysis: Analysis;
  sources: SourceStore;
  /** Sorted. */
  findings: Finding[];
  suppressed: Finding[];
  /** The files that were neither skipped nor failed. */
  analysed: string[];
}

export async function runPass(run: Run, rules: readonly Rule[]): Promise<Pass> {
  const plan = planFor(run, run.paths);
  const analysis = await analyse(plan, rules, executionOf(run));
  const unread = new Set([...analysis.failures, ...analysis.skipped].map(({ path }) => path));
  const analysed = run.paths.filter((path) => !unread.has(path));
  return { analysis, analysed, ...sift(analysis.findings, analysed, new Set(plan.projectFiles), run, rules) };
}

/** Applies the configuration and the suppression comments. Only the `own` files get findings. */
export function sift(
  found: readonly Finding[],
  analysed: readonly string[],
  own: ReadonlySet<string>,
  run: Run,
  rules: readonly Rule[],
): Pick<Pass, 'sources' | 'findings' | 'suppressed'> {
  const sources = new SourceStore(new FileSystem(run.overlays), (path) => run.planner.encodingOf(path));
  const wanted = dropSuperseded(atConfiguredLevels(found, run, own), rules);
  const { kept, suppressed, unused } = applySuppressions(wanted, sources, {
    rules,
    isActive: (ruleId, path) => run.levelsAt(path).has(ruleId),
    reportUnusedIn: run.options.reportUnusedSuppressions ? analysed : [],
  });
  const findings = unused.length > 0 ? [...kept, ...unused].sort(byPlace) : kept;
  return { sources, findings, suppressed };
}

function executionOf({ options, workspace }: Run): Execution {
  const { jobs = availableParallelism(), cache = true, stats = false, cacheDir, onProgress } = options;
  return {
    jobs,
    cache,
    stats,
    listsIncludes: options.since !== undefined,
    cacheDir: cacheDir && resolve(workspace.cwd, cacheDir),
    onProgress,
  };
}

/** Drops the findings outside the project's own files, and those of rules that are off where they point. */
function atConfiguredLevels(findings: readonly Finding[], run: Run, own: ReadonlySet<string>): Finding[] {
  return findings.flatMap((finding) => {
    const { path } = finding.location;
    const level = own.has(path) ? run.levelsAt(path).get(finding.ruleId) : undefined;
    if (!level) return [];
    return level === 'on' ? finding : { ...finding, level };
  });
}

function byPlace({ location: a }: Finding, { location: b }: Finding): number {
  return a.path === b.path ? a.start - b.start : a.path < b.path ? -1 : 1;
}
