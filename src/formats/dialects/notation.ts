import type { Directive, ParsedFormat } from '../directive';

/** A format language that is not like `printf`'s, and so has a parser of its own. */
export interface Notation {
  name: string;
  parse(text: string): ParsedFormat;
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
