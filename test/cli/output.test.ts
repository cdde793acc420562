import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { BIN, CLEAN, ENV, fault, FAULT, Sandbox } from './sandbox';

const MANY_FAULTS = Array.from({ length: 1500 }, (_, index) => fault(`s${index}`)).join('');

function inShell(sandbox, script) {
  const args = ['-o', 'pipefail', '-c', script, process.execPath, BIN];
  return spawnSync('bash', args, { cwd: sandbox.root, env: ENV, encoding: 'utf8' });
}

test('-o and --sarif write files', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  const result = sandbox.run(['--format=gcc', '-oout/report.txt', '--sarif', 'a.sarif']);
  expect(result).toEqual({ status: 1, stdout: '', stderr: '' });
  expect(sandbox.read('out/report.txt')).toMatch(/^a\.c:1:\d+: error: /);
  expect(JSON.parse(sandbox.read('a.sarif')).runs[0].results).toHaveLength(1);
});

test('a terminal gets paths from the working folder, and a dashboard from the root', () => {
  const sandbox = Sandbox.repository({ 'src/a.c': FAULT });
  expect(sandbox.run(['--format=gcc'], { cwd: 'src' }).stdout).toMatch(/^a\.c:1:/);
  expect(sandbox.places([], { cwd: 'src' })).toEqual(['src/a.c:1']);
});

test('paths may hold blanks, #, % and any script', () => {
  const name = 'dir #1/100% 日本語 é.C';
  const sandbox = Sandbox.repository({ [name]: FAULT });
  expect(sandbox.places()).toEqual([`${name}:1`]);
  const [result] = JSON.parse(sandbox.run(['--format=sarif', name]).stdout).runs[0].results;
  expect(decodeURIComponent(result.locations[0].physicalLocation.artifactLocation.uri)).toBe(name);
});

test.each([
  [[], {}, false],
  [['--color'], { NO_COLOR: '1' }, true],
  [[], { FORCE_COLOR: '1' }, true],
  [[], { FORCE_COLOR: '1', NO_COLOR: '1' }, false],
  [['--no-color'], { FORCE_COLOR: '1' }, false],
])('colour with %j and %j is %s', (args, env, coloured) => {
  expect(new Sandbox({ 'a.c': FAULT }).run(args, { env }).stdout.includes('\x1b[')).toBe(coloured);
});

test('missing headers and skipped files are counted on one line, and named by --verbose', () => {
  const sandbox = new Sandbox({
    'a.c': `#include "gone.h"\n#include "lost.h"\n${CLEAN}`,
    'blob.c': Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 1]),
  });
  const summary = 'strlint: 2 headers not found, 1 file skipped (--verbose names them)\n';
  expect(sandbox.run()).toMatchObject({ status: 0, stderr: summary });
  expect(sandbox.run(['--verbose']).stderr).toMatch(/binary: blob\.c[^]*gone\.h[^]*lost\.h/);
});

test('a file that cannot be analysed gives exit 2, and the others are still reported', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  spawnSync('mkfifo', [sandbox.path('pipe.c')]);
  const { status, stdout, stderr } = sandbox.run(['a.c', 'pipe.c']);
  expect([status, stderr]).toEqual([2, 'pipe.c: is not a regular file\n']);
  expect(stdout).toContain('a.c:1:');
});

test('--stats goes to standard error', () => {
  const { stdout, stderr } = new Sandbox({ 'a.c': 'int f(void) { return 0; }\n' }).run(['--stats']);
  expect(stderr).toMatch(/parse with no error: 1 of 1 \(100\.00%\)[^]* ms\n$/);
  expect(stdout).toBe('Checked 1 file: no findings.\n');
});

test('a slow reader gets the whole output, and one that leaves causes no error', () => {
  const sandbox = new Sandbox({ 'a.c': MANY_FAULTS });
  expect(inShell(sandbox, '"$0" "$1" --max-per-rule=0 | (sleep 1; grep -c "^error")').stdout).toBe('1500\n');
  expect(inShell(sandbox, '"$0" "$1" --max-per-rule=0 | head -c 5')).toMatchObject({
    status: 1,
    stdout: 'error',
    stderr: '',
  });
});

(existsSync('/dev/full') ? test : test.skip)('a full disk gets one line and exit 2', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  const full = openSync('/dev/full', 'w');
  expect(sandbox.run([], { stdio: ['ignore', full, 'pipe'] })).toMatchObject({
    status: 2,
    stderr: 'strlint: standard output: cannot be written: no space left on device\n',
  });
  closeSync(full);
  expect(sandbox.run(['--sarif', '/dev/full']).status).toBe(2);
});

test('shards split the files, and merge into the unsharded SARIF', () => {
  const sources = Array.from({ length: 8 }, (_, index) => [`f${index}.c`, `#include "h.h"\n${FAULT}`]);
  const sandbox = new Sandbox({ ...Object.fromEntries(sources), 'h.h': fault('shared') });
  const parts = [1, 2].map((index) => sandbox.places([`--shard=${index}/2`, `--sarif=${index}.sarif`]));
  const [first, second] = parts.map((places) => places.filter((place) => place !== 'h.h:1'));
  expect(Math.min(first.length, second.length)).toBeGreaterThan(0);
  expect([...first, ...second].sort()).toEqual(sources.map(([name]) => `${name}:2`));
  expect(sandbox.run(['merge', '1.sarif', '2.sarif']).stdout).toBe(sandbox.run(['--format=sarif']).stdout);
  expect(sandbox.run(['merge', '1.sarif']).status).toBe(2);
});
