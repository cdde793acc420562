import { chmodSync, existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { BIN, CLEAN, fault, FAULT, Sandbox } from './sandbox';

const USER = '#include <stdio.h>\n#include "value.h"\nvoid f(void) { printf("%d", VALUE); }\n';
const GOOD_HEADER = '#define VALUE 1\n';
const BAD_HEADER = '#define VALUE "x"\n';

describe('--since', () => {
  test('reports what is new, whether committed, modified or untracked', () => {
    const sandbox = Sandbox.repository({ 'old.c': FAULT, 'a.c': fault('a'), 'b.c': fault('b') });
    sandbox.write({ 'a.c': fault('committed') + fault('a') }).commit();
    sandbox.write({ 'b.c': `\n${fault('b')}${fault('modified')}`, 'c.c': FAULT });
    expect(sandbox.places(['--since', 'HEAD~1'])).toEqual(['a.c:1', 'b.c:3', 'c.c:1']);
    expect(sandbox.places(['--since', 'HEAD', 'a.c', 'b.c'])).toEqual(['b.c:3']);
  });

  test('follows renames, told to git or not', () => {
    const sandbox = Sandbox.repository({ 'a.c': fault('a'), 'b.c': fault('b') });
    sandbox.git('mv', 'a.c', 'told.c');
    renameSync(sandbox.path('b.c'), sandbox.path('untold.c'));
    expect(sandbox.places(['--since=HEAD'])).toEqual([]);
  });

  test('reports what a changed header does to an unchanged file', () => {
    const sandbox = Sandbox.repository({ 'a.c': USER + FAULT, 'value.h': GOOD_HEADER });
    expect(sandbox.write({ 'value.h': BAD_HEADER }).places(['--since=HEAD'])).toEqual(['a.c:3']);
  });

  test("does not blame a new file for an old header's finding", () => {
    const sandbox = Sandbox.repository({ 'old.h': FAULT }).write({ 'new.c': '#include "old.h"\n' });
    expect(sandbox.places(['--since=HEAD'])).toEqual([]);
  });

  test('compares with the point where the branch began', () => {
    const sandbox = Sandbox.repository({ 'a.c': FAULT });
    sandbox.git('branch', 'topic');
    sandbox.write({ 'a.c': CLEAN }).commit().git('checkout', '-q', 'topic');
    expect(sandbox.places(['--since=main'])).toEqual([]);
  });

  test.each(['absent', '--output=x'])('refuses the revision %s', (revision) => {
    const { status, stderr } = Sandbox.repository().run([`--since=${revision}`]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`unknown revision "${revision}"`)]);
  });
});

describe('--staged', () => {
  test('lints the staged files as the index holds them', () => {
    const sandbox = Sandbox.repository({ 'old.c': FAULT });
    sandbox.write({ 'bad.c': FAULT, 'good.c': CLEAN, 'deleted.c': FAULT }).git('add', '.');
    sandbox.write({ 'bad.c': CLEAN, 'good.c': FAULT, 'untracked.c': FAULT });
    rmSync(sandbox.path('deleted.c'));
    expect(sandbox.places(['--staged'])).toEqual(['bad.c:1', 'deleted.c:1']);
    expect(sandbox.run(['--staged', 'bad.c']).stdout).toContain(FAULT);
    expect(sandbox.run(['--staged', 'absent.c']).status).toBe(2);
  });

  test('reads headers from the index too', () => {
    const sandbox = Sandbox.repository({ 'value.h': BAD_HEADER });
    sandbox.write({ 'a.c': USER }).git('add', '.');
    expect(sandbox.write({ 'value.h': GOOD_HEADER }).places(['--staged'])).toEqual(['a.c:3']);
  });

  test('with --since, reports only what the commit adds', () => {
    const sandbox = Sandbox.repository({ 'a.c': FAULT });
    sandbox.write({ 'a.c': FAULT + fault('staged') }).git('add', '.');
    expect(sandbox.write({ 'a.c': CLEAN }).places(['--staged', '--since=HEAD'])).toEqual(['a.c:2']);
  });

  test('works as a hook, from the first commit on', () => {
    const sandbox = new Sandbox({ 'a.c': FAULT });
    sandbox.git('init', '-q');
    sandbox.write({ '.git/hooks/pre-commit': `#!/bin/sh\nexec '${process.execPath}' '${BIN}' --staged\n` });
    chmodSync(sandbox.path('.git/hooks/pre-commit'), 0o755);
    expect(() => sandbox.commit()).toThrow('hex-escape-overrun');
    sandbox.write({ 'a.c': CLEAN }).commit();
    expect(() => sandbox.write({ 'a.c': FAULT }).git('commit', '-am', 'Break')).toThrow('hex-escape-overrun');
  });
});

test("git runs no program that the repository's configuration names", () => {
  const sandbox = Sandbox.repository({
    'a.c': fault('a'),
    'b.c': CLEAN,
    '.gitattributes': '*.c filter=a=b\n',
  });
  // Rewritten within the index's own timestamp, a file makes git compare its contents.
  sandbox.write({ 'a.c': fault('b') }).git('add', '.');
  sandbox.git('update-index', '--index-version', '4');
  for (const key of ['core.fsmonitor', 'filter.a=b.clean', 'diff.external']) {
    sandbox.git('config', key, `touch '${sandbox.path('ran')}'; cat`);
  }
  for (const args of [[], ['--staged'], ['--since=HEAD']]) expect(sandbox.places(args)).toEqual(['a.c:1']);
  expect(existsSync(sandbox.path('ran'))).toBe(false);
});

test('--since warns where a shallow clone has no merge base', () => {
  const origin = Sandbox.repository({ 'a.c': FAULT });
  origin.git('branch', 'topic');
  origin.write({ 'a.c': CLEAN }).commit().git('checkout', '-q', 'topic');
  origin.write({ 'b.c': CLEAN }).commit();
  const clone = new Sandbox();
  clone.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${origin.root}`, '.');
  expect(clone.run(['--since=origin/main'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no common commit'),
  });
  clone.git('fetch', '-q', '--unshallow');
  expect(clone.run(['--since=origin/main'])).toMatchObject({ status: 0, stderr: '' });
});

describe('--staged reads from the index', () => {
  const off = { rules: { all: 'off' } };

  test('the configurations', () => {
    const sandbox = Sandbox.repository({ '.strlint.json': {}, 'quiet/.strlint.json': off });
    sandbox.write({ 'a.c': FAULT, 'quiet/b.c': FAULT, 'loud/c.c': FAULT }).git('add', '.');
    sandbox.write({ '.strlint.json': off, 'loud/.strlint.json': off });
    rmSync(sandbox.path('quiet'), { recursive: true });
    expect(sandbox.places(['--staged'])).toEqual(['a.c:1', 'loud/c.c:1']);
  });

  test('the build files', () => {
    const code = '#include <stdio.h>\nvoid f(size_t n) { printf("%lu", n); }\n';
    const sandbox = Sandbox.repository({ Makefile: 'CC = x86_64-w64-mingw32-gcc\n' });
    sandbox.write({ 'a.c': code }).git('add', '.');
    expect(sandbox.write({ Makefile: 'CC = gcc\n' }).places()).toEqual([]);
    expect(sandbox.places(['--staged'])).toEqual(['a.c:2']);
    rmSync(sandbox.path('Makefile'));
    expect(sandbox.places(['--staged'])).toEqual(['a.c:2']);
  });

  test('the baseline, unless git has none', () => {
    const sandbox = Sandbox.repository({ tracked: '{"strlint-baseline":1}\n' });
    sandbox.write({ 'a.c': FAULT }).git('add', '.');
    sandbox.run(['--write-baseline=tracked']);
    sandbox.write({ untracked: sandbox.read('tracked') });
    expect(sandbox.places(['--staged', '--baseline=tracked'])).toEqual(['a.c:1']);
    expect(sandbox.places(['--staged', '--baseline=untracked'])).toEqual([]);
  });

  test('what a header does to an unchanged file, with --since', () => {
    const sandbox = Sandbox.repository({ 'a.c': USER + FAULT, 'value.h': GOOD_HEADER });
    sandbox.write({ 'value.h': BAD_HEADER }).git('add', '.');
    expect(sandbox.write({ 'value.h': GOOD_HEADER }).places(['--staged', '--since=HEAD'])).toEqual(['a.c:3']);
  });

  (process.platform === 'linux' ? test : test.skip)('a file whose name is not UTF-8', () => {
    const sandbox = Sandbox.repository();
    const name = Buffer.concat([Buffer.from(sandbox.path('caf')), Buffer.from('\xe9.c', 'latin1')]);
    writeFileSync(name, FAULT);
    sandbox.git('add', '.');
    expect(sandbox.places(['--staged'])).toEqual(['caf\ufffd.c:1']);
    expect(sandbox.run(['--fix-unsafe']).status).toBe(0);
    expect(readdirSync(sandbox.root)).toHaveLength(2);
    expect(sandbox.places(['--staged'])).toEqual(['caf\ufffd.c:1']);
  });
});
