/** One file that needs no network. It reads without its script, which only filters. */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { UNUSED_SUPPRESSION } from '../../engine/suppressions/rule';
import { foldFindings } from '../causes';
import { lines, markup, Markup } from '../markup';
import { createPalette } from '../palette';
import type { Report } from '../report';
import { outcomeLine } from '../text-summary';
import { coverage } from './coverage';
import { filters } from './filters';
import { findingCard } from './finding';
import { rulePopover } from './rule';
import { SCRIPT } from './script';
import { STYLE } from './style';

export function formatHtml(report: Report): string {
  const folded = foldFindings(report);
  const findings = folded.map(({ first }) => first);
  const ruleIds = new Set(findings.map(({ ruleId }) => ruleId));
  const rules = [...report.rules, UNUSED_SUPPRESSION].filter(({ id }) => ruleIds.has(id));
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${allowed(STYLE)}; script-src ${allowed(SCRIPT)}">
<title>strlint: ${basename(report.root)}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<h1>strlint <small>${report.version}</small></h1>
<p>${outcomeLine(report, findings, createPalette(false))}</p>
</header>
${findings.length > 0 && filters(findings, report.root)}
<main>
${coverage(report)}
<p id="nothing" hidden>No finding matches the filters.</p>
${lines(folded.map((each) => findingCard(each, report)))}
</main>
${lines(rules.map(rulePopover))}
<script>${new Markup(SCRIPT)}</script>
</body>
</html>
`.source;
}

/** The policy admits this code and no other. */
function allowed(code: string): string {
  return `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
}
