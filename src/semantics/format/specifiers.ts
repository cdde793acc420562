/** The directive that suits a type, and words for what a directive expects. */
import type { Expectation } from '../../formats/directive';
import { integerSize, isUnsigned } from '../arithmetic';
import type { Program } from '../program';
import { decay, hasAlias, type IntegerType, isNarrowCharacter, isWideCharacter, type Type } from '../types';
import type { FormatCall, FormatUse } from './format-call';

/** The length modifier and conversion; or the `<inttypes.h>` macro that gives them. */
export type Specifier = { text: string } | { macro: string };

const LENGTHS: Readonly<Record<string, string>> = { long: 'l', 'long long': 'll' };
const STORED_LENGTHS: Readonly<Record<number, string>> = { 1: 'hh', 2: 'h' };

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
  const size = integerSize(type.name, target);
  const unsigned = isUnsigned(type) && (scans || size >= 4);
  const conversion = /[xXobB]/.test(old) ? old : unsigned ? 'u' : old === 'i' ? 'i' : 'd';
  if (size > 8) return undefined;
  if (hasAlias(type, /^s?size_t$/)) return { text: `z${conversion}` };
  if (hasAlias(type, /^ptrdiff_t$/)) return { text: `t${conversion}` };
  if (hasAlias(type, /^u?intmax_t$/)) return { text: `j${conversion}` };
  const width = hasAlias(type, /^u?int64_t$/) ? '64' : hasAlias(type, /^u?intptr_t$/) ? 'PTR' : undefined;
  if (width)
    return { macro: `${scans ? 'SCN' : 'PRI'}${scans ? conversion.toLowerCase() : conversion}${width}` };
  return {
    text:
      (LENGTHS[type.name.replace('unsigned ', '')] ?? (scans ? STORED_LENGTHS[size] : '') ?? '') + conversion,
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
