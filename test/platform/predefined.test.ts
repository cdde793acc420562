import { parseStandard } from '../../src/platform/dialect';
import { predefinedMacros } from '../../src/platform/predefined';
import { isTargetName, TARGETS } from '../../src/platform/targets';
import { describeWithGcc, gcc } from './compiler';

const toTable = (text) =>
  Object.fromEntries([...text.matchAll(/^#define (\w+) (.*)$/gm)].map((match) => match.slice(1)));
const macros = (target, standard) => toTable(predefinedMacros(TARGETS[target], parseStandard(standard)));

test('only own keys are target names', () => {
  expect(['ilp32', 'constructor', 'linux'].filter(isTargetName)).toEqual(['ilp32']);
});

test('the standard sets the version macros', () => {
  expect(macros('linux-x64', 'c89').__STDC_VERSION__).toBeUndefined();
  expect(macros('linux-x64', 'c23').__STDC_VERSION__).toBe('202311L');
  expect(macros('linux-x64', 'c++14')).toMatchObject({ __cplusplus: '201402L', __cpp_constexpr: '201304L' });
  expect(macros('linux-x64', 'c++14').__cpp_concepts).toBeUndefined();
});

test('`linux` is a macro only in GNU dialects on Linux', () => {
  expect(macros('ilp32', 'gnu17').linux).toBe('1');
  expect(macros('ilp32', 'c17').linux).toBeUndefined();
  expect(macros('macos-arm64', 'gnu17').linux).toBeUndefined();
});

test('Windows is MSVC with a 32-bit long', () => {
  const windows = macros('windows-x64', 'gnu17');
  expect(windows).toMatchObject({ _WIN64: '1', __LONG_MAX__: '0x7fffffffL', __WCHAR_MAX__: '0xffff' });
  expect(windows.__GNUC__).toBeUndefined();
});

describeWithGcc('against gcc', () => {
  test.each([
    ['linux-x64', '-m64'],
    ['ilp32', '-m32'],
  ])('%s has the same sizes, types and limits', (target, flag) => {
    const real = toTable(gcc(['-xc', '-std=gnu17', flag, '-E', '-dM'], '').stdout);
    const words = (body) =>
      body
        .split(' ')
        .filter((word) => word !== 'int')
        .sort();
    const names = Object.keys(macros(target, 'gnu17')).filter((name) =>
      /^__SIZEOF|_(TYPE|MAX)__$/.test(name),
    );
    const pick = (table) => names.map((name) => [name, words(table[name])]);
    expect(pick(macros(target, 'gnu17'))).toEqual(pick(real));
  });
});
