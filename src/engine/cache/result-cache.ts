/** Units' results from earlier runs. One is reused if everything that it depended on is still so. */
import { closeSync, openSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { packagePath } from '../../source/package-root';
import { type Dependency, digestOf, type Surroundings } from '../check/dependencies';
import type { UnitResult } from '../check/unit-checker';
import type { Plan, Unit } from '../plan';
import type { CacheStore } from './store';

/** The results for one source folder. Its files have most dependencies in common, so those are listed once. */
interface Shelf {
  strings: string[];
  /** By unit. `dependencies` and `includes` are indexes into `strings`. */
  entries: Record<string, { dependencies: number[]; includes: number[]; result: UnitResult }>;
}

interface Entry {
  dependencies: () => Dependency[];
  result: UnitResult;
}

/** A shelf keeps at most this many results that the run did not make, the newest first. */
const MOST_SPARE_ENTRIES = 4000;

export class ResultCache {
  private readonly setting: string;
  private last: { folder: string; shelf: Shelf } | undefined;
  /** The folders with units that `get` has missed. One is saved, and forgotten, when all of those have been `put`. */
  private readonly open = new Map<string, { awaited: number; added: Map<string, Entry> }>();
  private hasWritten = false;
  private readonly verdicts = new Map<Dependency, boolean>();
  private readonly digests = new WeakMap<object, string>();

  constructor(
    { root, ruleIds, strictRuleIds, inactiveBranches }: Plan,
    private readonly store: CacheStore,
    private readonly surroundings: Surroundings,
  ) {
    this.setting = JSON.stringify([
      buildDigest(),
      packagePath(),
      process.platform,
      process.arch,
      root,
      ruleIds,
      strictRuleIds,
      inactiveBranches,
    ]);
  }

  /** It is quickest for the units of one folder in a row. */
  get(unit: Unit): UnitResult | undefined {
    const folder = dirname(unit.path);
    const { strings, entries } = this.shelf(folder);
    const entry = entries[this.keyOf(unit)] as Shelf['entries'][string] | undefined;
    if (entry?.dependencies.every((id) => this.holds(strings[id])))
      return { ...entry.result, includes: entry.includes.map((id) => strings[id]) };
    const { awaited = 0, added = new Map<string, Entry>() } = this.open.get(folder) ?? {};
    this.open.set(folder, { awaited: awaited + 1, added });
    return undefined;
  }

  /** A failure is not kept. */
  put(unit: Unit, result: UnitResult, dependencies: Entry['dependencies']): void {
    const folder = dirname(unit.path);
    const open = this.open.get(folder);
    if (!open) return;
    if (result.failure === undefined) open.added.set(this.keyOf(unit), { result, dependencies });
    if (--open.awaited > 0) return;
    this.open.delete(folder);
    if (open.added.size > 0) this.save(folder, open.added);
  }

  close(): void {
    if (this.hasWritten) this.store.trim();
  }

  private save(folder: string, added: ReadonlyMap<string, Entry>): void {
    const { strings, entries } = this.shelf(folder);
    const ids = new Map<string, number>();
    const idOf = (text: string): number => ids.get(text) ?? ids.set(text, ids.size).size - 1;
    const renumbered: number[] = [];
    const renumber = (id: number): number => (renumbered[id] ??= idOf(strings[id]));
    const next: Shelf['entries'] = {};
    for (const [key, { result, dependencies }] of added) {
      next[key] = {
        dependencies: dependencies().map(idOf),
        includes: result.includes.map(idOf),
        result: { ...result, includes: [] },
      };
    }
    for (const [key, { result, dependencies, includes }] of Object.entries(entries).slice(
      0,
      MOST_SPARE_ENTRIES,
    ))
      next[key] ??= { dependencies: dependencies.map(renumber), includes: includes.map(renumber), result };
    this.store.write(this.setting + folder, { strings: [...ids.keys()], entries: next });
    this.hasWritten = true;
  }

  private shelf(folder: string): Shelf {
    if (this.last?.folder !== folder) {
      const stored = this.store.read(this.setting + folder) as Shelf | undefined;
      this.last = { folder, shelf: stored ?? { strings: [], entries: {} } };
    }
    return this.last.shelf;
  }

  private holds(dependency: Dependency): boolean {
    const verdict = this.verdicts.get(dependency) ?? this.surroundings.stillHolds(dependency);
    this.verdicts.set(dependency, verdict);
    return verdict;
  }

  /** Units share their flags and their compiler's long answers, so those are digested once. */
  private keyOf({ path, flags, compiler, ...rest }: Unit): string {
    const digest = (part: object): string =>
      this.digests.get(part) ?? this.digests.set(part, digestOf(JSON.stringify(part))).get(part) ?? '';
    return [
      path.slice(dirname(path).length),
      digest(flags),
      compiler ? digest(compiler) : '',
      JSON.stringify(rest),
    ].join(' ');
  }
}

/** The digest of the analysis's code, with which the build starts the worker's bytecode file. */
function buildDigest(): string {
  const digest = Buffer.alloc(64);
  const descriptor = openSync(packagePath('dist', 'worker.cache'), 'r');
  try {
    readSync(descriptor, digest);
  } finally {
    closeSync(descriptor);
  }
  return digest.toString('latin1');
}
