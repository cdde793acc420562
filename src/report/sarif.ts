import type * as Sarif from 'sarif';
import { Fingerprinter } from '../engine/fingerprint';
import { type RuleDescription, UNUSED_SUPPRESSION } from '../engine/suppressions/rule';
import { Causes } from './causes';
import { summariseCalls } from './format-calls';
import type { Report } from './report';
import { formatRuleMarkdown, formatRulePage } from './rule-pages';
import { formatLog } from './sarif-log';
import { toNotification, toResult } from './sarif-results';

/** GitHub's limits. */
const MAX_DESCRIPTION = 1024;
const MAX_TAGS = 10;

export function formatSarif(report: Report): string {
  const { findings, failures, rules, sources, root, version, shard, formatCalls } = report;
  const causes = new Causes(report);
  const fingerprinter = new Fingerprinter(sources, root);
  const reportsUnused = findings.some((finding) => finding.ruleId === UNUSED_SUPPRESSION.id);
  return formatLog({
    version,
    shard,
    formatCalls: formatCalls && summariseCalls(formatCalls),
    rules: [...rules, ...(reportsUnused ? [UNUSED_SUPPRESSION] : [])].map(toDescriptor),
    results: findings.map((finding) =>
      toResult(finding, fingerprinter.identity(finding), causes.useOf(finding), root),
    ),
    notifications: failures.map((failure) => toNotification(failure, root)),
  });
}

function toDescriptor(rule: RuleDescription): Sarif.ReportingDescriptor {
  return {
    id: rule.id,
    name: rule.id.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: description(rule.summary) },
    fullDescription: { text: description(rule.explanation) },
    help: { text: formatRulePage(rule), markdown: formatRuleMarkdown(rule) },
    defaultConfiguration:
      rule.level === 'strict' ? { enabled: false, level: 'warning' } : { level: rule.level },
    properties: {
      tags: tags(rule).slice(0, MAX_TAGS),
      precision: rule.level === 'error' ? 'very-high' : 'high',
      'problem.severity': rule.level === 'error' ? 'error' : 'warning',
      'security-severity': rule.securitySeverity?.toFixed(1),
    },
  };
}

function description(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return line.length <= MAX_DESCRIPTION ? line : `${line.slice(0, MAX_DESCRIPTION - 3)}...`;
}

function tags({ family, securitySeverity, references }: RuleDescription): string[] {
  return [
    securitySeverity === undefined ? 'correctness' : 'security',
    family,
    ...(references?.cwe ?? []).map((id) => `external/cwe/cwe-${String(id).padStart(3, '0')}`),
    ...(references?.cert ?? []).map((id) => `external/cert/${id.toLowerCase()}`),
  ];
}
