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
  private readonly shelves = new Map<string, Shelf>();
  private readonly added = new Map<string, Map<string, Entry>>();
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

  get(unit: Unit): UnitResult | undefined {
    const { strings, entries } = this.shelf(dirname(unit.path));
    const entry = entries[this.keyOf(unit)] as Shelf['entries'][string] | undefined;
    if (!entry?.dependencies.every((id) => this.holds(strings[id]))) return undefined;
    return { ...entry.result, includes: entry.includes.map((id) => strings[id]) };
  }

  put(unit: Unit, result: UnitResult, dependencies: Entry['dependencies']): void {
    const folder = dirname(unit.path);
    this.added.set(
      folder,
      (this.added.get(folder) ?? new Map<string, Entry>()).set(this.keyOf(unit), { result, dependencies }),
    );
  }

  save(): void {
    for (const [folder, added] of this.added) {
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
      )) {
        next[key] ??= { dependencies: dependencies.map(renumber), includes: includes.map(renumber), result };
      }
      this.store.write(this.setting + folder, { strings: [...ids.keys()], entries: next });
    }
    if (this.added.size > 0) this.store.trim();
  }

  private shelf(folder: string): Shelf {
    const shelf = this.shelves.get(folder) ??
      (this.store.read(this.setting + folder) as Shelf | undefined) ?? { strings: [], entries: {} };
    this.shelves.set(folder, shelf);
    return shelf;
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
