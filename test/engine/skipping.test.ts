import { basename } from 'node:path';
import { RULES } from '../../rules';
import { analyse } from '../../src/engine/analyse';
import { planFor, prepareRun } from '../../src/engine/planning/planning';
import { Sandbox } from '../cli/sandbox';
import { PARAMETERS, randomFiles } from './random-functions';

const SEED = Number(process.env.SEED ?? 1);
const FILES = Number(process.env.FILES ?? 8);

const files = randomFiles(SEED, FILES);
const sandbox = new Sandbox(files);

test.each([
  ['all rules', ['all']],
  ...[
    'write-to-literal',
    'unterminated-array',
    'va-list-misuse',
    'sizeof-string-pointer',
    'dangling-c-str',
    'number-to-string',
  ].map((id) => [id, [id]]),
])('with %s, skipping loses no finding in random functions', async (_, rules) => {
  const run = prepareRun({ paths: [] }, { cwd: sandbox.root, rules }, RULES);
  const findings = async (skipBodies) => {
    const analysis = await analyse(planFor(run, run.paths), RULES, {
      jobs: 1,
      cache: false,
      stats: false,
      skipBodies,
    });
    expect(analysis.failures).toEqual([]);
    return analysis.findings.map(({ ruleId, location: { path, start } }) => {
      const text = files[basename(path)];
      return `${ruleId} at ${start}: ${text.slice(text.lastIndexOf(PARAMETERS, start), text.indexOf('\n', start))}`;
    });
  };
  const whole = await findings(false);
  expect(whole.length).toBeGreaterThan(0);
  expect(await findings(true)).toEqual(whole);
});
