import { createHash } from 'node:crypto';
import { Fingerprinter } from '../engine/fingerprint';
import { portablePath } from '../source/portable-path';
import { printable, printableJson } from '../source/printable';
import { foldFindings } from './causes';
import type { Report } from './report';
import { FAILURE_ID, foldedMessage } from './wording';

const SEVERITIES = { error: 'major', warning: 'minor' } as const;

/** A GitLab Code Quality report. */
export function formatGitlab(report: Report): string {
  const { findings, failures, sources, root } = report;
  const identities = new Fingerprinter(sources, root).unique(findings);
  const fingerprint = (identity = ''): string => createHash('sha256').update(identity).digest('hex');
  const issues = foldFindings(report).map((folded) => {
    const { ruleId, level, location } = folded.first;
    return {
      description: printable(foldedMessage(folded, root)),
      check_name: ruleId,
      fingerprint: fingerprint(identities.get(folded.first)),
      severity: SEVERITIES[level],
      location: {
        path: portablePath(root, location.path),
        lines: { begin: location.line, end: location.endLine },
      },
    };
  });
  const blockers = failures.map((failure) => {
    const path = portablePath(root, failure.path);
    return {
      description: printable(`${path} ${failure.message}`),
      check_name: FAILURE_ID,
      fingerprint: fingerprint(`${FAILURE_ID} ${path}:1`),
      severity: 'blocker',
      location: { path, lines: { begin: 1, end: 1 } },
    };
  });
  return `${printableJson([...issues, ...blockers], 2)}\n`;
}
