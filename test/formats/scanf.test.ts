import { parseScanf } from '../../src/formats/scanf';

const parse = (text, options = {}) =>
  parseScanf(text, { os: 'linux', wide: false, secure: false, ...options });
const to = (target) => ({ kind: 'pointer-to', to: target });
const NARROW = { kind: 'string', wide: false };

test.each([
  ['%f', to({ kind: 'floating', size: 'float' })],
  ['%lf', to({ kind: 'floating', size: 'double' })],
  ['%02hhx', to({ kind: 'integer', size: 'char', signed: false })],
  ['%n', to({ kind: 'integer', size: 'int', signed: true })],
  ['%p', to({ kind: 'pointer' })],
  ['%c', NARROW],
  ['%l[a-z]', { kind: 'string', wide: true }],
  ['%10ms', to(NARROW)],
  ['%*s %9[^], %d]', NARROW],
  ['%[]]', NARROW],
])('%s takes one argument', (text, expects) => {
  const { directives, problems } = parse(text);
  expect(problems).toEqual([]);
  expect(directives.flatMap((directive) => directive.slots)).toEqual([{ index: 0, role: 'value', expects }]);
});

test('a scanset is one directive', () => {
  expect(parse('%9[^]x]y').directives).toMatchObject([{ start: 0, end: 7, width: 9, conversion: '[' }]);
});

test('the secure family takes a size after each buffer', () => {
  const { directives, argumentCount } = parse('%s %d %*s %c', { os: 'windows', secure: true });
  expect(directives.map(({ slots }) => slots.map((slot) => slot.role))).toEqual([
    ['value', 'buffer-size'],
    ['value'],
    [],
    ['value', 'buffer-size'],
  ]);
  expect(argumentCount).toBe(5);
});

test.each([
  ['%9[a-z', 'incomplete'],
  ['%[^]', 'incomplete'],
  ['%[]', 'incomplete'],
  ['%l', 'incomplete'],
  ['%0s', 'syntax'],
  ['%.2f', 'syntax'],
  ['%-5d', 'flag'],
  ['%md', 'flag'],
  ['%*n', 'flag'],
  ['%hf', 'length'],
  ['%y', 'conversion'],
  ['%1$d %d', 'position'],
])('%s is wrong', (text, kind) => {
  expect(parse(text).problems).toMatchObject([{ kind, certain: true }]);
});
