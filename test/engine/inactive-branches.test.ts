import { Sandbox } from '../cli/sandbox';

const inFunction = (code) => `void f(int n, long l, size_t size, char *p) {\n${code}\n}\n`;

function findingsOf(code, args = [], files = {}) {
  const sandbox = new Sandbox({ 'a.c': `#include <stdio.h>\n#include <string.h>\n${code}`, ...files });
  return JSON.parse(sandbox.run(['--format=json', ...args]).stdout).findings.map(
    ({ ruleId, location, targets, condition }) => ({ ruleId, line: location.line - 2, targets, condition }),
  );
}

const WRONG = 'printf("%s", n);';
const mismatch = (line, condition, targets) => ({ ruleId: 'format-type-mismatch', line, condition, targets });

test('a fault under #ifdef DEBUG names its condition', () => {
  expect(findingsOf(inFunction(`#ifdef DEBUG\n${WRONG}\n#endif`))).toEqual([mismatch(3, 'defined(DEBUG)')]);
});

test('code under #ifdef _WIN32 is judged for Windows, and its #else for the given target', () => {
  const call = 'printf("%lu", size);';
  expect(findingsOf(inFunction(`#ifdef _WIN32\n${call}\n#else\n${call}\n#endif`))).toEqual([
    mismatch(3, 'defined(_WIN32)', ['windows-x64']),
  ]);
});

test('branches that exclude each other, nested ones and comparisons are all reached', () => {
  const code = `#if LEVEL > 2\n${WRONG}\n#elif defined(A) && !defined(B)\n#ifdef C\n${WRONG}\n#endif\n#endif`;
  expect(findingsOf(inFunction(code))).toEqual([
    mismatch(3, 'LEVEL > 2'),
    mismatch(6, 'defined(A) && !defined(B) && defined(C)'),
  ]);
});

test('the uses of a switched-off logging macro are judged as if it were on', () => {
  const header =
    '#ifdef TRACE\n#define LOG(...) printf(__VA_ARGS__)\n#else\n#define LOG(...) ((void)0)\n#endif\n';
  const code = `#include "log.h"\n${inFunction('LOG("%d", n);\nLOG("%s", n);')}`;
  expect(findingsOf(code, [], { 'log.h': header })).toEqual([mismatch(4, 'defined(TRACE)')]);
});

test('a branch with no literal is reached for a call of a variadic function', () => {
  const declaration = 'void say(const char *, ...) __attribute__((format(printf, 1, 2)));\n';
  expect(findingsOf(declaration + inFunction('#if CHATTY\nsay(p);\n#endif'))).toEqual([
    { ruleId: 'format-nonliteral', line: 4, condition: 'CHATTY', targets: undefined },
  ]);
});

test('a macro that the file itself undefines is set through the branch that defines it', () => {
  const switches = '#if ENABLE_X\n#define HAVE_Y\n#else\n#undef HAVE_Y\n#endif\n';
  expect(findingsOf(switches + inFunction('#ifdef HAVE_Y\nprintf("%d", l);\n#endif'))).toEqual([
    expect.objectContaining({ line: 8, condition: 'defined(HAVE_Y)' }),
  ]);
});

test('a gross fault is found even under a macro that the file sets to 0', () => {
  expect(findingsOf(`#define WIDE 0\n${inFunction(`#if WIDE\n${WRONG}\n#endif`)}`)).toEqual([
    mismatch(4, 'WIDE'),
  ]);
});

test('a fault that the given configuration shows is reported once, with no condition', () => {
  expect(findingsOf(inFunction(`${WRONG}\n#ifdef DEBUG\nputs("a");\n#endif`))).toEqual([mismatch(2)]);
});

test('--no-inactive-branches keeps to the given configuration', () => {
  const code = inFunction(`#ifdef DEBUG\n${WRONG}\n#endif`);
  expect(findingsOf(code, ['--no-inactive-branches'])).toEqual([]);
  expect(findingsOf(code, ['--no-inactive-branches', '-DDEBUG'])).toEqual([mismatch(3)]);
});

test.each([
  ['#if 0', inFunction(`#if 0\n${WRONG}\n#endif`)],
  ['a contradiction', inFunction(`#ifdef A\n#ifndef A\n${WRONG}\n#endif\n#endif`)],
  ['a branch that #error forbids', inFunction(`#ifdef A\n#error unsupported\n${WRONG}\n#endif`)],
  ["a guessed macro's value", inFunction('#ifdef NAME\nprintf("%s" NAME, NAME); strcpy(p, NAME);\n#endif')],
  [
    'a size under a macro that the file has settled',
    `#define WIDE 0\n${inFunction('#if WIDE\nprintf("%d", l);\n#endif')}`,
  ],
  [
    'a type that follows the same switch',
    `#ifdef BIG\ntypedef long num;\n#else\ntypedef int num;\n#endif\n${inFunction('num v = 0;\n#ifdef BIG\nprintf("%ld", v);\n#else\nprintf("%d", v);\n#endif')}`,
  ],
  [
    'two options that nobody sets together',
    `#ifdef A\n#define MODE "a"\n#endif\n#ifdef B\n#define MODE "b"\n#endif\n${inFunction('puts("");')}`,
  ],
  [
    'the types of two options that nobody sets together',
    `#ifdef A\ntypedef char *id;\nconst char *name = "a";\n#else\ntypedef int id;\n#endif\n${inFunction('id v = 0;\n#ifdef B\nprintf("%d", v);\n#endif')}`,
  ],
  ["an unknown platform's sizes", inFunction('#ifdef __VMS\nprintf("%u", size);\n#endif')],
  [
    'the rest of the file on a guessed target',
    inFunction('#ifdef _WIN32\nputs("w");\n#endif\nprintf("%lu", size);'),
  ],
])('no finding comes of %s', (_, code) => {
  expect(findingsOf(code)).toEqual([]);
});

test('a branch that expands to a great deal of code is left out', () => {
  const macros = [1, 2, 3, 4, 5].map((n) => `#define M${n} ${`M${n - 1} `.repeat(10)}\n`).join('');
  const code = (bulk) =>
    `#define M0 (void)0;\n${macros}${inFunction(`#ifdef BULK\n${bulk}\nM0\n${WRONG}\n#endif`)}`;
  expect(findingsOf(code('M4'))).toEqual([mismatch(11, 'defined(BULK)')]);
  expect(findingsOf(code('M5'))).toEqual([]);
});
