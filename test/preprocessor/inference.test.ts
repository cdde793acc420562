import { languageOfContent } from '../../src/project/language-detection';
import { Sandbox } from '../cli/sandbox';
import { Subject, tokensOf } from './preprocessed';

describe('an include that no folder explains', () => {
  /** Each header holds its own path, and `src/net/user.h` does the including. */
  function found(operand, paths, flags = []) {
    const files = { 'main.c': '#include "src/net/user.h"', 'src/net/user.h': `#include ${operand}` };
    for (const path of paths) files[path] = `"${path}"`;
    const tokens = tokensOf(new Subject(files, flags).ours().output);
    return paths.find((path) => tokens.includes(`"${path}"`));
  }

  test.each([
    ['is matched by its whole suffix', '<lib/a.h>', ['include/lib/a.h', 'src/a.h', 'src/mylib/a.h']],
    ['is the nearest', '"a.h"', ['src/util/a.h', 'other/a.h']],
    ['prefers a folder named include', '"a.h"', ['include/a.h', 'other/a.h']],
    ['may be vendored', '<z.h>', ['third_party/z/z.h']],
    ["is the project's own before a system header, in quotes", '"error.h"', ['include/error.h']],
  ])('%s', (_, operand, paths) => {
    expect(found(operand, paths)).toBe(paths[0]);
  });

  test.each([
    ['is missing when two are equally likely', '"config.h"', ['board1/config.h', 'board2/config.h']],
    ['is never a far namesake of a standard header', '"string.h"', ['compat/string.h']],
  ])('%s', (_, operand, paths) => {
    expect(found(operand, paths)).toBeUndefined();
  });

  test('yields to -I', () => {
    expect(found('"a.h"', ['src/a.h', 'far/a.h'], ['-Ifar'])).toBe('far/a.h');
  });
});

test.each([
  ['namespace a\n{\n}', 'c++'],
  ['class API Widget : public Base {};', 'c++'],
  ['template <class T> T f();', 'c++'],
  ['#include <vector>', 'c++'],
  ['struct s { int class; int namespace; };', 'c'],
  ['/*\nclass a { std::string };\n*/ char *s = "nullptr";', 'c'],
  ['#ifdef __cplusplus\nnamespace a {\n#endif', 'c'],
])('the header %j is %s', (text, language) => {
  expect(languageOfContent(text)).toBe(language);
});

describe('a header that is linted alone', () => {
  const FAULTY = 'static void f(count_t n) { printf("%s", n); }\n';

  test('takes the language of the files that include it', () => {
    const header = `#ifdef __cplusplus\nvoid f(int n) { printf("%s", n); }\n#endif\n`;
    const placesWith = (host) =>
      new Sandbox({ 'a.h': header, [host]: '#include <stdio.h>\n#include "a.h"\n' }).places(['a.h']);
    expect([placesWith('user.cpp'), placesWith('user.c')]).toEqual([['a.h:2'], []]);
  });

  test('sees what its includer declared first, through another header too', () => {
    const sandbox = new Sandbox({ 'inc/a.h': FAULTY, 'inc/all.h': '#include "a.h"\n' });
    expect(sandbox.places(['inc/a.h'])).toEqual([]);
    sandbox.write({ 'src/user.c': '#include <stdio.h>\ntypedef int count_t;\n#include "all.h"\n' });
    expect(sandbox.places(['inc/a.h'])).toEqual(['inc/a.h:1']);
  });

  test('is not judged through a file that includes a namesake', () => {
    const user = '#include <stdio.h>\ntypedef int count_t;\n#include "a.h"\n';
    expect(new Sandbox({ 'one/a.h': FAULTY, 'two/a.h': '', 'two/user.c': user }).places()).toEqual([]);
  });
});
