/** A formatter's grammar, as far as one format needs it. */
import type { Conversion, Grammar } from '../../../formats/dialects/grammar';
import type { Expectation } from '../../../formats/directive';
import { parsePrintf } from '../../../formats/printf';
import type { Program } from '../../program';
import { resolveType } from '../../resolve-type';
import { expectedSize } from '../standard-widths';
import { ANY_INTEGER, expectationOf } from './expectations';
import type { Formatter } from './formatter';

const FLAGS = "-+#0'";
/** The head of a directive, and the letters that may belong to it. */
const DIRECTIVE = /%%|(%[-+#0']*(?:\*|\d+)?(?:\.(?:\*|\d*))?)([A-Za-z][A-Za-z\d]{0,3}|[^]?)/g;

interface Learned {
  spelling: string;
  takes: Expectation[];
  star: Expectation | undefined;
}

export function learnedGrammar(formatter: Formatter, name: string, text: string, program: Program): Grammar {
  const conversions = new Map<string, Conversion>();
  const doubted: string[] = [];
  let star: Expectation | undefined;
  for (const [whole, head, letters] of text.matchAll(DIRECTIVE)) {
    if (!letters) continue;
    const learned = program.memo(
      learn,
      `${formatter.id} ${whole}`,
      () => learn(formatter, head, letters, program),
      undefined,
    );
    const known = learned && conversions.get(learned.spelling);
    if (!learned || (known && JSON.stringify(known.takes) !== JSON.stringify(learned.takes)))
      doubted.push(letters);
    else conversions.set(learned.spelling, { takes: learned.takes });
    star =
      learned?.star && star && JSON.stringify(star) !== JSON.stringify(learned.star)
        ? ANY_INTEGER
        : (learned?.star ?? star);
  }
  const sure = [...conversions].filter(
    ([spelling]) => !doubted.some((letters) => letters.startsWith(spelling)),
  );
  return shared(
    { name: `\`${name}\``, flags: FLAGS, conversions: Object.fromEntries(sure), star, partial: true },
    program,
  );
}

/** A grammar's tables are built once for each object. */
export function shared(grammar: Grammar, program: Program): Grammar {
  return program.memo(shared, JSON.stringify(grammar), () => grammar, grammar);
}

function learn(formatter: Formatter, head: string, letters: string, program: Program): Learned | undefined {
  const lesson = formatter.learn(head, letters);
  const stars = head.split('*').length - 1;
  if (!lesson || lesson.reads.length < stars) return undefined;
  const { conversion, reads } = lesson;
  const all = reads.map((types, index) =>
    expectationOf(
      types.map((syntax) => resolveType(syntax, program.namespace(''))),
      index === reads.length - 1 ? conversion : '',
      program,
    ),
  );
  const takes = all.slice(stars);
  const inC = meaningInC(conversion);
  // C's conversion may be compiled out here, or read in a way that the run did not see.
  const startsAsInC = [...letters].some((_, index) => meaningInC(letters.slice(0, index + 1)));
  if (startsAsInC && takes.length === 0) return undefined;
  return {
    spelling: conversion,
    takes: takes.length === 1 && inC ? [reconciled(takes[0], inC, program)] : takes,
    star: stars > 0 ? all[0] : undefined,
  };
}

function meaningInC(conversion: string): Expectation | undefined {
  const { directives, problems } = parsePrintf(`%${conversion}`, { os: 'linux', wide: false });
  const [directive] = directives;
  return problems.length === 0 && directive?.end === conversion.length + 1
    ? directive.slots[0]?.expects
    : undefined;
}

/** A formatter that reads `%ld` as an `int`, or `%d` as a `long`, is for a target on which they are one size. */
function reconciled(read: Expectation, inC: Expectation, { target }: Program): Expectation {
  if (read.kind !== 'integer') return read;
  const size = inC.kind === 'integer' ? inC.size : inC.kind === 'character' ? 'int' : read.size;
  return expectedSize(size, target) === expectedSize(read.size, target) ? read : ANY_INTEGER;
}
