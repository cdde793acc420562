import type { Finding } from '../engine/finding';
import { printable } from '../source/printable';
import type { Location } from '../source/source-file';
import { asOneFinding, foldFindings } from './causes';
import type { Report } from './report';
import { qualifiedMessage, terminalPath } from './wording';

/** `file:line:column: level: message [rule]`, as editors and build tools parse it. */
export function formatGcc(report: Report): string {
  return foldFindings(report)
    .flatMap((folded) => findingLines(asOneFinding(folded), report.cwd))
    .join('');
}

function findingLines(finding: Finding, cwd: string): string[] {
  const line = (location: Location, level: string, message: string): string =>
    `${terminalPath(cwd, location.path)}:${location.line}:${location.column}: ${level}: ${printable(message)}\n`;
  const notes = [...finding.expansions, ...finding.related, ...finding.flow];
  return [
    line(finding.location, finding.level, `${qualifiedMessage(finding)} [${finding.ruleId}]`),
    ...notes.map((note) => line(note.location, 'note', note.message)),
  ];
}
