/** What the run could not see. */
import { UNCHECKED_CAUSES, type UncheckedCalls } from '../../semantics/format/census/counts';
import { portablePath } from '../../source/portable-path';
import { type Content, lines, markup, type Markup } from '../markup';
import type { Report } from '../report';
import { counted, describeFormatCalls } from '../wording';
import { prose } from './prose';

export function coverage({ failures, formatCalls, missingHeaders = [], root }: Report): Content {
  const calls = describeFormatCalls(formatCalls);
  const failed = failures.map(
    ({ path, message }) => markup`<li><code>${portablePath(root, path)}</code> ${message}</li>`,
  );
  return [
    failures.length > 0 &&
      markup`<details class="coverage failed" open><summary>${counted(failures.length, 'file')} could not be analysed</summary><ul>${failed}</ul></details>`,
    calls && section(calls, callTable(formatCalls?.unchecked ?? [], root)),
    missingHeaders.length > 0 &&
      section(
        `${counted(missingHeaders.length, 'header')} not found`,
        markup`<p>${missingHeaders.join(', ')}</p>`,
      ),
  ];
}

function section(summary: string, body: Markup | undefined): Markup {
  return body
    ? markup`<details class="coverage"><summary>${summary}</summary>${body}</details>`
    : markup`<p class="coverage">${summary}</p>`;
}

function callTable(unchecked: readonly UncheckedCalls[], root: string): Markup | undefined {
  if (unchecked.length === 0) return undefined;
  const rows = unchecked.map(({ name, cause, count, path, line }) => {
    const { reason, help = '' } = UNCHECKED_CAUSES[cause];
    const cells = [
      count,
      markup`<code>${name}</code>`,
      prose(reason),
      prose(help),
      `${portablePath(root, path)}:${line}`,
    ];
    return markup`<tr>${cells.map((cell) => markup`<td>${cell}</td>`)}</tr>`;
  });
  return markup`<table><tr><th>Calls</th><th>Of</th><th>Because</th><th>What would help</th><th>First at</th></tr>
${lines(rows)}
</table>`;
}
