import { escapeText } from '../../src/engine/rules/wording';
import { findingsIn } from './harness';

const PRINTF = 'int printf(const char *, ...);\n';

test.each([
  ['a\x02z', 'a\\x02z'],
  ['\x02a', '\\002a'],
  ['\0x\0' + '1', '\\0x\\0001'],
  ['\x07\v\n"\\', '\\a\\v\\n\\"\\\\'],
  ['é\u200b', 'é\\u200B'],
])('%j is spelled as C spells it', (value, spelled) => {
  expect(escapeText(value)).toBe(spelled);
});

test.each([
  ['#if (DEBUG)', 'DEBUG'],
  ['#ifdef DEBUG\n#if 1', 'defined(DEBUG)'],
  ['#if !A\n#else', 'A'],
  ['#if !A && !defined B\n#else', 'A || defined(B)'],
  ['#if LEVEL < 2 || OFF\n#else', 'LEVEL >= 2 && !OFF'],
  ['#ifdef A\n#if defined A && ((B) || (C && (D & 1)))', 'defined(A) && (B || (C && D & 1))'],
])('the branch after %j is taken when %s', async (directives, condition) => {
  const ends = '#endif\n'.repeat(directives.match(/#if/g).length);
  const findings = await findingsIn(
    `${PRINTF}${directives}\nvoid f(void) { printf("%s", 1); }\n${ends}`,
    'a.c',
  );
  expect(findings.map((finding) => finding.condition)).toEqual([condition]);
});

test.each([
  ['LOG("%s", SIZE * TWICE(n + 1))', '`SIZE * TWICE(n + 1)`'],
  ['SHOW(n)', '`n + SIZE`'],
])('the argument in %s is quoted as %s', async (use, quoted) => {
  const macros = `#define SIZE (64 / 4)\n#define TWICE(x) ((x) * 2)
    #define LOG(format, ...) printf(format, __VA_ARGS__)\n#define SHOW(x) printf("%s", x + SIZE)\n`;
  const [{ message }] = await findingsIn(`${PRINTF}${macros}void f(int n) { ${use}; }`, 'a.c');
  expect(message).toContain(quoted);
});
