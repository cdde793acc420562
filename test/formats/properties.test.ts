import fc from 'fast-check';
import { braceSpecProblem, parseBrace } from '../../src/formats/brace';
import { parsePrintf } from '../../src/formats/printf';
import { parseScanf } from '../../src/formats/scanf';
import { parseStrftime } from '../../src/formats/strftime';

const PIECES = [..."%%%%{{}}:$*.-+ #0'[]^19hlLzIwfDdsnmcEOZ\0\n\ud800", '😀', '%1$', 'I64', '9'.repeat(30)];
const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 24 });
const options = fc.record({
  os: fc.constantFrom('linux', 'windows', 'macos', 'any'),
  wide: fc.boolean(),
  secure: fc.boolean(),
});
const RUNS = { seed: 1, numRuns: 1500 };

const liesIn =
  (text) =>
  ({ start, end }) =>
    start >= 0 && start < end && end <= text.length;

test.each([
  ['printf', parsePrintf],
  ['scanf', parseScanf],
  ['strftime', parseStrftime],
])('%s keeps spans in the text and slots within the count', (_, parse) => {
  const property = fc.property(texts, options, (text, chosen) => {
    const { directives, problems, argumentCount } = parse(text, chosen);
    expect([...directives, ...problems].every(liesIn(text))).toBe(true);
    expect(directives.every(({ length, lengthStart }) => text.startsWith(length, lengthStart))).toBe(true);
    const indexes = directives.flatMap(({ slots }) => slots.map((slot) => slot.index));
    expect(argumentCount).toBe(Math.max(-1, ...indexes) + 1);
  });
  fc.assert(property, RUNS);
});

test('brace formats keep spans in the text', () => {
  const property = fc.property(texts, fc.constantFrom('std', 'fmt'), (text, library) => {
    const { fields, problems } = parseBrace(text, library);
    expect([...fields, ...problems].every(liesIn(text))).toBe(true);
    expect(braceSpecProblem(text, 'integer', library)).not.toBe('');
  });
  fc.assert(property, RUNS);
});
