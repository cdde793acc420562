/** Files of small functions that use and misuse literals, buffers and formats at random. */
import fc from 'fast-check';

const PRELUDE = `#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef char *text;
typedef va_list arguments;
struct item { char *p; char name[4]; int n; };
void show(const char *s);
void change(char *s, size_t n);
void note(struct item *to, const char *format, ...) __attribute__((format(printf, 2, 3)));
void (*hook)(const char *, ...) __attribute__((format(printf, 1, 2)));
static void clear(char *s) { *s = 0; }
static char *label(void) { return "label"; }
static void drain(arguments list) { vprintf("%d", list); }
static char *shared = "shared";
static const char full[2] = "ab";
`;

/** `X` and `Y` stand for names, and `V` for a value. */
const DECLARATIONS = `char *X = V; | const char *X = V; | const char *X; | char X[3] = "abc"; | char X[4]; | text X = V;
  | char *other, *X = V; | int X; | char X; | struct item X; | char *X = malloc(2); | static char *X = "abc";
  | const char *X[2]; | va_list X;`;
const STATEMENTS = `X = V; | X = V; | X = V; | *X = 'a'; | X[0] = 'a'; | *(char *)X = 0; | ++*X; | (*X)++; | *X++ = 0;
  | it->p = V; | *it->p = 0; | it->p[1] += 1; | it->n = V; | free(V); | show(V); | clear(V); | puts(V); | (puts)(V);
  | it->n = strlen(V); | if (X == V) return 0; | if (strcmp(X, V)) return 0; | return V; | strcpy(X, V);
  | memcpy(X + 2, V, 3); | strcpy(&X[last], V); | strcpy(&X[1], V); | memcmp(X, "abc", 3); | show(&X); | strncpy(X, "abcd", 4); | (strcpy)(X, V); | memcpy(X, V, 9); | memcmp(X, V, 9); | memset(X, 0, sizeof(X));
  | memset(X, 0, sizeof(*Y)); | memset(&X, 0, sizeof(X)); | change(X, sizeof(X)); | change(X, sizeof X - 1);
  | strncmp(X, "abc", sizeof("abcdef") - 1); | printf(V); | printf("%s", V); | (printf)("%d", V); | note(it, V);
  | note(it, "%d", V); | note(it, "plain", V); | (*hook)(V); | sprintf(X, "%s.", V); | fopen(V, "r"); | getenv(V);
  | va_start(X, last); | drain(X); | drain(rest); | vprintf("%d", rest); | it->n = va_arg(X, int);
  | it->n = va_arg(rest, int);`;
const VALUES = [
  '"plain"',
  '"plain"',
  '"%d"',
  'Y',
  'Y',
  'Y + 1',
  '(char *)Y',
  'it->p',
  'it->name',
  'label()',
  'shared',
  'full',
  '__FILE__',
  'last ? "a" : Y',
];
const HEADS = ['const char *', 'char *', 'int ', 'char '];

const C = {
  prelude: PRELUDE,
  declarations: DECLARATIONS,
  statements: STATEMENTS,
  values: VALUES,
  heads: HEADS,
};

const CPP = {
  prelude: `${PRELUDE}#include <iostream>
#include <string>
#include <string_view>
#include <vector>
struct Log {
  Log(const char *format, ...) __attribute__((format(printf, 2, 3)));
  void write(const char *format, ...) __attribute__((format(printf, 2, 3)));
  template <class T> void typed(const char *format, ...) __attribute__((format(printf, 2, 3)));
  void keep(const char *s);
  static constexpr const char *title = "title";
  std::string text;
  int count;
};
extern Log *out;
std::string make();
std::vector<const char *> kept;
`,
  declarations: `${DECLARATIONS} | std::string X; | std::string X; | std::string X = V; | std::string &X = out->text;
    | auto X = V; | auto X = make(); | std::string_view X = V; | std::string *X = &out->text; | size_t X = 1;
    | std::vector<std::string> X; | char *X(V); | const char *X{V};`,
  statements: `${STATEMENTS} | X = 65; | X += out->count; | X = 1.5; | *X = 65; | X[0] = 65; | out->text = V; | X = NULL;
    | X = true; | delete X; | delete[] V; | std::cin >> X; | out->write(V); | out->write("%s", V); | Log(V);
    | out->typed<int>(V); | out->keep(V); | kept.push_back(V); | const_cast<char *>(X)[0] = 0; | X = strchr(V, 'a');
    | X = std::string_view(V).data(); | show(X); | return X; | X++; | std::strcpy(X, V);`,
  values: [
    ...VALUES,
    'Y.c_str()',
    'Y.c_str()',
    'make().c_str()',
    'make().data() + 1',
    'Log::title',
    'const_cast<char *>(Y)',
    'last ? make().c_str() : Y',
  ],
  heads: [...HEADS, 'std::string ', 'std::string_view '],
};

const name = fc.constantFrom('a', 'a', 'b');
const oneOf = (choices) => fc.noBias(fc.constantFrom(...choices));

function file({ prelude, declarations, statements, values, heads }) {
  const filled = (forms) =>
    fc
      .tuple(oneOf(forms.split('|')), name, name, oneOf(values))
      .map(([form, x, y, value]) => form.trim().replace(/\bV\b/g, value).replace(/X/g, x).replace(/Y/g, y));
  const nested = fc
    .tuple(
      oneOf([
        '{\nD\nS\n}',
        'if (last) {\nD\nS\n}',
        'for (D last; last--) {\nS\n}',
        'again:\nS\nif (last--) goto again;',
        'S',
        '#ifdef OPTION\nS\n#endif',
      ]),
      fc.option(filled(declarations), { freq: 2, nil: ';' }),
      fc.array(filled(statements), { minLength: 1, maxLength: 3 }),
    )
    .map(([form, declaration, lines]) =>
      form.replace(/\b[DS]\b/g, (part) => (part === 'D' ? declaration : lines.join('\n'))),
    );
  const definition = fc.tuple(
    oneOf(heads),
    filled(declarations.replace(/X/g, 'a')),
    fc.array(nested, { minLength: 1, maxLength: 2 }),
  );
  const spell = ([head, first, rest], index) =>
    `${head}f${index}${PARAMETERS} {\n${first}\n${rest.join('\n')}\n}\n`;
  return fc
    .array(definition, { minLength: 60, maxLength: 60 })
    .map((all) => prelude + all.map(spell).join(''));
}

export const PARAMETERS = '(struct item *it, char *b, arguments rest, int last, ...)';

/** `count` files in each language, by name. */
export function randomFiles(seed, count) {
  return Object.fromEntries(
    Object.entries({ c: C, cpp: CPP }).flatMap(([extension, language]) =>
      fc
        .sample(file(language), { seed, numRuns: count })
        .map((text, index) => [`${index}.${extension}`, text]),
    ),
  );
}
