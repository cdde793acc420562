import { findingsIn, fixedText, run } from '../rules/harness';

const HEAD = `#include <inttypes.h>
#include <stdio.h>
#include <string>
#include <wchar.h>
void f(size_t z, int64_t big, long l, double d, char *s, wchar_t *w, std::string t, int i) { char b[8];
`;

describe('with several targets, a finding names those on which it holds', () => {
  const targets = ['linux-x64', 'windows-x64', 'ilp32'];

  test.each([
    ['printf("%lu", z);', ['windows-x64']],
    ['printf("%ld", big);', ['windows-x64', 'ilp32']],
    ['printf("%d", l);', ['linux-x64']],
    ['printf("%s", i);', targets],
    ['wprintf(L"%s", s);', ['windows-x64']],
    ['wprintf(L"%s", w);', ['linux-x64', 'ilp32']],
    ['printf("%I64d", big);', ['linux-x64', 'ilp32']],
    ['printf("%zu %" PRId64, z, big);', []],
  ])('%s', async (call, expected) => {
    const findings = await findingsIn(`${HEAD}${call} }`, 'a.cpp', { targets });
    expect(findings.flatMap((finding) => finding.targets).sort()).toEqual([...expected].sort());
  });
});

describe('fixes', () => {
  test.each([
    ['printf("%d", z);', 'printf("%zu", z);'],
    ['printf("%-8x|", z);', 'printf("%-8zx|", z);'],
    ['printf("%d", big);', 'printf("%" PRId64, big);'],
    ['printf("%5d items", big);', 'printf("%5" PRId64 " items", big);'],
    ['scanf("%d", &big);', 'scanf("%" SCNd64, &big);'],
    ['scanf("%f", &d);', 'scanf("%lf", &d);'],
    ['scanf("%d", i);', 'scanf("%d", &i);'],
    ['printf("%.*s", z, s);', 'printf("%.*s", (int)z, s);'],
    ['printf("%s", w);', 'printf("%ls", w);'],
    ['printf("%s", t);', 'printf("%s", t.c_str());'],
    ['printf("%s", t + "!");', 'printf("%s", (t + "!").c_str());'],
    ['printf(s);', 'printf("%s", s);'],
    ['wprintf(w);', 'wprintf(L"%ls", w);'],
    ['scanf("%s", b);', 'scanf("%7s", b);'],
    ['scanf("%8[a-z]", b);', 'scanf("%7[a-z]", b);'],
  ])('%s', async (before, after) => {
    expect(fixedText(await run(`${HEAD}${before} }`, 'a.cpp'))).toBe(`${HEAD}${after} }`);
  });
});
