import { analyse } from '../../src/engine/analyse';
import { lint } from '../../src/engine/lint';
import { planFor, prepareRun } from '../../src/engine/planning/planning';
import { runWorker } from '../../src/engine/threads/pool';
import { Queue } from '../../src/engine/threads/queue';
import { formatReport } from '../../src/report';
import { LIMITS } from '../../src/source/limits';
import { RULES } from '../../rules';
import { FAULT, Sandbox } from '../cli/sandbox';

const sound = RULES.find(({ id }) => id === 'hex-escape-overrun');
const onLiterals = (id, sourceLiteral) => ({ ...sound, id, checks: { sourceLiteral } });
const fragile = onLiterals('fragile', ({ value }) => {
  if (value === 'boom') throw new TypeError('no such thing');
});
const endless = onLiterals('endless', ({ value }) => {
  while (value === 'forever');
});

function planOf({ root }) {
  const run = prepareRun({ paths: [] }, { cwd: root }, RULES);
  return planFor(run, run.paths);
}

const FILES = { 'a.c': 'const char *s = "boom";\n', 'b.c': FAULT };

test("a rule's crash fails that file alone, in SARIF too", async () => {
  const { root } = new Sandbox(FILES);
  const rules = [sound, fragile];
  const result = await lint({ paths: [] }, { cwd: root, jobs: 1, cache: false }, rules);
  expect(result.failures).toEqual([
    { path: `${root}/a.c`, message: 'crashed the rule fragile: no such thing' },
  ]);
  expect(result.files).toEqual([`${root}/b.c`]);
  const [run] = JSON.parse(
    await formatReport('sarif', { ...result, rules, cwd: root, version: '1.0.0' }),
  ).runs;
  expect(run.results).toHaveLength(1);
  expect(run.invocations[0]).toMatchObject({
    executionSuccessful: false,
    toolExecutionNotifications: [
      { level: 'error', message: { text: expect.stringMatching(/a\.c.*fragile/) } },
    ],
  });
});

test('a crash is never cached as a clean result', async () => {
  const sandbox = new Sandbox(FILES);
  const plan = { ...planOf(sandbox), ruleIds: ['fragile'] };
  const run = () =>
    analyse(plan, [fragile], { jobs: 1, cache: true, cacheDir: sandbox.path('cache'), stats: false });
  await run();
  expect(await run()).toMatchObject({ cachedFiles: 1, failures: [{ path: sandbox.path('a.c') }] });
});

test('a file that never ends fails alone, and those before and after it are reported', async () => {
  const { root } = new Sandbox({ 'a.c': FAULT, 'b.c': 'const char *s = "forever";\n', 'c.c': FAULT });
  const limit = jest.replaceProperty(LIMITS['analysis time'], 'max', 3);
  const result = await lint({ paths: [] }, { cwd: root, jobs: 1, cache: false }, [sound, endless]);
  limit.restore();
  expect(result.failures).toEqual([
    { path: `${root}/b.c`, message: 'exceeds the analysis time limit (3 seconds)' },
  ]);
  expect(result.findings.map(({ location }) => location.path)).toEqual([`${root}/a.c`, `${root}/c.c`]);
});

describe('when a worker dies', () => {
  async function failuresOf(script, thread, threads) {
    const sandbox = new Sandbox({ ...FILES, 'worker.js': script });
    const failures = [];
    const onResult = (index, { failure }) => failures.push([index, failure]);
    await runWorker(
      planOf(sandbox),
      {},
      new Queue([0, 1]),
      thread,
      threads,
      onResult,
      sandbox.path('worker.js'),
    );
    return failures;
  }

  test.each([
    ['throw new Error("broken");', 'broken'],
    ['process.exit(0);', 'it stopped'],
  ])('alone, all its files fail: %s', async (script, cause) => {
    const message = `crashed a worker thread: ${cause}`;
    expect(await failuresOf(script, 1, 1)).toEqual([
      [0, message],
      [1, message],
    ]);
  });

  test('among others, the file that it had taken fails', async () => {
    const script = `const { claims, thread } = require('node:worker_threads').workerData;
      new Int32Array(claims)[1] = thread;
      throw new Error('broken');`;
    expect(await failuresOf(script, 2, 2)).toEqual([[1, 'crashed a worker thread: broken']]);
  });
});
