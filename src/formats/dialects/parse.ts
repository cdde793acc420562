/** Reads a format by a `Grammar`. */
import { attachment } from '../../source/attachment';
import { ArgumentCounter } from '../arguments';
import { interpret } from '../conversions';
import { UNKNOWN } from '../directive';
import type {
  Directive,
  Expectation,
  FormatOptions,
  FormatProblem,
  IntegerSize,
  ParsedFormat,
} from '../directive';
import { takeAmounts, toDirective } from '../printf';
import { type Fault, fault, incomplete, placed, quote } from '../problems';
import { type Grammar, INT } from './grammar';

const C_FLAGS = "-+ #0'";
const C_LENGTHS: Readonly<Record<string, IntegerSize>> = {
  hh: 'char',
  h: 'short',
  l: 'long',
  ll: 'long long',
  L: 'long long',
  j: 'intmax_t',
  z: 'size_t',
  t: 'ptrdiff_t',
};
const NOTHING = '(?!)';

interface Tables {
  directive: RegExp;
  lengths: Readonly<Record<string, IntegerSize | undefined>>;
  /** Longest first. */
  spellings: string[];
}

interface Meaning {
  takes: readonly Expectation[];
  fault?: Fault;
}

export function parseDialect(text: string, grammar: Grammar, options: FormatOptions): ParsedFormat {
  const counter = new ArgumentCounter();
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  let readTo: number | undefined;
  for (const match of text.matchAll(tablesOf(grammar).directive)) {
    const directive = toDirective(match);
    const meaning = meaningOf(directive, match, grammar, options);
    if (grammar.partial && (!meaning || meaning.fault)) {
      readTo = directive.start;
      break;
    }
    if (directive.conversion === '') {
      problems.push(incomplete(text, directive.start));
      break;
    }
    const { takes, fault: found } = meaning ?? unknown(match[0], grammar);
    if (found) problems.push(placed(found, directive));
    takeAmounts(directive, match, counter, grammar.star ?? INT);
    for (const expects of takes) counter.take(directive, 'value', expects, directive.position);
    directives.push(directive);
  }
  const numbering = counter.numberingProblem();
  if (numbering) problems.push(numbering);
  return { directives, problems, positional: counter.positional, argumentCount: counter.count, readTo };
}

/** Whether a directive's text means in a grammar what it means in C. */
export function meansAsInC(spelling: string, grammar: Grammar, options: FormatOptions): boolean {
  const [own, c] = [grammar, C].map((each) => parseDialect(spelling, each, options));
  const meaning = ({ directives }: ParsedFormat): string =>
    JSON.stringify(directives.map(({ end, slots }) => [end, slots]));
  return own.problems.length === 0 && meaning(own) === meaning(c);
}

const C: Grammar = { name: 'C', extendsC: true, conversions: {} };

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function longestFirst(spellings: Iterable<string>): string[] {
  return [...spellings].sort((a, b) => b.length - a.length);
}

function anyOf(spellings: Iterable<string>): string {
  return longestFirst(spellings).map(escape).join('|') || NOTHING;
}

const tablesOf = attachment((grammar: Grammar): Tables => {
  const { extendsC, lacks = [], flags = '', modifiers = '', conversions } = grammar;
  const inherited = Object.entries(extendsC ? C_LENGTHS : {}).filter(([length]) => !lacks.includes(length));
  const lengths = { ...Object.fromEntries(inherited), ...grammar.lengths };
  const spellings = longestFirst(Object.keys(conversions));
  const own =
    spellings.map((each) => `${escape(each)}(?:${conversions[each].suffix ?? ''})`).join('|') || NOTHING;
  const position = extendsC && !lacks.includes('$') ? '\\d+' : NOTHING;
  const star = `\\*(?:${position}\\$)?`;
  const amounts = `(?<width>${lacks.includes('*') ? NOTHING : star}|\\d+)?(?:\\.(?<precision>${star}|\\d*))?`;
  const directive = new RegExp(
    `%(?:(?<position>${position})\\$)?(?<flags>(?:${anyOf(flags + (extendsC ? C_FLAGS : ''))})*)` +
      `(?:${lacks.includes('width') ? NOTHING : amounts})?` +
      `(?:${anyOf(modifiers)})*(?<length>(?=${own})|${anyOf(Object.keys(lengths))}|)(?<conversion>(?<own>${own})|.?)`,
    'gsu',
  );
  return { directive, lengths, spellings };
});

function meaningOf(
  directive: Directive,
  match: RegExpExecArray,
  grammar: Grammar,
  options: FormatOptions,
): Meaning | undefined {
  const { conversion, length } = directive;
  const { lengths, spellings } = tablesOf(grammar);
  const size = lengths[length];
  if (match.groups!.own !== undefined) {
    const { takes, sized } = grammar.conversions[spellings.find((each) => conversion.startsWith(each))!];
    return { takes: sized && size ? takes.map((expects) => resized(expects, size)) : takes };
  }
  if (conversion === '%') return { takes: [] };
  if (!grammar.extendsC || grammar.lacks?.includes(conversion)) return undefined;
  const ownSize = /[diouxXn]/.test(conversion) ? grammar.lengths?.[length] : undefined;
  const inC = interpret(ownSize ? { ...directive, length: '' } : directive, match[0], 'printf', options);
  if (inC.fault?.kind === 'conversion') return undefined;
  const takes = inC.expects ? [ownSize ? resized(inC.expects, ownSize) : inC.expects] : [];
  return { takes, fault: inC.fault };
}

function resized(expects: Expectation, size: IntegerSize): Expectation {
  if (expects.kind === 'pointer-to') return { ...expects, to: resized(expects.to, size) };
  return expects.kind === 'integer' ? { ...expects, size } : expects;
}

function unknown(spelling: string, { name }: Grammar): Meaning {
  const help = 'write `%%` for a percent sign, or use a conversion that it has';
  return {
    takes: [UNKNOWN],
    fault: fault('conversion', `${quote(spelling)} is not a conversion of ${name}`, help),
  };
}
