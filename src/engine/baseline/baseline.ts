import { resolve } from 'node:path';
import { portablePath } from '../../source/portable-path';
import type { SourceStore } from '../../source/source-store';
import { type Baseline, type BaselineEntry, sortEntries } from './file';
import type { Finding } from '../finding';
import { Fingerprinter } from '../fingerprint';

export { type Baseline, type BaselineEntry, readBaseline, writeBaseline } from './file';

export interface BaselineResult {
  /** The new findings. */
  kept: Finding[];
  matched: Finding[];
  /** The entries whose finding, or file, is gone. */
  stale: BaselineEntry[];
  /** The baseline without its stale entries, and with renamed files under their new paths. */
  pruned: Baseline;
}

type KeyOf = (entry: BaselineEntry) => string;

export function createBaseline(findings: readonly Finding[], sources: SourceStore, root: string): Baseline {
  return { entries: sortEntries(entriesOf(findings, sources, root)) };
}

/**
 * Each entry excuses at most one finding. `renames` maps old paths to new ones, absolute or relative
 * to the root. The entries of files that were not linted, and of rules that did not run, are never stale.
 */
export function applyBaseline(
  baseline: Baseline,
  findings: readonly Finding[],
  sources: SourceStore,
  root: string,
  lintedPaths: readonly string[],
  renames: ReadonlyMap<string, string> = new Map(),
  isActive: (ruleId: string, path: string, entry: BaselineEntry) => boolean = () => true,
  isGone: (path: string) => boolean = (path) => sources.fileSystem.kind(path) === undefined,
): BaselineResult {
  const recorded = followRenames(baseline.entries, renames, root);
  const current = entriesOf(findings, sources, root);
  const paths = [...new Set(recorded.map((entry) => entry.path))];
  const gone = new Set(paths.filter((path) => isGone(resolve(root, path))));
  const pairs = pairUp(recorded, current, gone);

  const linted = new Set(lintedPaths.map((path) => portablePath(root, resolve(root, path))));
  const wasChecked = (entry: BaselineEntry): boolean =>
    (linted.has(entry.path) || gone.has(entry.path)) &&
    isActive(entry.rule, resolve(root, entry.path), entry);
  const stale = new Set(recorded.filter((entry) => !pairs.has(entry) && wasChecked(entry)));
  const live = recorded.filter((entry) => !stale.has(entry));
  const excused = new Set(pairs.values());
  return {
    kept: findings.filter((_, index) => !excused.has(current[index])),
    matched: findings.filter((_, index) => excused.has(current[index])),
    stale: [...stale],
    pruned: { entries: sortEntries(live.map((entry) => ({ ...entry, ...pairs.get(entry) }))) },
  };
}

function entriesOf(findings: readonly Finding[], sources: SourceStore, root: string): BaselineEntry[] {
  const fingerprinter = new Fingerprinter(sources, root);
  return findings.map(({ ruleId, location }) => ({
    path: portablePath(root, location.path),
    rule: ruleId,
    code: fingerprinter.code(location),
    context: fingerprinter.context(location),
  }));
}

function followRenames(
  entries: readonly BaselineEntry[],
  renames: ReadonlyMap<string, string>,
  root: string,
): BaselineEntry[] {
  const inRoot = (path: string): string => portablePath(root, resolve(root, path));
  const newPaths = new Map([...renames].map(([from, to]) => [inRoot(from), inRoot(to)]));
  return entries.map((entry) => ({ ...entry, path: newPaths.get(entry.path) ?? entry.path }));
}

/** Maps recorded entries to current ones, the closest matches first. A vanished file's entries may match in any file. */
function pairUp(
  recorded: readonly BaselineEntry[],
  current: readonly BaselineEntry[],
  gone: ReadonlySet<string>,
): Map<BaselineEntry, BaselineEntry> {
  const pairs = new Map<BaselineEntry, BaselineEntry>();
  const waiting = new Set(current);
  const pass = (entries: readonly BaselineEntry[], keyOf: KeyOf): void => {
    const unused = groupBy(
      entries.filter((entry) => !pairs.has(entry)),
      keyOf,
    );
    for (const candidate of waiting) {
      const entry = unused.get(keyOf(candidate))?.pop();
      if (!entry) continue;
      pairs.set(entry, candidate);
      waiting.delete(candidate);
    }
  };
  const orphans = recorded.filter((entry) => gone.has(entry.path));
  pass(recorded, ({ rule, code, context, path }) => `${rule} ${code} ${context} ${path}`);
  pass(recorded, ({ rule, code, path }) => `${rule} ${code} ${path}`);
  pass(orphans, ({ rule, code, context }) => `${rule} ${code} ${context}`);
  pass(orphans, ({ rule, code }) => `${rule} ${code}`);
  return pairs;
}

function groupBy(entries: readonly BaselineEntry[], keyOf: KeyOf): Map<string, BaselineEntry[]> {
  const groups = new Map<string, BaselineEntry[]>();
  for (const entry of entries) {
    const group = groups.get(keyOf(entry));
    if (group) group.push(entry);
    else groups.set(keyOf(entry), [entry]);
  }
  return groups;
}
