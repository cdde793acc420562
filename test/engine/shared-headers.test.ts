import { Sandbox } from '../cli/sandbox';

const printed = (type) =>
  `#include <stdio.h>\n${type}\nstatic inline void show(value v) { printf("%d", v); }\n`;

test("a header's finding appears if any one includer's macros cause it", () => {
  const sandbox = new Sandbox({
    'show.h': printed('#ifdef WIDE\ntypedef long value;\n#else\ntypedef int value;\n#endif'),
    'a.c': '#include "show.h"\n',
    'b.c': '#define WIDE\n#include "show.h"\n',
    'c.c': '#define WIDE\n#include "show.h"\n',
  });
  expect(sandbox.places(['--jobs=1', 'a.c'])).toEqual([]);
  expect(sandbox.places(['--jobs=1', 'a.c', 'b.c', 'c.c'])).toEqual(['show.h:7']);
});

test("a header's finding appears if any one includer's declarations cause it", () => {
  const sandbox = new Sandbox({
    'show.h': printed(''),
    'a.c': 'struct s;\ntypedef int value;\n#include "show.h"\n',
    'b.c': 'struct s;\ntypedef long value;\n#include "show.h"\n',
  });
  expect(sandbox.places(['--jobs=1', 'a.c'])).toEqual([]);
  expect(sandbox.places(['--jobs=1', 'a.c', 'b.c'])).toEqual(['show.h:3']);
});

test('a long block of compile-time checks is dropped when linting, and kept by preprocess', () => {
  const checks = 'if (!__builtin_types_compatible_p(__typeof__(x), int)) complain(); '.repeat(10);
  const macro = `#define SET(x) ({ if (__builtin_constant_p(x)) { ${checks}} printf("%d", x); })`;
  const sandbox = new Sandbox({ 'a.c': `#include <stdio.h>\n${macro}\nvoid f(void) { SET("a"); }\n` });
  expect(sandbox.places()).toEqual(['a.c:3']);
  expect(sandbox.run(['preprocess', '-P', 'a.c']).stdout.match(/complain/g)).toHaveLength(10);
});

test('a declaration with an #include inside it follows what each includer makes of that', () => {
  const sandbox = new Sandbox({
    'fields.def': '#ifdef WIDE\nlong n;\n#else\nint n;\n#endif\n',
    'show.h':
      '#include <stdio.h>\nstruct item {\n#include "fields.def"\n};\nstatic inline void show(struct item *it) { printf("%d", it->n); }\n',
    'a.c': '#include "show.h"\n',
    'b.c': '#define WIDE\n#include "show.h"\n',
    'c.c': '#include "show.h"\nvoid f(struct item *it) { printf("%ld", it->n); }\n',
  });
  expect(sandbox.places(['--jobs=1', 'a.c'])).toEqual([]);
  expect(sandbox.places(['--jobs=1', 'a.c', 'b.c', 'c.c'])).toEqual(['c.c:2', 'show.h:5']);
});

test.each([
  [
    'a variadic function',
    'void note(const char *, ...) __attribute__((format(printf, 1, 2)));',
    'note(text);',
  ],
  ['a literal', 'static char *const note = (char *)"a";', '*note = 0;'],
  ['a typedef in a namespace', 'namespace n { typedef long note; }', 'printf("%d", n::note(1));'],
])("a header's body is checked again for an includer that makes a name %s", (_, declaration, statement) => {
  const sandbox = new Sandbox({
    'show.h': `#include <stdio.h>\ninline void show(char *text) { ${statement} }\n`,
    'a.cpp': 'namespace n { typedef int note; }\n#include "show.h"\n',
    'b.cpp': `${declaration}\n#include "show.h"\n`,
  });
  expect(sandbox.places(['--jobs=1', 'a.cpp'])).toEqual([]);
  expect(sandbox.places(['--jobs=1', 'a.cpp', 'b.cpp'])).toEqual(['show.h:2']);
});
