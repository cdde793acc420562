/** A `printf`-like grammar as plain data: `%[n$][flags][width][.precision][modifiers][length]conversion`. */
import type { Expectation, IntegerSize } from '../directive';

export interface Conversion {
  /** Its arguments, in order. */
  takes: readonly Expectation[];
  /** A length modifier sets the size of its integer. Otherwise a length changes nothing. */
  sized?: boolean;
  /** The source of a pattern for the text after it that still belongs to it, such as `[A-Za-z0-9]*`. */
  suffix?: string;
}

export interface Grammar {
  /** Follows "a conversion of" in a message. */
  name: string;
  /** C's flags, lengths and conversions hold, except where this says otherwise. */
  extendsC?: boolean;
  /** What it lacks of C's: conversions, lengths, `$` for positions, `*` for that width, `width` for any or a precision. */
  lacks?: readonly string[];
  /** Characters that may come before the width. */
  flags?: string;
  /** Characters that may come after the width and precision, and change no type: the `u` of nginx's `%ui`. */
  modifiers?: string;
  /** The size that each length modifier gives an integer. */
  lengths?: Readonly<Record<string, IntegerSize>>;
  /** By spelling, of any length. The longest that matches wins, also over a length modifier. */
  conversions: Readonly<Record<string, Conversion>>;
  /** What a `*` takes, if not an `int`. */
  star?: Expectation;
  /** It may have more conversions than these, so the reading stops at an unknown one, with no fault. */
  partial?: boolean;
}

export const INT: Expectation = { kind: 'integer', size: 'int', signed: true };
export const TEXT: Expectation = { kind: 'string', wide: false };
export const POINTER: Expectation = { kind: 'pointer' };

/** A pointer to something other than text. */
export function pointerNamed(name: string): Expectation {
  return { kind: 'loose', accepts: ['pointer'], name: `\`${name}\`` };
}

/** One conversion under each of some spellings, which blanks separate. */
export function each<T>(spellings: string, conversion: T): Record<string, T> {
  return Object.fromEntries(spellings.split(' ').map((spelling) => [spelling, conversion]));
}
