import { hasSourceExtension } from '../../project/extensions';
import { Git } from '../../project/git/git';
import { sparseFiles } from '../../project/git/revisions';
import { digest, Fingerprinter } from '../fingerprint';
import type { Pass } from '../lint-pass';
import type { Run } from '../planning/planning';
import { UNUSED_SUPPRESSION } from '../suppressions/suppressions';
import type { BaselineEntry } from './file';

/** Tells whether a pass would have met an entry's finding, if that were still there. Only then is the entry stale. */
export class Judgement {
  /** The entries that only other options could judge. */
  readonly ofOtherSetups = new Set<BaselineEntry>();
  private readonly sourcesLinted: ReadonlySet<string>;
  private readonly fingerprinter: Fingerprinter;
  private sparse: ReadonlySet<string> | undefined;

  constructor(
    private readonly run: Run,
    private readonly pass: Pass,
  ) {
    this.sourcesLinted = new Set(pass.analysed.filter(hasSourceExtension));
    this.fingerprinter = new Fingerprinter(pass.sources, run.workspace.root);
  }

  isGone(path: string): boolean {
    return !this.pass.sources.fileSystem.kind(path) && !this.notCheckedOut().has(path);
  }

  covers(entry: BaselineEntry, path: string): boolean {
    if (this.run.options.since !== undefined || !this.ran(entry.rule, path)) return false;
    // A header's finding may need another includer, and a vanished file's may have moved to one that was not linted.
    if (!this.sourcesLinted.has(path) && !this.isWhole()) return false;
    if (entry.setup === setupOf(this.run, entry.rule) || !this.fingerprinter.holds(path, entry.code))
      return true;
    this.ofOtherSetups.add(entry);
    return false;
  }

  private ran(rule: string, path: string): boolean {
    const { options, levelsAt } = this.run;
    return rule === UNUSED_SUPPRESSION.id
      ? options.reportUnusedSuppressions === true
      : levelsAt(path).has(rule);
  }

  private isWhole(): boolean {
    const { analysed, analysis } = this.pass;
    const { discovery, options } = this.run;
    const sawAll = analysed.length + analysis.skipped.length === discovery.projectFiles.length;
    return (
      sawAll && analysis.failures.length === 0 && !options.exclude?.length && this.notCheckedOut().size === 0
    );
  }

  private notCheckedOut(): ReadonlySet<string> {
    const { root, isRepository, files } = this.run.workspace;
    this.sparse ??= new Set(
      isRepository ? sparseFiles(new Git(root)).filter((path) => !files.kind(path)) : [],
    );
    return this.sparse;
  }
}

/** Names what shapes a rule's findings and may differ between two runs in one project. */
export function setupOf({ options, planner, strictRuleIds }: Run, rule: string): string | undefined {
  const { targets, compilerFlags, compiler, encoding, config, inactiveBranches } = options;
  const parts = [
    [...new Set(targets)].sort(),
    compilerFlags ?? [],
    [compiler, encoding, config].filter(Boolean),
    planner.databasePath ? ['database'] : [],
    inactiveBranches === false ? ['active branches'] : [],
    strictRuleIds.includes(rule) ? ['strict'] : [],
  ];
  return parts.flat().length > 0 ? digest(JSON.stringify(parts)).slice(0, 8) : undefined;
}
