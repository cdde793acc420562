import { hasSourceExtension } from '../../project/extensions';
import type { Location, SourceFile } from '../../source/source-file';
import type { SourceStore } from '../../source/source-store';
import type { Finding } from '../finding';
import type { RuleMeta } from '../rules/meta';
import { findSuppressions, overlaps, type Suppression } from './coverage';
import { UNUSED_SUPPRESSION } from './rule';

export { UNUSED_SUPPRESSION };

export interface SuppressionOptions {
  /** Every rule, active or not. */
  rules: readonly RuleMeta[];
  isActive(ruleId: string, path: string): boolean;
  /** The files, by absolute path, whose unused comments to report. */
  reportUnusedIn: readonly string[];
}

export interface SuppressionResult {
  kept: Finding[];
  suppressed: Finding[];
  unused: Finding[];
}

type SuppressionsOf = (path: string) => Suppression[];

export function applySuppressions(
  findings: readonly Finding[],
  sources: SourceStore,
  options: SuppressionOptions,
): SuppressionResult {
  const suppressionsOf = suppressionCache(sources, options.rules);
  const kept: Finding[] = [];
  const suppressed: Finding[] = [];
  for (const finding of findings) {
    const silencers = silencersOf(finding, suppressionsOf);
    for (const silencer of silencers) silencer.used = true;
    (silencers.length > 0 ? suppressed : kept).push(finding);
  }
  const unused = [...new Set(options.reportUnusedIn)].sort().flatMap((path) =>
    suppressionsOf(path)
      .filter((suppression) => isCertainlyUnused(suppression, path, options))
      .map((suppression) => unusedFinding(suppression, sources.get(path))),
  );
  return { kept, suppressed, unused };
}

function suppressionCache(sources: SourceStore, rules: readonly RuleMeta[]): SuppressionsOf {
  const cache = new Map<string, Suppression[]>();
  return (path) => {
    let suppressions = cache.get(path);
    if (!suppressions) {
      const source = sources.find(path);
      cache.set(path, (suppressions = source ? findSuppressions(source, rules) : []));
    }
    return suppressions;
  };
}

/** A header's `disable-file` is about its own findings: it must not hide faults in every user of its macros. */
function silencersOf(
  { ruleId, location, expansions }: Finding,
  suppressionsOf: SuppressionsOf,
): Suppression[] {
  const covering = (place: Location): Suppression[] =>
    suppressionsOf(place.path).filter(({ ranges }) => {
      const range = ranges.get(ruleId);
      return range !== undefined && overlaps(range, place);
    });
  const atDefinitions = expansions.flatMap((step) => covering(step.location));
  return [...covering(location), ...atDefinitions.filter(({ scope }) => scope !== 'file')];
}

function isCertainlyUnused(suppression: Suppression, path: string, options: SuppressionOptions): boolean {
  const { used, scope, selector, coversDefine } = suppression;
  if (used) return false;
  if (selector.rules.length === 0 || scope === 'end') return true;
  // The uses of a header's macro may lie outside this run.
  if (coversDefine && !hasSourceExtension(path)) return false;
  const defaults = selector.rules.filter((rule) => rule.level !== 'strict');
  return (defaults.length > 0 ? defaults : selector.rules).every((rule) => options.isActive(rule.id, path));
}

function unusedFinding(suppression: Suppression, source: SourceFile): Finding {
  const { start, end } = suppression.selector;
  return {
    ruleId: UNUSED_SUPPRESSION.id,
    level: 'warning',
    ...explainUnused(suppression),
    location: source.locate(start, end),
    expansions: [],
    related: [],
    flow: [],
  };
}

function explainUnused({ scope, selector }: Suppression): Pick<Finding, 'message' | 'help'> {
  const name = `\`${selector.text}\``;
  if (selector.rules.length === 0) {
    return {
      message: `${name} is not a rule or a family of rules`,
      help: 'use a name that `strlint rules` lists, and write `--` before a reason',
    };
  }
  const problem = scope === 'end' ? 'ends no suppressed range' : 'suppresses no finding here';
  return { message: `${name} ${problem}`, help: 'remove it' };
}
