import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { FORMAT_NAMES, formatReport } from '../../src/report';
import { richReport, ROOT, Sample } from './samples';

async function frameOf(text, span) {
  const sample = new Sample({ 'a.c': text });
  const output = await formatReport('text', sample.report([sample.finding('a.c', span)]));
  return output
    .split('\n')
    .filter((line) => /^[ \d]+\| |^\.\.\./.test(line))
    .map((line) => line.replace(/^[ \d]+\| /, ''));
}

test.each(['text', 'gcc', 'github', 'gitlab'])('%s shows a finding in full', async (format) => {
  expect(await formatReport(format, richReport())).toMatchSnapshot();
});

test('json holds the findings with relative paths', async () => {
  const report = richReport();
  const relative = JSON.parse(JSON.stringify(report.findings).replaceAll(`${ROOT}/`, ''));
  expect(JSON.parse(await formatReport('json', report))).toMatchObject({
    findings: relative,
    failures: [{ path: 'deep.c' }],
    summary: { files: 2, errors: 1, warnings: 2 },
  });
});

test('a clean run', async () => {
  const report = new Sample({ 'a.c': '' }).report([], { suppressedCount: 2 });
  const outputs = await Promise.all(
    ['text', 'gcc', 'github', 'gitlab'].map((format) => formatReport(format, report)),
  );
  expect(outputs).toEqual(['Checked 1 file: no findings (2 suppressed).\n', '', '', '[]\n']);
});

test('colour adds nothing but colour', async () => {
  const coloured = await formatReport('text', richReport({ colour: true }));
  expect(coloured).toContain('\x1b[1;31merror');
  expect(stripVTControlCharacters(coloured)).toBe(await formatReport('text', richReport()));
});

test('terminals get paths from the working folder, and dashboards from the root', async () => {
  const report = richReport({ cwd: join(ROOT, 'src') });
  expect(await formatReport('gcc', report)).toMatch(/^a b#1\.c:3:2: .*\n\.\.\/log\.h:/);
  expect(await formatReport('github', report)).toContain('file=src/a b#1.c,');
});

describe('the code frame', () => {
  test.each([
    ['a\tBAD', 'BAD', ['a   BAD', '    ^^^']],
    ['表示 BAD', 'BAD', ['表示 BAD', '     ^^^']],
    ['e\u0301😀𝒳 BAD', 'BAD', ['e\u0301😀𝒳 BAD', '     ^^^']],
    ['"表😀"', '表😀', ['"表😀"', ' ^^^^']],
    ['a\u202eb', '\u202e', ['a<U+202E>b', ' ^^^^^^^^']],
    ['ab\r\ncd', '\r\n', ['ab', '  ^']],
    ['f("a"\r\n  "b");', '"a"\r\n  "b"', ['f("a"', '  ^^^', '  "b");', '  ^^^']],
    ['1\n2\n3\n4\n5\n6', '1\n2\n3\n4\n5\n6', ['1', '^', '2', '^', '3', '^', '...', '6', '^']],
  ])('of %j', async (text, span, frame) => expect(await frameOf(text, span)).toEqual(frame));

  test('shows a window of a huge line', async () => {
    const [code, marks] = await frameOf(`${'a'.repeat(1e6)}BAD${'b'.repeat(1e6)}`, 'BAD');
    expect(code).toMatch(/^\.\.\.a{40}BADb{77}\.\.\.$/);
    expect(marks).toBe(`${' '.repeat(43)}^^^`);
  });

  test('is left out when the file is gone', async () => {
    const report = richReport({ sources: new Sample({}).sources });
    expect(await formatReport('text', report)).toContain('--> src/a b#1.c:3:2\nnote:');
  });
});

test('fingerprints are unique, and outlast moved lines and other findings', async () => {
  const fingerprints = async (text, skip = 0) => {
    const sample = new Sample({ 'a.c': text });
    const output = await formatReport('gitlab', sample.report(sample.findings().slice(skip)));
    return JSON.parse(output).map((issue) => issue.fingerprint);
  };
  const all = await fingerprints('BAD BAD\nBAD BAD\n');
  expect(new Set(all).size).toBe(4);
  expect(await fingerprints('int a;\r\n  BAD BAD\r\n\r\nBAD  BAD', 2)).toEqual(all.slice(2));
});

test.each(FORMAT_NAMES)('hostile text stays text in %s', async (format) => {
  const pieces = [
    '\x1b[2J',
    '\x9b',
    '\x7f',
    '\u202e',
    '\u2028',
    '\r',
    '\n',
    '\n::error::x',
    '%0A',
    ',',
    '"',
    '\\',
    '\ud800',
  ];
  const hostile = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const name = `a${text}.c`;
      const sample = new Sample({ [name]: `${text}BAD${text}` });
      const location = sample.at(name, 'BAD');
      const notes = [{ message: text, location }];
      const fix = { description: text, safe: true, edits: [{ location, text }] };
      const more = { message: text, help: text, condition: text, expansions: notes, flow: notes, fix };
      const failures = [{ path: location.path, message: text }];
      const output = await formatReport(format, sample.report(sample.findings(more), { failures }));
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}]/u);
      expect(output).not.toMatch(/^\s*::error::x/m);
      if (format === 'github') expect(output).toMatch(/^(::\w+ (\w+=[^,:\n]*,?)+::.*\n){2}$/);
      if (format === 'gcc') expect(output.split('\n')).toHaveLength(4);
      if (format === 'json') expect(JSON.parse(output).findings[0].message).toBe(text);
    }),
    { seed: 1, numRuns: 40 },
  );
});
