import { execFile, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { CacheStore } from '../../src/engine/cache/store';
import { BIN, CHECKOUT, CLEAN, ENV, FAULT, Sandbox } from '../cli/sandbox';

const use = (head, call = 'printf("%s", value())') =>
  `#include <stdio.h>\n${head}\nvoid f(void) { ${call}; }\n`;
const [TEXT, NUMBER] = ['char *value(void);\n', 'int   value(void);\n'];
const wrapper = (body) =>
  `#include <stdarg.h>\n#include <stdio.h>\nvoid say(const char *f, ...) { va_list l; va_start(l, f); ${body}; va_end(l); }\n`;

class Project extends Sandbox {
  cache = new Sandbox().root;

  lint(...args) {
    const { stdout, stderr } = this.run(['--format=json', '--verbose', ...args], { env: this.env });
    return { count: JSON.parse(stdout).findings.length, cached: Number(/^cache: (\d+)/m.exec(stderr)[1]) };
  }

  get env() {
    return { ...ENV, STRLINT_CACHE_DIR: this.cache };
  }

  cacheFiles() {
    return readdirSync(this.cache).map((name) => join(this.cache, name));
  }
}

describe('a clean result is dropped when this changes:', () => {
  const SAY = { 'a.c': use('void say(const char *, ...);', 'say("%s", 1)') };
  const CHOICE = { 'a.c': use(`#ifdef N\n${NUMBER}#else\n${TEXT}#endif`) };

  // prettier-ignore
  test.each([
    ['the file', { 'a.c': use(TEXT) }, { 'a.c': use(NUMBER) }],
    ["a header's header", { 'a.c': use('#include "b.h"'), 'b.h': '#include "c.h"', 'c.h': TEXT }, { 'c.h': NUMBER }],
    ['an include that was not found', { 'a.c': use('#include "b.h"') }, { 'far/b.h': NUMBER }],
    ['which file an include finds', { 'a.c': use('#include "b.h"'), 'far/b.h': TEXT }, { 'b.h': NUMBER }],
    ['what __has_include finds', { 'a.c': use(`#if __has_include("b.h")\n${NUMBER}#endif`) }, { 'b.h': '' }],
    ['an embedded file', { 'a.c': use('', 'printf("%d"\n#embed "data" prefix(,)\n)'), data: 'a' }, { data: '' }],
    ["a wrapper's body in another file", { ...SAY, 'say.c': wrapper('puts(f)') }, { 'say.c': wrapper('vprintf(f, l)') }],
    ['whether a wrapper is defined anywhere', SAY, { 'lib/say.c': wrapper('vprintf(f, l)') }],
    ["the database's flags", CHOICE, { 'compile_flags.txt': '-DN\n' }],
    ["the configuration's macros", CHOICE, { '.strlint.json': { defines: ['N'] } }],
    ["the configuration's format functions", SAY, { '.strlint.json': { formatFunctions: [{ name: 'say', style: 'printf', format: 1, firstArgument: 2 }] } }],
    ['a flag', CHOICE, {}, '-DN'],
    ['the target', { 'a.c': use('', 'printf("%lu", sizeof 1)') }, {}, '--target=windows-x64'],
    ['the rules', { 'a.c': 'char *s = "a";' }, {}, '--rules=mutable-literal-pointer'],
  ])('%s', (...[, before, after, ...args]) => {
    const project = new Project(before);
    const lint = (...more) => project.lint('a.c', '--no-inactive-branches', ...more);
    expect([lint(), lint()]).toEqual([{ count: 0, cached: 0 }, { count: 0, cached: 1 }]);
    project.write(after);
    expect(lint(...args)).toEqual({ count: 1, cached: 0 });
  });

  test('the file that includes a header', () => {
    const project = new Project({ 'a.h': use(''), 'a.c': `${TEXT}#include "a.h"` });
    expect(project.lint('a.h').count).toBe(0);
    project.write({ 'a.c': `${NUMBER}#include "a.h"` });
    expect(project.lint('a.h')).toEqual({ count: 1, cached: 0 });
  });

  test("strlint's own code", () => {
    const [project, copy] = [new Project({ 'a.c': CLEAN }), new Sandbox()];
    for (const name of ['bin', 'dist', 'package.json'])
      cpSync(join(CHECKOUT, name), copy.path(name), { recursive: true });
    const notices = () =>
      spawnSync(process.execPath, [copy.path('bin/strlint.js'), '--verbose'], {
        cwd: project.root,
        env: project.env,
        encoding: 'utf8',
      }).stderr;
    notices();
    expect(notices()).toContain('cache: 1 of');
    writeFileSync(copy.path('dist/worker.cache'), 'the digest of another build');
    expect(notices()).toContain('cache: 0 of');
  });
});

test('only the changed file is analysed again, and a new time alone is no change', () => {
  const project = new Project({ 'a.c': FAULT, 'b.c': CLEAN, 'c.c': CLEAN });
  project.lint();
  project.write({ 'a.c': FAULT, 'b.c': FAULT });
  expect(project.lint()).toEqual({ count: 2, cached: 2 });
  expect(readdirSync(project.root)).toEqual(['a.c', 'b.c', 'c.c']);
});

test('--no-cache neither writes nor reads', () => {
  const project = new Project({ 'a.c': FAULT });
  project.lint('--no-cache');
  expect(project.cacheFiles()).toEqual([]);
  project.lint();
  expect(project.lint('--no-cache')).toEqual({ count: 1, cached: 0 });
});

test.each([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -20)],
  ['altered', (text) => text.replace('hex-escape-overrun', 'hex-escape-overrum')],
])('a cache file that is %s is replaced', (_, damage) => {
  const project = new Project({ 'a.c': FAULT });
  project.lint();
  for (const path of project.cacheFiles()) writeFileSync(path, damage(readFileSync(path, 'utf8')));
  expect([project.lint(), project.lint()]).toEqual([
    { count: 1, cached: 0 },
    { count: 1, cached: 1 },
  ]);
});

test('a cache that cannot be written is no error', () => {
  const project = new Project({ 'a.c': FAULT });
  project.cache = project.path('a.c/cache');
  expect(project.lint()).toEqual({ count: 1, cached: 0 });
});

test('concurrent runs agree, and leave a cache that works', async () => {
  const project = new Project({ 'a.c': FAULT, 'b.c': CLEAN });
  const start = () =>
    promisify(execFile)(process.execPath, [BIN, '--fail-on=never'], { cwd: project.root, env: project.env });
  const outputs = await Promise.all([start(), start(), start(), start()]);
  expect(new Set(outputs.map(({ stdout }) => stdout)).size).toBe(1);
  expect(project.lint()).toEqual({ count: 1, cached: 2 });
  expect(project.cacheFiles()).toHaveLength(1);
});

test("past its size the cache drops its oldest files, a killed run's too, and nobody else's", () => {
  const leftover = `${'a'.repeat(27)}.strlint.10.5.tmp`;
  const folder = new Sandbox({ 'notes.txt': 'x'.repeat(5000), [leftover]: 'x'.repeat(900) });
  const store = new CacheStore(folder.root, 2000);
  const age = () => {
    for (const path of readdirSync(folder.root).map((name) => folder.path(name))) {
      const earlier = statSync(path).mtimeMs / 1000 - 60;
      utimesSync(path, earlier, earlier);
    }
  };
  const keys = ['old', 'newer', 'newest'];
  for (const key of keys) {
    age();
    store.write(key, 'x'.repeat(900));
  }
  store.trim();
  expect(keys.filter((key) => store.read(key))).toEqual(['newer', 'newest']);
  expect(readdirSync(folder.root).filter((name) => !name.endsWith('.strlint'))).toEqual(['notes.txt']);
});
