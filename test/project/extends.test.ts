import { Sandbox } from '../cli/sandbox';
import { planned } from './planned';

test('later files win, paths start at their own file, and patterns at the project', () => {
  const sandbox = new Sandbox({
    'node_modules/@acme/lint/.strlint.json': {
      extends: './common.json',
      rules: { plain: 'off', other: 'off' },
    },
    'node_modules/@acme/lint/common.json': {
      includeDirs: ['include'],
      exclude: ['/gen/'],
      failOn: 'error',
      overrides: [{ files: ['/win/'], targets: ['windows-x64'] }],
    },
    'app/local.json': { extends: '@acme/lint/common.json', rules: { other: 'on', forms: 'on' } },
    'app/.strlint.json': { extends: ['@acme/lint', 'local.json'], rules: { forms: 'off' } },
    'app/gen/a.c': '',
    'app/win/b.c': '',
  });
  const { linted, ruleIds, units, run } = planned(sandbox, [], { cwd: sandbox.path('app') });
  expect([linted, ruleIds, run.options.failOn]).toEqual([['win/b.c'], ['other'], 'error']);
  expect(units[0]).toMatchObject({
    targets: ['windows-x64'],
    flags: { includeDirs: [sandbox.path('node_modules/@acme/lint/include')] },
  });
});

test("a package's exports are followed", () => {
  const sandbox = new Sandbox({
    'node_modules/shared/package.json': { exports: { './strict': './lib/strict.json' } },
    'node_modules/shared/lib/strict.json': { defines: ['SHARED'] },
    '.strlint.json': { extends: 'shared/strict' },
    'a.c': '',
  });
  expect(planned(sandbox).units[0].flags.macros).toMatchObject([{ name: 'SHARED' }]);
});

test.each([
  ['./absent.json', '.strlint.json: extends: "./absent.json" is no file'],
  ['absent/base.json', 'is no file, here or in an installed package'],
  ['code', '"code" is no file'],
  ['code/index.js', 'index.js:1:1: is not valid JSON'],
  ['./a.json', 'b.json: extends: the files form a cycle: .strlint.json -> a.json -> b.json -> a.json'],
  ['.', 'cycle: .strlint.json -> .strlint.json'],
  ['./bad.json', 'bad.json: unknown key "rule"'],
  [7, 'extends: must be a string or a list'],
])('extending %j is an error', (name, message) => {
  const sandbox = new Sandbox({
    '.strlint.json': { extends: name },
    'a.json': { extends: './b.json' },
    'b.json': { extends: './a.json' },
    'bad.json': { rule: {} },
    'node_modules/code/index.js': 'module.exports = {};',
  });
  expect(() => planned(sandbox)).toThrow(message);
});
