import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import multitool from '@microsoft/sarif-multitool';
import Ajv from 'ajv/dist/2020';
import { formatReport } from '../../src/report';
import { mergeSarif, mergeSarifFiles } from '../../src/report/merge';
import { MAX_RESULTS } from '../../src/report/sarif-log';
import { UsageError } from '../../src/source/errors';
import { richReport, Sample, useTemporaryFolder } from './samples';

const path = useTemporaryFolder();
const runOf = async (report) => JSON.parse(await formatReport('sarif', report)).runs[0];

const REPORTS = {
  full: richReport(),
  shard: richReport({ shard: { index: 2, count: 3 } }),
  clean: richReport({ findings: [], failures: [] }),
};

test.each(Object.entries(REPORTS))('a %s report follows the official schema', async (_, report) => {
  const schema = JSON.parse(readFileSync(join(dirname(multitool), 'sarif-2.1.0.json'), 'utf8'));
  const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(schema);
  validate(JSON.parse(await formatReport('sarif', report)));
  expect(validate.errors).toBeNull();
  expect(validate({ version: '2.1.0', runs: [{}] })).toBe(false);
});

test("the SARIF Multitool accepts the reports, by its own rules and GitHub's", async () => {
  // The rule that is turned off fetches every URI in the log.
  const policy = `<Properties><Properties Key="SARIF2006.UrisShouldBeReachable.Options">
    <Property Key="RuleEnabled" Value="Disabled" Type="Driver.RuleEnabledState" /></Properties></Properties>`;
  writeFileSync(path('policy.xml'), policy);
  for (const [name, report] of Object.entries(REPORTS))
    writeFileSync(path(`${name}.sarif`), await formatReport('sarif', report));
  // The package's install script does this, unless scripts were off.
  chmodSync(multitool, 0o755);
  const inputs = Object.keys(REPORTS).map((name) => path(`${name}.sarif`));
  const options = [
    '--config',
    path('policy.xml'),
    '--rule-kind',
    'Sarif;Gh',
    '--output',
    path('verdict.json'),
  ];
  const env = { ...process.env, DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1' };
  const { status, stdout } = spawnSync(multitool, ['validate', ...inputs, ...options], {
    env,
    encoding: 'utf8',
  });
  expect({ status, stdout }).toMatchObject({ status: 0 });
  const { results } = JSON.parse(readFileSync(path('verdict.json'), 'utf8').replace(/^\ufeff/, '')).runs[0];
  // SARIF2005 asks for the tool's home page, which strlint does not have.
  expect(results.filter((result) => result.ruleId !== 'SARIF2005')).toEqual([]);
});

test('a result has what GitHub needs', async () => {
  const run = await runOf(REPORTS.shard);
  const [result] = run.results;
  expect(result).toMatchObject({
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: 'src/a%20b%231.c' },
          region: { startLine: 3, startColumn: 2, endLine: 3, endColumn: 11 },
        },
      },
    ],
    relatedLocations: [{ id: 1 }, { id: 2 }],
    codeFlows: [{ threadFlows: [{ locations: [{}, {}] }] }],
    fixes: [{ artifactChanges: [{ replacements: [{ insertedContent: { text: '%d' } }] }] }],
  });
  expect(result.message.text).toMatch(/`\{\{0\}\}`.*windows-x64.*\[expanded from `LOG`\]\(1\)/);
  expect(run.tool.driver.rules[result.ruleIndex]).toMatchObject({
    id: 'format-invalid',
    properties: { 'security-severity': '7.0', tags: expect.arrayContaining(['external/cwe/cwe-134']) },
  });
  expect(run.tool.driver.rules[run.results[2].ruleIndex].id).toBe('unused-suppression');
  expect(run.automationDetails.id).toBe('strlint/shard-2-of-3/');
  expect(run.invocations).toMatchObject([
    { executionSuccessful: false, toolExecutionNotifications: [{ level: 'error' }] },
  ]);
});

test('source text cannot make a link', async () => {
  const sample = new Sample({ 'a.c': 'BAD' });
  const { results } = await runOf(sample.report(sample.findings({ message: '`\\[a](1)`', help: '' })));
  expect(results[0].message.text).toBe('`\\\\\\[a\\](1)`.');
});

test('past the limit, errors are kept and the cut is announced', async () => {
  const sample = new Sample({ 'a.c': 'x\n'.repeat(MAX_RESULTS + 1) });
  const first = sample.finding('a.c', 'x');
  const findings = Array.from({ length: MAX_RESULTS + 1 }, (_, line) => ({
    ...first,
    level: line === MAX_RESULTS ? 'error' : 'warning',
    location: sample.sources.get(sample.paths[0]).locate(line * 2, line * 2 + 1),
  }));
  const { results, invocations } = await runOf(sample.report(findings));
  expect([results.length, results.at(-1).level]).toEqual([MAX_RESULTS, 'error']);
  expect(invocations[0].toolExecutionNotifications[0].descriptor.id).toBe('result-limit');
});

describe('merging', () => {
  const shard = async (index, more = {}) => ({
    name: `${index}.sarif`,
    text: await formatReport('sarif', richReport({ shard: { index, count: 2 }, ...more })),
  });

  test('gives the unsharded report, with shared findings once', async () => {
    const { findings } = REPORTS.full;
    const inputs = [
      await shard(2, { findings: findings.slice(1) }),
      await shard(1, { findings: findings.slice(0, 2) }),
    ];
    expect(mergeSarif(inputs)).toBe(await formatReport('sarif', REPORTS.full));
  });

  test('refuses shards that do not make a whole', async () => {
    const first = await shard(1);
    const otherSplit = await shard(2, { shard: { index: 2, count: 3 } });
    const otherVersion = await shard(2, { version: '9.0.0' });
    expect(() => mergeSarif([first, first])).toThrow('shard 2/2 is missing');
    expect(() => mergeSarif([first, otherSplit])).toThrow('different splits');
    expect(() => mergeSarif([first, otherVersion])).toThrow('different versions');
  });

  test.each([
    '',
    '{',
    'null',
    '[]',
    '{"version":"2.1.0","runs":[null]}',
    '{"version":"2.1.0","runs":[{"tool":{}}]}',
  ])('names the file that holds %j', (text) =>
    expect(() => mergeSarif([{ name: 'x.sarif', text }])).toThrow(/^x\.sarif is not/),
  );

  test('refuses a missing file, and no files', () => {
    expect(() => mergeSarifFiles([path('none')])).toThrow(UsageError);
    expect(() => mergeSarifFiles([])).toThrow(UsageError);
  });
});
