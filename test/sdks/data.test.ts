import { readFileSync } from 'node:fs';
import { expandNames } from '../../src/library/sdk';
import { SDKS } from '../../src/library/sdks';
import { withSdkList } from '../../src/report/sdk-page';
import { packagePath } from '../../src/source/package-root';

test('docs/sdks.md is current; if not, run `npm run docs`', () => {
  const page = readFileSync(packagePath('docs', 'sdks.md'), 'utf8').replaceAll('\r\n', '\n');
  expect(page).toBe(withSdkList(page, SDKS));
});

test('braces give alternatives', () => {
  expect(expandNames('a{b,c}{,_d}\n e')).toEqual(['ab', 'ab_d', 'ac', 'ac_d', 'e']);
});

test.each(SDKS)(
  '$name is woken by its usual header, and lists each name once',
  ({ header, headers, namesakes, formats }) => {
    expect(headers.test(header) || namesakes?.test(header)).toBe(true);
    const names = formats.flatMap(({ names }) => expandNames(names));
    expect(names).toEqual([...new Set(names)]);
    expect(names.filter((name) => !/^\w+(?:::\w+)*$/.test(name))).toEqual([]);
  },
);
