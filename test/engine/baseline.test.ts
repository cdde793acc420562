import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  applyBaseline,
  createBaseline,
  readBaseline,
  writeBaseline,
} from '../../src/engine/baseline/baseline';
import { encode } from '../../src/source/encoding';
import { UsageError } from '../../src/source/errors';
import { ROOT, Sample, useTemporaryFolder } from '../report/samples';

const path = useTemporaryFolder();
const CODE = 'int a;\nputs(BAD "é");\nint b;\n';

function baselineOf(files) {
  const sample = new Sample(files);
  return createBaseline(sample.findings(), sample.sources, ROOT);
}

function apply(baseline, files, { renames, linted, isActive, finding } = {}) {
  const sample = new Sample(files);
  const result = applyBaseline(
    baseline,
    sample.findings(finding),
    sample.sources,
    ROOT,
    linted ?? sample.paths,
    renames,
    isActive,
  );
  return {
    ...result,
    fresh: result.kept.map(({ location }) => `${location.path.slice(ROOT.length + 1)}:${location.line}`),
  };
}

describe('an entry survives', () => {
  test.each([
    ['moved lines', { 'a.c': `int z;\n\n${CODE.replace('int b', 'int c')}` }],
    ['reindenting', { 'a.c': CODE.replace('puts(', '\t puts( ') }],
    ['other line ends', { 'a.c': CODE.replaceAll('\n', '\r\n') }],
    ['UTF-16', { 'a.c': encode(`\ufeff${CODE}`, 'utf-16le') }],
    ['Windows-1252', { 'a.c': encode(CODE, 'windows-1252') }],
    ['a rename', { 'lib/b.c': CODE }],
  ])('%s', (_, files) => {
    const result = apply(baselineOf({ 'a.c': CODE }), files, { finding: { message: 'reworded' } });
    expect(result).toMatchObject({ fresh: [], stale: [], pruned: baselineOf(files) });
  });

  test('a known rename, even if the old path is used again', () => {
    const renames = new Map([[join(ROOT, 'a.c'), join(ROOT, 'b.c')]]);
    expect(apply(baselineOf({ 'a.c': CODE }), { 'a.c': CODE, 'b.c': CODE }, { renames }).fresh).toEqual([
      'a.c:2',
    ]);
  });
});

test('a second identical fault, a copied file, an edited line and another rule are new', () => {
  const baseline = baselineOf({ 'a.c': CODE });
  expect(apply(baseline, { 'a.c': `puts(BAD "é");\n${CODE}` }).fresh).toEqual(['a.c:1']);
  expect(apply(baseline, { '0.c': CODE, 'a.c': CODE }).fresh).toEqual(['0.c:2']);
  expect(apply(baseline, { 'a.c': CODE.replace('puts', 'warn') }).fresh).toEqual(['a.c:2']);
  expect(apply(baseline, { 'a.c': CODE }, { finding: { ruleId: 'trigraph' } }).fresh).toEqual(['a.c:2']);
});

test('pruning drops what is fixed or deleted, and keeps what was not checked', () => {
  const baseline = baselineOf({ 'fixed.c': CODE, 'deleted.c': CODE, 'unlinted.c': CODE });
  const files = { 'fixed.c': '', 'unlinted.c': '' };
  const linted = [join(ROOT, 'fixed.c')];
  expect(apply(baseline, files, { linted }).pruned).toEqual(baselineOf({ 'unlinted.c': CODE }));
  expect(apply(baseline, files, { isActive: () => false }).pruned).toEqual(baseline);
});

describe('the file', () => {
  // Users have committed files like this one: it must keep matching in every release.
  const VERSION_1 = `{"strlint-baseline":1}
{"path":"src/a.c","rule":"unknown-escape","code":"e92f5b5abfee5571","context":"789950b9"}
`;

  test('of version 1 still matches, also after a checkout with CRLF', () => {
    writeFileSync(path('baseline'), VERSION_1.replaceAll('\n', '\r\n'));
    const { fresh, pruned } = apply(readBaseline(path('baseline')), { 'src/a.c': CODE });
    expect(fresh).toEqual([]);
    writeBaseline(path('baseline'), pruned);
    expect(readFileSync(path('baseline'), 'utf8')).toBe(VERSION_1);
  });

  test('is merged by git', () => {
    const write = (name, files) =>
      writeBaseline(path(name), baselineOf(Object.fromEntries(files.map((file) => [file, CODE]))));
    write('base', ['a', 'b', 'c', 'd']);
    write('ours', ['b', 'c', 'd']);
    write('theirs', ['z', 'a', 'b', 'c']);
    execFileSync('git', ['merge-file', path('ours'), path('base'), path('theirs')]);
    expect(readBaseline(path('ours')).entries.map((entry) => entry.path)).toEqual(['b', 'c', 'z']);
  });

  test.each([
    ['', /not a strlint baseline/],
    ['null', /not a strlint baseline/],
    ['{"strlint-baseline":2}', /version 2.*upgrade/],
    ['{"strlint-baseline":1}\n{"path":"a"}', /malformed entry on line 2/],
    ['{"strlint-baseline":1}\n<<<<<<< HEAD', /merge conflict on line 2/],
  ])('%j is refused', (text, message) => {
    writeFileSync(path('baseline'), text);
    expect(() => readBaseline(path('baseline'))).toThrow(message);
  });

  test('that is missing or unwritable is a usage error', () => {
    expect(() => readBaseline(path('none'))).toThrow(UsageError);
    expect(() => writeBaseline(path('no', 'folder'), { entries: [] })).toThrow(UsageError);
  });
});
