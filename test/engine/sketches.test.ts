import { basename } from 'node:path';
import fc from 'fast-check';
import { RULES } from '../../rules';
import { analyse } from '../../src/engine/analyse';
import { planFor, prepareRun } from '../../src/engine/planning';
import { Sandbox } from '../cli/sandbox';

const SEED = Number(process.env.SEED ?? 1);
const FILES = Number(process.env.FILES ?? 12);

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

const name = fc.constantFrom('a', 'a', 'b');
const filled = (forms) =>
  fc
    .tuple(fc.noBias(fc.constantFrom(...forms.split('|'))), name, name, fc.noBias(fc.constantFrom(...VALUES)))
    .map(([form, x, y, value]) => form.trim().replace(/\bV\b/g, value).replace(/X/g, x).replace(/Y/g, y));
const nested = fc
  .tuple(
    fc.constantFrom('{\nD\nS\n}', 'if (last) {\nD\nS\n}', 'S', '#ifdef OPTION\nS\n#endif'),
    fc.option(filled(DECLARATIONS), { freq: 2, nil: '' }),
    fc.array(filled(STATEMENTS), { minLength: 1, maxLength: 3 }),
  )
  .map(([form, declaration, statements]) =>
    form.replace(/\b[DS]\b/g, (part) => (part === 'D' ? declaration : statements.join('\n'))),
  );
const definition = fc.tuple(
  fc.constantFrom(...HEADS),
  filled(DECLARATIONS.replace(/X/g, 'a')),
  fc.array(nested, { minLength: 1, maxLength: 2 }),
);

const source = (definitions) =>
  PRELUDE +
  definitions
    .map(
      ([head, first, rest], index) =>
        `${head}f${index}(struct item *it, char *b, arguments rest, int last, ...) {\n${first}\n${rest.join('\n')}\n}\n`,
    )
    .join('');

const sources = fc
  .sample(fc.array(definition, { minLength: 60, maxLength: 60 }), { seed: SEED, numRuns: FILES })
  .map(source);
const sandbox = new Sandbox(Object.fromEntries(sources.map((text, index) => [`${index}.c`, text])));

test.each([
  ['the default rules', undefined],
  ['all rules', ['all']],
  ...['write-to-literal', 'unterminated-array', 'va-list-misuse', 'sizeof-string-pointer'].map((id) => [
    id,
    [id],
  ]),
])('with %s, sketches of random functions lose no finding', async (_, rules) => {
  const run = prepareRun({ paths: [] }, { cwd: sandbox.root, rules }, RULES);
  const findings = async (skipBodies) => {
    const analysis = await analyse(planFor(run, run.paths), RULES, {
      jobs: 1,
      cache: false,
      stats: false,
      skipBodies,
    });
    expect(analysis.failures).toEqual([]);
    return analysis.findings.map(({ ruleId, location: { path, start } }) => {
      const text = sources[parseInt(basename(path))];
      return `${ruleId} at ${start}: ${text.slice(text.lastIndexOf('(struct item *it', start), text.indexOf('\n', start))}`;
    });
  };
  const whole = await findings(false);
  expect(whole.length).toBeGreaterThan(0);
  expect(await findings(true)).toEqual(whole);
});
