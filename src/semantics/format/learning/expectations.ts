/** From the type that a formatter reads, to what it expects its callers to pass. */
import { POINTER, TEXT } from '../../../formats/dialects/grammar';
import { type Expectation, type IntegerSize, UNKNOWN } from '../../../formats/directive';
import { integerSize, isUnsigned } from '../../arithmetic';
import type { Program } from '../../program';
import {
  hasAlias,
  type IntegerType,
  isNarrowCharacter,
  isWideCharacter,
  type Type,
  typeName,
} from '../../types';

export const ANY_INTEGER: Expectation = { kind: 'loose', accepts: ['integer'], name: 'an integer' };
const ADDRESS: Expectation = { kind: 'loose', accepts: ['integer', 'text', 'pointer'], name: 'a pointer' };

/** `types` are those of one argument, on the different ways through the formatter. */
export function expectationOf(types: readonly Type[], conversion: string, program: Program): Expectation {
  const all = types.map((type) => expectationOfType(type, conversion));
  const size = (type: Type): number => (type.kind === 'integer' ? integerSize(type.name, program.target) : 0);
  if (all.every(({ kind }) => kind === 'integer'))
    return types.every((type) => size(type) === size(types[0])) ? all[0] : ANY_INTEGER;
  return all.every((each) => JSON.stringify(each) === JSON.stringify(all[0])) ? all[0] : UNKNOWN;
}

function expectationOfType(type: Type, conversion: string): Expectation {
  if (type.kind === 'floating')
    return { kind: 'floating', size: type.name === 'long double' ? type.name : 'double' };
  if (type.kind === 'enum') return ANY_INTEGER;
  // Firmware often reads a pointer as an integer of its size.
  if (type.kind === 'integer' && /[ps]$/.test(conversion))
    return conversion.endsWith('p') ? ADDRESS : UNKNOWN;
  if (type.kind === 'integer') return { kind: 'integer', size: sizeOf(type), signed: !isUnsigned(type) };
  if (type.kind !== 'pointer') return UNKNOWN;
  const { to } = type;
  if (to.kind === 'record') return { kind: 'loose', accepts: ['pointer'], name: `\`${typeName(type)}\`` };
  if (isWideCharacter(to)) return { kind: 'string', wide: true };
  // Under another letter, `unsigned char *` is as likely to be the bytes of an address.
  const isString = isNarrowCharacter(to) && (conversion.endsWith('s') || typeName(to, false) === 'char');
  return isString && conversion !== 'p' ? TEXT : POINTER;
}

function sizeOf(type: IntegerType): IntegerSize {
  if (hasAlias(type, /^s?size_t$/)) return 'size_t';
  if (hasAlias(type, /^(?:u?intptr|ptrdiff)_t$/)) return 'ptrdiff_t';
  if (hasAlias(type, /^u?int64_t$/)) return 'int64';
  if (hasAlias(type, /^u?int32_t$/)) return 'int32';
  if (type.name.endsWith('long long')) return 'long long';
  return type.name.endsWith('long') ? 'long' : 'int';
}
