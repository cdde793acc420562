import { parseStandard } from '../../src/platform/dialect';

test.each([
  ['c89', 'c', 1989, false],
  ['gnu90', 'c', 1989, true],
  ['iso9899:199409', 'c', 1994, false],
  ['gnu18', 'c', 2017, true],
  ['c2x', 'c', 2023, false],
  ['clatest', 'c', 2023, false],
  ['c++03', 'c++', 1998, false],
  ['c++0x', 'c++', 2011, false],
  ['gnu++2b', 'c++', 2023, true],
  ['c++latest', 'c++', 2026, false],
])('reads %s', (name, language, year, gnu) => {
  expect(parseStandard(name)).toEqual({ language, year, gnu });
});

test.each(['', 'c', 'c++', 'c++99', 'c14', 'iso9899:11', 'f2008'])('rejects "%s"', (name) => {
  expect(parseStandard(name)).toBeUndefined();
});
