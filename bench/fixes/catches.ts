/** What counts as catching a fault. */
import type { Finding } from '../../src/engine/finding';
import type { RealFix } from './fix-table';

/** A call's format and its faulty argument are often a line or two apart. */
const SLACK = 2;

/** Whether the finding, or a place that it cites, is on the fault's lines. */
export function isAtFault(finding: Finding, { file, lines }: Pick<RealFix, 'file' | 'lines'>): boolean {
  return [finding, ...finding.expansions, ...finding.related, ...finding.flow].some(
    ({ location }) =>
      location.path === file &&
      lines.some(({ first, last }) => location.endLine >= first - SLACK && location.line <= last + SLACK),
  );
}

/** The fix leaves fewer findings of this rule, and fewer with these words. Lines move, so they are not compared. */
export function isRemoved(finding: Finding, before: readonly Finding[], after: readonly Finding[]): boolean {
  const hasRule = (other: Finding): boolean => other.ruleId === finding.ruleId;
  const hasWords = (other: Finding): boolean => hasRule(other) && other.message === finding.message;
  return [hasRule, hasWords].every((isLike) => after.filter(isLike).length < before.filter(isLike).length);
}
