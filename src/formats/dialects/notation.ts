import { type Directive, type ParsedFormat, UNKNOWN } from '../directive';

/** A format language that is not like `printf`'s, and so has a parser of its own. */
export interface Notation {
  name: string;
  parse(text: string): ParsedFormat;
  /** How its first value is written, if it leaves `printf`'s directives as they are. */
  placeholder?: string;
  /** The help for a directive that has no value. */
  whenMissing?: string;
}

/** A directive that has no flags or length, and as yet no slots. */
export function bareDirective(start: number, conversion: string): Directive {
  return {
    start,
    end: start + conversion.length,
    flags: '',
    length: '',
    lengthStart: start,
    conversion,
    slots: [],
  };
}

/** A directive that takes the argument at `index`, of any type. */
export function numbered(start: number, spelling: string, index: number): Directive {
  return { ...bareDirective(start, spelling), slots: [{ index, role: 'value', expects: UNKNOWN }] };
}

/** One more than the highest slot index. */
export function countOf(directives: readonly Directive[]): number {
  return directives.flatMap(({ slots }) => slots).reduce((count, { index }) => Math.max(count, index + 1), 0);
}
