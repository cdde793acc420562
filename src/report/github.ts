import type { Finding } from '../engine/finding';
import type { Failure } from '../engine/plan';
import { portablePath } from '../source/portable-path';
import { printable } from '../source/printable';
import { asOneFinding, foldFindings } from './causes';
import type { Report } from './report';
import { FAILURE_ID, findingDetails, qualifiedMessage } from './wording';

/** GitHub Actions workflow commands. Failures come first, since a step shows only ten per level. */
export function formatGithub(report: Report): string {
  const { failures, root } = report;
  return [
    ...failures.map((failure) => failureCommand(failure, root)),
    ...foldFindings(report).map((folded) => findingCommand(asOneFinding(folded), root)),
  ].join('');
}

function findingCommand(finding: Finding, root: string): string {
  const { path, line, endLine, column, endColumn } = finding.location;
  // GitHub takes columns only within one line.
  const extent: Record<string, number> = line === endLine ? { col: column, endColumn } : { endLine };
  return command(
    finding.level,
    { file: portablePath(root, path), line, ...extent, title: `strlint (${finding.ruleId})` },
    [qualifiedMessage(finding), ...findingDetails(finding, root)],
  );
}

function failureCommand({ path, message }: Failure, root: string): string {
  const file = portablePath(root, path);
  return command('error', { file, title: `strlint (${FAILURE_ID})` }, [`${file} ${message}`]);
}

function command(level: string, properties: Record<string, string | number>, lines: string[]): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  return `::${level} ${pairs.join(',')}::${lines.map(printable).join('\n').replace(/[%\n]/g, encodeURIComponent)}\n`;
}

function escapeProperty(value: string): string {
  return value.replace(/[%\r\n:,]|[^ -~]/gu, (character) =>
    /[%\r\n:,]/.test(character) ? encodeURIComponent(character) : printable(character),
  );
}
