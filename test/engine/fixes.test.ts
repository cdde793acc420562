import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { formatDiff, planFixes, writeFixes } from '../../src/engine/fixes/fixes';
import { encode } from '../../src/source/encoding';
import { Sample, useTemporaryFolder } from '../report/samples';

const path = useTemporaryFolder();
const latin1 = (text) => Buffer.from(text, 'latin1');

/** Writes the files, and plans to replace each `BAD`. */
function planOnDisk(files, text = 'GOOD') {
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  const sample = new Sample(files, path());
  const findings = sample.findings().map((finding) => ({
    ...finding,
    fix: { description: '', safe: true, edits: [{ location: finding.location, text }] },
  }));
  return planFixes(findings, sample.sources, { unsafe: false });
}

/** Each fix is a list of [start, end, text]. */
function fixed(content, fixes, { safe = true, unsafe = false } = {}) {
  const sample = new Sample({ 'a.c': content });
  const source = sample.sources.get(sample.paths[0]);
  const findings = fixes.map((edits) => {
    const located = edits.map(([start, end, text]) => ({ location: source.locate(start, end), text }));
    return sample.finding('a.c', '', { fix: { description: '', safe, edits: located } });
  });
  return planFixes(findings, sample.sources, { unsafe }).map(
    (patch) => `${patch.after} by ${patch.findings.length}`,
  )[0];
}

const FILES: [string, (word: string) => Uint8Array][] = [
  ['UTF-8', (word) => Buffer.from(`é😀 ${word}\n${'x\n'.repeat(9)}${word}\n`)],
  ['a mark and CRLF', (word) => Buffer.from(`\ufeffa\r\n${word}\r\nb\r\n`)],
  ['CR and no final line end', (word) => Buffer.from(`a\r${word}`)],
  ['no final line end', (word) => Buffer.from(`a\n${word}`)],
  ['invalid UTF-8', (word) => latin1(`\xc3\xa9\xc3\xa9\xc3\xa9 \xe2\x82 ${word} \xff\n`)],
  ['UTF-16', (word) => encode(`\ufeff表\r\n${word}\r\n${[...Array(99).keys()]}`, 'utf-16be')],
  ['Windows-1252', (word) => encode(`"café €" ${word}\n`, 'windows-1252')],
  ['Shift-JIS', (word) => encode(`"表示する" ${word} "ソ"\n\x1a`, 'shift-jis')],
  ['a terminal escape', (word) => Buffer.from(`\x1b[2J ${word}\n`)],
];

describe.each(FILES)('a file with %s', (_, content) => {
  test('keeps its other bytes', () => {
    writeFixes(planOnDisk({ 'a.c': content('BAD') }));
    expect(readFileSync(path('a.c'))).toEqual(content('GOOD'));
  });

  test.each(['', 'sub'])('gets a printable patch that git applies in %j', (folder) => {
    execFileSync('git', ['init', '-q', path()]);
    mkdirSync(path('sub'));
    const names = ['sub/a.c', 'sub/é b.c', 'sub/"q\n.c'];
    const patch = formatDiff(
      planOnDisk(Object.fromEntries(names.map((name) => [name, content('BAD')]))),
      path(folder),
    );
    expect(patch).toMatch(/\+.*GOOD/);
    expect(patch).not.toContain('\x1b');
    execFileSync('git', ['apply'], { cwd: path(folder), input: patch, stdio: 'pipe' });
    for (const name of names) expect(readFileSync(path(name))).toEqual(content('GOOD'));
  });
});

test('unsafe fixes need asking for', () => {
  expect(fixed('abc', [[[0, 1, 'X']]], { safe: false })).toBeUndefined();
  expect(fixed('abc', [[[0, 1, 'X']]], { safe: false, unsafe: true })).toBe('Xbc by 1');
});

test('a fix that overlaps another is skipped whole, and a repeated one is made once', () => {
  expect(
    fixed('abcde', [
      [[1, 3, 'X']],
      [
        [4, 5, 'Y'],
        [2, 4, 'Z'],
      ],
      [[3, 4, 'W']],
    ]),
  ).toBe('aXWe by 2');
  expect(fixed('ab', [[[1, 1, ',']], [[1, 1, ',']], [[1, 1, ';']]])).toBe('a,b by 2');
  expect(
    fixed('ab', [
      [
        [0, 0, '('],
        [0, 1, 'X'],
        [2, 2, ')'],
      ],
    ]),
  ).toBe('(Xb) by 1');
});

test('new lines end as their neighbours do', () => {
  expect(fixed('a\nb\r\nc', [[[0, 0, '1\n']], [[2, 2, '2\n']], [[6, 6, '\n3']]])).toBe(
    '1\na\n2\r\nb\r\nc\r\n3 by 3',
  );
});

test('a fix that the encoding cannot hold is skipped', () => {
  expect(planOnDisk({ 'a.c': latin1('caf\xe9 BAD') }, '表')).toEqual([]);
});

test('the mode and a symbolic link stay, and no temporary file does', () => {
  symlinkSync('real.c', path('link.c'));
  const patches = planOnDisk({ 'link.c': 'BAD' });
  chmodSync(path('real.c'), 0o754);
  writeFixes(patches);
  expect(readFileSync(path('real.c'), 'utf8')).toBe('GOOD');
  expect(statSync(path('real.c')).mode & 0o777).toBe(0o754);
  expect(lstatSync(path('link.c')).isSymbolicLink()).toBe(true);
  expect(readdirSync(path()).sort()).toEqual(['link.c', 'real.c']);
});

test('nothing is written if a file has changed since it was read', () => {
  const patches = planOnDisk({ 'a.c': 'BAD', 'b.c': 'BAD' });
  writeFileSync(path('b.c'), 'edited');
  expect(() => writeFixes(patches)).toThrow(/b\.c has changed/);
  expect(['a.c', 'b.c'].map((name) => readFileSync(path(name), 'utf8'))).toEqual(['BAD', 'edited']);
});
