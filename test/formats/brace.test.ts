import { braceSpecProblem, parseBrace } from '../../src/formats/brace';

test('numbers automatic and nested fields, and skips escapes', () => {
  expect(parseBrace('{{{:>{}.2f}}} {}', 'std')).toEqual({
    fields: [
      { start: 2, end: 11, index: 0, spec: '>{}.2f', nested: [{ index: 1 }] },
      { start: 14, end: 16, index: 2, spec: '', nested: [] },
    ],
    problems: [],
    argumentCount: 3,
    hasNames: false,
  });
});

test('leaves custom specifications alone', () => {
  expect(parseBrace('{1:%H:%M} {1}', 'std')).toMatchObject({
    fields: [{ spec: '%H:%M' }, {}],
    problems: [],
    argumentCount: 2,
  });
});

test('{fmt} has named arguments', () => {
  expect(parseBrace('{name:{width}}', 'fmt')).toMatchObject({
    fields: [{ name: 'name', nested: [{ name: 'width' }] }],
    problems: [],
    hasNames: true,
  });
});

test.each([
  ['{ {}', 'incomplete'],
  ['a } b', 'syntax'],
  ['{"key": 1}', 'syntax'],
  ['{.2f}', 'syntax'],
  ['{01}', 'syntax'],
  ['{0} {}', 'position'],
  ['{0:{}}', 'position'],
  ['{name}', 'position'],
])('%s is wrong for std::format', (text, kind) => {
  expect(parseBrace(text, 'std').problems).toMatchObject([{ kind, certain: true }]);
});

test.each([
  ['', 'pointer'],
  ['*^+#010Lx', 'integer'],
  ['<<{}.{}f', 'floating'],
  ['─^20.5s', 'string'],
  ['#04x', 'character'],
  ['>5', 'boolean'],
])('{:%s} suits the category %s', (spec, category) => {
  expect(braceSpecProblem(spec, category, 'std')).toBeUndefined();
});

test.each([
  ['d', 'string', 'the type `d` cannot format a string'],
  ['.2', 'integer', 'an integer takes no precision'],
  ['05', 'string', '`0` needs a number, but this field formats a string'],
  ['+', 'character', '`+` needs a number, but this field formats a character'],
  ['lu', 'integer', '`{:lu}` is not a format specification'],
])('{:%s} does not suit the category %s', (spec, category, message) => {
  expect(braceSpecProblem(spec, category, 'std')).toBe(message);
  expect(braceSpecProblem(spec, category, 'fmt')).toBe(message);
});

test('only {fmt} pads a number after its sign', () => {
  expect(braceSpecProblem('=+6', 'integer', 'fmt')).toBeUndefined();
  expect(braceSpecProblem('=+6', 'integer', 'std')).toBe('`{:=+6}` is not a format specification');
  expect(braceSpecProblem('=6', 'string', 'fmt')).toBe('`{:=6}` is not a format specification');
});
