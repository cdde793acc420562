import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { isAtFault, isRemoved } from '../../bench/fixes/catches';
import { parseFixTable } from '../../bench/fixes/fix-table';
import { packagePath } from '../../src/source/package-root';
import { Sample, useTemporaryFolder } from '../report/samples';

const path = useTemporaryFolder();
const withGit = spawnSync('git', ['--version']).status === 0 ? test : test.skip;
const HEADING = 'repository\tcommit\tfile\tlines\tkind\tfault\n';

test('a table gives ranges of lines', () => {
  const [fix] = parseFixTable(`${HEADING}a/b\t0123abc\tsrc/a.c\t7-9,12\tsize\twords\n`, 't');
  expect(fix.lines).toEqual([
    { first: 7, last: 9 },
    { first: 12, last: 12 },
  ]);
});

test.each([
  ['commit\tfile\n', /^t:1: the heading/],
  [`${HEADING}a/b\t0123abc\ta.c\n`, /^t:2: a row has 6 columns/],
  [`${HEADING}a/b\t--all\ta.c\t1\tsize\twords\n`, /^t:2: "--all" is no commit/],
  [`${HEADING}a/b\t0123abc\ta.c\tnine\tsize\twords\n`, /^t:2: lines are written/],
])('the table %j is refused', (text, message) => {
  expect(() => parseFixTable(text, 't')).toThrow(message);
});

test('a catch is near the fault, and is not merely reworded by the fix', () => {
  const [near, far] = new Sample({ 'a.c': 'BAD\n\n\n\n\n\nBAD' }).findings();
  const fault = { file: near.location.path, lines: [{ first: 3, last: 3 }] };
  expect([near, far].map((finding) => isAtFault(finding, fault))).toEqual([true, false]);
  expect(isAtFault({ ...far, related: [{ message: '', location: near.location }] }, fault)).toBe(true);
  expect(isRemoved(near, [near], [])).toBe(true);
  expect(isRemoved(near, [near], [far])).toBe(false);
  expect(isRemoved(near, [near], [{ ...near, message: 'other words' }])).toBe(false);
});

withGit('only the commit that removes the finding counts as caught', () => {
  const git = (...args) =>
    spawnSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
      cwd: path('r'),
      encoding: 'utf8',
    }).stdout.trim();
  const commit = (format) => {
    writeFileSync(path('r', 'a.c'), `#include "a.h"\nvoid f(void) { printf("${format}", count); }\n`);
    git('add', '.');
    git('commit', '-m', format);
    return git('rev-parse', 'HEAD');
  };
  mkdirSync(path('r'));
  writeFileSync(path('r', 'a.h'), '#include <stdio.h>\nextern int count;\n');
  git('init');
  const [, reworded, fixed] = ['%s', 'count: %s', 'count: %d'].map(commit);
  const rows = [reworded, fixed, 'abcdef0123'].map((id) => `r\t${id}\ta.c\t2\tprintf\twords\n`);
  writeFileSync(path('t.tsv'), HEADING + rows.join(''));
  const args = [packagePath('bench', 'run.js'), 'fixes', path('t.tsv'), path('r'), '--verbose'];
  const { stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stdout).toContain(`missed r ${reworded} a.c:2`);
  expect(stdout).toContain(`caught r ${fixed} a.c:2`);
  expect(stdout).toMatch(/all +\| +2 \| +1 \| +50.0%/);
  expect(stdout).toContain('1 of 3 fixes are in none');
});
