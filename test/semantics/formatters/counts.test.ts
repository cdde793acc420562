import { lintFiles } from '../../../src';
import { Sandbox } from '../../cli/sandbox';
import { lintProject } from './marked';

const summary = ({ formatCalls: { checked, unchecked } }) => [
  checked,
  ...unchecked.map(({ name, cause, count, line }) => `${count} ${name} ${cause} ${line}`),
];

test('each call that is not checked in full is listed with its cause', async () => {
  const text = `#include <stdarg.h>
    #include <stdio.h>
    #define FIXED 0
    void f(int n, const char *format, va_list ap) {
      printf("%d", n);
      vprintf(format, ap);
      printf(format, n);
      printf("%d", unseen);
      printf(UNSEEN "%d", n, n);
      board_log("a %d", n); board_log("b %d", n);
      lone("%d", n);
    #if FIXED
      printf("%d", n);
    #endif
    #ifdef __cplusplus
      printf("%d", n);
    #endif
    #if 0
      printf("%d", n);
    #endif
    }`;
  expect(summary(await lintProject({ 'a.c': text }))).toEqual([
    1,
    '2 board_log presumed 10',
    '1 lone unknown-function 11',
    '1 printf forced 13',
    '1 printf not-reached 16',
    '1 printf unknown-macro 9',
    '1 printf unknown-types 8',
    '1 printf variable-format 7',
  ]);
});

test('a call counts once, whatever the includers, branches, macros, targets, threads and cache', async () => {
  const source = `#include "log.h"
    void f(int n) {
      TWICE("%d", n);
      DBG("%d", n);
    #ifdef MORE
      printf("%d", n);
    #endif
    }`;
  const sandbox = new Sandbox({
    'log.h': `#include <stdio.h>
      #define TWICE(...) (printf(__VA_ARGS__), fprintf(stderr, __VA_ARGS__))
      #ifdef DEBUG
      #define DBG(...) printf(__VA_ARGS__)
      #else
      #define DBG(...)
      #endif
      static inline void show(int n, const char *format) { printf("%d", n); printf(format, n); }`,
    'a.c': source,
    'b.c': source,
  });
  const cached = { cacheDir: sandbox.path('.cache') };
  for (const options of [cached, cached, { cache: false, jobs: 2, targets: ['linux-x64', 'windows-x64'] }]) {
    const result = await lintFiles(['.'], { cwd: sandbox.root, jobs: 1, ...options });
    expect(summary(result)).toEqual([7, '1 printf variable-format 8']);
  }
});
