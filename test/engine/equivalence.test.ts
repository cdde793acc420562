import { RULES } from '../../rules';
import { analyse } from '../../src/engine/analyse';
import { mergeFindings } from '../../src/engine/merge-findings';
import { planFor, prepareRun } from '../../src/engine/planning/planning';
import { takeShard } from '../../src/engine/planning/shard';
import { Sandbox } from '../cli/sandbox';
import { CORPUS } from '../robustness/corpus';

/** Headers whose meaning depends on who includes them, and in which order. */
const HEADERS = {
  'include/types.h': `#pragma once
#include <stdio.h>
#ifdef WIDE
typedef long num;
#else
typedef int num;
#endif
#if __has_include("local.h")
#include "local.h"
#endif
`,
  'include/log.h': `#ifndef LOG_H
#define LOG_H
#include "types.h"
#ifdef TRACE
#define LOG(...) printf(__VA_ARGS__)
#else
#define LOG(...) ((void)0)
#endif
#define TWICE(x) x * 2
static inline void show(num n) { printf("%d", n); }
static inline void label(tag t) { printf("%s", t); }
void say(const char *format, ...);
#endif
`,
  'include/items.def': 'ITEM(one, "%d")\nITEM(two, "%s")\n',
  'src/say.c': `#include <stdarg.h>
#include <stdio.h>
void say(const char *format, ...) { va_list list; va_start(list, format); vprintf(format, list); va_end(list); }
`,
};

/** Threads start only for enough text, so each source has a long comment. */
const source = (index) => `/* ${'padding '.repeat(5000)} */
${index % 2 ? '#define WIDE' : ''}
${index % 3 ? '#define TRACE' : ''}
typedef ${index % 5 ? 'char *' : 'int '}tag;
#include "log.h"
int f${index}(num n, char *p) {
  LOG("%ld", n);
  say("%d", n);
#define ITEM(name, format) printf(format, ${index % 4 ? 'n' : 'p'});
#include "items.def"
#ifdef _WIN32
  printf("%lu", sizeof n);
#endif
  char *text = "fixed";
  ${index % 7 ? 'text = p;' : ''}
  text[0] = 0;
  return TWICE(n + 1);
}
`;

const sandbox = new Sandbox({
  ...HEADERS,
  ...Object.fromEntries(
    Array.from({ length: 36 }, (_, index) => [`src/${index % 3}/file${index}.c`, source(index)]),
  ),
  ...Object.fromEntries(CORPUS.map(([name, text]) => [`cases/${name}`, text])),
});
const run = prepareRun({ paths: [] }, { cwd: sandbox.root, rules: ['all'] }, RULES);
const PLAIN = { jobs: 1, cache: false, stats: false, shareHeaders: false, skipBodies: false };
const FAST = { jobs: 3, shareHeaders: true, skipBodies: true };

const analysed = (execution, paths = run.paths) =>
  analyse(planFor(run, paths), RULES, { ...PLAIN, ...execution });
const comparable = ({ findings, failures, missingHeaders }) =>
  JSON.parse(JSON.stringify({ findings, failures, missingHeaders }));

let expected;
beforeAll(async () => (expected = comparable(await analysed({}))));

test('the project has faults in its sources and its headers', () => {
  const faulty = new Set(expected.findings.map(({ location }) => location.path));
  expect([...faulty]).toEqual(
    expect.arrayContaining(['include/log.h', 'src/1/file1.c'].map((name) => sandbox.path(name))),
  );
  expect(expected.failures).toEqual([]);
});

test.each([
  { shareHeaders: true },
  { skipBodies: true },
  { jobs: 3 },
  { shareHeaders: true, keptTokens: 100 },
])('%j changes nothing', async (execution) => {
  expect(comparable(await analysed(execution))).toEqual(expected);
});

test('nor does the cache, cold or warm, with everything else on', async () => {
  const execution = { ...FAST, cache: true, cacheDir: sandbox.path('.cache') };
  const [cold, warm] = [await analysed(execution), await analysed(execution)];
  expect([cold.cachedFiles, warm.cachedFiles]).toEqual([0, run.paths.length]);
  expect(comparable(cold)).toEqual(expected);
  expect(comparable(warm)).toEqual(expected);
});

test('the shards together give the findings of the whole', async () => {
  const findings = [];
  for (const index of [1, 2, 3])
    findings.push(...(await analysed(FAST, takeShard(run.paths, sandbox.root, index, 3))).findings);
  expect(comparable({ findings: mergeFindings(findings) }).findings).toEqual(expected.findings);
});
