import { lintFiles } from '../../src';
import { Sandbox } from '../cli/sandbox';

/** The lines of `use.c` that the format rules report, in a project of these files. */
async function reported(files, calls, options = {}) {
  const use = ['#include "log.h"', 'void f(char *s, long n) {', ...calls, '}'];
  const { root } = new Sandbox({ ...files, 'use.c': use.join('\n') });
  const result = await lintFiles(['use.c'], {
    cwd: root,
    jobs: 1,
    cache: false,
    rules: ['format'],
    ...options,
  });
  expect(result.failures).toEqual([]);
  return result.findings.map(({ location }) => use[location.line - 1]);
}

const PRINTF = '__attribute__((format(printf, 1, 2)))';
const variadic = (name, body) =>
  `#include <stdarg.h>\nvoid ${name}(const char *text, ...) { va_list ap; va_start(ap, text); ${body} va_end(ap); }\n`;

describe('a function defined in another file', () => {
  const header = { 'log.h': 'void say(const char *, ...);' };

  test('is a wrapper if it hands its format on, through any number of files', async () => {
    const files = {
      ...header,
      'say.c': variadic('say', 'emit(1, text, ap);'),
      'emit.c': 'void emit(int level, const char *f, va_list list) { vprintf(f, list); }',
    };
    expect(await reported(files, ['say("%s", n);', 'say("%s", s);'])).toEqual(['say("%s", n);']);
  });

  test('is not judged if it reads the arguments itself', async () => {
    const files = { ...header, 'say.c': variadic('say', 'while (*text++) va_arg(ap, long);') };
    expect(await reported(files, ['say("%s", n);', 'say("%q", s);'])).toEqual([]);
  });

  test('is not judged if it takes an argument before it hands the rest on', async () => {
    const files = { ...header, 'say.c': variadic('say', 'va_arg(ap, long); vprintf(text, ap);') };
    expect(await reported(files, ['say("%s", n, s);'])).toEqual([]);
  });

  test('is not judged if its definitions disagree', async () => {
    const files = {
      ...header,
      'a.c': variadic('say', 'vprintf(text, ap);'),
      'b.c': variadic('say', 'va_arg(ap, long);'),
    };
    expect(await reported(files, ['say("%s", n);'])).toEqual([]);
  });
});

describe('a conversion that C lacks, for a function with a format attribute', () => {
  const header = { 'log.h': `void say(const char *, ...) ${PRINTF};` };
  const thrice = ['say("a %q", s);', 'say("b %y", s);', 'say("c %y", s);', 'say("d %y", s);'];

  test("is the project's own if it is used again and again", async () => {
    expect(await reported(header, thrice)).toEqual([thrice[0]]);
  });

  test("is the project's own if the function interprets formats", async () => {
    expect(await reported({ ...header, 'say.c': variadic('say', 'va_arg(ap, long);') }, thrice)).toEqual([]);
  });

  test('is a fault however often it is used, if the format ends in the C library', async () => {
    const body = 'if (!strcmp(text, "%s")) puts(va_arg(ap, char *)); else vprintf(text, ap);';
    expect(await reported({ ...header, 'say.c': variadic('say', body) }, thrice)).toEqual(thrice);
  });
});

describe('the configuration', () => {
  const configured = (entry, header) => ({ 'log.h': header, '.strlint.json': { formatFunctions: [entry] } });

  test('names a function that is not even declared', async () => {
    const files = configured({ name: 'say', format: 2 }, '');
    expect(await reported(files, ['say(1, "%s", n);', 'say(1, "%s", s);'])).toEqual(['say(1, "%s", n);']);
  });

  test('may put the arguments further on, and choose the style', async () => {
    const files = configured({ name: 'ask', style: 'scanf', firstArgument: 3 }, '');
    expect(await reported(files, ['ask("%ld", 0, &n);', 'ask("%d", 0, &n);'])).toEqual(['ask("%d", 0, &n);']);
  });

  test('overrules an attribute', async () => {
    const files = configured({ name: 'say', style: 'none' }, `void say(const char *, ...) ${PRINTF};`);
    expect(await reported(files, ['say("%s", n);'])).toEqual([]);
  });
});
