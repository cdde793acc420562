import fc from 'fast-check';
import { applySuppressions } from '../../src/engine/suppressions/suppressions';
import { RULES, Sample } from '../report/samples';

function apply(sample, findings = sample.findings(), isActive: (id: string) => boolean = () => true) {
  return applySuppressions(findings, sample.sources, {
    rules: RULES,
    isActive,
    reportUnusedIn: sample.paths,
  });
}

const keptLines = (text) => apply(new Sample({ 'a.c': text })).kept.map(({ location }) => location.line);
const unusedIn = (text, isActive?, name = 'a.c') =>
  apply(new Sample({ [name]: text }), undefined, isActive).unused.map(({ message }) => message);

describe('what a comment silences', () => {
  test.each([
    ['BAD // strlint-disable-line\nBAD', [2]],
    ['BAD // strlint-disable-line -- legacy, see missing-comma', []],
    ['BAD /* strlint-disable-line missing-comma, unknown-escape: why */', []],
    ['BAD // strlint-disable-line missing-comma unknown-escape because of X', []],
    ['BAD // strlint-disable-line literal', []],
    ['BAD // strlint-disable-line: missing-comma', [1]],
    ['BAD // strlint-disable-line missing-comma -- not unknown-escape', [1]],
    ['BAD // strlint-disable-line unknown-escap', [1]],
    ['BAD // strlint-disable-lines', [1]],
    ['BAD // a note; strlint-disable-line unknown-escape', []],
    ['BAD // never write strlint-disable-file.', [1]],
    ['// strlint-disable-next-line\r\nBAD\r\nBAD', [3]],
    ['// strlint-disable-next-line\rBAD\rBAD', [3]],
    ['// strlint-disable-next-line\n\nBAD', [3]],
    ['// strlint-disable-next-line literal -- a reason\n// that runs on\nBAD\nBAD', [4]],
    ['/*\n * strlint-disable-next-line\n */\nBAD\nBAD', [5]],
    ['BAD\n// strlint-disable-file literal\nBAD', []],
    ['BAD\n// strlint-disable\nBAD\n// strlint-enable\nBAD', [1, 5]],
    ['// strlint-disable\n// strlint-enable missing-comma\nBAD\n// strlint-enable literal\nBAD', [5]],
    ['BAD /* strlint-disable unknown-escape */\nBAD', [1]],
    ['BAD // NOLINT\nBAD // NOLINT(*)\nBAD // NOLINT(bugprone-x)', [1, 2, 3]],
    ['BAD // NOLINT(bugprone-x, strlint-unknown-escape)\nBAD // NOLINT(unknown-escape): why', []],
    ['// NOLINTNEXTLINE(strlint-*)\nBAD\nBAD', [3]],
    ['// NOLINTBEGIN(literal)\nBAD\n// NOLINTEND\nBAD\n// NOLINTEND(literal)\nBAD', [6]],
  ])('%j keeps lines %j', (text, lines) => expect(keptLines(text)).toEqual(lines));

  test.each([
    ['BAD "// strlint-disable-line"', [1]],
    ['BAD "\\"// strlint-disable-line"', [1]],
    ['BAD "a\\\n// strlint-disable-file"', [1]],
    ['u8R"x(\n)"\n// strlint-disable-file\n)x" BAD', [4]],
    ['BAD \'"\' // strlint-disable-line -- "', []],
    ["BAD 1'000 /* strlint-disable-line -- it's fine */", []],
    ["#error don't\nBAD // strlint-disable-line", []],
    ['BAD "open // strlint-disable-line', []],
  ])('only in a real comment: %j', (text, lines) => expect(keptLines(text)).toEqual(lines));

  test('on any line of a long span', () => {
    const sample = new Sample({ 'a.c': '"a"\n"b" // strlint-disable-line\n"c"' });
    expect(apply(sample, [sample.finding('a.c', '"a"\n"b"')]).kept).toEqual([]);
  });

  test.each([
    ['// strlint-disable-next-line\n#define M a \\\n  b \\\n  body', 0],
    ['#define M /* strlint-disable-line */ \\\n  body', 0],
    ['#define M body \\\n  b /* two\nlines */ c // strlint-disable-line', 0],
    ['// strlint-disable\n#define M body\n// strlint-enable', 0],
    ['#define N b // strlint-disable-line\n#define M body', 1],
    ['// strlint-disable-file\n#define M body', 1],
  ])("at a macro's definition: %j", (header, kept) => {
    const sample = new Sample({ 'a.c': 'BAD', 'm.h': header });
    const expansions = [{ message: 'expanded', location: sample.at('m.h', 'body') }];
    expect(apply(sample, sample.findings({ expansions })).kept).toHaveLength(kept);
  });
});

describe('unused comments', () => {
  test('each name is judged alone, and the finding points at it', () => {
    const sample = new Sample({ 'a.c': 'BAD // strlint-disable-line unknown-escape, missing-comma, nope' });
    expect(apply(sample).unused).toMatchObject([
      { ruleId: 'unused-suppression', level: 'warning', location: sample.at('a.c', 'missing-comma') },
      { message: '`nope` is not a rule or a family of rules', location: sample.at('a.c', 'nope') },
    ]);
  });

  test('bare comments, stray ends and misspelled NOLINT names', () => {
    expect(unusedIn('// strlint-disable-line\n// strlint-enable\n// NOLINT(strlint-x, cert-y)')).toEqual([
      '`strlint-disable-line` suppresses no finding here',
      '`strlint-enable` ends no suppressed range',
      '`strlint-x` is not a rule or a family of rules',
    ]);
  });

  test('not when this run cannot tell', () => {
    const text = '// strlint-disable-line missing-comma\n// strlint-disable-line';
    expect(unusedIn(text, (id) => id !== 'missing-comma')).toEqual([]);
    expect(unusedIn(text, (id) => id !== 'overlong-literal')).toHaveLength(2);
    expect(unusedIn('#define M 1 // strlint-disable-line', undefined, 'm.h')).toEqual([]);
    expect(unusedIn('#define M 1 // strlint-disable-line')).toHaveLength(1);
  });
});

test('any text is scanned, and no finding is lost', () => {
  const pieces = [
    'BAD',
    '//',
    '/*',
    '*/',
    '"',
    "'",
    'R"(',
    ')"',
    '\\',
    '\n',
    '\r',
    ' ',
    '#define',
    ',',
    'literal',
  ];
  const keywords = ['strlint-disable', 'strlint-enable', 'strlint-disable-next-line', 'NOLINT(', ')'];
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces, ...keywords), { maxLength: 40, size: 'max' }),
      (parts) => {
        const sample = new Sample({ 'a.c': parts.join('') });
        const { kept, suppressed } = apply(sample);
        expect(kept.length + suppressed.length).toBe(sample.findings().length);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
