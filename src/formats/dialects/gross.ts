/** For a format whose grammar is only presumed: what would be a fault in any `printf`-like grammar. */
import { type Directive, type Expectation, type ParsedFormat, UNKNOWN } from '../directive';
import { countOf } from './notation';

const NUMBER: Expectation = {
  kind: 'loose',
  accepts: ['integer', 'floating', 'pointer', 'object'],
  name: 'a number',
};
const STRING: Expectation = {
  kind: 'loose',
  accepts: ['text', 'wide text', 'pointer', 'string', 'object'],
  name: 'a string',
};

/** Keeps the directives before the first faulty one, and asks only that numbers and strings are not confused. */
export function grossly({ directives, problems, positional, readTo }: ParsedFormat): ParsedFormat {
  const stops = [...problems, ...directives.filter(isDoubtful)].map(({ start }) => start);
  const stop = Math.min(readTo ?? Infinity, ...stops);
  const kept = directives.filter(({ start }) => start < stop).map(loosened);
  return {
    directives: kept,
    problems: [],
    positional,
    argumentCount: countOf(kept),
    readTo: stop === Infinity ? undefined : stop,
  };
}

/** It may be prose, or a letter that only some libraries know and to which others give another meaning. */
function isDoubtful({ flags, conversion }: Directive): boolean {
  return flags.includes(' ') || /^[ZSC]$/.test(conversion);
}

function loosened(directive: Directive): Directive {
  const expectation = ({ kind }: Expectation): Expectation => {
    if (kind === 'string') return directive.conversion === 's' ? STRING : UNKNOWN;
    // Addresses are often printed in hexadecimal.
    return /^[diufgec]$/.test(directive.conversion) && kind !== 'pointer-to' ? NUMBER : UNKNOWN;
  };
  return {
    ...directive,
    slots: directive.slots.map((slot) => ({ ...slot, expects: expectation(slot.expects) })),
  };
}
