import { execFileSync } from 'node:child_process';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_CACHE_BYTES } from '../../src/engine/cache/store';
import { LIMITS } from '../../src/source/limits';
import { CHECKOUT, FAULT, Sandbox } from '../cli/sandbox';

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const nest = (count, open, middle, close) => open.repeat(count) + middle + close.repeat(count);
const body = (code) => `#include <stdio.h>\nvoid f(int n, char *p) {\n${code}\n}\n`;
const doubling = (seed, count) =>
  `#define M0 ${seed}\n${lines(count, (n) => `#define M${n + 1} M${n} M${n}`)}`;
const TREE = '#if __INCLUDE_LEVEL__ < 40\n#include __FILE__\n#include __FILE__\n#endif\n';
const MANY = 100_000;

/** The time-out only turns a hang into a failure. */
function lint(sandbox, heap = 1024) {
  const env = { NODE_OPTIONS: `--max-old-space-size=${heap}` };
  return sandbox.run(['--format=gcc', '--no-cache', '--jobs=1'], {
    env,
    timeout: 110_000,
    maxBuffer: 1 << 26,
  });
}

function expectRefused(sandbox, complaint, heap) {
  const { status, stdout, stderr } = lint(sandbox.write({ 'z.c': FAULT }), heap);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: expect.stringMatching(/^z\.c:1:.*\n$/),
    stderr: expect.stringMatching(new RegExp(`^a\\.cpp: ${complaint}.*\\n$`)),
  });
}

describe('past a limit, one line names it and the next file is still reported', () => {
  // prettier-ignore
  test.each([
    ['a macro that doubles 40 times', 'expansion size', () => `${doubling('"a"', 40)}char *s = M40;`],
    ['the same with nothing to show', 'expansion work', () => `${doubling('', 40)}M40`],
    ['an argument that doubles', 'expansion size', () => `#define D(x) x x\n${nest(40, 'D(', 'a', ')')}`],
    ['a pasted name that doubles', 'made token length', () => `#define J(x) x##x\n#define D(x) J(x)\n${nest(40, 'D(', 'a', ')')}`],
    ['backslashes that double', 'made token length', () => `#define Q(x) #x\n#define D(x) Q(x)\n${nest(40, 'D(', 'a', ')')}`],
    ['a long literal that doubles', 'literal length', () => `${doubling(`"${'a'.repeat(10_000)}"`, 18)}char *s = M18;`],
    ['a file that includes itself twice', 'include depth', () => '#include "a.cpp"\n#include "a.cpp"\n'],
    ['the same to a depth of 40', 'include count', () => TREE],
    ['the same with many directives', 'directive count', () => TREE + lines(3000, (n) => `#undef A${n}`)],
    ['50,000 nested macro calls', 'syntax depth', () => `#define F(x) x\n${nest(50_000, 'F(', '1', ')')}`],
    ['1,000 nested macro calls', 'expansion depth', () => `#define F(x) x\n${nest(1000, 'F(', '1', ')')}`],
    ['100,000 parameters', 'parameter count', () => `#define F(${lines(MANY, (n) => `a${n},\\`)}z)`],
    ['200,000 nested parentheses', 'nesting', () => `int n = ${nest(200_000, '(', '1', ')')};`],
    ['200,000 nested blocks', 'nesting', () => body(nest(200_000, '{', 'puts("a");', '}'))],
    ['brackets that never close', 'nesting', () => '(['.repeat(MANY)],
    ['nested #if', 'nesting', () => nest(MANY, '#ifdef A\n', '', '#endif\n')],
    ['parentheses in #if', 'nesting', () => `#if ${nest(MANY, '(', '1', ')')}\n#endif`],
    ['nested namespaces', 'nesting', () => nest(MANY, 'namespace a {', '', '}')],
    ['nested templates', 'nesting', () => `${nest(MANY, 'a<', 'int', '>')} x = "a";`],
    ['nested declarators', 'nesting', () => `char ${nest(MANY, '(*', 's', ')')} = "a";`],
    ['100,000 operands', 'syntax depth', () => body(`printf("%s", n${' + n'.repeat(MANY)});`)],
    ['100,000 else-ifs', 'syntax depth', () => body(`${lines(MANY, (n) => `if (n == ${n}) n++; else`)}printf("%s", n);`)],
    ['too many tokens', 'token count', () => ';'.repeat(LIMITS['token count'].max + MANY)],
  ])('%s: %s', (_, limit, text) => {
    expectRefused(new Sandbox({ 'a.cpp': text() }), `exceeds the ${limit} limit`);
  });

  test('a huge file', () => {
    const sandbox = new Sandbox({ 'a.cpp': '' });
    truncateSync(sandbox.path('a.cpp'), LIMITS['file size'].max + 1);
    expectRefused(sandbox, 'exceeds the file size limit');
  });

  test('expansions that would fill the heap', () => {
    const sandbox = new Sandbox({ 'a.cpp': doubling('a', 18) + 'M18;'.repeat(100) });
    expectRefused(sandbox, 'exceeds the memory limit', 400);
  });

  test.each(['/dev/zero', 'pipe'])('an include of %s', (name) => {
    const sandbox = new Sandbox({ 'a.cpp': `#include "${name}"\n` });
    execFileSync('mkfifo', [sandbox.path('pipe')]);
    expectRefused(sandbox, `includes .*${name}, which is not a regular file`);
  });
});

describe('large input is analysed to its end', () => {
  const table = (type, count, row) => `${type} = {\n${lines(count, row)}};`;

  // prettier-ignore
  test.each([
    ['a 10 MB table of numbers', 'a.c', () => table('char t[]', 140_000, () => '0x1f, '.repeat(12))],
    ['a 10 MB table of rows of numbers', 'a.c', () => table('int t[][3]', 1_100_000, (n) => `{${n % 9},2,3},`)],
    ['a 10 MB table of strings', 'a.c', () => table('const char *t[]', 750_000, (n) => `"word${n}",`)],
    ['a 10 MB table of records', 'a.c', () => table('struct { int a; const char *b; int c; } t[]', 350_000, (n) => `{${n}, "name${n}", 0x1f},`)],
    ['a 5 MB literal', 'a.c', () => body(`printf("${'a '.repeat(2_500_000)}");`)],
    ['a run of 100,000 literals', 'a.c', () => `const char *t = ${lines(MANY, () => '"word\\n"')};`],
    ['a sum of 15,000 operands', 'a.c', () => body(`p = "a"; p[n${' + n'.repeat(15_000)}];`)],
    ['a chain of 700 assignments', 'a.c', () => body(`${'p = '.repeat(700)}"%d";`)],
    ['a chain of 100,000 macros', 'a.c', () => `#define M0 "a"\n${lines(MANY, (n) => `#define M${n + 1} M${n}`)}const char *t = M${MANY};`],
    ['20,000 #elif branches', 'a.c', () => `#if A\n${lines(20_000, (n) => `#elif A == ${n + 1}\nconst char *t = "a";`)}#endif`],
    ['a long list of comparisons', 'a.cpp', () => body(`g("a", ${'a < b, '.repeat(30_000)}1);`)],
    ['a quoted run of backslashes', 'a.c', () => `#define Q(x) #x\nconst char *t = Q(${'\\\\'.repeat(MANY)}a \\);`],
    ['a header with long runs of blanks', 'a.h', () => `namespace${' '.repeat(MANY)}x;\nclass a${' '.repeat(MANY)}-;`],
    ['a header with a line of unfinished includes', 'a.h', () => `// ${'#include <'.repeat(MANY)}`],
  ])('%s', (_, name, make) => {
    const text = `${make()}\n`;
    const last = text.split('\n').length;
    expect(lint(new Sandbox({ [name]: text + FAULT }))).toEqual({
      status: 1,
      stdout: expect.stringMatching(new RegExp(`^${name}:${last}:.*\\n$`)),
      stderr: '',
    });
  });
});

test('docs/limits.md gives the limits as they are', () => {
  const page = readFileSync(join(CHECKOUT, 'docs/limits.md'), 'utf8').replace(/ +/g, ' ');
  for (const [name, { max, unit }] of Object.entries(LIMITS))
    expect(page).toContain(`| ${name} | ${max.toLocaleString('en-US')} ${unit} |`);
  expect(page).toContain(`${MOST_CACHE_BYTES / 2 ** 20} MB`);
});
