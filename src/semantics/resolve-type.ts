/** From a type as it is written to the type that it is. */
import type { Expr, Range } from '../syntax/ast';
import type {
  Declarator,
  EnumSyntax,
  NamePart,
  QualifiedName,
  RecordSyntax,
  TypeSyntax,
} from '../syntax/declaration';
import { startsType } from '../syntax/keywords';
import { withoutParens } from '../syntax/nodes';
import { readTypeName } from '../syntax/read-declarator';
import { splitList } from '../syntax/scan';
import { builtinType } from './arithmetic';
import { type Scope, typeOfSymbols } from './scope';
import { lazy } from './symbols';
import {
  asConst,
  BOOL,
  decay,
  integer,
  type IntegerName,
  isCharacter,
  pointee,
  pointerTo,
  type Type,
  UNKNOWN,
} from './types';

/** `deduced` is what `auto` stands for. */
export function resolveType(syntax: TypeSyntax, scope: Scope, deduced = UNKNOWN): Type {
  switch (syntax.kind) {
    case 'unknown':
      return UNKNOWN;
    case 'auto':
      return deduced;
    case 'builtin':
      return builtinType(syntax.words);
    case 'named':
      for (const name of syntax.candidates) {
        const type = resolveName(name, scope);
        if (type.kind !== 'unknown') return type;
      }
      return undeclared(syntax.candidates, scope);
    case 'const':
      return asConst(resolveType(syntax.of, scope, deduced));
    case 'pointer':
      return pointerTo(resolveType(syntax.to, scope, pointee(deduced)));
    case 'reference':
      return { ...resolveType(syntax.to, scope, deduced), reference: true };
    case 'array':
      return {
        kind: 'array',
        of: resolveType(syntax.of, scope),
        length: lazy(() => arrayLength(syntax.size, scope), undefined),
      };
    case 'function':
      return { kind: 'function', syntax, scope };
    case 'typeof':
      return scope.program.guard(() => typeOfOperand(syntax.operand, scope), UNKNOWN);
    default:
      return resolveTag(syntax, scope);
  }
}

export function resolveName(name: QualifiedName, scope: Scope): Type {
  const args = templateArguments(name.parts[name.parts.length - 1], scope);
  return scope.program.guard(() => typeOfSymbols(scope.resolve(name, 'ordinary'), args), UNKNOWN);
}

/** Only their sizes matter, so `long long` may stand for the `long` that some targets use. */
const EXACT_WIDTHS = new Map<string, IntegerName>([
  ['int16_t', 'short'],
  ['uint16_t', 'unsigned short'],
  ['int32_t', 'int'],
  ['uint32_t', 'unsigned int'],
  ['int64_t', 'long long'],
  ['uint64_t', 'unsigned long long'],
]);

/** Names that mean the same everywhere are known even where their header was not reached. */
function undeclared(candidates: QualifiedName[], scope: Scope): Type {
  const name = candidates[candidates.length - 1];
  const { text } = name.last;
  const unknown: Type = { kind: 'unknown', aliases: [text] };
  if (name.parts.length > 1 || scope.resolve(name, 'ordinary').length > 0) return unknown;
  const exact = EXACT_WIDTHS.get(text);
  if (exact) return integer(exact.replace(/int$/, scope.program.target.int32Type) as IntegerName, text);
  if (text === 'size_t') return integer(scope.program.target.sizeType, text);
  return text === 'bool' ? BOOL : text === 'va_list' ? { kind: 'va_list' } : unknown;
}

export function templateArguments({ templateArguments: range }: NamePart, scope: Scope): Type[] | undefined {
  if (!range) return undefined;
  const resolve = (): Type[] =>
    splitList(range, false).map((argument) => resolveType(readTypeName(argument), scope));
  return scope.program.guard(resolve, []);
}

function resolveTag(syntax: RecordSyntax | EnumSyntax, scope: Scope): Type {
  const defined = (syntax.kind === 'record' ? syntax.body : syntax.enumerators) !== undefined;
  const found = !defined && syntax.name ? scope.resolve(syntax.name, 'tag') : [];
  if (!syntax.name || found.length === 0) return scope.program.definedType(syntax, scope);
  return typeOfSymbols(found, templateArguments(syntax.name.parts[syntax.name.parts.length - 1], scope));
}

function typeOfOperand(operand: Range, scope: Scope): Type {
  if (operand.from >= operand.to) return UNKNOWN;
  const asType = resolveType(readTypeName(operand), scope);
  const isType =
    startsType(operand.tokens[operand.from]) ||
    (asType.kind === 'pointer' ? asType.to : asType).kind !== 'unknown';
  if (isType && (asType.kind !== 'array' || asType.of.kind !== 'unknown') && asType.kind !== 'function')
    return asType;
  return scope.program.typeOf(scope.program.expression(operand, scope));
}

function arrayLength(size: Range | undefined, scope: Scope): number | undefined {
  const value = size && scope.program.constantIn(size, scope);
  return value === undefined || value < 0n ? undefined : Number(value);
}

/** A variable's type, with what its initialiser settles: `auto`, and the length of `[]`. */
export function completeType(declarator: Declarator, scope: Scope, init: () => Expr | undefined): Type {
  const { program } = scope;
  if (usesAuto(declarator.type)) {
    const value = init();
    const single =
      value?.kind === 'list' && declarator.direct && value.elements.length === 1 ? value.elements[0] : value;
    return deduce(declarator.type, single ? program.typeOf(single) : UNKNOWN, scope);
  }
  const type = resolveType(declarator.type, scope);
  if (type.kind !== 'array' || !declarator.init || (declarator.type.kind === 'array' && declarator.type.size))
    return type;
  const length = lazy(() => {
    const value = init();
    const only =
      value?.kind === 'list' && value.elements.length === 1 && isCharacter(type.of)
        ? value.elements[0]
        : value;
    const text = only && withoutParens(only);
    const units = text?.kind === 'string' ? text.literal.length(program.target.wcharSize) : undefined;
    if (text?.kind === 'string') return units === undefined ? undefined : units + 1;
    const plain =
      value?.kind === 'list' &&
      value.elements.every(
        ({ kind }) =>
          kind === 'list' || kind === 'string' || (kind === 'constant' && type.of.kind === 'integer'),
      );
    return plain ? value.elements.length : undefined;
  }, undefined);
  return { ...type, length: () => type.length() ?? length() };
}

/** The type of a variable declared with `auto` and initialised from a `source`. */
export function deduce(syntax: TypeSyntax, source: Type, scope: Scope): Type {
  return resolveType(syntax, scope, syntax.kind === 'reference' ? source : decay(source));
}

export function usesAuto(syntax: TypeSyntax): boolean {
  if (syntax.kind === 'const') return usesAuto(syntax.of);
  return syntax.kind === 'pointer' || syntax.kind === 'reference'
    ? usesAuto(syntax.to)
    : syntax.kind === 'auto';
}
