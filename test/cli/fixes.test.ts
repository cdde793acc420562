import { spawnSync } from 'node:child_process';
import { chmodSync, linkSync, readdirSync, statSync } from 'node:fs';
import { BIN, ENV, FAULT, fault, Sandbox } from './sandbox';

const MIXED = `${FAULT}const char *const names[] = {\n  "north",\n  "south"\n  "east",\n  "west",\n};\n`;

test('fixing rewrites the file and reports what remains', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  expect(sandbox.run(['--fix-unsafe'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 fixed'),
  });
  expect(sandbox.read('a.c')).not.toBe(FAULT);
  expect(sandbox.places()).toEqual([]);
});

test('--fix applies only the safe fixes', () => {
  const sandbox = new Sandbox({ 'a.c': MIXED });
  const fixes = () => JSON.parse(sandbox.run(['--format=json']).stdout).findings.map(({ fix }) => fix.safe);
  expect(fixes().sort()).toEqual([false, true]);
  expect(sandbox.run(['--fix']).status).toBe(1);
  expect(fixes()).toEqual([false]);
});

test('--diff changes nothing, and its patch does what fixing does', () => {
  const [patched, fixed] = [Sandbox.repository({ 'a b.c': FAULT }), new Sandbox({ 'a b.c': FAULT })];
  const { status, stdout } = patched.run(['--fix-unsafe', '--diff']);
  expect([status, patched.read('a b.c')]).toEqual([1, FAULT]);
  patched.write({ 'fix.patch': stdout }).git('apply', 'fix.patch');
  fixed.run(['--fix-unsafe']);
  expect(patched.read('a b.c')).toBe(fixed.read('a b.c'));
});

test('what the baseline excuses is not fixed', () => {
  const sandbox = new Sandbox({ 'a.c': FAULT });
  sandbox.run(['--write-baseline=base']);
  sandbox.write({ 'a.c': FAULT + fault('fresh') });
  expect(sandbox.run(['--baseline=base', '--fix-unsafe']).status).toBe(0);
  expect(sandbox.places()).toEqual(['a.c:1']);
});

test('a hard link is kept, and a read-only file is left and named', () => {
  const sandbox = new Sandbox({ 'linked.c': FAULT, 'locked.c': FAULT });
  linkSync(sandbox.path('linked.c'), sandbox.path('twin'));
  chmodSync(sandbox.path('locked.c'), 0o444);
  expect(sandbox.run(['--fix-unsafe'])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('(1 fixed)'),
    stderr: 'locked.c: cannot be fixed: it is read-only\n',
  });
  expect(statSync(sandbox.path('twin')).nlink).toBe(2);
  expect(['twin', 'locked.c'].map((name) => sandbox.read(name) === FAULT)).toEqual([false, true]);
});

test('a failed write leaves its file whole, and the others are fixed', () => {
  const large = FAULT + '\n'.repeat(20_000);
  const sandbox = new Sandbox({ 'a.c': FAULT, 'large.c': large, 'linked.c': large, 'z.c': FAULT });
  linkSync(sandbox.path('linked.c'), sandbox.path('twin'));
  const command = [
    '-c',
    'ulimit -f 8 && exec "$@"',
    'sh',
    process.execPath,
    BIN,
    '--no-cache',
    '--fix-unsafe',
  ];
  const { status, stderr } = spawnSync('sh', command, { cwd: sandbox.root, env: ENV, encoding: 'utf8' });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^large.c: cannot be fixed.*\nlinked.c: cannot/),
  ]);
  expect(readdirSync(sandbox.root).map((name) => sandbox.read(name) === large)).toEqual([
    false,
    true,
    true,
    true,
    false,
  ]);
  expect(sandbox.places()).toEqual(['large.c:1', 'linked.c:1']);
});

test.each(['SIGINT', 'SIGTERM'])(
  '%s in the middle of a write ends the run once the files are whole',
  (signal) => {
    const sandbox = new Sandbox({ 'a.c': FAULT, 'b.c': FAULT });
    const hook = `const fs = require('fs'), sync = fs.fsyncSync;
    fs.fsyncSync = (descriptor) => (process.kill(process.pid, '${signal}'), sync(descriptor));`;
    const args = ['-r', new Sandbox({ 'hook.js': hook }).path('hook.js'), BIN, '--no-cache', '--fix-unsafe'];
    expect(spawnSync(process.execPath, args, { cwd: sandbox.root, env: ENV }).signal).toBe(signal);
    expect(readdirSync(sandbox.root)).toEqual(['a.c', 'b.c']);
    expect(sandbox.places()).toEqual([]);
  },
);
