import { addTo } from '../source/multimap';
import { portablePath } from '../source/portable-path';
import { foldFindings } from './causes';
import { markup, type Markup, XML_DECLARATION } from './markup';
import type { Report } from './report';
import { FAILURE_ID, foldedMessage } from './wording';

export function formatCheckstyle(report: Report): string {
  const { failures, root } = report;
  const errors = new Map<string, Markup[]>();
  for (const folded of foldFindings(report)) {
    const { location, level, ruleId } = folded.first;
    addTo(errors, location.path, error(location, level, foldedMessage(folded, root), ruleId));
  }
  for (const { path, message } of failures)
    addTo(errors, path, error({ line: 1, column: 1 }, 'error', `The file ${message}.`, FAILURE_ID));
  const files = [...errors].map(
    ([path, own]) => markup`  <file name="${portablePath(root, path)}">
${own}  </file>
`,
  );
  return `${XML_DECLARATION}\n<checkstyle version="4.3">\n${markup`${files}`.source}</checkstyle>\n`;
}

function error(
  at: { line: number; column: number },
  severity: string,
  message: string,
  ruleId: string,
): Markup {
  return markup`    <error line="${at.line}" column="${at.column}" severity="${severity}" message="${message}" source="strlint.${ruleId}"/>
`;
}
