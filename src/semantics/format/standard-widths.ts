/** The sizes that a target gives to length modifiers, and to the typedefs of the standards and of Win32. */
import type { IntegerSize } from '../../formats/directive';
import type { Target } from '../../platform/targets';
import { integerSize } from '../arithmetic';
import { hasAlias, type Type } from '../types';

/** Undefined where the target does not settle it. */
export type Width = (target: Target) => number | undefined;

const TYPEDEFS: [RegExp, Width][] = [
  [
    /^(?:s?size_t|ptrdiff_t|u?intptr_t|S?SIZE_T|U?(?:INT|LONG)_PTR|DWORD_PTR|[LW]PARAM|LRESULT)$/,
    (target) => target.pointerSize,
  ],
  [/^u?int(?:64|max|_least64|_fast64)_t$/, () => 8],
  [/^u?int(?:_least)?32_t$/, () => 4],
  [/^u?int(?:_least)?16_t$/, () => 2],
  [/^wchar_t$/, (target) => target.wcharSize],
  [/^time_t$/, (target) => target.timeSize],
  [/^off_t$/, (target) => (target.os === 'none' ? undefined : target.os === 'macos' ? 8 : target.longSize)],
];

export function isStandardTypedef(name: string): boolean {
  return TYPEDEFS.some(([pattern]) => pattern.test(name));
}

/** For a type that is reached through such a typedef. */
export function standardWidth(type: Type): Width | undefined {
  return type.aliases && TYPEDEFS.find(([pattern]) => hasAlias(type, pattern))?.[1];
}

export function expectedSize(size: IntegerSize, target: Target): number | undefined {
  // prettier-ignore
  switch (size) {
    case 'size_t': case 'ptrdiff_t': return target.pointerSize;
    case 'intmax_t': return 8;
    case 'fast': return undefined;
    case 'char': case 'short': case 'int': case 'long': case 'long long': return integerSize(size, target);
    default: return Number(size.slice('int'.length)) / 8;
  }
}

/** What a macro of <inttypes.h> stands for. */
export function sizeOfMacro(name: string): IntegerSize | undefined {
  const [, kind, width] = /^(?:PRI|SCN)[a-zX](LEAST|FAST|)(8|16|32|64|PTR|MAX)$/.exec(name) ?? [];
  if (!width) return undefined;
  if (kind === 'FAST') return 'fast';
  return width === 'PTR' ? 'size_t' : width === 'MAX' ? 'intmax_t' : (`int${width}` as IntegerSize);
}
