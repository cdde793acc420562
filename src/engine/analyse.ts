/** Carries a plan out: from the cache where it can, and on as many threads as pay off. */
import { dirname } from 'node:path';
import { sumCounts } from '../semantics/format/census/counts';
import { addTo } from '../source/multimap';
import { ResultCache } from './cache/result-cache';
import { CacheStore, defaultCacheFolder } from './cache/store';
import { Surroundings } from './check/dependencies';
import type { UnitResult } from './check/unit-checker';
import { mergeFindings } from './merge-findings';
import type { Analysis, Execution, Plan, Stats, Unit } from './plan';
import type { Rule } from './rules/rule';
import { runUnits } from './threads/pool';

/** Worker threads run the built-in rules, so any other rule needs `jobs: 1`. */
export async function analyse(plan: Plan, rules: readonly Rule[], asked: Execution): Promise<Analysis> {
  const execution = { ...asked, cache: asked.cache && !asked.stats };
  const { units } = plan;
  const surroundings = new Surroundings(plan);
  const cache = execution.cache
    ? new ResultCache(plan, new CacheStore(execution.cacheDir ?? defaultCacheFolder()), surroundings)
    : undefined;
  const results = new Array<UnitResult | undefined>(units.length).fill(undefined);
  // The lists of headers are most of a result.
  const keep = (index: number, result: UnitResult | undefined): void => {
    results[index] = result && !execution.listsIncludes ? { ...result, includes: [] } : result;
  };
  for (const index of cache ? byFolder(units) : []) keep(index, cache?.get(units[index]));
  const pending = [...units.keys()].filter((index) => !results[index]);
  let done = units.length - pending.length;
  await runUnits(plan, pending, rules, execution, surroundings, (index, result, dependencies) => {
    keep(index, result);
    cache?.put(units[index], result, dependencies);
    execution.onProgress?.(++done, units.length);
  });
  cache?.close();
  const finished = results.flatMap((result, index) => (result ? { path: units[index].path, ...result } : []));
  return {
    ...combine(finished),
    cachedFiles: units.length - pending.length,
    ...(execution.stats && { stats: combineStats(finished) }),
  };
}

function byFolder(units: readonly Unit[]): number[] {
  const folders = new Map<string, number[]>();
  units.forEach(({ path }, index) => addTo(folders, dirname(path), index));
  return [...folders.values()].flat();
}

type Finished = UnitResult & { path: string };

/** A file with several database entries is several units, but fails, is skipped and is counted once. */
function oncePerPath(results: Finished[]): Finished[] {
  return [...new Map(results.map((result) => [result.path, result])).values()];
}

function combine(results: Finished[]): Omit<Analysis, 'cachedFiles' | 'stats'> {
  const includes = new Map<string, string[]>();
  for (const { path, includes: headers } of results)
    includes.set(
      path,
      includes.has(path) ? [...new Set([...(includes.get(path) ?? []), ...headers])] : headers,
    );
  return {
    findings: mergeFindings(results.flatMap(({ findings }) => findings)),
    failures: oncePerPath(results.filter(({ failure }) => failure !== undefined)).map(
      ({ path, failure = '' }) => ({ path, message: failure }),
    ),
    skipped: oncePerPath(results).flatMap(({ path, skipped }) => (skipped ? { path, reason: skipped } : [])),
    missingHeaders: [...new Set(results.flatMap(({ missingHeaders }) => missingHeaders))].sort(),
    includes,
    toldTargets: new Map(results.flatMap(({ path, told }) => (told ? [[path, told]] : []))),
    formatCalls: sumCounts(oncePerPath(results).flatMap(({ formatCalls }) => formatCalls ?? [])),
  };
}

function combineStats(results: Finished[]): Stats {
  const total: Stats = {
    lines: 0,
    bodies: 0,
    failedBodies: [],
    milliseconds: { read: 0, lex: 0, preprocess: 0, outline: 0, parse: 0, rules: 0 },
  };
  for (const { stats } of results)
    for (const [stage, time] of Object.entries(stats?.milliseconds ?? {})) total.milliseconds[stage] += time;
  for (const { path, stats } of oncePerPath(results)) {
    total.lines += stats?.lines ?? 0;
    total.bodies += stats?.bodies ?? 0;
    total.failedBodies.push(...(stats?.failedLines ?? []).map((line) => `${path}:${line}`));
  }
  return total;
}
