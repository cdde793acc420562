import fc from 'fast-check';
import { describeWithGcc } from '../platform/compiler';
import { Subject, tokensOf } from './preprocessed';

const SEED = Number(process.env.SEED ?? 1);
const NAMES = ['A', 'B', 'C', 'D', 'E'];
const SIGNATURES = {
  '': [],
  '()': [],
  '(a)': ['a'],
  '(a,b)': ['a', 'b'],
  '(...)': ['__VA_ARGS__'],
  '(a,...)': ['a', '__VA_ARGS__'],
  '(a,rest...)': ['a', 'rest'],
};

const one = (...choices) => fc.constantFrom(...choices);
const gap = one('', ' ', ' ', '  ', '/**/');
const glue = (parts) =>
  parts.reduce((text, [space, part]) => text + (space || separator(text, part)) + part, '');
const separator = (left, right) => (/[\w#]$/.test(left) && /^[\w#"']/.test(right) ? ' ' : '');
const sequence = (part, maxLength) => fc.array(fc.tuple(gap, part), { maxLength }).map(glue);

/** Text in which each macro is mostly called with as many arguments as it takes. */
function text(signatures, leaves, depth) {
  const leaf = one(...NAMES, 'x', '1', '+', '"s\\n"', "'\"'", '()', ...leaves, ...leaves);
  if (depth === 0) return sequence(leaf, 2);
  const inner = text(signatures, leaves, depth - 1);
  const calls = signatures.map((signature, index) => {
    const count = SIGNATURES[signature].length;
    const spare = Number(signature.includes('...'));
    const args = fc.array(inner, { minLength: count - spare, maxLength: count + spare });
    return fc.tuple(gap, args).map(([space, list]) => `${NAMES[index]}${space}(${list.join(',')})`);
  });
  return sequence(fc.oneof(leaf, leaf, leaf, ...calls), 3);
}

function definition(signatures, index) {
  const parameters = SIGNATURES[signatures[index]];
  const [last] = parameters.slice(-1);
  const forms = parameters.flatMap((name) => [name, name, `#${name}`, `x ## ${name}`, `${name}##${last}`]);
  if (signatures[index].includes('...')) forms.push(`(x, ##${last})`);
  if (last === '__VA_ARGS__') {
    const [first] = parameters;
    forms.push(
      `__VA_OPT__(${first} x)`,
      `#__VA_OPT__( ${first} B)`,
      `x##__VA_OPT__(${first})`,
      '__VA_OPT__()',
    );
  }
  return text(signatures, forms, 1).map((body) => `#define ${NAMES[index]}${signatures[index]} ${body}`);
}

/** Its last line prints a use as it is, and its exact white space by way of `#`. */
const program = fc
  .array(one(...Object.keys(SIGNATURES)), { minLength: NAMES.length, maxLength: NAMES.length })
  .chain((signatures) =>
    fc.tuple(...NAMES.map((_, index) => definition(signatures, index)), text(signatures, [], 2)),
  )
  .map((lines) => [
    ...NAMES.map((name) => `#undef ${name}`),
    ...lines.slice(0, -1),
    `${lines.at(-1)} ; SHOW(${lines.at(-1)}) END`,
  ]);

const { condition } = fc.letrec((tie) => ({
  condition: fc.oneof(
    { maxDepth: 4 },
    one(...'0 1 2 7 63 64 1u 0U 3ll 010 0x7fffffffffffffff 0xffffffffffffffff 0b11 UNSET TWO'.split(' ')),
    one("'a'", "'\\377'", "L'\\377'", "u'a'", "'\\0'", 'defined TWO', 'defined(UNSET)'),
    fc.tuple(one('-', '+', '~', '!'), tie('condition')).map((parts) => parts.join(' ')),
    ...Array(3).fill(
      fc
        .tuple(
          tie('condition'),
          one(...'* / % + - << >> < > <= >= == != & ^ | && ||'.split(' ')),
          tie('condition'),
        )
        .map((parts) => parts.join(' ')),
    ),
    tie('condition').map((inner) => `(${inner})`),
    fc.tuple(tie('condition'), tie('condition'), tie('condition')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
  ),
}));

/** The blank after a GNU comma is left out: gcc keeps or drops it by how its own buffers hold it. */
const resultsOf = (output) => tokensOf(output).join(' ').replaceAll('(x, ', '(x,').split('END');

/** Compares the programs that gcc accepts, and returns how many those are. Each has equally many lines. */
function compare(prelude, programs) {
  const source = (list) => [...prelude, ...list.flat(), ''].join('\n');
  const { stderr } = new Subject(source(programs)).gcc();
  const lines = Array.from(stderr.matchAll(/^main\.c:(\d+):/gm), (match) => match[1] - 1 - prelude.length);
  const rejected = new Set(lines.map((line) => Math.floor(line / programs[0].length)));
  const valid = programs.filter((_, index) => !rejected.has(index));
  const subject = new Subject(source(valid));
  const { output, diagnostics } = subject.ours();
  const [ours, theirs] = [output, subject.gcc().stdout].map(resultsOf);
  const differences = valid
    .map((lines, index) => ({ program: lines.join('\n'), ours: ours[index], gcc: theirs[index] }))
    .filter((result) => result.ours !== result.gcc)
    .sort((a, b) => a.program.length - b.program.length);
  expect(differences.slice(0, 3)).toEqual([]);
  expect(diagnostics).toEqual([]);
  return valid.length;
}

describeWithGcc('generated programs give what gcc -E gives', () => {
  test('macros', () => {
    const prelude = ['#define QUOTE(...) #__VA_ARGS__', '#define SHOW(...) QUOTE(__VA_ARGS__)'];
    expect(compare(prelude, fc.sample(program, { seed: SEED, numRuns: 1500 }))).toBeGreaterThan(700);
  });

  test('#if arithmetic', () => {
    const programs = fc
      .sample(condition, { seed: SEED, numRuns: 1000 })
      .map((value) =>
        [value, `(${value}) < 0`, `(${value}) & 2`, `(${value}) >> 62 & 1`]
          .flatMap((test, index) => [`#if ${test}`, `holds${index}`, '#endif'])
          .concat('END'),
      );
    expect(compare(['#define TWO 1 + 1'], programs)).toBeGreaterThan(700);
  });
});
