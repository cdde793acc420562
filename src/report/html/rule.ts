import type { RuleDescription } from '../../engine/suppressions/rule';
import { lines, markup, type Markup } from '../markup';
import { prose } from './prose';

/** A rule's page, which opens over the findings. */
export function rulePopover({ id, summary, explanation, examples, exceptions }: RuleDescription): Markup {
  const paragraphs = [summary, ...explanation.trim().split(/\n\s*\n/)];
  const example = (code: string): Markup => markup`<pre>${lines(code.trim().split('\n'))}</pre>`;
  return markup`<aside popover id="rule-${id}">
<h2>${id}</h2>
${paragraphs.map((text) => markup`<p>${prose(text.replace(/\s+/g, ' '))}</p>`)}
<h3>Wrong</h3>${example(examples.wrong)}
<h3>Right</h3>${example(examples.right)}
${exceptions.length > 0 && markup`<h3>Stays quiet on</h3><ul>${exceptions.map((text) => markup`<li>${prose(text)}</li>`)}</ul>`}
</aside>`;
}
