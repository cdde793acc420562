import { expectMarked } from './marked';

const inFunction = (head, calls) =>
  `#include <stdarg.h>\n#include <stdio.h>\n${head}\nvoid f(int n, long big, char *s, char c) {\n${calls}\n}`;
const inC = (head, calls, more = {}) => expectMarked({ 'a.c': inFunction(head, calls), ...more });
const inCpp = (head, calls, more = {}) => expectMarked({ 'a.cpp': inFunction(head, calls), ...more });

describe('a macro that throws its arguments away', () => {
  test.each(['', '((void)0)', 'do {} while (0)'])(
    'is checked for gross faults if it is defined as "%s"',
    (body) =>
      inC(
        `#define dbg(...) ${body}\n#define COUNT n`,
        `dbg("size %d", big);
       dbg("name %s", s, n);
       dbg("at %x", s);
       dbg("name %s", COUNT); // expect
       dbg("count %d", s); // expect
       dbg("%s of %d", s); // expect`,
      ),
  );

  test('sees the variables of its own block', () =>
    inC(
      '#define dbg(...)',
      `{ dbg("a %d", n); char *n = s;
         dbg("b %d", n); // expect
       }
       for (char *big = s; *big; big++) dbg("c %s", big);
       dbg("d %d %s", n, gone);`,
    ));

  test('may take a level, double parentheses, or a whole call', () =>
    inC(
      '#define log_at(level, ...) (void)(level)\n#define TRACE(list)\n#define DEBUG_ONLY(code)',
      `log_at(2, "got %s", n); // expect
       TRACE(("got %s", n)); // expect
       DEBUG_ONLY(printf("got %d", big)); // expect
       DEBUG_ONLY(printf("got %d", n));`,
    ));

  test('is not presumed to be printf where another configuration shows what it is', () =>
    inC(
      `void emit(const char *, ...);\n#ifdef DEBUG\n#define dbg(...) emit(__VA_ARGS__)\n#else\n#define dbg(...)\n#endif`,
      'dbg("digest %d", s);',
      { '.strlint.json': { formatFunctions: [{ name: 'emit', conversions: { d: ['char *'] } }] } },
    ));

  test('is left alone if the format is printed too, or only the format is passed to it', () =>
    inC(
      '#define INDEX(...)\n#define LOG(f, ...) (INDEX(f) printf(f, __VA_ARGS__))\n#define NOTE(f, ...) INDEX(f)',
      'LOG("a %d", n);\nNOTE("b %d", n);',
    ));
});

describe('an undeclared function', () => {
  test('is presumed to be printf by its name', () =>
    inC(
      '',
      `board_log(1, "size %d", big);
       board_log(1, "name %s", n); // expect
       uart_printf("%d %d", n); // expect`,
    ));

  test('is presumed to be printf by several messages', () =>
    inC('', 'tell("read %d rows", n);\ntell("from %s", s);\ntell("from %s", n); // expect'));

  test('is left alone if it is given two formats, or a list of values', () =>
    inC(
      '',
      `log_range("from %d on", "up to %d");
       log_range("from %d on", n);
       board_vsprintf(s, "%d and %s", big);`,
    ));

  test('is left alone if the text may be data', () =>
    inC(
      '',
      `once("from %s", n);
       EXPECT_STREQ("read %d rows", s);
       EXPECT_STREQ("wrote %d rows", s);
       log_set_time("%d", s);
       read_error_code(s, "%c", &c);
       log_pattern("%d %s");`,
    ));

  test('may print any type in C++ if it is given a string object', () =>
    inCpp('#include <string>', 'LogInfo("a %s", std::string(s));\nLogInfo("b %s", n);'));
});

describe('an unknown name', () => {
  test('before or among the literals does not hide the rest', () =>
    inC(
      '',
      `printf(LEVEL "%s", n); // expect
       printf("%" WIDE_FORMAT " %s", big, n); // expect
       printf(RED "%d" PLAIN " %d", n); // expect
       printf("%*" WIDE_FORMAT " %s", n, big, s);
       printf(WHERE_FORMAT "%s", n, s);`,
    ));

  test('around the literal does not hide it, unless it may add directives', () =>
    inC(
      '#include <wchar.h>',
      `printf(IN_FLASH("%s"), n); // expect
       printf((const char *)IN_FLASH("%d %d"), n); // expect
       printf(WITH_PLACE("%s"), n, s);
       wprintf(WIDEN("%s"), L"text");`,
    ));
});

describe('a wrapper that steps past a prefix', () => {
  const wrapper = (step) =>
    `void say(const char *f, ...) { va_list ap; va_start(ap, f); ${step} vprintf(f, ap); va_end(ap); }`;

  test.each([
    "if (f[0] == '%' && f[1] == '!') f += 2;",
    'if (!strncmp(f, "%!", 2)) f = f + 2;',
    "if (*f == '%' && f[1] == '!') { ++f; f++; }",
  ])('is judged on the rest: %s', (step) =>
    inC(wrapper(step), 'say("%!a %d", n);\nsay("%!a %s", n); // expect\nsay("a %! b"); // expect'),
  );

  test('is not judged past a prefix that cannot be read from it', () =>
    inC(wrapper('skip_mark(&f);'), 'say("%~a %d", n);\nsay("%s", n); // expect'));
});

test('a function that is only declared is not held to C where another grammar would read on', () =>
  inC(
    'void note(const char *format, ...);',
    `note("%uz %xs", big, s);
     note("%u", big); // expect
     note("%dms", s); // expect`,
  ));

test('a wrapper in another file takes the grammar of the function that it ends in', () =>
  inC('void say(const char *, ...);', 'say("%Y", s);\nsay("%Y", n); // expect', {
    'say.c': 'void say(const char *f, ...) { va_list ap; va_start(ap, f); vemit(0, f, ap); }',
    '.strlint.json': {
      formatFunctions: [{ name: 'vemit', format: 2, firstArgument: 0, conversions: { Y: ['char *'] } }],
    },
  }));

test('an attribute that names no arguments does not hide those of a variadic function', () =>
  inC(
    'void say(const char *, ...) __attribute__((format(printf, 1, 0)));',
    'say("%d", n);\nsay("%d", big); // expect',
  ));

test('a constructor is checked however it is called', () =>
  inCpp(
    `struct Error { Error(const char *, ...) __attribute__((format(printf, 2, 3))); };
     struct Late : Error { Late(int days) : Error("%s", days) {} }; // expect`,
    `Error right("%d", n);
     Error wrong("%s", n); // expect
     const Error braced{"%s", n}; // expect
     throw new Error("%d", s); // expect`,
  ));

describe('formatFunctions', () => {
  const naming = (...formatFunctions) => ({ '.strlint.json': { formatFunctions } });

  test('declares conversions', () =>
    inC(
      'struct pair { int a; } p;',
      `out("%P %N %R %ld", &p, s, n, big);
       out("%P", s); // expect
       out("%N %R", s); // expect
       out("%k", n); // expect`,
      naming({ name: 'out', conversions: { P: ['struct pair *'], N: [], R: ['const char *', 'int'] } }),
    ));

  test('names a member by its object, by a macro for that, or by its class', () =>
    inCpp(
      '#define PORT Uart1\nDisplay *screen;',
      `Console.put("%d", big); // expect
       PORT.put("%d", big); // expect
       screen->put("%d", big); // expect
       Other.put("%d", big);`,
      naming({ name: 'Console.put' }, { name: 'PORT.put' }, { name: 'Display::put' }),
    ));

  test('names a macro, whatever it expands to', () =>
    inC(
      '#define SHOW(tag, ...) sink(__LINE__, 0, tag, __VA_ARGS__)\n#define OFF(...)\n#define RAW(...) printf(__VA_ARGS__)',
      `SHOW("t", "%d", n);
       SHOW("t", "%d", big); // expect
       OFF("%d", big); // expect
       RAW("%d", big);`,
      naming({ name: 'SHOW', format: 2 }, { name: 'OFF' }, { name: 'RAW', style: 'none' }),
    ));
});

test('a wrapper with fixed parameters is checked for gross faults', () =>
  inC(
    `static void warn1(int level, const char *f, const char *what) { if (level) fprintf(stderr, f, what); }
     static void dump(const char *f, const char *bytes) { int sum = *bytes; printf(f, sum); }`,
    `warn1(1, "no file %s", s);
     warn1(1, "no file %d", s); // expect
     warn1(1, "no file %s in %s", s); // expect
     warn1(1, "no file %s", 0);
     dump("sum %d", s);`,
  ));

test('a message that a macro initialises in one file only is known in the others', () =>
  inC(
    '#define INIT(value)\nextern char e_row[] INIT(= "row %d");\nextern char scratch[] INIT(= "row %d");',
    'printf(e_row, n);\nprintf(e_row, s); // expect\nscratch[5] = 115; printf(scratch, s);',
  ));

describe('a branch that no setting reaches', () => {
  test('is checked for gross faults in format calls, and nothing else', () =>
    inC(
      '#define TRACING 0',
      `#if TRACING
       char *name = s;
       printf("%d", name); // expect
       printf("%d", big);
       printf(s);
       #endif`,
    ));

  test('sees what is declared under the same condition', () =>
    inC(
      '#define NAMED 0\n#if !NAMED\nint id;\n#else\nchar *id;\n#endif',
      '#if NAMED\nprintf("%s", id);\nprintf("is %d", id); // expect\n#endif',
    ));

  test('is left alone where another #if chooses the arguments, and under #if 0', () =>
    inC(
      '#define A 0\n#define B A',
      '#if A\nprintf("%d %d", n\n#if B\n, n\n#endif\n);\n#endif\n#if 0\nprintf("%s", n);\n#endif',
    ));
});

test("an SDK's function is known by its name when its header is never included", () =>
  inC('#ifdef HAVE_SCREEN\n#include SCREEN_HEADER\n#endif', 'printw("%s", s);\nprintw(s); // expect'));
