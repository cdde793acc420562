import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { lintFiles } from '../../src';
import { findingsIn, fixedText, run } from '../rules/harness';

const rules = ['format-type-mismatch', 'format-argument-count', 'format-class-argument', 'format-invalid'];
/** Only the SDK's model knows that the time has 64 bits. */
const WRONG = 'void f() { ESP_LOGI("tag", "%d", esp_timer_get_time()); }';

test.each([
  ['its header', `#include "esp_log.h"\n${WRONG}`, 1],
  ['a sign and a missing header', `#include "absent.h"\n${WRONG}`, 1],
  ['a sign in a file that includes nothing', WRONG, 1],
  ['a sign, where no header is missing', `#include <stddef.h>\n${WRONG}`, 0],
  ['a sign in a branch', `#include "absent.h"\n#ifndef HOST\n${WRONG}\n#endif`, 0],
  ['a header that is missing inside a table', `int t[] = {\n#include "absent.inc"\n};\n${WRONG}`, 0],
  [
    'a function of the project',
    `#include "esp_log.h"\nvoid ESP_LOGI(const char *, const char *, double);\n${WRONG}`,
    0,
  ],
  [
    'a macro of the project',
    `#include "esp_log.h"\n#define ESP_LOGI(tag, text, value) show(value)\n${WRONG}`,
    0,
  ],
  [
    'a type of the project',
    '#include <glib.h>\ntypedef int gsize;\nvoid f(gsize n) { g_print("%d", n); }',
    0,
  ],
  [
    'a forward declaration',
    '#include <QtDebug>\nclass QString;\nvoid f(QString &s) { qDebug("%d", s.length() * 1); qDebug("%s", s.length()); }',
    1,
  ],
  [
    "a user's program with the kernel's names",
    '#include <stdio.h>\n#include <linux/module.h>\nvoid f() { pr_info("%f", 1.0); }',
    0,
  ],
  [
    'a class of the project',
    '#include <QObject>\nstruct QString { QString(const char *); QString arg(int); };\nvoid f() { QString("").arg(1); }',
    0,
  ],
  [
    'MFC, judged for another system',
    '#include "pch.h"\nvoid f(CString s, int n) { s.Format(_T("%ld %I64d"), n, 1LL); }',
    0,
  ],
  ['a gross fault there', '#include "pch.h"\nvoid f(CString s, int n) { s.Format(_T("%s"), n); }', 1],
  ['a using-declaration', '#include "pch.h"\nusing boost::format;\nvoid f() { format("%1%") % 1 % 2; }', 1],
])('%s', async (_, text, count) => {
  expect(await findingsIn(text, 'a.cpp', { rules })).toHaveLength(count);
});

test.each([
  ['<QString>', 'QString s', 'qDebug("%s", s)', 'qDebug("%s", qUtf8Printable(s))'],
  ['<Arduino.h>', 'String s', 'Serial.printf("%s", s + s)', 'Serial.printf("%s", (s + s).c_str())'],
  ['"CoreMinimal.h"', 'FString s', 'checkf(0, TEXT("%s"), s)', 'checkf(0, TEXT("%s"), *s)'],
  ['<absent/sqlite3.h>', 'sqlite3_int64 n', 'sqlite3_mprintf("%d", n)', 'sqlite3_mprintf("%lld", n)'],
])('a fix for %s', async (header, parameter, before, after) => {
  const text = (call) => `#include ${header}\nvoid f(${parameter}) { ${call}; }`;
  expect(fixedText(await run(text(before), 'a.cpp'))).toBe(text(after));
});

describe('in a project', () => {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'strlint-sdks-')));
  afterAll(() => rmSync(cwd, { recursive: true }));

  async function faultsIn(folder, files) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, folder, name)), { recursive: true });
      writeFileSync(join(cwd, folder, name), text);
    }
    const { findings } = await lintFiles(['.'], { cwd: join(cwd, folder), jobs: 1, cache: false, rules });
    return findings.map(({ location }) => `${location.path.split(/[\\/]/).pop()}:${location.line}`);
  }

  test("its copy of an SDK's header is the SDK's", async () => {
    const files = {
      'db/sqlite3.h': 'char *sqlite3_mprintf(const char *, ...);',
      'a.c': '#include "db/sqlite3.h"\nvoid f(int n) { sqlite3_mprintf("%Q", n); }',
    };
    expect(await faultsIn('copy', files)).toEqual(['a.c:2']);
  });

  test('a header is judged anew for an includer that wakes an SDK', async () => {
    const files = {
      'a.c': '#include "absent.h"\n#include "show.h"\n',
      'b.c': '#include <absent/lauxlib.h>\n#include "show.h"\n',
      'show.h': '#include <stddef.h>\nstatic void show(void *state) { lua_pushfstring(state, "%x", 1); }',
    };
    expect(await faultsIn('shared', files)).toEqual(['show.h:2']);
  });

  test("the kernel's headers do not take it for a user's program", async () => {
    const files = {
      'include/linux/printk.h': 'int _printk(const char *, ...);',
      'include/ids.h': '#ifdef __KERNEL__\ntypedef int id;\n#else\ntypedef double id;\n#endif',
      'a.c':
        '#include <linux/printk.h>\n#include "ids.h"\nvoid f(id n) { _printk("%d", n);\n_printk("%f", n); }',
    };
    expect(await faultsIn('inside', files)).toEqual(['a.c:4']);
  });

  test("the kernel's build defines the module's name", async () => {
    const files = {
      'include/linux/printk.h':
        'int _printk(const char *, ...);\n#define pr_err(f, ...) _printk(pr_fmt(f), ##__VA_ARGS__)',
      'a.c':
        '#define pr_fmt(f) KBUILD_MODNAME ": " f\n#include <linux/printk.h>\nvoid f(int n) { pr_err("%d %d", n); }',
    };
    expect(await faultsIn('kernel', files)).toEqual(['a.c:3']);
  });
});
