/** The format faults to plant. None changes the number of lines. */
import type { Finding } from '../src/engine/finding';
import type { JsonReport } from '../src/report/json';
import type { CallSite, Directive, Span } from './call-sites';
import type { Random } from './random';

export interface Change extends Span {
  text: string;
}

export interface Fault {
  kind: string;
  site: CallSite;
  change: Change;
}

/** Undefined if the fault does not apply to the site. */
type Planter = (site: CallSite, text: string, random: Random) => Change | undefined;

const isInteger = ({ conversion }: Directive): boolean => 'diuoxX'.includes(conversion);

const PLANTERS: Record<string, Planter> = {
  'wrong conversion'({ directives }, _, random) {
    const directive = random.pick(directives);
    const kinds = ['diuoxXc', 'sp', 'feEgG'].filter((kind) => !kind.includes(directive.conversion));
    return respell(directive, random.pick(kinds)[0]);
  },
  'wrong length'({ directives }, _, random) {
    const directive = random.pick(directives.filter(isInteger));
    if (!directive) return undefined;
    const length = /^h*$/.test(directive.length) ? random.pick(['l', 'll', 'z']) : '';
    return respell(directive, length + directive.conversion);
  },
  'invalid conversion': ({ directives }, _, random) =>
    respell(random.pick(directives), random.pick(['y', 'k', 'v'])),
  'dropped directive'({ directives }, _, random) {
    const { start, end } = random.pick(directives);
    return { start, end, text: '?' };
  },
  'extra directive'({ directives }, _, random) {
    const { end } = random.pick(directives);
    return { start: end, end, text: random.pick([' %d', ' %s']) };
  },
  'dropped argument'({ commas, close }, text, random) {
    const index = random.below(commas.length);
    const [start, end] = [commas[index], commas[index + 1] ?? close];
    const dropped = text.slice(start, end);
    return /^\s*#/m.test(dropped) ? undefined : { start, end, text: dropped.replace(/[^\r\n]/g, '') };
  },
  'extra argument': ({ close }) => ({ start: close, end: close, text: ', 0' }),
  'dropped c_str'({ commas, close }, text, random) {
    const call = random.pick([...text.slice(commas[0], close + 1).matchAll(/\.c_str\(\)(?=\s*[,)])/g)]);
    return call && { start: commas[0] + call.index, end: commas[0] + call.index + call[0].length, text: '' };
  },
};

const FORMAT_RULE = /^(format-|scanf-)/;

/** The findings that count for a planted fault. One that stands for several uses of a macro is given at each. */
export function formatFindingsAmong(findings: JsonReport['findings']): Finding[] {
  return findings
    .filter(({ ruleId }) => FORMAT_RULE.test(ruleId))
    .flatMap((finding) => {
      const uses = finding.related.slice(finding.related.length - (finding.otherUses ?? 0));
      return [finding, ...uses.map(({ location }) => ({ ...finding, location }))];
    });
}

export const FAULT_KINDS = Object.keys(PLANTERS);

/** One fault of each kind that applies, in random order. */
export function faultsFor(site: CallSite, text: string, random: Random): Fault[] {
  return random.shuffled(FAULT_KINDS).flatMap((kind) => {
    const change = PLANTERS[kind](site, text, random);
    return change ? [{ kind, site, change }] : [];
  });
}

export function plant(text: string, faults: readonly Pick<Fault, 'change'>[]): string {
  return faults
    .map((fault) => fault.change)
    .sort((a, b) => b.start - a.start)
    .reduce((result, change) => result.slice(0, change.start) + change.text + result.slice(change.end), text);
}

/** Replaces the length and the conversion. */
function respell({ end, length }: Directive, text: string): Change {
  return { start: end - 1 - length.length, end, text };
}
