/** The length modifiers and conversions of `printf` and `scanf`, and the type that each pair stands for. */
import { accepts, UNKNOWN } from './directive';
import type { Directive, Expectation, FormatOptions, FormatOs, IntegerSize } from './directive';
import { fault, osName, quote, unknownConversion } from './problems';
import type { Fault } from './problems';

export type Family = 'printf' | 'scanf';

type Category =
  'signed' | 'unsigned' | 'count' | 'floating' | 'character' | 'string' | 'pointer' | 'object' | 'errno';

interface Conversion {
  category: Category;
  /** Set for an extension. */
  platforms?: FormatOs[];
  /** The length modifier that the letter stands for, as `%D` does for `%ld`. */
  impliedLength?: string;
}

function table(rows: Record<string, Conversion>): Map<string, Conversion> {
  return new Map(
    Object.entries(rows).flatMap(([letters, row]) => [...letters].map((letter) => [letter, row])),
  );
}

const SHARED: Record<string, Conversion> = {
  di: { category: 'signed' },
  ouxXb: { category: 'unsigned' },
  aAeEfFgG: { category: 'floating' },
  sS: { category: 'string' },
  p: { category: 'pointer' },
  n: { category: 'count' },
  D: { category: 'signed', platforms: ['macos'], impliedLength: 'l' },
  OU: { category: 'unsigned', platforms: ['macos'], impliedLength: 'l' },
};

const CONVERSIONS: Record<Family, Map<string, Conversion>> = {
  printf: table({
    ...SHARED,
    B: { category: 'unsigned' },
    cC: { category: 'character' },
    m: { category: 'errno', platforms: ['linux'] },
    '@': { category: 'object', platforms: ['macos'] },
    Z: { category: 'object', platforms: ['windows'] },
  }),
  scanf: table({ ...SHARED, 'cC[': { category: 'string' } }),
};

const INTEGER_SIZES: Record<string, IntegerSize | undefined> = {
  '': 'int',
  hh: 'char',
  h: 'short',
  l: 'long',
  ll: 'long long',
  q: 'long long',
  L: 'long long',
  j: 'intmax_t',
  z: 'size_t',
  Z: 'size_t',
  I: 'size_t',
  t: 'ptrdiff_t',
  I32: 'int32',
  I64: 'int64',
  w8: 'int8',
  w16: 'int16',
  w32: 'int32',
  w64: 'int64',
  wf8: 'fast',
  wf16: 'fast',
  wf32: 'fast',
  wf64: 'fast',
};

/** The platforms that have an integer length modifier, and its ISO C equivalent. */
const INTEGER_EXTENSIONS: Record<string, [FormatOs[], string] | undefined> = {
  q: [['linux', 'macos'], 'll'],
  L: [['linux'], 'll'],
  Z: [['linux'], 'z'],
  I: [['windows'], 'z'],
  I32: [['windows'], ''],
  I64: [['windows'], 'll'],
};

/**
 * The source of a pattern for any platform's length modifier, so that a foreign one is named as such.
 * `D`, `Z` and `w` are modifiers only before a conversion that takes them.
 */
export const LENGTH_PATTERN =
  'hh?|ll?|[jztqL]|I(?:32|64)?|wf?\\d+|w(?=[cCsSZ[])|Z(?=[diouxXn])|(?:H|DD?)(?=[aAeEfFgG])';

/** A conversion's argument (none for `%m`), and what is wrong with its letter or length. */
export interface Meaning {
  category?: Category;
  expects?: Expectation;
  fault?: Fault;
}

/** For `scanf` and `%n`, `expects` is the pointer that the value is stored through. */
export function interpret(
  directive: Directive,
  spelling: string,
  family: Family,
  options: FormatOptions,
): Meaning {
  const conversion = CONVERSIONS[family].get(directive.conversion);
  if (!conversion) return { expects: UNKNOWN, fault: unknownConversion(spelling, family) };
  const { category, platforms } = conversion;
  const found =
    platforms && !hasExtension(category, platforms, options)
      ? foreignConversion(spelling, family, options)
      : lengthFault(directive, conversion, options);
  if (category === 'errno') return { category, fault: found };
  if (found) return { category, expects: UNKNOWN, fault: found };
  const value = valueOf(directive, conversion, family, options);
  const stored = category === 'count' || (family === 'scanf' && category !== 'string');
  return { category, expects: stored ? { kind: 'pointer-to', to: value } : value };
}

function hasExtension(category: Category, platforms: FormatOs[], options: FormatOptions): boolean {
  if (category === 'errno' && options.library === 'mingw') return true;
  return accepts(options, ...platforms) && options.library !== 'avr-libc';
}

function foreignConversion(spelling: string, family: Family, options: FormatOptions): Fault {
  const found = unknownConversion(spelling, family);
  return { ...found, message: `${found.message} on ${osName(options)}` };
}

function lengthFault(
  directive: Directive,
  conversion: Conversion,
  options: FormatOptions,
): Fault | undefined {
  const { length, conversion: letter } = directive;
  if (length === '') return undefined;
  if (!takesLength(directive, conversion, options)) {
    const message = `the length modifier ${quote(length)} has no meaning with ${quote(`%${letter}`)}`;
    const help =
      conversion.category === 'floating'
        ? 'use `l` for a `double` and `L` for a `long double`'
        : `remove ${quote(length)}, or change the conversion`;
    return fault('length', message, help);
  }
  const extension = conversion.category === 'floating' ? undefined : INTEGER_EXTENSIONS[length];
  if (!extension || accepts(options, ...extension[0])) return undefined;
  const message = `${quote(length)} is not an integer length modifier on ${osName(options)}`;
  return fault('length', message, `write ${quote(`%${extension[1]}${letter}`)}`);
}

function takesLength(
  { length, conversion: letter }: Directive,
  conversion: Conversion,
  options: FormatOptions,
): boolean {
  switch (conversion.category) {
    case 'signed':
    case 'unsigned':
    case 'count':
      return !conversion.impliedLength && INTEGER_SIZES[length] !== undefined;
    case 'floating':
      return /^(l|L|H|DD?)$/.test(length);
    case 'character':
    case 'string':
      return accepts(options, 'windows') ? /^[hlw]$/.test(length) : length === 'l' && !'CS'.includes(letter);
    default:
      return letter === 'Z' && /^[hlw]$/.test(length);
  }
}

function valueOf(
  directive: Directive,
  conversion: Conversion,
  family: Family,
  options: FormatOptions,
): Expectation {
  const length = conversion.impliedLength ?? directive.length;
  switch (conversion.category) {
    case 'signed':
    case 'unsigned':
    case 'count':
      // glibc reads `%Id` as a flag and an `int`, Microsoft as a `ptrdiff_t`.
      if (length === 'I' && options.os === 'any') return UNKNOWN;
      return {
        kind: 'integer',
        size: INTEGER_SIZES[length] ?? 'int',
        signed: conversion.category !== 'unsigned',
      };
    case 'floating':
      if (length === '') return { kind: 'floating', size: family === 'scanf' ? 'float' : 'double' };
      return { kind: 'floating', size: length === 'l' ? 'double' : length === 'L' ? 'long double' : 'other' };
    case 'character':
      return { kind: 'character', wide: isWide(directive, options) === true };
    case 'string':
      return { kind: 'string', wide: isWide(directive, options) };
    case 'pointer':
      return { kind: 'pointer' };
    default:
      return UNKNOWN;
  }
}

/** In Microsoft's wide functions `%s` is wide and `%S` narrow: the reverse of ISO C and POSIX. */
function isWide({ length, conversion }: Directive, { os, library, wide }: FormatOptions): boolean | 'either' {
  if (length !== '') return length !== 'h';
  // These print a narrow string from program memory.
  if (conversion === 'S' && (library === 'avr-libc' || library === 'esp8266')) return false;
  const capital = conversion === 'S' || conversion === 'C';
  if (!wide || os === 'linux' || os === 'macos') return capital;
  // MinGW's functions follow ISO C or Microsoft, as the build chooses.
  return os === 'any' || library === 'mingw' ? 'either' : !capital;
}
