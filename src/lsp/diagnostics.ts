import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { type Diagnostic, DiagnosticSeverity, Range } from 'vscode-languageserver/node';
import type { Finding } from '../engine/finding';
import { FAILURE_ID, qualifiedMessage } from '../report/wording';
import { packagePath } from '../source/package-root';
import { printable } from '../source/printable';
import type { Location } from '../source/source-file';
import type { DocumentPaths } from './documents';

const SOURCE = 'strlint';
const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };

/** The protocol counts UTF-16 code units, as a location does, but from 0. */
export function rangeOf({ line, column, endLine, endColumn }: Location): Range {
  return Range.create(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function toDiagnostic(finding: Finding, paths: DocumentPaths): Diagnostic {
  const { ruleId, level, help, location, expansions, related, flow } = finding;
  const page = packagePath('docs', 'rules', `${ruleId}.md`);
  return {
    range: rangeOf(location),
    severity: SEVERITIES[level],
    source: SOURCE,
    code: ruleId,
    codeDescription: existsSync(page) ? { href: pathToFileURL(page).href } : undefined,
    message: [qualifiedMessage(finding), ...(help ? [`help: ${help}`] : [])].map(printable).join('\n'),
    relatedInformation: [...expansions, ...related, ...flow].map((note) => ({
      location: { uri: paths.uriOf(note.location.path), range: rangeOf(note.location) },
      message: printable(note.message),
    })),
  };
}

/** A file that was not analysed must not look clean. */
export function problemDiagnostic(problem: string): Diagnostic {
  return {
    range: Range.create(0, 0, 0, 0),
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    code: FAILURE_ID,
    message: `not checked: ${printable(problem)}`,
  };
}
