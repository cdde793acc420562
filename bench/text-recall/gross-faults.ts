/** The faults to plant where no compiler can confirm them: those that are faults in any `printf`-like grammar. */
import { type CallSite, type Directive, findCallSites } from '../call-sites';
import type { Change } from '../faults';
import type { Random } from '../random';

export interface GrossFault {
  kind: string;
  callee: string;
  firstLine: number;
  lastLine: number;
  change: Change;
}

/** A percent sign that takes an argument in every grammar, or a `*` that does. `%m`, `%N` and `%Z` may take none. */
const CONSUMER = /%%|%[mNZ]|(%)|(?<=%[-+#0\d.*]*)(\*)/g;
/** A template's `%name%`, which no `printf` reads. */
const TEMPLATE_FIELD = /%[a-z]{4,}%/;
const STRING = /"(?:\\[^]|[^"\\\n])*"/g;

/** For each call, one fault of a kind that applies to it. */
export function grossFaultsIn(text: string, random: Random): GrossFault[] {
  return findCallSites(text)
    .filter((site) => countsAgree(site, text))
    .map((site) => {
      const { callee, firstLine, lastLine } = site;
      const [kind, change] = random.pick(changesFor(site, text, random));
      return { kind, callee, firstLine, lastLine, change };
    });
}

/** As many arguments as directives: the sign that the call does format, and by the literal alone. */
function countsAgree({ formatStart, commas }: CallSite, text: string): boolean {
  const literals = text.slice(formatStart, commas[0]).match(STRING) ?? [];
  if (literals.some((literal) => TEMPLATE_FIELD.test(literal))) return false;
  const consumers = literals.flatMap((literal) => [...literal.matchAll(CONSUMER)]);
  return consumers.filter(([, percent, star]) => percent ?? star).length === commas.length;
}

function changesFor(
  { directives }: CallSite,
  text: string,
  random: Random,
): [kind: string, change: Change][] {
  const swap = (kind: string, from: string, to: string): [string, Change][] => {
    const isSwappable = ({ start, end, conversion }: Directive): boolean =>
      from.includes(conversion) && !text.slice(start, end).includes('*');
    const directive = random.pick(directives.filter(isSwappable));
    return directive ? [[kind, { start: directive.start, end: directive.end, text: to }]] : [];
  };
  const { start } = directives[0];
  return [
    ...swap('number for %s', 'diuxX', '%s'),
    ...swap('string for %d', 's', '%d'),
    ['too few arguments', { start, end: start, text: '%s ' }],
  ];
}
