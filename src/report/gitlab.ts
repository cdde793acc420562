import { createHash } from 'node:crypto';
import { Fingerprinter, occurrenceNumberer } from '../engine/fingerprint';
import { portablePath } from '../source/portable-path';
import { printable, printableJson } from '../source/printable';
import type { Report } from './report';
import { FAILURE_ID, fullMessage } from './wording';

const SEVERITIES = { error: 'major', warning: 'minor' } as const;

/** A GitLab Code Quality report. */
export function formatGitlab({ findings, failures, sources, root }: Report): string {
  const fingerprinter = new Fingerprinter(sources, root);
  const numbered = occurrenceNumberer();
  const fingerprint = (identity: string): string =>
    createHash('sha256').update(numbered(identity)).digest('hex');
  const issues = findings.map((finding) => ({
    description: printable(fullMessage(finding)),
    check_name: finding.ruleId,
    fingerprint: fingerprint(fingerprinter.identity(finding)),
    severity: SEVERITIES[finding.level],
    location: {
      path: portablePath(root, finding.location.path),
      lines: { begin: finding.location.line, end: finding.location.endLine },
    },
  }));
  const blockers = failures.map((failure) => {
    const path = portablePath(root, failure.path);
    return {
      description: printable(`${path} ${failure.message}`),
      check_name: FAILURE_ID,
      fingerprint: fingerprint(`${FAILURE_ID} ${path}`),
      severity: 'blocker',
      location: { path, lines: { begin: 1, end: 1 } },
    };
  });
  return `${printableJson([...issues, ...blockers], 2)}\n`;
}
