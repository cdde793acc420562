import { TARGET_NAMES } from '../platform/targets';
import type { Finding } from './finding';

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareFindings(
  { location: a, ruleId }: Finding,
  { location: b, ruleId: otherId }: Finding,
): number {
  return compareText(a.path, b.path) || a.start - b.start || a.end - b.end || compareText(ruleId, otherId);
}

/** Of several accounts of one fault, the one that needs no `#if`; the choice must not depend on their order. */
function compareAccounts(a: Finding, b: Finding): number {
  const rank = ({ condition, targets }: Finding): number =>
    Number(condition !== undefined) * 10 + TARGET_NAMES.findIndex((name) => name === targets?.[0]);
  return a === b ? 0 : rank(a) - rank(b) || compareText(JSON.stringify(a), JSON.stringify(b));
}

/** Sorts findings, and leaves one for each rule and place, however many files, targets and expansions reached it. */
export function mergeFindings(findings: readonly Finding[]): Finding[] {
  const merged: Finding[] = [];
  for (const finding of [...new Set(findings)].sort(
    (a, b) => compareFindings(a, b) || compareAccounts(a, b),
  )) {
    const kept = merged.at(-1);
    if (!kept || compareFindings(kept, finding) !== 0) merged.push(finding);
    else if (kept.targets && finding.targets) {
      const targets = TARGET_NAMES.filter(
        (name) => kept.targets?.includes(name) || finding.targets?.includes(name),
      );
      // A fix that suits one target's types need not suit another's.
      const disputed = kept.fix && kept.fix.description !== finding.fix?.description;
      merged[merged.length - 1] =
        disputed && kept.fix ? { ...kept, targets, fix: { ...kept.fix, safe: false } } : { ...kept, targets };
    }
  }
  return merged;
}
