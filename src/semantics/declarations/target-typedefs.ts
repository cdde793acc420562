/** Typedefs that do not mean what they spell. */
import type { Target } from '../../platform/targets';
import type { Token } from '../../preprocessor/token';
import type { Declaration } from '../../syntax/declaration';
import { integerSize, isUnsigned } from '../arithmetic';
import type { TypeSymbol } from '../symbols';
import { integer, type IntegerName, type Type, UNKNOWN } from '../types';

const MODE_SIZES: Readonly<Record<string, number>> = { QI: 1, byte: 1, HI: 2, SI: 4, DI: 8 };
const BY_PREFERENCE = ['int', 'char', 'short', 'long', 'long long'] as const;

/** GCC's `typedef int int32_t __attribute__((mode(SI)))` sets the size, whatever the keywords say. */
export function withMachineMode(type: Type, name: Token, { declarators }: Declaration, target: Target): Type {
  if (type.kind !== 'integer') return type;
  const declarator = declarators.find((each) => each.name?.token === name);
  const mode = declarator?.attributes.find((attribute) => attribute.name === 'mode')?.args[0];
  if (mode === undefined) return type;
  const size = MODE_SIZES[mode.replaceAll('_', '')];
  const base = BY_PREFERENCE.find((each) => integerSize(each, target) === size);
  const sign = isUnsigned(type) ? 'unsigned ' : base === 'char' ? 'signed ' : '';
  return base ? integer((sign + base) as IntegerName) : UNKNOWN;
}

/**
 * `#ifndef HAVE_SIZE_T` is taken when a generated header is missing. Where the system declares the name too, a real
 * build cannot have taken that branch.
 */
export function withoutFallbacks(typedefs: readonly TypeSymbol[]): readonly TypeSymbol[] {
  const isSystem = ({ token }: TypeSymbol): boolean => token.file.ownership === 'system';
  if (!typedefs.some(isSystem)) return typedefs;
  return typedefs.filter((each) => {
    const branch = isSystem(each) ? undefined : each.token.file.branchAt(each.token.start);
    return !branch || branch.isGuard || branch.operands.some(({ text }) => text.startsWith('__ASSEMBL'));
  });
}
