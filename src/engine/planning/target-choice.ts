/** Chooses each file's targets, and remembers why. */
import { dirname } from 'node:path';
import { measuredTarget } from '../../platform/measured';
import { DEFAULT_TARGET, type TargetName } from '../../platform/targets';
import type { Compilation } from '../../project/database/compile-command';
import { isWithin } from '../../project/paths';
import { FolderTargets } from '../../project/targets/folder-targets';
import type { Verdict } from '../../project/targets/verdict';
import type { Workspace } from '../../project/workspace';
import { portablePath } from '../../source/portable-path';
import type { ToldTargets, Unit } from '../plan';

/** What some or all of a folder's files were judged for. */
export interface FolderTarget {
  folder: string;
  /** If they were inferred and are several, a finding holds on all of them. */
  targets: string[];
  /** Such as `from firmware/Makefile`. */
  reason: string;
}

export interface TargetSources {
  option: readonly string[] | undefined;
  configured: readonly string[] | undefined;
  /** What `--compiler` answered. */
  predefines: string | undefined;
  compilation: Compilation;
}

type Choice = Pick<Unit, 'targets' | 'inference'> & { reason: string };

const MOST_NAMED_FILES = 3;

export class TargetChooser {
  private folders: FolderTargets | undefined;
  private readonly choices = new Map<string, Choice[]>();
  private readonly byVerdict = new Map<Verdict, Choice>();

  constructor(private readonly workspace: Workspace) {}

  choose(path: string, sources: TargetSources): Pick<Unit, 'targets' | 'inference'> {
    const choice = this.strongest(path, sources);
    const others = this.choices.get(path)?.filter(({ targets }) => targets.join() !== choice.targets.join());
    this.choices.set(path, [...(others ?? []), choice]);
    return { targets: choice.targets, inference: choice.inference };
  }

  /** For the files that have been planned, in their order. `told` is what their headers said afterwards. */
  explain(paths: readonly string[], told: ReadonlyMap<string, ToldTargets> | undefined): FolderTarget[] {
    const lines = new Map<string, FolderTarget>();
    for (const path of paths) {
      const folder = dirname(path);
      const sign = told?.get(path);
      const accounts = sign
        ? [{ targets: sign.targets, reason: `in the files that include ${sign.header}` }]
        : (this.choices.get(path) ?? []).map(({ targets, inference, reason }) => ({
            targets: [...targets, ...(inference?.alternatives ?? [])],
            reason,
          }));
      for (const each of accounts)
        lines.set(`${folder} ${each.targets.join()} ${each.reason}`, { folder, ...each });
    }
    return [...lines.values()];
  }

  private strongest(path: string, { option, configured, predefines, compilation }: TargetSources): Choice {
    if (option?.length) return { targets: [...new Set(option)], reason: 'named by --target' };
    if (configured) return { targets: [...new Set(configured)], reason: 'named by the configuration' };
    if (predefines) return commanded(measuredTarget(predefines).name, 'from --compiler');
    const { target, listed, lender } = compilation;
    const recorded = target && commanded(target, "from the database's compiler and flags");
    if (listed) return recorded ?? inferred([], [], "the default, as the database has the host's compiler");
    const verdict = (this.folders ??= new FolderTargets(this.workspace)).verdictOf(path);
    // A neighbour's command counts, unless this file has a build of its own.
    const isApart = lender && verdict.evidence.some((each) => !isWithin(dirname(each.path), lender));
    return recorded && !isApart ? recorded : this.fromVerdict(verdict);
  }

  private fromVerdict(verdict: Verdict): Choice {
    const known = this.byVerdict.get(verdict);
    if (known) return known;
    const { targets, windows, evidence } = verdict;
    const names = [...new Set(evidence.map(({ path }) => portablePath(this.workspace.root, path)))];
    const more = names.length > MOST_NAMED_FILES ? ` and ${names.length - MOST_NAMED_FILES} more` : '';
    const files = names.slice(0, MOST_NAMED_FILES).join(', ') + more;
    const reason =
      targets.length > 0 ? `from ${files}` : `the default, as no other is named${files && ` in ${files}`}`;
    const choice = inferred(targets, windows, reason);
    this.byVerdict.set(verdict, choice);
    return choice;
  }
}

function commanded(target: TargetName, reason: string): Choice {
  return { targets: [target], inference: { source: 'command', alternatives: [], windows: [] }, reason };
}

function inferred(targets: readonly TargetName[], windows: readonly TargetName[], reason: string): Choice {
  const [first = DEFAULT_TARGET, ...alternatives] = targets;
  const source = targets.length > 0 ? 'build files' : 'default';
  return { targets: [first], inference: { source, alternatives, windows: [...windows] }, reason };
}
