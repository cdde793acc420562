/**
 * What a `configure` script or CMake would find out about the target. A tree that has not been configured lacks the
 * header with these answers, and its code would fall back on what is meant for systems without `<stdint.h>`.
 */
import type { Target } from '../../platform/targets';
import { intern, type Name } from '../../preprocessor/name';
import type { MacroFlag } from '../flags/compile-flags';

const BASIC_HEADERS =
  'errno inttypes limits stdarg stdbool stddef stdint stdio stdlib string sys/types'.split(' ');

const answers = new Map<Target, [Name, bigint][]>();

/** Each macro's value in `#if`, but for those that the user's `flags` set. */
export function configureAnswers(target: Target, flags: readonly MacroFlag[]): readonly [Name, bigint][] {
  let known = answers.get(target);
  if (!known) {
    known = Object.entries(answersFor(target)).map(([name, value]) => [intern(name), BigInt(value)]);
    answers.set(target, known);
  }
  return flags.length === 0 ? known : known.filter(([{ text }]) => !flags.some(({ name }) => name === text));
}

function answersFor({ intSize, longSize, pointerSize }: Target): Record<string, number> {
  return {
    STDC_HEADERS: 1,
    ...Object.fromEntries(BASIC_HEADERS.map((name) => [`HAVE_${name.replace('/', '_').toUpperCase()}_H`, 1])),
    SIZEOF_SHORT: 2,
    SIZEOF_INT: intSize,
    SIZEOF_UNSIGNED_INT: intSize,
    SIZEOF_LONG: longSize,
    SIZEOF_UNSIGNED_LONG: longSize,
    SIZEOF_LONG_LONG: 8,
    SIZEOF_UNSIGNED_LONG_LONG: 8,
    SIZEOF_SIZE_T: pointerSize,
    SIZEOF_VOID_P: pointerSize,
    SIZEOF_VOIDP: pointerSize,
    SIZEOF_CHAR_P: pointerSize,
  };
}
