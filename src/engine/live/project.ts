/** A project that is being edited. It gives a file the findings that a run over the project would, a file at a time. */
import { dirname, join, resolve } from 'node:path';
import { ancestors, isWithin } from '../../project/paths';
import { UsageError } from '../../source/errors';
import type { Overlays } from '../../source/file-system';
import type { SourceStore } from '../../source/source-store';
import { applyBaseline, type Baseline, readBaseline } from '../baseline/baseline';
import type { Finding } from '../finding';
import { sift } from '../lint-pass';
import { mergeFindings } from '../merge-findings';
import type { LintOptions } from '../options';
import { planFor, prepareRun, type Run } from '../planning/planning';
import type { Rule } from '../rule-api';
import type { Scope } from './scope';
import { Stamps, WatchingFileSystem } from './stamps';
import { WarmRunner } from './warm-runner';

export interface LiveResult {
  /** In the file, and in the project's headers that it includes. */
  findings: Finding[];
  /** Why the file was not analysed. */
  problem?: string;
  includes: ReadonlySet<string>;
  sources?: SourceStore;
}

interface SetUp {
  run: Run;
  own: ReadonlySet<string>;
  foreign: ReadonlySet<string>;
  baseline: Baseline | undefined;
  runner: WarmRunner;
}

export const NOTHING: LiveResult = { findings: [], includes: new Set() };

export class LiveProject {
  private setUp: SetUp | undefined;
  /** Reads the configurations, the database, the build files and the baseline. */
  private files: WatchingFileSystem;
  private headers = new Stamps();
  /** The files that the search of the folder does not find, such as those not saved yet. */
  private readonly extras = new Set<string>();

  /** `overlays` holds the editor's texts, and changes as they do. */
  constructor(
    private readonly scope: Scope,
    private readonly overlays: Overlays,
    private readonly options: LintOptions,
    private readonly rules: readonly Rule[],
  ) {
    this.files = new WatchingFileSystem(overlays);
  }

  async lint(path: string): Promise<LiveResult> {
    const startedAt = Date.now();
    try {
      const setUp = this.setUpFor(path);
      if (!setUp.own.has(path)) return NOTHING;
      const result = await this.analyse(path, setUp);
      for (const header of result.includes) this.headers.watch(header, startedAt);
      return result;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return { ...NOTHING, problem: error.message };
    } finally {
      this.watchFoldersAbove(path);
    }
  }

  noteChange(path: string): void {
    this.setUp?.runner.noteChange(path);
  }

  /** Files have come or gone, or the set-up has changed. */
  reset(): void {
    this.setUp = undefined;
    this.files = new WatchingFileSystem(this.overlays);
    this.headers = new Stamps();
    for (const path of this.extras) if (!this.overlays.has(path)) this.extras.delete(path);
  }

  /** Looks at the disk, and gives the headers that have changed there; or, after a reset, `all`. */
  refresh(): string[] | 'all' {
    const headers = this.headers.takeChanged().filter((path) => !this.overlays.has(path));
    if (this.files.stamps.takeChanged().length === 0 && headers.every((path) => this.files.kind(path)))
      return headers;
    this.reset();
    return 'all';
  }

  private setUpFor(path: string): SetUp {
    const setUp = (this.setUp ??= this.prepare(path));
    const { configuration } = setUp.run;
    const isLeftAlone = (): boolean =>
      setUp.foreign.has(path) ||
      configuration.isExcluded(path) ||
      configuration.isVendored(dirname(path), this.scope.cwd);
    if (setUp.own.has(path) || isLeftAlone()) return setUp;
    this.extras.add(path);
    this.reset();
    return (this.setUp = this.prepare(path));
  }

  private prepare(first: string): SetUp {
    const { cwd, folder } = this.scope;
    const named = [...(folder ? [folder] : []), ...this.extras];
    const input = { paths: named.length > 0 ? named : [first], files: this.files };
    const run = prepareRun(input, { ...this.options, cwd }, this.rules);
    const plan = planFor(run, [first]);
    const { baseline } = run.options;
    return {
      run,
      own: new Set(plan.projectFiles),
      foreign: new Set(plan.foreignFiles),
      baseline: baseline === undefined ? undefined : readBaseline(resolve(cwd, baseline), this.files),
      runner: new WarmRunner(plan, this.rules),
    };
  }

  private async analyse(path: string, { run, own, baseline, runner }: SetUp): Promise<LiveResult> {
    const results = await runner.run(run.planner.unitsOf(path));
    const failure = results.find((result) => result.failure !== undefined)?.failure;
    const analysed = failure !== undefined || results[0].skipped ? [] : [path];
    const found = mergeFindings(results.flatMap(({ findings }) => findings));
    const { findings, sources } = sift(found, analysed, own, run, this.rules);
    const isGone = (file: string): boolean => !own.has(file) && !this.files.kind(file);
    const { root } = run.workspace;
    return {
      findings:
        baseline && findings.length > 0
          ? applyBaseline(baseline, findings, sources, root, [], undefined, undefined, isGone).kept
          : findings,
      problem: failure && `this file ${failure}`,
      includes: new Set(results.flatMap(({ includes }) => includes)),
      sources,
    };
  }

  /** A new configuration, database or header shows in a folder's names. */
  private watchFoldersAbove(path: string): void {
    const { cwd } = this.scope;
    const folders = [...ancestors(dirname(path))].filter((folder) => isWithin(cwd, folder));
    for (const folder of [...folders, join(cwd, 'build')]) this.files.stamps.watch(folder);
  }
}
