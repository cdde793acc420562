import { rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { Sandbox } from '../cli/sandbox';
import { planned } from './planned';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

test('the usual extensions count in any letter case', () => {
  const names = ['a.C', 'b.CPP', 'c.c++', 'd.H', 'e.hxx', 'f.inl', 'g.tcc'];
  expect(planned(new Sandbox(empty(...names, 'x.cs', 'y.c.orig', 'z.inc', 'c'))).linted).toEqual(names);
});

test.each([
  ['a plain folder', (files) => new Sandbox(files)],
  ['a repository', (files) => Sandbox.repository().write(files)],
])('nested ignore files are honoured in %s', (_, create) => {
  const sandbox = create({
    '.gitignore': 'build/\r\n*.gen.c\n/top.c\n',
    'src/.gitignore': '!keep.gen.c\nlocal.c\n',
    ...empty('top.c', 'local.c', 'build/a.c', 'src/top.c', 'src/local.c', 'src/keep.gen.c', 'only/a.gen.c'),
  });
  expect(planned(sandbox).linted).toEqual(['local.c', 'src/keep.gen.c', 'src/top.c']);
  expect(planned(sandbox, ['only']).linted).toEqual([]);
  expect(planned(sandbox, ['build', 'top.c']).linted).toEqual(['build/a.c', 'top.c']);
});

test.each([
  ['version 2', []],
  ['version 3', ['update-index', '--skip-worktree', 'a.c']],
  ['version 4', ['update-index', '--index-version', '4']],
  ['two parts', ['update-index', '--split-index']],
])('tracked files are linted though ignored, with an index in %s', (_, command) => {
  const sandbox = Sandbox.repository(empty('a.c', 'deleted.c', 'gen/é.c'));
  if (command.length > 0) sandbox.git(...command);
  sandbox.write({
    '.gitignore': 'gen\n',
    '.git/info/exclude': 'a*.c\n',
    ...empty('gen/new.c', 'a2.c', 'b.c'),
  });
  rmSync(sandbox.path('deleted.c'));
  expect(planned(sandbox).linted).toEqual(['a.c', 'b.c', 'gen/é.c']);
});

test('a worktree and a SHA-256 repository know their tracked files too', () => {
  const sandbox = new Sandbox(empty('a.c'));
  sandbox.git('init', '-q', '--object-format=sha256');
  sandbox.commit().write({ '.git/info/exclude': '*.c\n' }).git('worktree', 'add', '-q', 'tree');
  sandbox.write(empty('b.c', 'tree/b.c'));
  expect(planned(sandbox).linted).toEqual(['a.c']);
  expect(planned(sandbox, [], { cwd: sandbox.path('tree') }).linted).toEqual(['a.c']);
});

test('links give each real file once, and loops end', () => {
  const sandbox = new Sandbox(empty('src/a.c', 'vendor/v.c'));
  const links = {
    'b.c': 'src/a.c',
    'v.c': 'vendor/v.c',
    'src/up': '..',
    'self.c': 'self.c',
    'dangling.c': 'no',
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, sandbox.path(name));
  symlinkSync(new Sandbox(empty('o.c')).path('o.c'), sandbox.path('outside.c'));
  expect(planned(sandbox).linted).toEqual(['src/a.c']);
  expect(planned(sandbox, ['b.c', 'src/up/src', 'src/../src/a.c']).linted).toEqual(['src/a.c']);
});

test('test inputs are foreign, but tests and examples are not', () => {
  const sandbox = new Sandbox(empty('examples/e.c', 'test/t.c', 'test/examples/bad.c', 'x/testdata/bad.c'));
  expect(planned(sandbox).linted).toEqual(['examples/e.c', 'test/t.c']);
});

test('vendored folders and nested repositories are foreign unless named', () => {
  const sandbox = Sandbox.repository(empty('a.c', 'lib/Third_Party/z/z.c', 'lib/Third_Party/z/deps/d.c'));
  sandbox.write(empty('module/m.h')).git('init', '-q', 'module');
  const foreign = ['lib/Third_Party/z/deps/d.c', 'lib/Third_Party/z/z.c', 'module/m.h'];
  expect(planned(sandbox)).toMatchObject({ linted: ['a.c'], foreign });
  expect(planned(sandbox, ['lib/Third_Party', 'module']).linted).toEqual(foreign.slice(1));
  expect(planned(sandbox.write({ '.strlint.json': { vendoredFolders: ['deps'] } })).linted).toEqual([
    'a.c',
    foreign[1],
  ]);
});

test('excludes apply to named files too', () => {
  const sandbox = new Sandbox({ '.strlint.json': { exclude: ['./gen'] }, ...empty('a.c', 'b.c', 'gen/g.c') });
  expect(planned(sandbox, ['a.c', 'b.c', 'gen/g.c'], { exclude: ['b.*'] })).toMatchObject({
    linted: ['a.c'],
    foreign: ['b.c', 'gen/g.c'],
  });
});

test('one named file still sees the whole project', () => {
  const sandbox = Sandbox.repository(empty('src/a.c', 'include/a.h'));
  const expected = { root: sandbox.root, linted: ['src/a.c'], project: ['include/a.h', 'src/a.c'] };
  expect(planned(sandbox, ['a.c'], { cwd: sandbox.path('src') })).toMatchObject(expected);
  expect(planned(new Sandbox(), [sandbox.path('src/a.c')])).toMatchObject(expected);
});

test('without a repository, the root follows paths that lie elsewhere', () => {
  const sandbox = new Sandbox(empty('x/a.c', 'x/inc/a.h', 'unrelated/u.h'));
  const path = sandbox.path('x/a.c');
  expect(planned(new Sandbox(), [path])).toMatchObject({
    root: sandbox.path('x'),
    project: ['a.c', 'inc/a.h'],
  });
  for (const cwd of ['/', tmpdir()]) {
    expect(planned(sandbox, [path], { cwd }).projectFiles).toEqual([path, sandbox.path('x/inc/a.h')]);
  }
});
