/** The end of the text format. */
import type { Finding } from '../engine/finding';
import type { Palette } from './palette';
import type { Report } from './report';
import { counted, describeFormatCalls } from './wording';

/** The greatest first. */
export function byCount(counts: ReadonlyMap<string, number>): [string, number][] {
  return [...counts].sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1));
}

export function ruleCountLines(counts: ReadonlyMap<string, number>, limit: number): string[] {
  const rows = byCount(counts);
  const width = String(rows[0]?.[1]).length;
  return rows.map(([ruleId, count]) => {
    const cut = count > limit ? ` (${count - limit} not shown: --max-per-rule 0 shows all)` : '';
    return `${String(count).padStart(width)}  ${ruleId}${cut}`;
  });
}

/** `findings` has one for each cause. */
export function summaryLines(report: Report, findings: readonly Finding[], palette: Palette): string[] {
  const failed = new Set(report.failures.map((failure) => failure.path)).size;
  const calls = describeFormatCalls(report.formatCalls);
  return [
    outcomeLine(report, findings, palette),
    ...(calls ? [`${calls}${report.formatCalls?.unchecked.length ? ' (--verbose says why)' : ''}.`] : []),
    ...fixAdvice(findings),
    ...(failed > 0 ? [palette.error(`${counted(failed, 'file')} could not be analysed.`)] : []),
  ];
}

export function outcomeLine(report: Report, findings: readonly Finding[], palette: Palette): string {
  const { fileCount, fixedCount, suppressedCount, baselinedCount } = report;
  const levels = (['error', 'warning'] as const).flatMap((level) => {
    const count = findings.filter((finding) => finding.level === level).length;
    return count > 0 ? [palette[level](counted(count, level))] : [];
  });
  const asides = [
    fixedCount && `${fixedCount} fixed`,
    suppressedCount && `${suppressedCount} suppressed`,
    baselinedCount && `${baselinedCount} in the baseline`,
  ].filter(Boolean);
  const outcome = levels.length > 0 ? levels.join(' and ') : 'no findings';
  return `Checked ${counted(fileCount, 'file')}: ${outcome}${asides.length > 0 ? ` (${asides.join(', ')})` : ''}.`;
}

function fixAdvice(findings: readonly Finding[]): string[] {
  const safe = findings.filter(({ fix }) => fix?.safe).length;
  const unsafe = findings.filter(({ fix }) => fix && !fix.safe).length;
  if (safe === 0) return unsafe > 0 ? [`${unsafe} can be fixed with --fix-unsafe.`] : [];
  return [`${safe} can be fixed with --fix${unsafe > 0 ? `, and ${unsafe} more with --fix-unsafe` : ''}.`];
}
