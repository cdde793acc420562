import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readerOf } from '../../project/workspace';
import { UsageError } from '../../source/errors';
import { uninterrupted } from '../../source/uninterrupted';
import { applyBaseline, createBaseline, readBaseline, writeBaseline, type Baseline } from './baseline';
import type { Finding } from '../finding';
import type { Pass } from '../lint-pass';
import type { Run } from '../planning/planning';
import { Judgement, setupOf } from './judgement';

export interface BaselineOutcome {
  path: string;
  /** How many findings it excuses. */
  matched: number;
  /** How many entries no longer match a finding. */
  stale: number;
  /** How many more match none, but were recorded with other options, under which they may. */
  unjudged: number;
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
    // What is about to be overwritten is read from the disk, or unstaged entries would be lost.
    const files = written !== undefined || pruneBaseline ? undefined : readerOf(path, run.workspace);
    return new BaselineUse(run, path, isNew ? { entries: [] } : readBaseline(path, files));
  }

  /** The findings that the baseline does not excuse. */
  newFindings(pass: Pass): Finding[] {
    return this.match(pass).kept;
  }

  /** Writes or prunes the file if asked to, and returns the findings that are left to report. */
  async settle(pass: Pass): Promise<{ findings: Finding[]; baseline: BaselineOutcome }> {
    const { run, path } = this;
    const judgement = new Judgement(run, pass);
    const { kept, matched, stale, pruned } = this.match(pass, judgement);
    const counts = { path, stale: stale.length, unjudged: judgement.ofOtherSetups.size };
    if (run.options.writeBaseline !== undefined) {
      const { entries } = createBaseline(kept, pass.sources, run.workspace.root);
      const added = entries.map((entry) => ({ ...entry, setup: setupOf(run, entry.rule) }));
      await uninterrupted(() => writeBaseline(path, { entries: [...pruned.entries, ...added] }));
      return { findings: [], baseline: { ...counts, matched: pass.findings.length } };
    }
    if (run.options.pruneBaseline) await uninterrupted(() => writeBaseline(path, pruned));
    return { findings: kept, baseline: { ...counts, matched: matched.length } };
  }

  private match(pass: Pass, judgement = new Judgement(this.run, pass)): ReturnType<typeof applyBaseline> {
    const { discovery, workspace } = this.run;
    return applyBaseline(
      this.recorded,
      pass.findings,
      pass.sources,
      workspace.root,
      [...pass.analysed, ...discovery.fragments],
      undefined,
      (_, path, entry) => judgement.covers(entry, path),
      (path) => judgement.isGone(path),
    );
  }
}
