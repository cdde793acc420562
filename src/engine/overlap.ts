import { addTo } from '../source/multimap';
import type { Location } from '../source/source-file';
import type { Finding } from './finding';
import type { RuleMeta } from './rules/meta';

/** One fault gives one finding: a more specific rule's finding hides those that overlap it or its related places. */
export function dropSuperseded(findings: readonly Finding[], rules: readonly RuleMeta[]): Finding[] {
  const supersedes = new Map(rules.map((rule) => [rule.id, rule.supersedes ?? []]));
  const claimed = new Map<string, Location[]>();
  for (const { ruleId, location, related } of findings) {
    for (const place of [location, ...related.map((note) => note.location)]) {
      for (const key of (supersedes.get(ruleId) ?? []).flatMap((weaker) => keysOf(place, weaker))) {
        addTo(claimed, key, place);
      }
    }
  }
  return findings.filter(
    ({ ruleId, location }) =>
      !keysOf(location, ruleId).some((key) =>
        claimed.get(key)?.some(({ start, end }) => start < location.end && location.start < end),
      ),
  );
}

function keysOf({ path, line, endLine }: Location, ruleId: string): string[] {
  return Array.from({ length: endLine - line + 1 }, (_, index) => `${ruleId} ${line + index} ${path}`);
}
