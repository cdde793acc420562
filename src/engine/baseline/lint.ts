import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { hasSourceExtension } from '../../project/extensions';
import { UsageError } from '../../source/errors';
import { applyBaseline, createBaseline, readBaseline, writeBaseline, type Baseline } from './baseline';
import type { Finding } from '../finding';
import type { Pass } from '../lint-pass';
import type { Run } from '../planning/planning';
import { UNUSED_SUPPRESSION } from '../suppressions/suppressions';

export interface BaselineOutcome {
  path: string;
  /** How many findings it excuses. */
  matched: number;
  /** How many entries no longer match a finding. */
  stale: number;
}

/** The baseline that a run reads, writes or prunes. It is read at once, so that a bad file fails early. */
export class BaselineUse {
  private constructor(
    private readonly run: Run,
    private readonly path: string,
    private readonly recorded: Baseline,
  ) {}

  static of(run: Run): BaselineUse | undefined {
    const { writeBaseline: written, baseline, pruneBaseline } = run.options;
    const name = written ?? baseline;
    if (name === undefined && pruneBaseline) throw new UsageError('--prune-baseline needs --baseline FILE');
    if (name === undefined) return undefined;
    const path = resolve(run.workspace.cwd, name);
    const isNew = written !== undefined && (!existsSync(path) || statSync(path).size === 0);
    return new BaselineUse(run, path, isNew ? { entries: [] } : readBaseline(path));
  }

  /** The findings that the baseline does not excuse. */
  newFindings(pass: Pass): Finding[] {
    return this.match(pass).kept;
  }

  /** Writes or prunes the file if asked to, and returns the findings that are left to report. */
  settle(pass: Pass): { findings: Finding[]; baseline: BaselineOutcome } {
    const { path } = this;
    const { options, workspace } = this.run;
    const { kept, matched, stale, pruned } = this.match(pass);
    if (options.writeBaseline !== undefined) {
      const added = createBaseline(kept, pass.sources, workspace.root);
      writeBaseline(path, { entries: [...pruned.entries, ...added.entries] });
      return { findings: [], baseline: { path, matched: pass.findings.length, stale: stale.length } };
    }
    if (options.pruneBaseline) writeBaseline(path, pruned);
    return { findings: kept, baseline: { path, matched: matched.length, stale: stale.length } };
  }

  /**
   * Only a run over the whole project can tell that a header's entry, or a vanished file's, is stale: the
   * finding may need another includer, or have moved to a file that was not linted.
   */
  private match({ findings, sources, analysed, analysis }: Pass): ReturnType<typeof applyBaseline> {
    const { discovery, options, workspace, levelsAt } = this.run;
    const seen = analysed.length + analysis.skipped.length;
    const isWhole = seen === discovery.projectFiles.length && analysis.failures.length === 0;
    const checked = new Set(options.since === undefined ? analysed.filter(hasSourceExtension) : []);
    const ran = (rule: string, path: string): boolean =>
      rule === UNUSED_SUPPRESSION.id ? options.reportUnusedSuppressions === true : levelsAt(path).has(rule);
    const isActive = (rule: string, path: string): boolean =>
      ((isWhole && options.since === undefined) || checked.has(path)) && ran(rule, path);
    const linted = [...analysed, ...discovery.fragments];
    return applyBaseline(this.recorded, findings, sources, workspace.root, linted, undefined, isActive);
  }
}
