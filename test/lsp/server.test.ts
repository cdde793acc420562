import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Client, uriOf } from '../../bench/server/client';
import { lintText } from '../../src';
import { CLEAN, FAULT, Sandbox } from '../cli/sandbox';

const USER = '#include <stdio.h>\n#include "value.h"\nvoid f(void) { printf("%d", VALUE); }\n';
const [GOOD, BAD] = ['#define VALUE 1\n', '#define VALUE "x"\n'];

/** Each test has a repository of its own, and all share one server. */
let client: Client;
beforeAll(async () => void (client = await new Client(new Sandbox().root, ['--lsp', '--stdio']).start()));
afterAll(async () => expect(await client.stop()).toBe(0));

function project(files = {}) {
  const sandbox = new Sandbox({ '.git/HEAD': '', ...files });
  return { sandbox, uri: (name) => uriOf(sandbox.path(name)) };
}

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const becomes = (uri, ...expected) =>
  client.until(uri, ({ diagnostics }) => `${codes(diagnostics)}` === `${expected}`);
const close = (uri) => client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });

function actionsAt(uri, line, only?) {
  const range = { start: { line, character: 0 }, end: { line, character: 0 } };
  const params = { textDocument: { uri }, range, context: { diagnostics: [], only } };
  return client.connection.sendRequest('textDocument/codeAction', params);
}

const applied = (text, uri, { edit }) =>
  TextDocument.applyEdits(TextDocument.create(uri, 'c', 0, text), edit.changes[uri]);

test('unsaved text gets diagnostics at UTF-16 positions, with related places and a link', async () => {
  const { uri } = project({
    'log.h': '#include <stdio.h>\n#define SHOW(x) printf("%d", x)\n',
    '.strlint.json': { encoding: 'gbk' },
  });
  const line = 'void f(void) { /* 😀é */ SHOW("x"); }';
  const [diagnostic] = await client.edit(uri('new.c'), `#include "log.h"\r\n${line}\r\n`);
  const character = line.indexOf('"x"');
  expect(diagnostic).toMatchObject({
    range: { start: { line: 1, character }, end: { line: 1, character: character + 3 } },
    severity: 1,
    code: 'format-type-mismatch',
    codeDescription: { href: expect.stringMatching(/^file:.*format-type-mismatch\.md$/) },
  });
  expect(diagnostic.relatedInformation[0].location).toMatchObject({
    uri: uri('log.h'),
    range: { start: { line: 1 } },
  });
  await close(uri('new.c'));
  expect(await becomes(uri('new.c'))).toEqual([]);
});

test('a fix, a suppression and fix-all each clear what they are for', async () => {
  const a = project().uri('a.c');
  const text = '#include <stdio.h>\r\nvoid f(long n) {\r\n\tprintf("%d", n);\r\n\tprintf("%x", n);\r\n}\r\n';
  await client.send(a, text);
  const [fix, suppress, all] = await actionsAt(a, 2);
  const linesAfter = async (action) =>
    (await client.edit(a, applied(text, a, action))).map(({ range }) => range.start.line);
  expect([await linesAfter(fix), await linesAfter(suppress), await linesAfter(all)]).toEqual([[3], [4], []]);
  expect(applied(text, a, suppress)).toContain(
    '\t/* strlint-disable-next-line format-type-mismatch */\r\n\tprintf',
  );
  await client.send(a, text);
  expect(await actionsAt(a, 2, ['source.fixAll'])).toEqual([all]);
});

test('fix-all leaves unsafe fixes out, and a suppression does not split a definition', async () => {
  const a = project().uri('a.cpp');
  const text =
    '#define NAMES { \\\n  "north", \\\n  "south" \\\n  "east", \\\n  "west", \\\n}\nconst char *const names[] = NAMES;\n';
  expect(codes(await client.edit(a, text))).toEqual(['missing-comma']);
  const actions = await actionsAt(a, 2);
  expect(actions.map(({ title }) => title)).toEqual([
    expect.stringContaining('(unsafe)'),
    'Suppress missing-comma here',
  ]);
  expect(applied(text, a, actions[1])).toBe(`// strlint-disable-next-line missing-comma\n${text}`);
});

test("a header's unsaved text counts for its includers, until it is closed", async () => {
  const { uri } = project({ 'a.c': USER, 'value.h': GOOD });
  expect(await client.edit(uri('a.c'), USER)).toEqual([]);
  await client.send(uri('value.h'), BAD);
  await becomes(uri('a.c'), 'format-type-mismatch');
  await close(uri('value.h'));
  await becomes(uri('a.c'));
});

test('headers that change, come or go on disk are followed', async () => {
  const { sandbox, uri } = project({ 'a.c': USER });
  const edit = async () => codes(await client.edit(uri('a.c'), USER));
  expect(await edit()).toEqual([]);
  sandbox.write({ 'include/value.h': BAD });
  await client.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: uri('include/value.h'), type: 1 }],
  });
  await becomes(uri('a.c'), 'format-type-mismatch');
  sandbox.write({ 'include/value.h': GOOD });
  await becomes(uri('a.c'));
  sandbox.write({ 'value.h': BAD });
  expect(await edit()).toEqual(['format-type-mismatch']);
  rmSync(sandbox.path('value.h'));
  expect(await edit()).toEqual([]);
});

test('the configuration, what it extends and its baseline are followed, and a broken one is shown', async () => {
  const { sandbox, uri } = project({ 'a.c': FAULT });
  const after = async (files) => (sandbox.write(files), client.edit(uri('a.c'), FAULT));
  sandbox.run(['--write-baseline=base']);
  expect(await after({})).toMatchObject([{ severity: 1 }]);
  expect(
    await after({ '.strlint.json': { extends: './team.json' }, 'team.json': { rules: { all: 'warning' } } }),
  ).toMatchObject([{ severity: 2 }]);
  expect(await after({ 'team.json': '{' })).toMatchObject([
    { message: expect.stringContaining('team.json:1:2: is not valid JSON') },
  ]);
  expect(await after({ 'team.json': { baseline: 'base' } })).toEqual([]);
});

test("a wrapper's edited definition counts in the other files", async () => {
  const wrapper = (body) =>
    `#include <stdio.h>\n#include <stdarg.h>\nvoid say(const char *f, ...) { va_list a; va_start(a, f); ${body}; va_end(a); }\n`;
  const caller = 'void say(const char *f, ...);\nvoid g(void) { say("%y"); }\n';
  const { uri } = project({ 'say.c': wrapper('vprintf(f, a)'), 'a.c': caller });
  expect(codes(await client.edit(uri('a.c'), caller))).toEqual(['format-invalid']);
  await client.edit(uri('say.c'), wrapper('puts(f)'));
  expect(await client.edit(uri('a.c'), caller)).toEqual([]);
});

test('vendored and excluded files are left alone, and an unnamed one is linted', async () => {
  const { uri } = project({ 'vendor/a.c': CLEAN, '.strlint.json': { exclude: ['gen/'] } });
  for (const name of ['vendor/a.c', 'gen/new.c']) expect(await client.edit(uri(name), FAULT)).toEqual([]);
  expect(codes(await client.edit('untitled:Untitled-1', FAULT, 'cpp'))).toEqual(['hex-escape-overrun']);
});

test('a burst of edits is answered for its last text, not for each', async () => {
  const a = project().uri('a.c');
  const padding = 'int f(void);\n'.repeat(2000);
  const before = client.publications;
  for (let edit = 0; edit < 50; edit++) void client.send(a, `${padding}int x${edit};\n`);
  expect(codes(await client.edit(a, padding + FAULT))).toEqual(['hex-escape-overrun']);
  expect(client.publications - before).toBeLessThan(50);
});

test('half-typed code gets what a fresh run gives it', async () => {
  const header = '#include <stdio.h>\n#define SHOW(x) printf("%d\\n", x)\ntypedef long count;\n';
  const { sandbox, uri } = project({ 'h.h': header });
  const text = `#include "h.h"\n#if A\nstruct s { const char *p; };\n#endif\nint f(count n, char *p) {\n  SHOW(n); /* c */\n  return p == "a\\q" ? (int)n : 'b';\n}\n`;
  const cuts = fc.sample(fc.tuple(fc.nat(text.length), fc.nat(30)), { seed: 16, numRuns: 12 });
  for (const [at, length] of cuts) {
    const typed = text.slice(0, at) + text.slice(at + length);
    const { findings } = await lintText(typed, { cwd: sandbox.root, filename: 'a.c', cache: false });
    const own = findings.filter(({ location }) => location.path === sandbox.path('a.c'));
    expect(codes(await client.edit(uri('a.c'), typed))).toEqual(own.map(({ ruleId }) => ruleId));
  }
  expect(codes(await client.edit(uri('a.c'), `int x = ${'('.repeat(9000)}"";`))).toEqual([
    'analysis-failure',
  ]);
  expect(codes(await client.edit(uri('a.c'), FAULT))).toEqual(['hex-escape-overrun']);
});

test.each([
  [['--fix'], '--fix cannot be used with --lsp'],
  [['a.c'], '--lsp takes no paths'],
  [['--rules=absent'], 'unknown rule "absent"'],
])('%j is refused', (args, message) => {
  expect(new Sandbox().run(['--lsp', ...args])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
