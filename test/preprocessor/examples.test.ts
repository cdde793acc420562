import { describeWithGcc } from '../platform/compiler';
import { EXAMPLES } from './examples';
import { Subject, tokensOf } from './preprocessed';

const examples = EXAMPLES.map(([title, files, expected, ...flags]) => [
  title,
  new Subject(files, flags),
  tokensOf(expected),
]);

test.each(examples)('%s', (_, subject, expected) => {
  const { output, diagnostics, missingHeaders } = subject.ours();
  expect(tokensOf(output)).toEqual(expected);
  expect([...diagnostics, ...missingHeaders]).toEqual([]);
});

describeWithGcc('gcc agrees', () => {
  test.each(examples)('%s', (_, subject, expected) => {
    const { stdout, stderr } = subject.gcc();
    expect([tokensOf(stdout), stderr]).toEqual([expected, '']);
  });
});

describe('#embed', () => {
  test.each([
    ['#embed "data"', '65,0,255'],
    ['#define N 1 + 1\n#embed "data" limit(N) prefix(a,) __suffix__(,z)', 'a,65,0,z'],
    ['#embed "empty" prefix(a) if_empty(none)', 'none'],
    ['#embed "data" limit(0) if_empty(none)', 'none'],
    ['#define NAME <data>\n#embed NAME', '65,0,255'],
    ['#if __has_embed("data") == __STDC_EMBED_FOUND__\nyes\n#endif', 'yes'],
    [
      '#if __has_embed("empty") == __STDC_EMBED_EMPTY__ && __has_embed("data" limit(0)) == 2\nyes\n#endif',
      'yes',
    ],
    ['#if !__has_embed("absent") && !__has_embed("data" vendor::option(1))\nyes\n#endif', 'yes'],
  ])('%j', (text, expected) => {
    const files = { 'main.c': text, data: Buffer.from([65, 0, 255]), empty: '' };
    expect(tokensOf(new Subject(files, ['-std=c23', '-I.']).ours().output)).toEqual(tokensOf(expected));
  });
});

describe('an error is named, and the file goes on', () => {
  test.each([
    ['#error stop here', '#error stop here'],
    ['#inlcude "a.h"', 'not a directive'],
    ['#include', 'but gets nothing'],
    ['#include "a" ".h"', 'not joined'],
    ['#define', 'names no macro'],
    ['#define F(a, a)', 'two parameters'],
    ['#define F(a', 'malformed'],
    ['#define F(a) #b', 'not followed by a parameter'],
    ['#define F(a) a ##', 'nothing on its right'],
    ['#define F(...) __VA_OPT__', 'lacks its parentheses'],
    ['#define A 1\n#define A 2', 'redefined'],
    ['#undef', 'names no macro'],
    ['#define F(a) a\nF(1, 2)', 'takes 1 argument but is given 2'],
    ['#define J(a, b) a##b\nJ(+, /)', 'not one token'],
    ['#if\n#endif', 'needs a value'],
    ['#if 1 / 0\n#endif', 'divides by zero'],
    ['#if 1.5\n#endif', 'integers only'],
    ['#if "a" == "a"\n#endif', 'cannot use the string'],
    ['#if (1\n#endif', 'needs `)`'],
    ['#ifdef\n#endif', 'names no macro'],
    ['#endif', 'has no `#if`'],
    ['#if 0\n#else\n#else\n#endif', 'follows `#else`'],
    ['#if 1', 'never closed'],
    ['#embed "absent"', 'cannot embed'],
  ])('%j', (text, message) => {
    const { output, diagnostics } = new Subject(`${text}\n#define LAST reached\nLAST\n`).ours();
    expect(diagnostics.map((diagnostic) => diagnostic.message)).toEqual([expect.stringContaining(message)]);
    expect(tokensOf(output).at(-1)).toBe('reached');
  });

  test('a missing header', () => {
    expect(new Subject('#include "absent.h"\nreached\n').ours()).toEqual({
      output: 'reached\n',
      diagnostics: [],
      missingHeaders: ['absent.h'],
    });
  });
});

test('line markers give each line its place, and -P leaves them out', () => {
  const main = `a\n\nb\n#include "a.h"\nc${'\n'.repeat(20)}d\n#line 70 "x.y"\ne\n`;
  const subject = new Subject({ 'main.c': main, 'a.h': '\nh\n' });
  expect(subject.ours(true).output).toBe(
    '# 1 "main.c"\na\n\nb\n# 2 "a.h"\nh\n# 5 "main.c"\nc\n# 25 "main.c"\nd\n# 70 "x.y"\ne\n',
  );
  expect(subject.ours(false).output).toBe('a\nb\nh\nc\nd\ne\n');
});
