import { parsePrintf } from '../../src/formats/printf';

const parse = (text, os = 'linux', wide = false) => parsePrintf(text, { os, wide });
const slots = (...args) => parse(...args).directives.flatMap((directive) => directive.slots);
const integer = (size, signed) => ({ kind: 'integer', size, signed });

test('splits a directive into its parts', () => {
  expect(parse('a %-+8.3lf %%').directives).toEqual([
    {
      start: 2,
      end: 10,
      flags: '-+',
      width: 8,
      precision: 3,
      length: 'l',
      lengthStart: 8,
      conversion: 'f',
      slots: [{ index: 0, role: 'value', expects: { kind: 'floating', size: 'double' } }],
    },
    { start: 11, end: 13, flags: '', length: '', lengthStart: 12, conversion: '%', slots: [] },
  ]);
});

test.each([
  ['%hhd', 'linux', integer('char', true)],
  ['%zu', 'linux', integer('size_t', false)],
  ['%Zu', 'linux', integer('size_t', false)],
  ['%Lx', 'linux', integer('long long', false)],
  ['%w16b', 'linux', integer('int16', false)],
  ['%wf32d', 'linux', integer('fast', true)],
  ['%Id', 'linux', integer('int', true)],
  ['%Id', 'windows', integer('size_t', true)],
  ['%Id', 'any', { kind: 'unknown' }],
  ['%I64u', 'any', integer('int64', false)],
  ['%U', 'macos', integer('long', false)],
  ['%Lg', 'linux', { kind: 'floating', size: 'long double' }],
  ['%DDf', 'linux', { kind: 'floating', size: 'other' }],
  ['%ln', 'linux', { kind: 'pointer-to', to: integer('long', true) }],
  ['%C', 'linux', { kind: 'character', wide: true }],
  ['%p', 'linux', { kind: 'pointer' }],
  ['%wZ', 'windows', { kind: 'unknown' }],
  ['%@', 'macos', { kind: 'unknown' }],
])('%s on %s', (text, os, expects) => {
  expect(parse(text, os).problems).toEqual([]);
  expect(slots(text, os)).toEqual([{ index: 0, role: 'value', expects }]);
});

test.each([
  ['linux', false, [false, true, true]],
  ['linux', true, [false, true, true]],
  ['windows', false, [false, true, true]],
  ['windows', true, [true, false, true]],
  ['any', true, ['either', 'either', true]],
])('string widths on %s, wide: %s', (os, wide, expected) => {
  expect(slots('%s %S %ls', os, wide).map((slot) => slot.expects.wide)).toEqual(expected);
});

test('stars take arguments before the value', () => {
  const order = (text) => slots(text).map(({ role, index }) => `${role} ${index}`);
  expect(order('%*.*s %m')).toEqual(['width 0', 'precision 1', 'value 2']);
  expect(order('%2$*1$s')).toEqual(['width 0', 'value 1']);
  expect(parse('%1$d %1$x %m %%')).toMatchObject({ positional: true, argumentCount: 1, problems: [] });
});

test.each([
  ['100%', 'linux', 'incomplete', true],
  ['%y', 'any', 'conversion', true],
  ['%m', 'windows', 'conversion', true],
  ['%hs', 'linux', 'length', true],
  ['%I64d', 'linux', 'length', true],
  ['%w7d', 'linux', 'length', true],
  ['%zf', 'linux', 'length', true],
  ['100% %d', 'linux', 'syntax', true],
  ['%#s', 'linux', 'flag', true],
  ['%.2c', 'linux', 'flag', true],
  ['50% now', 'linux', 'flag', true],
  ["%'d", 'windows', 'flag', true],
  ['%-05d', 'linux', 'flag', false],
  ['%--5d', 'linux', 'flag', false],
  ['%+u', 'linux', 'flag', false],
  ['%08p', 'linux', 'flag', false],
  ['%1$d %d', 'linux', 'position', true],
  ['%1$*d', 'linux', 'position', true],
  ['%0$d', 'linux', 'position', true],
  ['%1$d %999999999$d', 'linux', 'position', true],
])('%s on %s has one problem', (text, os, kind, certain) => {
  expect(parse(text, os).problems).toMatchObject([{ kind, certain }]);
});

test('messages quote the directive, with control characters escaped', () => {
  expect(parse('a %y 5%\n').problems).toMatchObject([
    { start: 2, end: 4, message: '`%y` is not a printf conversion' },
    { message: '`%\\n` is not a printf conversion' },
  ]);
});
