/** Sizes, promotions and conversions on a target. */
import type { Target } from '../platform/targets';
import { parseInteger } from '../preprocessor/evaluate';
import { INT, integer, type IntegerName, type IntegerType, type Type, UNKNOWN, VOID } from './types';

// prettier-ignore
const FIXED_SIZES: Partial<Record<IntegerName, number>> = {
  bool: 1, char: 1, 'signed char': 1, 'unsigned char': 1, char8_t: 1, char16_t: 2, char32_t: 4, short: 2,
  'unsigned short': 2, 'long long': 8, 'unsigned long long': 8, __int128: 16,
  'unsigned __int128': 16,
};
const RANKS = ['int', 'long', 'long long', '__int128'];
const FLOATING = ['float', 'double', 'long double'];

export function integerSize(name: IntegerName, target: Target): number {
  if (name === 'int' || name === 'unsigned int') return target.intSize;
  return FIXED_SIZES[name] ?? (name === 'wchar_t' ? target.wcharSize : target.longSize);
}

export function floatingSize(name: 'float' | 'double' | 'long double', target: Target): number {
  return name === 'float' ? 4 : name === 'double' ? target.doubleSize : target.longDoubleSize;
}

export function isUnsigned({ name }: IntegerType): boolean {
  return name.startsWith('unsigned') || name === 'bool' || /^char\d/.test(name);
}

/** Undefined for records, whose layout is not computed. */
export function sizeOf(type: Type, target: Target): number | undefined {
  // prettier-ignore
  switch (type.kind) {
    case 'integer': return integerSize(type.name, target);
    case 'enum': return sizeOf(type.underlying(), target);
    case 'floating': return floatingSize(type.name, target);
    case 'pointer': case 'nullptr': return target.pointerSize;
    case 'array': {
      const [length, element] = [type.length(), sizeOf(type.of, target)];
      return length === undefined || element === undefined ? undefined : length * element;
    }
    default: return undefined;
  }
}

/** The integer promotions. */
export function promote(type: Type): Type {
  if (type.kind === 'enum') return type.scoped ? UNKNOWN : promote(type.underlying());
  if (type.kind !== 'integer') return type.kind === 'floating' ? type : UNKNOWN;
  return rankOf(type) >= 0 ? type : type.name === 'char32_t' ? integer('unsigned int') : INT;
}

function rankOf({ name }: IntegerType): number {
  return RANKS.indexOf(name.replace('unsigned ', ''));
}

/** The usual arithmetic conversions. The operand that decides the type lends it its typedef name. */
export function commonType(left: Type, right: Type, target: Target): Type {
  const [a, b] = [promote(left), promote(right)];
  if (a.kind === 'unknown' || b.kind === 'unknown') return UNKNOWN;
  if (a.kind !== 'integer' || b.kind !== 'integer') {
    const rank = (type: Type): number => (type.kind === 'floating' ? FLOATING.indexOf(type.name) : -1);
    return rank(a) >= rank(b) ? a : b;
  }
  if (a.name === b.name) return a.aliases ? a : b;
  const [high, low] = rankOf(a) > rankOf(b) || (rankOf(a) === rankOf(b) && isUnsigned(a)) ? [a, b] : [b, a];
  if (isUnsigned(high) || !isUnsigned(low) || integerSize(high.name, target) > integerSize(low.name, target))
    return high;
  return integer(`unsigned ${high.name}` as IntegerName);
}

/** The type of a number as it is written. */
export function numberType(text: string, target: Target): Type {
  const parsed = parseInteger(text);
  if (!parsed) {
    const suffix = /^(?:[\d'.]+(?:e[-+]?\d+)?|0x[\da-f'.]+p[-+]?\d+)([fl]?)$/i.exec(text)?.[1].toLowerCase();
    if (suffix === undefined || !/[.ep]/i.test(text)) return UNKNOWN;
    return { kind: 'floating', name: suffix === 'f' ? 'float' : suffix === 'l' ? 'long double' : 'double' };
  }
  const { value, suffix, decimal } = parsed;
  const unsigned = suffix.includes('u');
  if (suffix.includes('wb')) return UNKNOWN;
  if (suffix.includes('z'))
    return unsigned ? integer(target.sizeType, 'size_t') : integer(target.ptrdiffType, 'ssize_t');
  for (const rank of RANKS.slice(/ll|i64/.test(suffix) ? 2 : Number(suffix.includes('l')), 3)) {
    const bits = BigInt(integerSize(rank as IntegerName, target) * 8);
    if (!unsigned && value < 1n << (bits - 1n)) return integer(rank as IntegerName);
    if ((unsigned || !decimal) && value < 1n << bits) return integer(`unsigned ${rank}` as IntegerName);
  }
  return UNKNOWN;
}

// prettier-ignore
const SIZED_WORDS: Readonly<Record<string, string>> = {
  char: 'char', __int8: 'char', short: 'short', __int16: 'short', __int64: 'long long', __int128: '__int128',
  __int128_t: '__int128', __uint128_t: '__int128',
};

const builtinTypes = new Map<string, Type>();

/** The type that keywords such as `unsigned long int` spell. */
export function builtinType(words: readonly string[]): Type {
  const key = words.length === 1 ? words[0] : words.join();
  let type = builtinTypes.get(key);
  if (!type) builtinTypes.set(key, (type = readBuiltinType(words)));
  return type;
}

function readBuiltinType(words: readonly string[]): Type {
  const has = (word: string): boolean => words.includes(word);
  const [first] = words;
  if (words.some((word) => /^_(?:Complex|Imaginary|Decimal|_complex|_float)/.test(word))) return UNKNOWN;
  if (first === 'void') return VOID;
  if (first === '__builtin_va_list') return { kind: 'va_list' };
  if (first === '_Bool' || first === 'bool') return integer('bool');
  if (/^(?:wchar|char\d+)_t$/.test(first)) return integer(first as IntegerName);
  if (has('float') || has('double'))
    return { kind: 'floating', name: has('float') ? 'float' : has('long') ? 'long double' : 'double' };
  const longs = words.filter((word) => word === 'long').length;
  const base = SIZED_WORDS[words.find((word) => word in SIZED_WORDS) ?? ''] ?? RANKS[Math.min(longs, 2)];
  const sign =
    has('unsigned') || has('__uint128_t') ? 'unsigned ' : has('signed') && base === 'char' ? 'signed ' : '';
  return integer((sign + base) as IntegerName);
}
