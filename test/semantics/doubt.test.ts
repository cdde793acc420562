import { Sandbox } from '../cli/sandbox';

const STDIO = '#include <stdio.h>\n';
/** Wrong if `handle` is an integer. */
const printsHandle = (include) => `${STDIO}#include ${include}\nvoid f(handle h) { printf("%s", h); }`;
const expected = (text) => `${text} // expect`;
const HANDLE = 'typedef int handle;';

/** Each is a project, in which the lines marked `// expect` and no others have findings. */
const PROJECTS = {
  'a result is const only if the object is': {
    'a.cpp': `${STDIO}struct Row { const int &at(int) const; int &at(int); const int *begin() const; int *begin(); };
      void f(Row &row, const Row &frozen) {
        scanf("%d %d", &row.at(0), row.begin());
        scanf("%d", &frozen.at(0)); // expect
        scanf("%d", frozen.begin()); // expect
      }`,
  },
  'an arm for other sizes or types is not judged': {
    'a.c': `${STDIO}#include <string.h>
      #define SHOW(v) (sizeof(v) == 8 ? printf("%lld", v) : printf("%d", v))
      #define PICK(v) switch (sizeof(v)) { case 4: printf("%d", v); break; default: printf("%lld", v); }
      #define CHOOSE(v) __builtin_choose_expr(sizeof(v) > 4, printf("%lld", v), printf("%d", v))
      #define LOW(v) (sizeof(v) == 1 ? (unsigned char)v : (v))
      #define NAME(to, wide) if (wide) strcpy(to, "a long name"); else strcpy(to, "n")
      #define FILL(to, v) (sizeof(v) == 4 ? strcpy(to, "four") : 0)
      #define COPY(to, v) switch (sizeof(v)) { case 4: strcpy(to, "four"); break; default: strcpy(to, ""); }
      #define LOG(level, ...) if (level > 2) printf(__VA_ARGS__)
      void f(int n, long long wide, Unseen u) {
        char small[4], other[4];
        SHOW(n); SHOW(wide); PICK(n); PICK(wide); CHOOSE(n); CHOOSE(wide); LOW(n ^ n); LOW(n ^ u); NAME(small, 0);
        if (sizeof(long long) == 4) printf("%d", wide);
        FILL(small, n); // expect
        FILL(small, wide);
        COPY(other, n); // expect
        COPY(small, wide);
        NAME(small, 1); // expect
        LOG(1, "%s", n); // expect
        if (0) printf("%s", n); // expect
      }`,
  },
  'an unseen macro may add arguments, operators and enumerators': {
    'a.c': `${STDIO}#include <string.h>
      enum { FIRST, WHEN_WIDE(SECOND,) THIRD, AFRESH = 2 };
      void f(int n, char *s) {
        char unsure[THIRD + 1], sure[AFRESH];
        strcpy(unsure, "ab");
        strcpy(sure, "ab"); // expect
        printf("%-*s %s", WHEN_WIDE(n,) "a", "b");
        printf("%d %d", n WHEN_WIDE(, n));
        printf("%d", s WHEN_WIDE(- s));
        puts("a" WHEN_WIDE("b"));
        if (WHEN_WIDE(n &&) printf("%d", s)) return; // expect
        n = printf("%d", s) WHEN_WIDE(+ 1); // expect
      }`,
  },
  'an unseen macro may stand for several members, values or arguments, or for part of a type': {
    'a.c': `${STDIO}struct plain { int n; char id[2]; const char *text; };
      struct headed {
        OBJECT_HEAD
        char id[2];
      };
      struct plain a = { NUMBER_AND_ID(1), "long" }, b = { 1 WHEN(, "a"), "long" };
      struct plain c = { NUMBER(1), .id = "long" }; // expect
      struct plain d = { NUMBER, "long" }; // expect
      struct headed e = { "long" };
      void take(int, char, const char *);
      void f(void) {
        char PTR p = 0;
        LONG_LONG int wide = 0;
        take(BOTH, "a");
        take(ONE, "a", "b"); // expect
        printf("%s %lld", p, wide);
      }`,
  },
  'an unseen base may add overloads': {
    'a.cpp': `${STDIO}struct Open : Unseen { int get(int); using Unseen::get; };
      struct Shut : Unseen { int get(int); };
      void f(Open open, Shut shut, Key key) {
        printf("%s", open.get(key));
        printf("%s", shut.get(key)); // expect
      }`,
  },
  'unseen macros may make one statement of several': {
    'a.c': `#define SWAP(a, b) BEGIN { int t = a; a = b; b = t; } END
      #define GUARDED(a) TRY { a = 0; } CATCH { a = 1; }
      #define ZERO(a) a = 0; (void)(a); do {} while (0)
      #define CHECKED(a) a = 0; _Static_assert(1, ""); TRACE
      #define CLEAR(a, b) a = 0; b = 0
      void f(int x, int y) {
        if (x) SWAP(x, y);
        if (x) GUARDED(x);
        if (x) ZERO(x);
        if (x) CHECKED(x);
        if (x) CLEAR(x, y); // expect
      }`,
  },
  'a statement may be repeated, and an argument may change its own variables': {
    'a.c': `#define TWICE(step) do { step; step; } while (0)
      #define MAX(a, b) ((a) > (b) ? (a) : (b))
      #define ABS(a) ((a) < 0 ? -(a) : (a))
      #define WAIT_FOR(c) do { if (c) break; while (!(c)) pause(); } while (0)
      int f(int *p, int n) {
        WAIT_FOR((n = next()) > 0);
        TWICE(do { *p += 1; } while (0));
        TWICE(if (n) *p = 0);
        *p = MAX(n = *p - 1, 2);
        *p = ABS(n = n - 1); // expect
        n = MAX(({ int sum = 1; sum += n; sum; }), 2);
        return MAX(({ int one = n++; one; }) + 1, 2) + MAX(n++, 1); // expect
      }`,
  },
  'a switch with no braces leaves the flow analysis on': {
    'a.c': `void f(int n) {
        char *text = (char *)"a";
        switch (0) case 0: default: if (n) ; else n = 1;
        text[0] = 'b'; // expect
      }`,
  },
  'a switch may test packed characters': {
    'a.c': `int f(int unit, int c) {
        switch (unit) { case 'mm': { return 1; } case 'cm': return 10; }
        switch (c) { case 'a': case 'bc': return 1; } // expect
        switch (c) { case 'bc': return 1; } // expect
        return 0;
      }`,
  },
  'a header is C++ by what stands outside the tests of __cplusplus': {
    'a.h': `${STDIO}#if __cplusplus > 201103L\n#define NEWER\n#endif
      namespace a { class B { int n; void f() { printf("%s", n); } }; } // expect`,
    'b.h': `${STDIO}#ifdef __cplusplus\n#if 1\n#endif\nnamespace a {}\n#endif
      static void f(int class) { printf("%s", class); } // expect`,
  },
  'a tree that is not configured has the standard headers and sizes': {
    'a.c': `${STDIO}#ifdef HAVE_INTTYPES_H\n#include <inttypes.h>\n#endif
      #ifndef PRIu64\n#define PRIu64 "u"\n#endif
      #ifndef SIZEOF_LONG\n#define SIZEOF_LONG sizeof(long)\n#endif
      #if SIZEOF_LONG == 8\ntypedef long wide;\n#else\ntypedef int wide;\n#endif
      void f(wide w) { printf("%ld %" PRIu64, w, (unsigned long)w); }
      #if SIZEOF_LONG == 4
      void g(int n) { printf("%s", n); } // expect
      #endif`,
  },
  'of several headers of one name, a shorter path decides nothing': {
    'core/a.c': printsHandle('<port.h>'),
    'simulator/port.h': HANDLE,
    'boards/one/port.h': 'typedef char *handle;',
  },
  'of several headers of one name, the one in the usual place is taken': {
    'core/a.c': expected(printsHandle('<port.h>')),
    'include/port.h': HANDLE,
    'simulator/port.h': 'typedef char *handle;',
  },
  "the host's header does not stand in for one of the project's several": {
    'core/a.c': `${STDIO}#include <asm-generic/int-ll64.h>\nvoid f(__u32 n) { printf("%s", n); }`,
    'arch/one/asm-generic/int-ll64.h': 'typedef char *__u32;',
    'arch/two/asm-generic/int-ll64.h': 'typedef char *__u32;',
  },
  'a mock of a header serves the tests alone': {
    'core/a.c': printsHandle('<port.h>'),
    'tests/a.c': expected(printsHandle('<port.h>')),
    'tests/host/port.h': HANDLE,
  },
  "another build's config.h does not stand in for one that is to be generated": {
    'lib/a.c': printsHandle('"config.h"'),
    'config.h.in': '',
    'win32/config.h': HANDLE,
  },
  "of one header for each system, the target's is taken": {
    'core/a.c': expected(printsHandle('<port.h>')),
    'core/win32/a.c': printsHandle('<port.h>'),
    'os/unix/port.h': HANDLE,
    'os/win32/port.h': 'typedef char *handle;',
  },
  'a folder that is named for a processor may hold 32-bit code': {
    'arch/mips/a.c': `#include <stdio.h>\nvoid f(long n) { printf("%d", n); }
      void g(long long n) { printf("%d", n); } // expect`,
    'arch/a.c': '#include <stdio.h>\nvoid f(long n) { printf("%d", n); } // expect',
  },
  "a function's definition shows that its name is no macro there": {
    'a.c': `#include "generated.h"\n#include "port.h"\nvoid\nsetup(void) {}
      void f(void) { setup(1); } // expect`,
    'port.h': '#define setup()',
  },
  'a default for what the build defines may use sizeof': {
    'a.c': `#ifndef SIZEOF_OFFSET\n#define SIZEOF_OFFSET sizeof(long)\n#endif\n#if SIZEOF_OFFSET > 4\n#endif
      #if sizeof(int) > 2 // expect\n#endif`,
  },
  'assembly has its own quotes and comments': {
    'a.c': `int f(int c) {
        __asm {
          cmp ax, 'mz' ; it isn't zero
        }
        __asm mov ax, 1 ; nor 's this
        __asm
          nop ; that's all
        __endasm;
        #asm
          nop ; that's all
        #endasm
        __asm__("nop");
        return c == '/n'; // expect
      }`,
  },
  'a generated config.h is taken': {
    'lib/a.c': expected(printsHandle('"config.h"')),
    'config.h.in': '',
    'out/config.h': HANDLE,
    'out/config.status': '',
  },
};

const CASES = Object.entries(PROJECTS).map(([title, files], index) => ({
  title,
  folder: `case${index}/`,
  // Each has a header name of its own, so that they can share a run.
  files: Object.entries(files).map(([path, text]) =>
    [`case${index}/${path}`, text].map((part) => part.replace(/(port|config)\.h/, `$1${index}.h`)),
  ),
}));

let places;

beforeAll(() => {
  places = new Set(new Sandbox(Object.fromEntries(CASES.flatMap(({ files }) => files))).places());
});

test.each(CASES)('$title', ({ folder, files }) => {
  const marked = files.flatMap(([path, text]) =>
    text.split('\n').flatMap((line, index) => (line.endsWith('// expect') ? `${path}:${index + 1}` : [])),
  );
  expect([...places].filter((place) => place.startsWith(folder)).sort()).toEqual(marked.sort());
});
