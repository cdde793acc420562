import fc from 'fast-check';
import { decodeLiteral } from '../../src/literals/decode';
import { parseStandard } from '../../src/platform/dialect';
import { lexModeOf } from '../../src/preprocessor/lexing/lex-mode';
import { LexedFile } from '../../src/preprocessor/lexed-file';
import { Flag, Kind } from '../../src/preprocessor/token';
import { SourceFile } from '../../src/source/source-file';
import { Sandbox } from '../cli/sandbox';
import { Subject } from '../preprocessor/preprocessed';
import { briefly, CORPUS, reportOf } from './corpus';

const SEED = Number(process.env.SEED ?? 1);
const FRAGMENTS = [
  ...`( ) { } [ ] < > >> , ; : :: ? * & = . -> ... # ## " ' \\ % %s \\x \\u \\N{ /* */ // ??/ R"( )" L 0 é 😀`.split(
    ' ',
  ),
  ...'if else for case struct enum operator template typedef auto new sizeof __attribute__ __VA_OPT__'
    .split(' ')
    .map((word) => ` ${word} `),
  ...[
    '\\\n',
    '\r',
    '\n#if ',
    '\n#else\n',
    '\n#endif\n',
    '\n#define ',
    '\n#include ',
    '\n#line ',
    ' _Pragma(',
  ],
];

const lexed = (text, standard = 'gnu++20') =>
  new LexedFile(new SourceFile('/file', text), lexModeOf(parseStandard(standard)), 'own');

/** Each edit puts a fragment, or nothing, in the place of up to three words or marks. */
const edit = fc.tuple(
  fc.noBias(fc.nat()),
  fc.nat(3),
  fc.oneof(fc.constant(''), fc.constantFrom(...FRAGMENTS)),
);
const mutant = fc
  .tuple(fc.noBias(fc.constantFrom(...CORPUS)), fc.array(edit, { minLength: 2, maxLength: 25, size: 'max' }))
  .map(([[name, text], edits]) => {
    const parts = text.match(/\w+|[^]/gu);
    for (const [at, removed, added] of edits) parts.splice(at % parts.length, removed, added);
    return [name, parts.join('')];
  });
const mutants = (numRuns) => fc.sample(mutant, { seed: SEED, numRuns });

test('tokens lie in order inside the text, and escapes inside their literal', () => {
  const soup = fc
    .array(fc.constantFrom(...FRAGMENTS), { maxLength: 30, size: 'max' })
    .map((parts) => parts.join(''));
  const property = fc.property(
    soup,
    fc.constantFrom('c89', 'c11', 'gnu17', 'c++11', 'c++23'),
    (text, standard) => {
      let reached = 0;
      for (const token of lexed(text, standard).tokens) {
        if (token.start < reached || token.end <= token.start || token.end > text.length) return false;
        reached = token.end;
        if (token.kind !== Kind.String && token.kind !== Kind.Character) continue;
        const { bodyStart, bodyEnd, escapes } = decodeLiteral(token);
        if (
          bodyEnd > token.text.length ||
          escapes.some(({ start, end }) => start < bodyStart || end > bodyEnd)
        )
          return false;
      }
      return true;
    },
  );
  expect(fc.check(property, { seed: SEED, numRuns: 3000 }).counterexample).toBeNull();
});

test('the preprocessor gets through any mutant, and places its diagnostics', () => {
  const texts = mutants(60).map(([, text]) => text);
  const { diagnostics } = new Subject(texts.join('\n')).ours(true);
  const length = texts.join('\n').length;
  expect(diagnostics.length).toBeGreaterThan(0);
  expect(diagnostics.filter(({ location: { start, end } }) => start > end || end > length)).toEqual([]);
});

test.each([[[]], [['--stats']]])(
  'no mutant crashes the analysis, and every span lies in its file %j',
  (args) => {
    const files = Object.fromEntries(mutants(300).map(([name, text], index) => [`${index}/${name}`, text]));
    const { findings, failures } = reportOf(new Sandbox(files), args);
    expect(failures).toEqual([]);
    const spans = findings
      .flatMap((finding) => [
        finding,
        ...finding.expansions,
        ...finding.related,
        ...finding.flow,
        ...(finding.fix?.edits ?? []),
      ])
      .map(({ location }) => location)
      .filter(({ path }) => path in files);
    expect(spans.length).toBeGreaterThan(300);
    expect(
      spans.filter(({ path, start, end }) => !(start >= 0 && start <= end && end <= files[path].length)),
    ).toEqual([]);
  },
);

describe('reformatting keeps the findings', () => {
  /** Puts one of `gaps` in the place of each single blank between two tokens outside the directives. */
  function respace(text, gaps) {
    const { tokens, directives } = lexed(text);
    const choices = fc.sample(fc.constantFrom(...gaps), { seed: SEED, numRuns: 97 });
    const characters = text.split('');
    tokens.forEach((token, index) => {
      const isFree =
        !token.has(Flag.LineStart) && !directives.some(({ from, to }) => from <= index && index < to);
      if (isFree && text.slice(tokens[index - 1].end, token.start) === ' ')
        characters[token.start - 1] = choices[index % choices.length];
    });
    return characters.join('');
  }

  const findingsWith = (gaps) =>
    reportOf(new Sandbox(Object.fromEntries(CORPUS.map(([name, text]) => [name, respace(text, gaps)]))))
      .findings;
  let original;
  beforeAll(() => (original = findingsWith([' '])));

  test('with other blanks', () => {
    expect(findingsWith([' ', '\t', '   ', '\f']).map(briefly)).toEqual(original.map(briefly));
  });

  test('with line breaks', () => {
    const judgesLayout =
      /^(?:missing-comma|missing-space|multi-statement-macro|unterminated-literal|concat-non-literal)$/;
    const kinds = (findings) =>
      findings
        .filter(({ ruleId }) => !judgesLayout.test(ruleId))
        .map(({ ruleId, location }) => `${location.path} ${ruleId}`);
    expect(kinds(findingsWith([' ', ' ', '\n    ']))).toEqual(kinds(original));
  });
});

test('no call that lacks its last argument crashes a rule', () => {
  const shortened = (text, parity) => {
    let count = 0;
    return text.replace(/,[^,()\n]*\)/g, (last) => (count++ % 2 === parity ? ')' : last));
  };
  const files = [0, 1].flatMap((parity) =>
    CORPUS.map(([name, text]) => [`${parity}/${name}`, shortened(text, parity)]),
  );
  const { findings, failures } = reportOf(new Sandbox(Object.fromEntries(files)));
  expect(failures).toEqual([]);
  expect(findings.length).toBeGreaterThan(0);
});
