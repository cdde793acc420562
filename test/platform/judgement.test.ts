import { lintFiles } from '../../src';
import { Sandbox } from '../cli/sandbox';
import { findingsIn, fixedText, run } from '../rules/harness';

const HEAD = `#include <inttypes.h>
#include <stdio.h>
#include <syslog.h>
#include <time.h>
#include <wchar.h>
#ifdef WIDE
typedef unsigned long long word;
#else
typedef unsigned long word;
#endif
typedef long ticks;
struct s {
#ifndef NO_STATS
  long count;
#endif
};
void f(size_t z, uint32_t u, int64_t big, long l, int i, char *s, time_t t, word w, ticks k, struct s *p, long double x) {
`;
const source = (call, head = HEAD) => `${head}${call} }`;
const summary = ({ level, targets }) => [level, ...(targets ?? [])].join(' ');
const OPTIONS = { inactiveBranches: false };

describe('a finding says what it assumed', () => {
  test.each([
    ['printf("%d", z);', undefined, ['warning linux-x64']],
    ['printf("%d", z);', 'linux-x64', ['error linux-x64']],
    ['printf("%lu", u);', undefined, ['warning linux-x64']],
    ['printf("%f", x);', undefined, ['warning linux-x64']],
    ['printf("%I64d", big);', undefined, ['warning linux-x64']],
    ['printf("%S", s);', undefined, ['warning linux-x64']],
    ['printf("%s", i);', undefined, ['error']],
    ['printf("%d", big);', undefined, ['error']],
    ['printf("%d", big * z);', undefined, ['error']],
    ['printf("%" PRIu64, u);', undefined, ['error']],
    ['printf("%y");', undefined, ['error']],
    ['printf("%S", s);', 'avr', []],
    ['printf("%S", s);', 'esp8266', []],
    ['printf("%u", u);', 'avr', ['error avr']],
    ['printf("%ld %lld", t, t);', 'xtensa-elf', []],
    ['printf("%2$d %1$s", s, i);', 'windows-x86', ['error windows-x86']],
    ['printf("%2$d %1$s", s, i);', 'linux-x86', []],
    ['syslog(1, "%m: %s", s);', 'macos-arm64', []],
    ['printf("%m");', 'macos-arm64', ['error macos-arm64']],
  ])('%s on %s', async (call, target, expected) => {
    const findings = await findingsIn(source(call), 'a.c', { ...OPTIONS, targets: target && [target] });
    expect(findings.map(summary)).toEqual(expected);
    for (const { level, help } of findings) expect(help.includes('--target')).toBe(level === 'warning');
  });
});

describe('headers tell the target', () => {
  test.each([
    ['stm32f4xx_hal.h', 'printf("%lu %u %lu", u, z, big);', ['error arm-none-eabi']],
    ['avr/io.h', 'printf("%lu %u", u, u);', ['error avr']],
    ['Arduino.h', 'printf("%lu %u %u", u, u, z);', []],
    ['windows.h', 'printf("%u", z);', ['warning windows-x64']],
    ['io.h>\n#include <process.h', 'wprintf(L"%S", s);', []],
    ['io.h', 'wprintf(L"%S", s);', ['warning linux-x64']],
  ])('%s', async (header, call, expected) => {
    const findings = await findingsIn(`#include <${header}>\n${source(call)}`, 'a.c', OPTIONS);
    expect(findings.map(summary)).toEqual(expected);
  });
});

describe('where the build files allow several targets', () => {
  const lint = async (files) =>
    (await lintFiles([], { cwd: new Sandbox(files).root, cache: false, jobs: 1 })).findings;
  const BOARDS = '[env:a]\nplatform = atmelavr\n[env:b]\nplatform = ststm32\n';

  test('only what is wrong on all of them is reported', async () => {
    const call = 'printf("%u %S %lu", u, s, big);';
    const findings = await lint({ 'platformio.ini': BOARDS, 'a.c': source(call) });
    expect(findings.map(summary)).toEqual(['error avr arm-none-eabi']);
    expect(findings[0].message).toContain('`big`');
  });

  test('a Unix file in a Visual Studio project is not judged for Windows', async () => {
    const text = source('printf("%lu", z);');
    const findings = await lint({
      'a.vcxproj': '<Platform>x64</Platform>',
      'a.c': text,
      'b.c': `#include <unistd.h>\n${text}`,
    });
    expect(findings.map(({ location }) => location.path.slice(-3))).toEqual(['a.c']);
  });

  test('a fix that avr-libc would not understand is not safe', async () => {
    const [{ fix }] = await lint({ 'platformio.ini': BOARDS, 'a.c': source('printf("%d", big);') });
    expect(fix.safe).toBe(false);
  });

  test("a 32-bit project's branch for another system is not taken for 64-bit", async () => {
    const call = '\n#ifdef _WIN32\nprintf("%u %d", z, big);\n#endif\n';
    const findings = await lint({ Makefile: 'CFLAGS = -m32\nall: a.c\n', 'a.c': source(call) });
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('`big`')]);
  });
});

describe('a fix is safe only if it is right wherever the line is built', () => {
  const BARE = HEAD.replace('inttypes', 'stdint');

  test.each([
    ['printf("%d", z);', 'printf("%zu", z);', true, HEAD],
    ['printf("%lu", u);', 'printf("%" PRIu32, u);', true, HEAD],
    ['scanf("%lu", &u);', 'scanf("%" SCNu32, &u);', true, HEAD],
    ['printf("%lu", u);', 'printf("%lu", (unsigned long)u);', true, BARE],
    ['printf("%d", big);', 'printf("%lld", (long long)big);', true, BARE],
    ['printf("%d", l);', 'printf("%ld", l);', true, HEAD],
    ['printf("%d", k);', 'printf("%ld", k);', true, HEAD],
    ['printf("%d", t);', 'printf("%lld", (long long)t);', true, HEAD],
    ['printf("%d", z * big);', 'printf("%llu", (unsigned long long)(z * big));', true, HEAD],
    ['printf("%u", w);', 'printf("%llu", (unsigned long long)w);', false, HEAD],
    ['printf("%d", p->count);', 'printf("%ld", p->count);', false, HEAD],
    ['printf("%x", t);', 'printf("%llx", (unsigned long long)t);', false, HEAD],
    ['scanf("%d", &t);', 'scanf("%ld", &t);', false, HEAD],
  ])('%s becomes %s', async (before, after, safe, head) => {
    const result = await run(source(before, head), 'a.c', OPTIONS);
    expect(fixedText(result)).toBe(source(after, head));
    expect(result.findings[0].fix.safe).toBe(safe);
    const targets = safe ? ['linux-x64', 'windows-x64', 'arm-none-eabi', 'avr'] : ['linux-x64'];
    expect(await findingsIn(source(after, head), 'a.c', { ...OPTIONS, targets })).toEqual([]);
  });

  test('a variable whose type an #if chooses gets no fix for scanf', async () => {
    const findings = await findingsIn(source('scanf("%u", &w);'), 'a.c', OPTIONS);
    expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
  });
});

test.each([
  ['#ifndef HAVE_SIZE_T\ntypedef unsigned size_t;\n#endif', 1],
  ['typedef unsigned size_t;', 0],
])('only a conditional typedef gives way to the system: %j', async (typedef, count) => {
  const text = `#include <stdio.h>\n${typedef}\nvoid f(size_t n) { printf("%u", n); }`;
  expect(await findingsIn(text, 'a.c', OPTIONS)).toHaveLength(count);
});
