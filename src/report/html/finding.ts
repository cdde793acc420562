import type { Finding, Note } from '../../engine/finding';
import { portablePath } from '../../source/portable-path';
import type { Location } from '../../source/source-file';
import type { Folded } from '../causes';
import { previewOf } from '../code-frame';
import { type Content, markup, type Markup } from '../markup';
import type { Report } from '../report';
import { circumstances, otherUsesHeading } from '../wording';
import { facetsOf } from './filters';
import { frame } from './frame';
import { prose } from './prose';

/** The lines shown on each side of a finding. Its notes get none. */
const CONTEXT_LINES = 2;

export function findingCard({ first: finding, others }: Folded<Finding>, report: Report): Markup {
  const { ruleId, level, message, location, expansions, related, flow, help } = finding;
  const where = circumstances(finding);
  const steps = flow.map((step, index) => ({ ...step, message: `step ${index + 1}: ${step.message}` }));
  return markup`<article data-level="${level}" data-rule="${ruleId}" data-folder="${facetsOf(finding, report.root).folder}">
<div class="head"><span class="level">${level}</span> <button popovertarget="rule-${ruleId}" title="Explain this rule">${ruleId}</button> ${place(location, report)}</div>
<h2>${prose(message)}</h2>
${frameAt(location, report, CONTEXT_LINES)}
${[...expansions, ...related, ...steps].map((each) => note(each, location, report))}
${where && remark('Holds', where)}${help && remark('Help', help)}${fix(finding, report)}
${otherUses(others, report)}
</article>`;
}

/** One within the finding's own line needs no second copy of it. */
function note({ message, location }: Note, main: Location, report: Report): Markup {
  const isInView =
    location.path === main.path && location.line === main.line && location.endLine === main.line;
  return markup`<div class="note"><p>${prose(message)} ${place(location, report)}</p>${!isInView && frameAt(location, report)}</div>`;
}

function remark(label: string, text: string): Markup {
  return markup`<p><b>${label}:</b> ${prose(text)}</p>`;
}

function fix({ fix, location }: Finding, { sources }: Report): Content {
  const source = sources.find(location.path);
  if (!fix?.edits.length || !source) return undefined;
  const { fixed, locations, skipped } = previewOf(source, fix);
  return markup`<div class="fix">${remark(fix.safe ? 'Fix' : 'Unsafe fix', fix.description)}${frame(fixed, locations, 0, skipped)}</div>`;
}

function otherUses(uses: readonly Finding[], report: Report): Content {
  const items = uses.map(
    ({ message, location }) =>
      markup`<div class="note"><p>${prose(message)} ${place(location, report)}</p>${frameAt(location, report)}</div>`,
  );
  return (
    uses.length > 0 &&
    markup`<details><summary>${otherUsesHeading(uses.length, 'The')}</summary>${items}</details>`
  );
}

function place({ path, line, column }: Location, { root }: Report): Markup {
  return markup`<span class="place">${portablePath(root, path)}:${line}:${column}</span>`;
}

function frameAt(location: Location, { sources }: Report, context = 0): Content {
  const source = sources.find(location.path);
  return source && frame(source, [location], context);
}
