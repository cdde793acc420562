import { existsSync } from 'node:fs';
import { CLEAN, fault, FAULT, Sandbox } from './sandbox';

const words = ({ stdout }) => stdout.trim().split(/\s+/).join(' ');

test("preprocess takes GCC's flags, joined or separate, in order", () => {
  const sandbox = new Sandbox({
    'a.c': '#include <i.h>\n#include <s.h>\n#include "q.h"\nA B C F(2) FIRST __STDC_VERSION__\n',
    'inc/i.h': 'i\n',
    'sys/s.h': 's\n',
    'quote/q.h': 'q\n',
    'first.h': '#define FIRST first\n',
  });
  const flags = '-Iinc -isystem sys -iquotequote -include first.h -DA -D B=2 -UB -UC -DC=3 -DF(x)=x -std=c11';
  expect(words(sandbox.run(['preprocess', '-P', ...flags.split(' '), 'a.c']))).toBe(
    'i s q 1 B 3 2 first 201112L',
  );
});

test('preprocess marks lines, reads standard input, and sends diagnostics to standard error', () => {
  const input = '#error stop\n__cplusplus\n';
  const { stdout, stderr } = new Sandbox().run(['preprocess', '-xc++', '-std=c++17', '-'], { input });
  expect(stdout).toMatch(/^# \d+ "stdin\.c"[^]*201703L/);
  expect(stderr).toMatch(/^stdin\.c:1:\d+: .*stop/);
});

test("--compiler supplies the compiler's own macros", () => {
  const sandbox = new Sandbox({ 'a.c': 'FROM_COMPILER __STDC_VERSION__\n' });
  const args = ['preprocess', '-P', '--compiler', 'gcc -DFROM_COMPILER=7', '-std=c99', 'a.c'];
  expect(words(sandbox.run(args))).toBe('7 199901L');
});

test('a database decides the findings, and nothing in it is run', () => {
  const sandbox = new Sandbox({ 'a.c': '#include <stdio.h>\nvoid f(void) { printf("%d", VALUE); }\n' });
  expect(sandbox.places()).toEqual([]);
  const command = `touch ran; cc '-DVALUE="x"' -c ../a.c`;
  sandbox.write({
    'build/compile_commands.json': [{ directory: sandbox.path('build'), file: '../a.c', command }],
  });
  expect(sandbox.places()).toEqual(['a.c:2']);
  expect(sandbox.places(['-DVALUE=1'])).toEqual([]);
  expect(existsSync(sandbox.path('build/ran'))).toBe(false);
});

test('the configuration sets levels by path, and flags win', () => {
  const rule = 'hex-escape-overrun';
  const sandbox = new Sandbox({
    '.strlint.json': {
      failOn: 'error',
      rules: { [rule]: 'warning' },
      overrides: [{ files: ['old/'], rules: { literal: 'off' } }],
    },
    'old/a.c': `#include "../new.h"\n${FAULT}`,
    'new.h': fault('header'),
  });
  expect(sandbox.run(['--format=gcc'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('warning'),
  });
  expect(sandbox.places(['old/a.c'])).toEqual(['new.h:1']);
  expect(sandbox.places(['--enable', rule])).toEqual(['new.h:1', 'old/a.c:2']);
  expect(sandbox.run(['--fail-on=warning']).status).toBe(1);
});

test('vendored, excluded, ignored and outside headers get no findings', () => {
  const outside = new Sandbox({ 'o.h': fault('o') });
  const headers = ['vendor/v.h', 'gen/g.h', 'build/b.h', 'own.inc'];
  const sandbox = Sandbox.repository({
    ...Object.fromEntries(headers.map((name, index) => [name, fault(`h${index}`)])),
    'a.c': [...headers, outside.path('o.h')].map((name) => `#include "${name}"\n`).join(''),
    '.gitignore': 'build/\n',
  });
  expect(sandbox.places(['--exclude=gen'])).toEqual(['own.inc:1']);
  expect(sandbox.places([outside.path('o.h')])).toEqual(['o.h:1']);
});

test('standard input takes the place of the named file', () => {
  const sandbox = new Sandbox({ 'src/a.c': CLEAN, 'src/h.h': fault('header') });
  const input = `#include "h.h"\n${FAULT}`;
  expect(sandbox.places(['--stdin-filename', 'src/a.c'], { input })).toEqual(['src/a.c:2', 'src/h.h:1']);
  expect(sandbox.places(['-'], { input: FAULT })).toEqual(['stdin.c:1']);
  expect(sandbox.places(['-', '--stdin-filename=new/b.c', '--exclude=new'], { input })).toEqual([]);
});

test('comments suppress findings, and unused ones are reported on request', () => {
  const sandbox = Sandbox.repository({
    'a.c': [
      `// strlint-disable-next-line hex-escape-overrun -- intended\n${fault('a')}`,
      `// strlint-disable-next-line hex-escape-overrun\n${CLEAN}`,
      `// NOLINTNEXTLINE(hex-escape-overrun)\n${fault('b')}`,
      fault('c'),
    ].join(''),
  });
  expect(sandbox.places()).toEqual(['a.c:7']);
  expect(sandbox.places(['--report-unused-suppressions'])).toEqual(['a.c:3', 'a.c:7']);
});
