import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scanXmlReport } from 'danger-plugin-lint-report';
import { formatReport } from '../../src/report';
import { richReport, ROOT, Sample, useTemporaryFolder } from './samples';

const path = useTemporaryFolder();

const NAME = 'a&<b>".c';
const MESSAGE = `<x a="1">&amp; ]]> '\t\x01\uffff`;
const SHOWN = `<x a="1">&amp; ]]> '\t<U+0001>\ufffd`;
const sample = new Sample({ [NAME]: 'BAD' });
const awkward = sample.report(sample.findings({ message: MESSAGE, help: '' }));
const clean = sample.report([]);

async function readJunit(report) {
  writeFileSync(path('junit.xml'), await formatReport('junit', report));
  const reader = join(__dirname, '../../node_modules/junit2json/dist/esm/cli.js');
  return JSON.parse(execFileSync(process.execPath, [reader, path('junit.xml')]));
}

async function readCheckstyle(report) {
  const git = { modified_files: [NAME, 'src/a b#1.c', 'deep.c'], created_files: [] };
  const violations = [];
  await scanXmlReport(git, await formatReport('checkstyle', report), ROOT, false, (each) =>
    violations.push(each),
  );
  return violations;
}

test('junit2json reads the findings as failures, and the unread files as errors', async () => {
  expect(await readJunit(richReport())).toMatchObject({
    tests: 4,
    failures: 3,
    errors: 1,
    testsuite: [
      {
        testcase: [
          {
            classname: 'strlint.format-invalid',
            name: 'src/a b#1.c:3:2',
            failure: [{ type: 'error', inner: expect.stringContaining('\nlog.h:2: expanded from `LOG`\n') }],
          },
          {
            classname: 'strlint.missing-comma',
            line: 5,
            failure: [{ type: 'warning', message: 'it is wrong' }],
          },
          { classname: 'strlint.unused-suppression' },
          { file: 'deep.c', error: [{ message: 'deep.c exceeds the nesting limit (512 levels)' }] },
        ],
      },
    ],
  });
  expect((await readJunit(awkward)).testsuite[0].testcase).toMatchObject([
    { file: NAME, failure: [{ message: SHOWN }] },
  ]);
  expect(await readJunit(clean)).toMatchObject({
    tests: 1,
    failures: 0,
    testsuite: [{ testcase: [{ name: 'no findings' }] }],
  });
});

test("Danger's lint-report plug-in reads the Checkstyle file", async () => {
  expect(await readCheckstyle(richReport())).toMatchObject([
    { file: 'src/a b#1.c', line: 3, column: 2, severity: 'error' },
    { line: 5, column: 15, severity: 'warning', message: 'It is wrong. Put it right.' },
    { line: 5, column: 19 },
    { file: 'deep.c', severity: 'error', message: 'The file exceeds the nesting limit (512 levels).' },
  ]);
  expect(await readCheckstyle(awkward)).toMatchObject([{ file: NAME, message: `${SHOWN}.` }]);
  expect(await readCheckstyle(clean)).toEqual([]);
});
