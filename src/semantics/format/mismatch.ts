/** Whether an argument suits its directive. */
import type { Expectation, IntegerSize } from '../../formats/directive';
import { GUESSED_TARGETS, type Target } from '../../platform/targets';
import { firstToken } from '../../syntax/nodes';
import { integerSize, promote } from '../arithmetic';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import { decay, hasAlias, isNarrowCharacter, isWideCharacter, type Type } from '../types';
import { isOfKind } from './dialects/loose';
import type { FormatCall, FormatUse } from './format-call';

/** Typedefs whose width follows the platform in a known way. */
const PORTABLE_WIDTHS: [RegExp, (target: Target) => number][] = [
  [
    /^(?:s?size_t|ptrdiff_t|u?intptr_t|S?SIZE_T|U?(?:INT|LONG)_PTR|DWORD_PTR)$/,
    (target) => target.pointerSize,
  ],
  [/^u?int(?:64|max|_least64|_fast64)_t$/, () => 8],
  [/^u?int(?:_least)?32_t$/, () => 4],
  [/^time_t$/, (target) => (target.name === 'ilp32' ? 4 : 8)],
  [/^off_t$/, (target) => (target.os === 'macos' ? 8 : target.longSize)],
];

/** Win32's names for whichever of `char` and `wchar_t` the build chooses. */
const GENERIC_TEXT = /^_?(?:TCHAR|L?PC?TSTR|TBYTE)$/;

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

/** An integer's size on another target. Undefined for a typedef that may be defined differently there. */
export function sizeOn(type: Type, target: Target): number | undefined {
  const held = type.kind === 'enum' ? type.underlying() : type;
  if (held.kind !== 'integer') return undefined;
  const portable = PORTABLE_WIDTHS.find(([pattern]) => hasAlias(held, pattern));
  if (portable) return portable[1](target);
  return held.aliases && held.name.includes('long') ? undefined : integerSize(held.name, target);
}

/** The integer that a use passes or points to, and the size that its directive gives it. */
export function integerUse(
  { slot, argument }: FormatUse,
  program: Program,
): { type: Type; size: IntegerSize; promoted: boolean } | undefined {
  const type = decay(program.typeOf(argument));
  const { expects } = slot;
  if (expects.kind === 'integer') return { type, size: expects.size, promoted: true };
  return expects.kind === 'pointer-to' && expects.to.kind === 'integer' && type.kind === 'pointer'
    ? { type: type.to, size: expects.to.size, promoted: false }
    : undefined;
}

/** The targets on which an integer use is sure to have the wrong size. */
export function wrongSizeTargets(use: FormatUse, program: Program): Target[] {
  const { type, size, promoted = false } = integerUse(use, program) ?? {};
  if (!type || !size) return [];
  const least = promoted ? 4 : 1;
  return GUESSED_TARGETS.filter((target) => {
    const [actual, wanted] = [sizeOn(type, target), expectedSize(size, target)];
    return (
      actual !== undefined && wanted !== undefined && Math.max(actual, least) !== Math.max(wanted, least)
    );
  });
}

export function isMismatch(use: FormatUse, call: FormatCall, program: Program): boolean {
  const { expects } = use.slot;
  const type = decay(program.typeOf(use.argument));
  if (type.kind === 'unknown' || type.kind === 'va_list' || expects.kind === 'unknown') return false;
  if (expects.kind === 'loose') return !isOfKind(type, expects.accepts);
  const wantsPointer =
    expects.kind === 'string' || expects.kind === 'pointer' || expects.kind === 'pointer-to';
  if (
    wantsPointer &&
    (type.kind === 'nullptr' ||
      (expects.kind !== 'pointer-to' && isNullConstant(use.argument) && type.kind === 'pointer'))
  )
    return false;
  if (type.kind === 'enum' && type.underlying().kind === 'unknown')
    return wantsPointer || expects.kind === 'floating';
  const verdict = judge(
    expects,
    type.kind === 'enum' ? promote(type.underlying()) : type,
    true,
    program.target,
  );
  if (verdict === 'width') return !followsBuild(use, call, program);
  if (verdict === 'size' && program.setting.targetUncertain)
    return wrongSizeTargets(use, program).length === GUESSED_TARGETS.length;
  return verdict !== 'fits';
}

/** Narrow or wide depends on `UNICODE`, which builds pass as a flag. */
function followsBuild({ argument, format }: FormatUse, { call }: FormatCall, program: Program): boolean {
  const type = decay(program.typeOf(argument));
  const generic =
    hasAlias(type, GENERIC_TEXT) || (type.kind === 'pointer' && hasAlias(type.to, GENERIC_TEXT));
  const chosen = [call, format.expr, argument].some((node) =>
    /^_+T(?:EXT)?$|^TEXT$|^_[a-z]*t[a-z]*(?:printf|scanf)|^wv?sprintf$|^StringC/.test(
      firstToken(node).origin?.expansion.macro.name.text ?? '',
    ),
  );
  return generic || chosen;
}

/** `width`: narrow for wide text, or the reverse. */
function judge(
  expects: Expectation,
  type: Type,
  promoted: boolean,
  target: Target,
): 'fits' | 'kind' | 'size' | 'width' {
  if (type.kind === 'unknown') return 'fits';
  switch (expects.kind) {
    case 'integer':
    case 'character': {
      const held = type.kind === 'enum' ? type.underlying() : type;
      if (held.kind !== 'integer') return held.kind === 'unknown' ? 'fits' : 'kind';
      const wanted = expects.kind === 'integer' ? expectedSize(expects.size, target) : 4;
      const least = promoted ? 4 : 1;
      return wanted === undefined ||
        Math.max(wanted, least) === Math.max(integerSize(held.name, target), least)
        ? 'fits'
        : 'size';
    }
    case 'floating': {
      if (type.kind !== 'floating') return 'kind';
      const sizeOf = (name: string): number =>
        name === 'long double' ? target.longDoubleSize : name === 'float' && !promoted ? 4 : 8;
      return expects.size === 'other' || sizeOf(expects.size) === sizeOf(type.name) ? 'fits' : 'kind';
    }
    case 'string': {
      if (type.kind !== 'pointer') return 'kind';
      const { to } = type;
      if (to.kind === 'unknown' || to.kind === 'void' || (to.kind === 'enum' && to.scoped)) return 'fits';
      const wide =
        isWideCharacter(to) ||
        (to.kind === 'integer' &&
          expects.wide !== false &&
          integerSize(to.name, target) === target.wcharSize);
      // `&buffer` is the address of the array's first character too.
      if (!wide && !isNarrowCharacter(to))
        return to.kind === 'array' ? judge(expects, decay(to), promoted, target) : 'kind';
      return expects.wide === 'either' || expects.wide === wide ? 'fits' : 'width';
    }
    case 'pointer':
      return type.kind === 'pointer' ? 'fits' : 'kind';
    case 'pointer-to':
      if (type.kind !== 'pointer' || (type.to.const && type.to.kind !== 'unknown')) return 'kind';
      return type.to.kind === 'void' ? 'fits' : judge(expects.to, type.to, false, target);
    default:
      return 'fits';
  }
}
