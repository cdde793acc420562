/** Judges an argument by the kind of value alone. */
import type { ValueKind } from '../../../formats/directive';
import { decay, isCharacter, isStringClass, isWideCharacter, type Type } from '../../types';

const ANY_POINTER: ValueKind[] = ['text', 'wide text', 'pointer'];

export function isOfKind(type: Type, accepted: readonly ValueKind[]): boolean {
  const kinds = kindsOf(decay(type));
  return !kinds || kinds.some((kind) => accepted.includes(kind));
}

/** Undefined if it could be any. */
function kindsOf(type: Type): ValueKind[] | undefined {
  switch (type.kind) {
    case 'integer':
    case 'enum':
      return ['integer'];
    case 'floating':
      return ['floating'];
    case 'record':
      return [isStringClass(type) ? 'string' : 'object'];
    case 'nullptr':
      return ANY_POINTER;
    case 'pointer':
      if (isCharacter(type.to)) return [isWideCharacter(type.to) ? 'wide text' : 'text'];
      return /^(?:void|unknown|array)$/.test(type.to.kind) ? ANY_POINTER : ['pointer'];
    default:
      return undefined;
  }
}
