/** The directive that suits a type, and words for what a directive expects. */
import type { Expectation, IntegerSize } from '../../formats/directive';
import { integerSize, isUnsigned, promote } from '../arithmetic';
import type { Program } from '../program';
import { decay, hasAlias, type IntegerType, isNarrowCharacter, isWideCharacter, type Type } from '../types';
import type { FormatCall, FormatUse } from './format-call';

export interface Specifier {
  /** The length modifier and conversion; or, with `isMacro`, the `<inttypes.h>` macro that gives them. */
  text: string;
  isMacro?: boolean;
  /** For an integer. */
  size?: IntegerSize;
}

/** The typedefs that have a length modifier or a macro of their own. */
const TYPEDEFS: [RegExp, IntegerSize, string][] = [
  [/^s?size_t$/, 'size_t', 'z'],
  [/^ptrdiff_t$/, 'ptrdiff_t', 't'],
  [/^u?intmax_t$/, 'intmax_t', 'j'],
  [/^u?int(?:_least)?64_t$/, 'int64', '64'],
  [/^u?int(?:_least)?32_t$/, 'int32', '32'],
  [/^u?intptr_t$/, 'size_t', 'PTR'],
];

const LENGTHS: Partial<Record<IntegerSize, string>> = {
  char: 'hh',
  short: 'h',
  long: 'l',
  'long long': 'll',
};
const STORED_SIZES: Readonly<Record<number, IntegerSize>> = { 1: 'char', 2: 'short' };

export function specifierFor(
  { argument, directive, slot }: FormatUse,
  { signature, options }: FormatCall,
  program: Program,
): Specifier | undefined {
  const passed = decay(program.typeOf(argument));
  const scans = signature.style === 'scanf';
  if (
    slot.role !== 'value' ||
    directive.conversion === 'n' ||
    (scans && (passed.kind !== 'pointer' || passed.to.const))
  )
    return undefined;
  const held = scans && passed.kind === 'pointer' ? passed.to : passed;
  const type = held.kind === 'enum' && !held.scoped ? held.underlying() : held;
  if (type.kind === 'integer') {
    if (scans && slot.expects.kind === 'string') return undefined;
    return !scans && type.name === 'char' && directive.conversion === 's'
      ? { text: 'c' }
      : integerSpecifier(type, directive.conversion, scans, program);
  }
  if (type.kind === 'floating') {
    const length = type.name === 'long double' ? 'L' : scans && type.name === 'double' ? 'l' : '';
    return { text: length + (/[fFeEgGaA]/.test(directive.conversion) ? directive.conversion : 'f') };
  }
  if (type.kind !== 'pointer' || scans || type.to.kind === 'unknown') return undefined;
  if (isNarrowCharacter(type.to)) return { text: options.wide && options.os === 'windows' ? 'hs' : 's' };
  return { text: isWideCharacter(type.to) ? 'ls' : 'p' };
}

function integerSpecifier(
  type: IntegerType,
  old: string,
  scans: boolean,
  { target }: Program,
): Specifier | undefined {
  const bytes = integerSize(type.name, target);
  const conversion = integerConversion(
    isUnsigned(type) && (scans || bytes >= 4 || bytes >= target.intSize),
    old,
  );
  if (bytes > 8) return undefined;
  const [, size, part = ''] = TYPEDEFS.find(([pattern]) => hasAlias(type, pattern)) ?? [];
  if (part.length > 1)
    return {
      text: `${scans ? `SCN${conversion.toLowerCase()}` : `PRI${conversion}`}${part}`,
      isMacro: true,
      size,
    };
  // avr-libc has no `z`, `t` or `j`.
  if (size && target.library !== 'avr-libc') return { text: part + conversion, size };
  const base = type.name.replace('unsigned ', '');
  const plain =
    base === 'long' || base === 'long long' || base === 'int'
      ? base
      : ((scans ? STORED_SIZES[bytes] : undefined) ?? 'int');
  return { text: (LENGTHS[plain] ?? '') + conversion, size: plain };
}

function integerConversion(unsigned: boolean, old: string): string {
  return /[xXobB]/.test(old) ? old : unsigned ? 'u' : old === 'i' ? 'i' : 'd';
}

/** For an integer that no directive suits everywhere: a type that holds it, and that type's directive. */
export function widenedSpecifier(
  { argument, directive }: FormatUse,
  fitsLong: boolean,
  program: Program,
): Specifier & { cast: string; keepsText: boolean } {
  const type = promote(decay(program.typeOf(argument)));
  const isHeldUnsigned = type.kind === 'integer' && isUnsigned(type);
  const unsigned = isHeldUnsigned || /[xXobB]/.test(directive.conversion);
  const size = fitsLong ? 'long' : 'long long';
  return {
    text: LENGTHS[size] + integerConversion(unsigned, directive.conversion),
    size,
    cast: unsigned ? `unsigned ${size}` : size,
    // A negative number has more hexadecimal digits in a wider type.
    keepsText: unsigned === isHeldUnsigned,
  };
}

/** As in "`%d` expects ...". */
export function describeExpectation(expects: Expectation): string {
  if (expects.kind === 'loose') return expects.name;
  const name = expectedName(expects);
  return expects.kind === 'pointer' ? 'a pointer' : `\`${name}\``;
}

function expectedName(expects: Expectation): string {
  switch (expects.kind) {
    case 'integer':
      if (/^int\d/.test(expects.size)) return `${expects.signed ? '' : 'u'}${expects.size}_t`;
      return expects.signed || expects.size.endsWith('_t') ? expects.size : `unsigned ${expects.size}`;
    case 'floating':
      return expects.size;
    case 'character':
      return expects.wide ? 'wint_t' : 'int';
    case 'string':
      return expects.wide === true ? 'wchar_t *' : 'char *';
    case 'pointer-to':
      return `${expectedName(expects.to)} *`.replace('* *', '**');
    default:
      return 'void *';
  }
}

export function isClassType(type: Type): boolean {
  // Qt's strings are known even without its headers.
  return type.kind === 'record'
    ? type.record.cpp
    : type.kind === 'unknown' && hasAlias(type, /^Q(?:String|ByteArray)$/);
}

/** MSVC's `CString` is just a pointer to its text, so that it can be passed for `%s`. */
export function isPassedByValueSafely(type: Type): boolean {
  const names = type.kind === 'record' ? [type.record.name, ...(type.aliases ?? [])] : [];
  return names.some((name) => /^C(?:Atl|Simple)?String[AWT]?$/.test(name));
}
