import fc from 'fast-check';
import { BOOST_FORMAT } from '../../src/formats/dialects/boost';
import { INT, TEXT } from '../../src/formats/dialects/grammar';
import { grossly } from '../../src/formats/dialects/gross';
import { meansAsInC, parseDialect } from '../../src/formats/dialects/parse';
import { pythonBuild, pythonParse } from '../../src/formats/dialects/python';
import { QT_MARKERS } from '../../src/formats/dialects/qt-markers';
import { SUBSTITUTE } from '../../src/formats/dialects/substitute';
import { parsePrintf } from '../../src/formats/printf';
import { SDKS } from '../../src/library/sdks';

const options = { os: 'linux', wide: false } as const;
const C = { name: 'C', extendsC: true, conversions: {} };
const OWN = {
  name: 'own',
  flags: '0',
  modifiers: 'ux',
  lengths: { l: 'long' as const },
  star: { kind: 'integer', size: 'size_t', signed: false } as const,
  conversions: {
    d: { takes: [INT], sized: true },
    s: { takes: [TEXT] },
    sv: { takes: [TEXT, INT] },
    N: { takes: [] },
  },
};

const slotsOf = ({ directives }) =>
  directives.flatMap(({ slots }) => slots.map(({ expects }) => expects.size ?? expects.kind));

test.each([
  ['%08uxd %ld %%', ['int', 'long'], []],
  ['%*s%N', ['size_t', 'string'], []],
  ['%sv %sw', ['string', 'int', 'string'], []],
  ['%f', ['unknown'], ['conversion']],
  ['%d %', ['int'], ['incomplete']],
])('a grammar of its own reads %s', (text, slots, problems) => {
  const parsed = parseDialect(text, JSON.parse(JSON.stringify(OWN)), options);
  expect([slotsOf(parsed), parsed.problems.map(({ kind }) => kind)]).toEqual([slots, problems]);
});

test('a grammar that is partly known stops at an unknown conversion, with no fault', () => {
  const parsed = parseDialect('%d %Q %s', { ...OWN, partial: true }, options);
  expect(parsed).toMatchObject({ readTo: 3, argumentCount: 1, problems: [] });
});

test('a gross reading stops before prose, and has no faults', () => {
  expect(grossly(parsePrintf('%d is 5% of %s', options))).toMatchObject({
    readTo: 7,
    argumentCount: 1,
    problems: [],
  });
});

test("a gross reading stops before one library's own letter", () => {
  const parsed = parsePrintf('%s%Z', { ...options, os: 'windows' });
  expect(parsed.argumentCount).toBe(2);
  expect(grossly(parsed)).toMatchObject({ readTo: 2, argumentCount: 1 });
});

test("C's advice is given only where the dialect agrees", () => {
  const [{ grammar }] = SDKS.find(({ name }) => name === 'SQLite').formats;
  expect(['%lld', '%zu', '%hd'].map((text) => meansAsInC(text, grammar, options))).toEqual([
    true,
    false,
    false,
  ]);
});

const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((each) => each.join(''));

test('a grammar that only extends C reads valid formats as C does', () => {
  const pieces = ['%', '%', '-', '5', '*', '.', 'l', 'z', 'h', 'd', 's', 'f', 'p', 'x', ' '];
  fc.assert(
    fc.property(textOf(pieces), (text) => {
      const inC = parsePrintf(text, options);
      fc.pre(inC.problems.length === 0);
      expect(parseDialect(text, C, options).directives).toEqual(inC.directives);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('every notation keeps its directives in order, inside the text and within the count', () => {
  const notations = [BOOST_FORMAT, QT_MARKERS, SUBSTITUTE, pythonParse('any'), pythonBuild('any')];
  fc.assert(
    fc.property(textOf([...'%%$$|012LsO#!(){:e ']), fc.constantFrom(...notations), (text, notation) => {
      const { directives, argumentCount } = notation.parse(text);
      const places = directives.flatMap(({ start, end }) => [start, end]);
      expect([...places, text.length]).toEqual([...places, text.length].sort((a, b) => a - b));
      const indexes = directives.flatMap(({ slots }) => slots.map(({ index }) => index));
      expect(argumentCount).toBe(Math.max(-1, ...indexes) + 1);
    }),
    { seed: 1, numRuns: 500 },
  );
});
