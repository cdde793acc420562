import { posix } from 'node:path';
import type { Finding } from '../../engine/finding';
import { portablePath } from '../../source/portable-path';
import { lines, markup, type Markup } from '../markup';
import { byCount } from '../text-summary';

/** What a finding can be filtered by. Its card carries each as a `data-` attribute. */
export function facetsOf({ level, ruleId, location }: Finding, root: string): Record<Facet, string> {
  return { level, rule: ruleId, folder: posix.dirname(portablePath(root, location.path)) };
}

type Facet = keyof typeof TITLES;

const TITLES = { level: 'Levels', rule: 'Rules', folder: 'Folders' };

/** The counts, each of which is also a switch. */
export function filters(findings: readonly Finding[], root: string): Markup {
  const facets = findings.map((finding) => facetsOf(finding, root));
  const groups = (Object.keys(TITLES) as Facet[]).map((facet) =>
    group(
      facet,
      facets.map((each) => each[facet]),
    ),
  );
  return markup`<form id="filters" autocomplete="off">
<input type="search" name="text" placeholder="Search paths and text" aria-label="Search">
<p><output name="shown">${findings.length}</output> of ${findings.length} shown <button type="reset">Reset</button></p>
${lines(groups)}
</form>`;
}

function group(facet: Facet, values: readonly string[]): Markup {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const rows = byCount(counts).map(
    ([value, count]) =>
      markup`<label><input type="checkbox" name="${facet}" value="${value}"><span>${value}</span><b>${count}</b></label>`,
  );
  return markup`<fieldset><legend>${TITLES[facet]}</legend>
${lines(rows)}
</fieldset>`;
}
