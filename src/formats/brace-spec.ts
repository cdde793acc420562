/** The standard format specification: `[[fill]align][sign][#][0][width][.precision][L][type]` ([format.string.std]). */
import type { BraceLibrary } from './brace';
import { quote } from './problems';

export type BraceCategory = 'integer' | 'character' | 'boolean' | 'floating' | 'string' | 'pointer';

/** A fill outside ASCII may have been decoded as several bytes. */
const SPEC =
  /^(?:(?:\P{ASCII}{1,4}|[^{}])?(?<align>[<>^=]))?(?<numeric>[-+ ]?#?0?)(?:\d+|\{\w*\})?(?<precision>\.(?:\d+|\{\w*\}))?(?<locale>L?)(?<type>[A-Za-z?%]?)$/u;

const INTEGER_TYPES = 'bBdoxX';

/** `fmtTypes` are {fmt}'s own: `p` for a C string, and `n` and `%` in its older releases. */
const CATEGORIES: Record<BraceCategory, { noun: string; types: string; fmtTypes: string }> = {
  integer: { noun: 'an integer', types: `${INTEGER_TYPES}c`, fmtTypes: 'n' },
  character: { noun: 'a character', types: `${INTEGER_TYPES}c?`, fmtTypes: '' },
  boolean: { noun: 'a `bool`', types: `${INTEGER_TYPES}cs`, fmtTypes: '' },
  floating: { noun: 'a floating-point number', types: 'aAeEfFgG', fmtTypes: 'n%' },
  string: { noun: 'a string', types: 's?', fmtTypes: 'p' },
  pointer: { noun: 'a pointer', types: 'pP', fmtTypes: '' },
};

/** Says why the library rejects `spec` for an argument of this category, if it does. */
export function braceSpecProblem(
  spec: string,
  category: BraceCategory,
  library: BraceLibrary,
): string | undefined {
  const parts = SPEC.exec(spec)?.groups;
  // Before its version 7, {fmt} had `=`, which pads after the sign.
  if (!parts || (parts.align === '=' && (library === 'std' || category === 'string')))
    return `${quote(`{:${spec}}`)} is not a format specification`;
  const { numeric, precision, locale, type } = parts;
  const { noun, types, fmtTypes } = CATEGORIES[category];
  if (!(library === 'fmt' ? types + fmtTypes : types).includes(type))
    return `the type ${quote(type)} cannot format ${noun}`;
  if (precision && category !== 'floating' && category !== 'string') return `${noun} takes no precision`;
  if (locale && (category === 'string' || category === 'pointer')) return `${noun} takes no \`L\``;
  if (numeric === '' || takesNumericOptions(numeric, type, category, library)) return undefined;
  return `${quote(numeric)} needs a number, but this field formats ${type === 'c' ? 'a character' : noun}`;
}

/** The sign, `#` and `0` need the value to be shown as a number. */
function takesNumericOptions(
  options: string,
  type: string,
  category: BraceCategory,
  library: BraceLibrary,
): boolean {
  if (category === 'string') return false;
  if (category === 'pointer') return options === '0';
  if (library === 'fmt' && category !== 'character') return true;
  if (category === 'integer' || category === 'floating') return type !== 'c';
  return type !== '' && INTEGER_TYPES.includes(type);
}
