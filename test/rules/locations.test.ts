import { findingsIn, fixedText, run } from './harness';

const PRINTF = 'int printf(const char *, ...);\n';

/** The sources mark with « and » the characters that each finding must cover. */
async function check(marked, rule) {
  const text = marked.replace(/[«»]/g, '');
  const findings = await findingsIn(text, 'a.c', { rules: [rule] });
  const remarked = findings.reduceRight(
    (source, { location: { start, end } }) =>
      `${source.slice(0, start)}«${source.slice(start, end)}»${source.slice(end)}`,
    text,
  );
  expect(remarked).toBe(marked);
  return findings;
}

async function fixed(text, rule) {
  return fixedText(await run(text, 'a.c', { rules: [rule] })) ?? text;
}

describe('a finding covers the exact characters', () => {
  test.each([
    ['after other escapes', 'char *s = "\\t\\101\\u00e9 «\\x1B4»";'],
    ['after wide and astral characters', 'char *s = "日本😀 «\\x1B4»";'],
    ['after a splice', 'char *s = "one \\\ntwo «\\x1B4»";'],
    ['across a splice', 'char *s = "«\\x1B\\\n4» two";'],
    ['after a splice with CRLF', 'char *s = "one \\\r\ntwo «\\x1B4»";'],
    ['in a later piece', 'char *s = "one"\n  u8"two «\\x1B4»";'],
    ['in a macro that is used twice', '#define S "«\\x1B4»"\nchar *a = S, *b = S;'],
  ])('%s', (_, marked) => check(marked, 'hex-escape-overrun'));

  test.each([
    ['of a directive after escapes', 'void f(void) { printf("\\t\\x41 «%y»"); }'],
    ['of a directive in a later piece', 'void f(void) { printf("a" /* b */\n "c «%y»"); }'],
    ['of a directive that spans two pieces', 'void f(void) { printf("a «%" "y» b"); }'],
    ['of a directive spelled with an escape', 'void f(void) { printf("a «\\045y» b"); }'],
    ["in a macro's argument", '#define SAY(s) printf("> " s)\nvoid f(void) { SAY("a «%y»"); }'],
  ])('%s', (_, marked) => check(PRINTF + marked, 'format-invalid'));

  test('and counts lines and columns from 1', async () => {
    const [{ location }] = await check('\nchar *s = "«\\x1B4»";', 'hex-escape-overrun');
    expect(location).toMatchObject({ line: 2, column: 12, endLine: 2, endColumn: 17 });
  });
});

describe('a fault wholly in a macro', () => {
  const NAMES = '#define NAMES { "one", «"two"» "three", "four" }\nchar *a[] = NAMES, *b[] = NAMES;';

  test('is reported once, in the definition', async () => {
    expect(await check(NAMES, 'missing-comma')).toMatchObject([{ expansions: [] }]);
  });

  test('is reported in the innermost macro that holds it', () =>
    check(
      `${PRINTF}#define INNER printf("«%y»")\n#define OUTER INNER\nvoid f(void) { OUTER; INNER; }`,
      'format-invalid',
    ));

  test('keeps its place, but gets no fix, where a use is too long to trace', async () => {
    const source = (rows) =>
      `${PRINTF}#define FOURTH() printf("%d", «1L»)\n#define THIRD() FOURTH()\n#define SECOND() THIRD()\n` +
      `#define ROW() printf("");\n#define FIRST() ${'ROW() '.repeat(rows)} SECOND()\nvoid f(void) { FIRST(); }`;
    const [short] = await check(source(1), 'format-type-mismatch');
    const [long] = await check(source(1000), 'format-type-mismatch');
    expect([short.fix?.edits[0].text, long.fix]).toEqual([expect.stringContaining('l'), undefined]);
  });

  test('is fixed in the definition', async () => {
    expect(await fixed(NAMES.replace(/[«»]/g, ''), 'missing-comma')).toContain('"two", "three"');
  });
});

describe('a fault that depends on the use', () => {
  const MACROS = `${PRINTF}#define SHOW(x) printf("%d", x)\n#define TRACE(x) SHOW(x)\n`;

  test('is reported at each outermost use, with the steps from the outside in', async () => {
    const uses = 'void f(double d) { TRACE(«d»); TRACE(1); SHOW(«d»); }';
    const findings = await check(MACROS + uses, 'format-type-mismatch');
    expect(findings.map(({ expansions }) => expansions.map(({ location }) => location.line))).toEqual([
      [3, 2],
      [2],
    ]);
  });

  test("is reported at the use if the body names the caller's variable", () =>
    check(
      `${PRINTF}#define SHOW printf("%d", n)\nvoid f(int n) { SHOW; }\nvoid g(double n) { «SHOW»; }`,
      'format-type-mismatch',
    ));

  test("leaves the macro's body as it is", async () => {
    expect(await fixed(`${MACROS}void f(double d) { TRACE(d); }`, 'format-type-mismatch')).toContain(MACROS);
  });

  test('gets a comma in an argument that macros only pass on to a `...`', async () => {
    const source = (call) =>
      `${PRINTF}#define SAY(...) printf(__VA_ARGS__)\n#define NOTE(...) SAY(__VA_ARGS__)\nvoid f(char *s) { ${call}; }`;
    const { fix } = (await check(source('NOTE(«s»)'), 'format-nonliteral'))[0];
    expect(fix.edits.map(({ text }) => text)).toEqual(['"%s", ']);
  });

  test("gets no comma that would split a macro's argument", async () => {
    const text = '#define ITEM(s) s\nchar *a[] = { ITEM("one"), ITEM("two") ITEM("three"), ITEM("four") };';
    expect(await findingsIn(text, 'a.c')).toHaveLength(1);
    expect(await fixed(text, 'missing-comma')).toBe(text);
  });
});
