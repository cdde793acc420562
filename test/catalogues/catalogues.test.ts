import fc from 'fast-check';
import { lintFiles } from '../../src';
import { readCatalogue } from '../../src/catalogues/catalogue';
import { Sandbox } from '../cli/sandbox';

const ENTRY = 'msgid "It is done"\nmsgstr "Fertig: %s"\n';
const FLAGGED = '#, c-format\nmsgid "It is %d"\nmsgstr "Es ist %s"\n';
const CALL = 'void f(void) { printf(_("It is done")); }\n';

async function linted(files, options = {}) {
  const { root } = new Sandbox(files);
  return lintFiles(['po'], { cwd: root, cache: false, jobs: 1, ...options });
}

async function isReported(code, catalogue, more = {}) {
  const { findings, failures } = await linted({ 'src/a.c': code, 'po/de.po': catalogue, ...more });
  expect(failures).toEqual([]);
  return findings.length > 0;
}

describe('an entry with no flag', () => {
  test.each([
    ['fprintf(stderr, gettext("It is done"));', true],
    ['printf(dgettext("domain", "It is " /* split */ "done"));', true],
    ['printf(ok ? (_("It is done")) : _("No"));', true],
    ['void say(int level, const char *text, ...); say(1, _("It is done"));', true],
    ['#define SAY(format, ...) emit(format, __VA_ARGS__)\nSAY(_("It is done"));', true],
    ['die(_("It is done"));', true],
    ['puts(_("It is done")); printf(_("It is done"));', true],
    ['g_set_error(error, DOMAIN, 1, _("It is done"));', true],
    ['g_set_error(error, DOMAIN, 1, "%s", _("It is done"));', false],
    ['puts(_("It is done"));', false],
    ['printf("%s", _("It is done"));', false],
    ['printf("It is done");', false],
    ['printf(N_("It is done"));', false],
    ['/* printf(_("It is done")); */', false],
    ['unknown(_("It is done"));', false],
    ['strftime(buffer, 9, _("It is done"), time);', false],
    ['char *join(const char *first, ...); join(_("It is done"), name, NULL);', false],
    ['printf(pgettext("menu", "It is done"));', false],
  ])('with %s is a format: %s', async (code, expected) => {
    const header = { 'src/util.h': 'void die(const char *message, ...);\n' };
    expect(await isReported(code, `#: src/a.c:1\n${ENTRY}`, header)).toBe(expected);
    expect(await isReported(code.replace('/* split */', ''), ENTRY, header)).toBe(expected);
  });

  test('is a format where the configuration says so', async () => {
    const configuration = { '.strlint.json': { formatFunctions: [{ name: 'ui::show', format: 2 }] } };
    expect(await isReported('ui::show(1, _("It is done"));', ENTRY, configuration)).toBe(true);
  });

  test('is matched by its context, and through the macros of inttypes.h', async () => {
    const entry = 'msgctxt "menu"\nmsgid "Got %<PRIu64>\\n"\nmsgstr "%s\\n"\n';
    expect(await isReported('printf(C_("menu", "Got %" PRIu64 "\\n"), n);', entry)).toBe(true);
  });
});

test.each([
  ['const char *text = N_("It is %d");', true],
  ['unknown(_("It is %d"), 1);', true],
  ['puts(_("It is %d"));', false],
  ['void log(const char *format, ...); log("%s", _("It is %d"));', false],
  ['puts(_("Another text"));', false],
])('a flagged entry with %s is reported: %s', async (code, expected) => {
  expect(await isReported(code.replaceAll('log', 'note'), FLAGGED)).toBe(expected);
});

test('a finding is at the directive, and cites the call', async () => {
  const catalogue = 'msgid "It is done"\r\nmsgstr ""\r\n"\\"Größe\\" %5s"\r\n';
  const [finding] = (await linted({ 'a.c': CALL, 'po/de.po': catalogue })).findings;
  expect(finding).toMatchObject({ level: 'error', location: { line: 3, column: 12, endColumn: 15 } });
  expect(finding.related.at(-1).location).toMatchObject({ path: expect.stringMatching(/a\.c$/), column: 25 });
});

test('broken syntax is a failure, and the other entries are still checked', async () => {
  const files = { 'po/de.po': `msgid "a"\n\nmsgid "b\nmsgstr "c"\n\n${FLAGGED}` };
  const { findings, failures } = await linted(files);
  expect(failures.map(({ message }) => message)).toEqual([expect.stringContaining('at line 3')]);
  expect(findings).toHaveLength(1);
  expect((await linted(files, { disable: ['translation-format'] })).failures).toEqual([]);
});

test("Automake's .Po files are no catalogues", async () => {
  expect((await linted({ 'po/a.Po': 'a.o: a.c\n', 'po/de.po': '' })).files).toHaveLength(1);
});

test('any mix of tokens is read, and every range lies in the text', () => {
  const tokens = [
    'msgid',
    'msgstr',
    'msgstr[1]',
    'msgid_plural',
    'domain',
    '"a%"',
    '"\\',
    '"',
    '#~',
    '\n',
    ' ',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 40 }), (parts) => {
      const text = parts.join('');
      const entries = [];
      readCatalogue(text, { entry: (entry) => entries.push(entry) });
      return entries.every(({ start, end }) => start < end && end <= text.length);
    }),
    { seed: 1 },
  );
});

describe('the command', () => {
  test('gives the same whatever is named or sharded, and the cache sees a changed call', () => {
    const sandbox = Sandbox.repository({ 'src/a.c': CALL, 'po/de.po': ENTRY });
    expect(sandbox.places()).toEqual(['po/de.po:2']);
    expect(sandbox.places(['--no-cache', 'de.po'], { cwd: 'po' })).toEqual(['po/de.po:2']);
    expect(['1/2', '2/2'].flatMap((shard) => sandbox.places(['--shard', shard]))).toEqual(['po/de.po:2']);
    expect(sandbox.write({ 'src/a.c': CALL.replace('printf', 'puts') }).places()).toEqual([]);
  });

  test('obeys a comment above the entry, and a baseline', () => {
    const silenced = `# strlint-disable-next-line\n#: a.c:1\n${ENTRY.replace('msgstr ', 'msgstr ""\n')}`;
    const sandbox = new Sandbox({ 'a.c': CALL, 'de.po': `${silenced}\n${ENTRY}` });
    expect(sandbox.places(['--report-unused-suppressions'])).toEqual(['de.po:8']);
    sandbox.run(['--write-baseline', 'known']);
    expect(sandbox.write({ 'de.po': ENTRY }).places(['--baseline', 'known'])).toEqual([]);
  });

  test('reports, since a revision, an old translation that a new call makes a format', () => {
    const sandbox = Sandbox.repository({ 'a.c': CALL.replace('printf', 'puts'), 'de.po': ENTRY });
    expect(sandbox.write({ 'a.c': CALL }).places(['--since=HEAD'])).toEqual(['de.po:2']);
    expect(
      sandbox
        .commit()
        .write({ 'a.c': `\n${CALL}` })
        .places(['--since=HEAD']),
    ).toEqual([]);
  });
});
