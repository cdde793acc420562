import { lintFiles } from '../../../src';
import { Sandbox } from '../../cli/sandbox';
import { expectMarked } from './marked';

const HEADER = `#include <stdarg.h>
#include <stddef.h>
typedef struct { size_t size; char *data; } slice;
void say(const char *text, ...);
`;
const WRAPPER =
  'void say(const char *text, ...) { va_list ap; va_start(ap, text); render(text, ap); va_end(ap); }';
const caller = (calls) =>
  `void use(int n, long big, size_t size, double x, char *s, slice part) {\n${calls}\n}`;

/** Each formatter is `render`, with calls of `say`. */
const FORMATTERS = {
  'a switch with modifiers before the letter': [
    `static void render(const char *f, va_list ap) {
      while (*f && room() > 0) {
        if (*f != '%') { put(*f++); continue; }
        size_t limit = 0; int hex = 0;
        for (f++; *f >= '0' && *f <= '9'; f++) {}
        for (;; f++) {
          if (*f == 'x') hex = 1;
          else if (*f == '*') limit = va_arg(ap, size_t);
          else if (*f != 'u') break;
        }
        switch (*f++) {
          case 'V': put_slice(va_arg(ap, slice *)); break;
          case 's': put_text(va_arg(ap, char *), limit, hex); break;
          case 'z': put_number(va_arg(ap, size_t), hex); break;
          case 'd': put_number(va_arg(ap, int), hex); break;
          case 'N': put('\\n'); break;
        }
      }
    }`,
    `say("%V %uz %08xd%N %*s %xs", &part, size, n, size, s, s);
     say("%V", s); // expect
     say("%V", part); // expect
     say("%uz", n); // expect
     say("%*s", n, s); // expect
     say("%N%d", s); // expect
     say("%V %V", &part); // expect
     say("%N", n); // expect
     say("%d %Y %d", n, s, s);
     say("%s %Y", n, n); // expect`,
  ],
  'a chain of ifs, with a flag for the length': [
    `static void render(const char *f, va_list ap) {
      int state = 0, wide = 0;
      for (int i = 0; f[i]; i++) {
        int c = f[i] & 0xff;
        if (state == 0) { if (c == '%') state = 1, wide = 0; else put(c); continue; }
        if (c == 'l') { wide = 1; continue; }
        if (c == 'd' || c == 'x') put_number(wide ? va_arg(ap, long) : va_arg(ap, int));
        else if (c == 'p') put_number(va_arg(ap, unsigned long));
        else if (c == 'k') put_real(va_arg(ap, double));
        else if (c == 's') { char *t = va_arg(ap, char *); while (*t) put(*t++); }
        state = 0;
      }
    }`,
    `say("%d %ld %p %k %s", n, big, s, x, s);
     say("%d", big); // expect
     say("%k", n); // expect
     say("%lx", s); // expect
     say("%5d %s", s);
     say("%f %s", x, s);`,
  ],
  'gotos, helpers, macros and a read after the switch': [
    `#define LONG_BIT (1 << 2)
    #define NEXT(type) va_arg(ap, type)
    enum { DECIMAL = 10, HEX = 16 };
    static int is_figure(char c) { return c >= '0' && c <= '9'; }
    static int number(const char **at) { int v = 0; while (is_figure(**at)) v = v * 10 + *(*at)++ - '0'; return v; }
    static void render(const char *f, va_list ap) {
      char c;
      while ((c = *f++) != 0) {
        int flags = 0, base = 0;
        if (c != '%') { if (put(c) < 0) return; continue; }
      again:
        switch (c = *f++) {
          case '1' ... '9': f--; number(&f); goto again;
          case 'L': flags |= LONG_BIT; goto again;
          case 'h': base = HEX; break;
          case 'd': base = DECIMAL; break;
          case 's': put_text(NEXT(const char *)); continue;
        }
        if (base) put_number(flags & LONG_BIT ? NEXT(long) : NEXT(int), base);
      }
    }`,
    `say("%12h %Lh %s", n, big, s);
     say("%12h", big); // expect
     say("%Lh", n); // expect
     say("%h %s", n); // expect`,
  ],
  'a search for each percent sign, and a size after the letter': [
    `static void render(const char *f, va_list ap) {
      const char *next;
      while ((next = strchr(f, '%')) != NULL) {
        put_run(f, next - f);
        f = next + 2;
        if (next[1] == 's') put_text(va_arg(ap, char *));
        else if (next[1] == 'u' && *f == 'w') put_number(va_arg(ap, size_t)), f++;
        else if (next[1] == 'u') put_number(va_arg(ap, unsigned));
      }
      put_text(f);
    }`,
    `say("%uw %u %ums %s", size, n, n, s);
     say("%uw", n); // expect
     say("%ums", size); // expect`,
  ],
  'one size for all integers, as on a 32-bit board': [
    `static void render(const char *f, va_list ap) {
      for (; *f; f++) {
        if (*f != '%') continue;
        if (*++f == 'l') f++;
        if (*f == 'd') put_number(va_arg(ap, long));
        if (*f == 's') put_text(va_arg(ap, char *));
      }
    }`,
    `say("%d %ld", n, big);
     say("%d", x); // expect`,
  ],
  'code that cannot be followed': [
    `static void render(const char *f, va_list ap) {
      for (; *f; f++) if (*f == '%') { if (kind_of(&f)) put_text(va_arg(ap, char *)); else put_number(va_arg(ap, long)); }
    }`,
    `say("took %d ms for %s", big, s);
     say("sent %d bytes", big);
     say("got %s bytes", n); // expect`,
  ],
};

describe.each(Object.entries(FORMATTERS))('%s', (_, [code, calls]) => {
  test('is learned from another file', () =>
    expectMarked({
      'say.h': HEADER,
      'say.c': `#include "say.h"\n${code}\n${WRAPPER}`,
      'use.c': `#include "say.h"\n${caller(calls)}`,
    }));

  test('is learned from the same file', () =>
    expectMarked({ 'all.c': `${HEADER}${code}\n${WRAPPER}\n${caller(calls)}` }));
});

const reading = (type) =>
  `void render(const char *f, va_list ap) { while (*f) if (*f++ == '%') { if (*f == 's') va_arg(ap, char *); if (*f == 'q')\n${type}\n} }`;
const project = (render, calls, wrapper = WRAPPER) => ({
  'say.h': HEADER,
  'say.c': `#include "say.h"\n${wrapper}`,
  'render.c': `#include "say.h"\n${render}`,
  'use.c': `#include "say.h"\n${caller(calls)}`,
});

test('a size that depends on an #if is not held against a caller', () =>
  expectMarked(
    project(
      reading('#ifdef WIDE\nva_arg(ap, long);\n#else\nva_arg(ap, int);\n#endif'),
      'say("%q %q", n, big);\nsay("%q", s); // expect',
    ),
  ));

test.each([
  ['split by #if', '#if A\nvoid say(const char *text, ...)\n#else\nint say(const char *text, ...)\n#endif\n'],
  ['followed by an attribute', 'void say(const char *text, ... /* values */) __attribute__((cold))'],
  ['named through a macro', 'void EXPORTED(say)(const char *text, ...)'],
  ['written by a macro', 'DEFINE_LOGGER(say)'],
])('a wrapper whose head is %s is found', (_, head) =>
  expectMarked(
    project(
      reading('va_arg(ap, long);'),
      'say("%q", big);\nsay("%q", n); // expect',
      `${head} { va_list ap; va_start(ap, text); render(text, ap); va_end(ap); }`,
    ),
  ),
);

test('a formatter that never ends is given up on', () =>
  expectMarked(
    project(
      "void render(const char *f, va_list ap) { for (;;) if (*f == '%') va_arg(ap, int); }",
      'say("%q", s);',
    ),
  ));

test("a project's own printf is judged as C's, and by its code where C has no such conversion", () =>
  expectMarked({
    'lib.h': '#include <stdarg.h>\nint printf(const char *, ...);',
    'lib.c': `#include "lib.h"\n${reading('va_arg(ap, long);').replaceAll("'q'", "'y'")}
      int printf(const char *f, ...) { va_list ap; va_start(ap, f); render(f, ap); return 0; }`,
    'use.c': `#include "lib.h"\nvoid f(long big, char *s) {
      printf("%y", big);
      printf("%y", s); // expect
      printf("%d", big); // expect
      printf("%k", big); // expect
    }`,
  }));

test('a cached result is dropped when the formatter changes', async () => {
  const sandbox = new Sandbox(project(reading('va_arg(ap, long);'), 'say("%q", big);'));
  const lint = () => lintFiles(['use.c'], { cwd: sandbox.root, jobs: 1, cacheDir: sandbox.path('.cache') });
  expect((await lint()).findings).toEqual([]);
  expect((await lint()).cachedFiles).toBe(1);
  sandbox.write({ 'render.c': `#include "say.h"\n${reading('va_arg(ap, char*);')}` });
  expect((await lint()).findings).toHaveLength(1);
});
