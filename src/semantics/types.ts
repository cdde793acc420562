/** C and C++ types. `unknown` is one of them: it spreads through expressions, and silences what needs the type. */
import type { FunctionSyntax } from '../syntax/declaration';
import type { RecordScope } from './record-scope';
import type { Scope } from './scope';

// prettier-ignore
export type IntegerName =
  | 'bool' | 'char' | 'signed char' | 'unsigned char' | 'char8_t' | 'char16_t' | 'char32_t' | 'wchar_t'
  | 'short' | 'unsigned short' | 'int' | 'unsigned int' | 'long' | 'unsigned long'
  | 'long long' | 'unsigned long long' | '__int128' | 'unsigned __int128';

interface Decorations {
  const?: boolean;
  /** Declared as a reference to this type. */
  reference?: boolean;
  /** The typedef names that it was reached by, outermost first. */
  aliases?: readonly string[];
}

export type IntegerType = Decorations & { kind: 'integer'; name: IntegerName };
export type PointerType = Decorations & { kind: 'pointer'; to: Type };
export type ArrayType = Decorations & { kind: 'array'; of: Type; length(): number | undefined };
export type RecordType = Decorations & { kind: 'record'; record: RecordScope };
export type FunctionType = Decorations & { kind: 'function'; syntax: FunctionSyntax; scope: Scope };
export type EnumType = Decorations & {
  kind: 'enum';
  name: string;
  scoped: boolean;
  /** Where its enumerators are. */
  scope: Scope;
  /** The integer type that holds it; unknown where its values are. */
  underlying(): Type;
};

export type Type =
  | (Decorations & { kind: 'unknown' | 'void' | 'nullptr' | 'va_list' })
  | (Decorations & { kind: 'floating'; name: 'float' | 'double' | 'long double' })
  | IntegerType
  | PointerType
  | ArrayType
  | RecordType
  | FunctionType
  | EnumType;

export const UNKNOWN: Type = { kind: 'unknown' };
export const VOID: Type = { kind: 'void' };

export function integer(name: IntegerName, alias?: string): IntegerType {
  return alias ? { kind: 'integer', name, aliases: [alias] } : { kind: 'integer', name };
}

export const INT = integer('int');
export const BOOL = integer('bool');
export const CHAR = integer('char');

export function pointerTo(to: Type): PointerType {
  return { kind: 'pointer', to };
}

const CONST_CHAR: Type = { ...CHAR, const: true };

export function asConst(type: Type): Type {
  if (type === CHAR) return CONST_CHAR;
  if (type.kind === 'array') return { ...type, of: asConst(type.of) };
  return type.const ? type : { ...type, const: true };
}

/** The type of a copy: arrays and functions become pointers, and `const` and `&` go. */
export function decay(type: Type): Type {
  if (type.kind === 'array') return pointerTo(type.of);
  if (type.kind === 'function') return pointerTo(type);
  return type.const || type.reference ? { ...type, const: false, reference: false } : type;
}

/** What a pointer points to, or an array holds. */
export function pointee(type: Type): Type | undefined {
  return type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.of : undefined;
}

export function isNarrowCharacter(type: Type): boolean {
  return type.kind === 'integer' && (type.name.endsWith('char') || type.name === 'char8_t');
}

export function isWideCharacter(type: Type): boolean {
  return type.kind === 'integer' && (isWideName(type.name) || (type.aliases?.some(isWideName) ?? false));
}

function isWideName(name: string): boolean {
  return name === 'wchar_t' || name === 'char16_t' || name === 'char32_t';
}

export function isCharacter(type: Type): boolean {
  return isNarrowCharacter(type) || isWideCharacter(type);
}

/** A pointer to characters, or an array of them. */
export function isText(type: Type): boolean {
  return isCharacter(pointee(type) ?? UNKNOWN);
}

export function isIntegral(type: Type): boolean {
  return type.kind === 'integer' || type.kind === 'enum';
}

export function isArithmetic(type: Type): boolean {
  return isIntegral(type) || type.kind === 'floating';
}

/** `std::basic_string` for `standardName(type) === 'basic_string'`; undefined outside `std`. */
export function standardName(type: Type): string | undefined {
  if (type.kind !== 'record') return undefined;
  const { namespace, name } = type.record;
  return namespace === 'std' || namespace.startsWith('std::') ? name : undefined;
}

export function isStdString(type: Type): boolean {
  return standardName(type) === 'basic_string';
}

/** `std::string` or `std::string_view`, of any character type. */
export function isStringClass(type: Type): boolean {
  return isStdString(type) || standardName(type) === 'basic_string_view';
}

export function hasAlias(type: Type, pattern: RegExp): boolean {
  return type.aliases?.some((alias) => pattern.test(alias)) ?? false;
}

/** Qualifiers aside. An unknown type is the same as nothing. */
export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'integer' || a.kind === 'floating') return b.kind === a.kind && b.name === a.name;
  if (a.kind === 'pointer') return b.kind === 'pointer' && sameType(a.to, b.to);
  if (a.kind === 'array') return b.kind === 'array' && sameType(a.of, b.of);
  if (a.kind === 'enum') return b.kind === 'enum' && b.scope === a.scope;
  if (a.kind !== 'record') return a.kind !== 'unknown' && a.kind === b.kind;
  if (b.kind !== 'record' || a.record.syntax !== b.record.syntax) return false;
  return a.record.args.every((arg, index) => {
    const other = b.record.args[index] ?? UNKNOWN;
    return arg.kind === 'unknown' || other.kind === 'unknown' || sameType(arg, other);
  });
}

/** The type if all agree on one, else unknown. */
export function agreed(types: readonly Type[]): Type {
  const [first = UNKNOWN] = types;
  return types.every((type, index) => index === 0 || sameType(first, type)) ? first : UNKNOWN;
}

/** As the programmer would write it, by its typedef name if it has one. */
export function typeName(type: Type, useAlias = true): string {
  if (useAlias && type.aliases && !isStringClass(type)) return type.aliases[0];
  // prettier-ignore
  switch (type.kind) {
    case 'integer': case 'floating': case 'enum': return type.name;
    case 'array': return typeName(pointerTo(type.of));
    case 'record': return recordName(type.record);
    case 'nullptr': return 'nullptr_t';
    case 'unknown': return '...';
    case 'pointer': {
      const target = typeName(type.to);
      return target.endsWith('*') ? `${target}*` : `${type.to.const ? 'const ' : ''}${target} *`;
    }
    default: return type.kind;
  }
}

function recordName(record: RecordScope): string {
  const { name, namespace, args } = record;
  if (!/^std(?:::|$)/.test(namespace))
    return record.cpp && name
      ? record.qualifiedName
      : `${record.syntax.union ? 'union' : 'struct'} ${name}`.trim();
  if (!name.startsWith('basic_')) return `std::${name}`;
  return `std::${args[0] && isWideCharacter(args[0]) ? 'w' : ''}${name.slice('basic_'.length)}`;
}

/** For a message: "`size_t` (`unsigned long`)". */
export function describeType(type: Type): string {
  const name = typeName(type);
  const plain = typeName(type, false);
  return name === plain || type.kind === 'record' || type.kind === 'enum' || type.kind === 'unknown'
    ? `\`${name}\``
    : `\`${name}\` (\`${plain}\`)`;
}
