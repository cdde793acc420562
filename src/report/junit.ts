import type { Finding } from '../engine/finding';
import type { Failure } from '../engine/plan';
import { portablePath } from '../source/portable-path';
import { asOneFinding, foldFindings } from './causes';
import { lines, markup, type Markup, XML_DECLARATION } from './markup';
import type { Report } from './report';
import { FAILURE_ID, findingDetails, qualifiedMessage } from './wording';

/** Jenkins fails a build whose report has no test. */
const CLEAN_CASE = markup`    <testcase classname="strlint" name="no findings" time="0"/>`;

/** A failed test for each finding, and a test in error for each file that could not be analysed. */
export function formatJunit(report: Report): string {
  const { failures, root } = report;
  const findings = foldFindings(report).map(asOneFinding);
  const cases = [
    ...findings.map((finding) => findingCase(finding, root)),
    ...failures.map((failure) => failureCase(failure, root)),
  ];
  const totals = markup`tests="${cases.length || 1}" failures="${findings.length}" errors="${failures.length}" time="0"`;
  const document = markup`<testsuites name="strlint" ${totals}>
  <testsuite name="strlint" ${totals} skipped="0">
${cases.length > 0 ? lines(cases) : CLEAN_CASE}
  </testsuite>
</testsuites>`;
  return `${XML_DECLARATION}\n${document.source}\n`;
}

function findingCase(finding: Finding, root: string): Markup {
  const { ruleId, level, location } = finding;
  const file = portablePath(root, location.path);
  const place = `${file}:${location.line}:${location.column}`;
  const message = qualifiedMessage(finding);
  const details = lines([`${place}: ${level}: ${message} [${ruleId}]`, ...findingDetails(finding, root)]);
  return markup`    <testcase classname="strlint.${ruleId}" name="${place}" file="${file}" line="${location.line}" time="0">
      <failure type="${level}" message="${message}">${details}</failure>
    </testcase>`;
}

function failureCase({ path, message }: Failure, root: string): Markup {
  const file = portablePath(root, path);
  return markup`    <testcase classname="strlint.${FAILURE_ID}" name="${file}" file="${file}" time="0">
      <error type="${FAILURE_ID}" message="${file} ${message}"/>
    </testcase>`;
}
