import type { Finding, Level } from '../engine/finding';
import { Fingerprinter } from '../engine/fingerprint';
import type { Failure } from '../engine/plan';
import { portablePath } from '../source/portable-path';
import { printableJson } from '../source/printable';
import type { Location } from '../source/source-file';
import { asOneFinding, foldFindings } from './causes';
import { type CallSummary, summariseCalls } from './format-calls';
import type { Report } from './report';

/** The API's findings and failures, with every path relative to the root. */
export interface JsonReport {
  version: string;
  findings: (Finding & { fingerprint: string; otherUses?: number })[];
  failures: Failure[];
  summary: { files: number; errors: number; warnings: number; formatCalls?: CallSummary };
}

export function formatJson(report: Report): string {
  const { failures, sources, root, version, fileCount, formatCalls } = report;
  const identities = new Fingerprinter(sources, root).unique(report.findings);
  const findings = foldFindings(report).map((folded) => ({
    ...relativeFinding(asOneFinding(folded), root),
    fingerprint: identities.get(folded.first) ?? '',
    otherUses: folded.others.length || undefined,
  }));
  const count = (level: Level): number => findings.filter((finding) => finding.level === level).length;
  const output: JsonReport = {
    version,
    findings,
    failures: failures.map(({ path, message }) => ({ path: portablePath(root, path), message })),
    summary: {
      files: fileCount,
      errors: count('error'),
      warnings: count('warning'),
      formatCalls: formatCalls && summariseCalls(formatCalls),
    },
  };
  return `${printableJson(output, 2)}\n`;
}

/** Every key is spelled out, so that the order is the same for a fresh finding and a cached one. */
function relativeFinding(finding: Finding, root: string): Finding {
  const { ruleId, level, message, help, fix, targets, condition } = finding;
  const place = ({ path, start, end, line, column, endLine, endColumn }: Location): Location => {
    return { path: portablePath(root, path), line, column, endLine, endColumn, start, end };
  };
  const [expansions, related, flow] = [finding.expansions, finding.related, finding.flow].map((notes) =>
    notes.map((note) => ({ message: note.message, location: place(note.location) })),
  );
  const edits = fix?.edits.map((edit) => ({ location: place(edit.location), text: edit.text })) ?? [];
  return {
    ruleId,
    level,
    message,
    help,
    location: place(finding.location),
    expansions,
    related,
    flow,
    fix: fix && { description: fix.description, safe: fix.safe, edits },
    targets,
    condition,
  };
}
