/** Whether an argument suits its directive. */
import { interpret } from '../../formats/conversions';
import type { Expectation } from '../../formats/directive';
import { ALL_TARGETS, type Target } from '../../platform/targets';
import { firstToken } from '../../syntax/nodes';
import { floatingSize, integerSize, promote } from '../arithmetic';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import { decay, hasAlias, isNarrowCharacter, isWideCharacter, type Type } from '../types';
import { isOfKind } from './dialects/loose';
import type { FormatCall, FormatUse } from './format-call';
import { optionsOn } from './options';
import { hasWrongSizeOn } from './targets/other-targets';
import { restsOnFallback } from './targets/steadiness';
import { expectedSize } from './standard-widths';

/** Win32's names for whichever of `char` and `wchar_t` the build chooses. */
const GENERIC_TEXT = /^_?(?:TCHAR|L?PC?TSTR|TBYTE)$/;

/** `size`: of the right kind, but too large or small. `width`: narrow for wide text, or the reverse. */
type Verdict = 'fits' | 'kind' | 'size' | 'width';

export function isMismatch(use: FormatUse, call: FormatCall, program: Program): boolean {
  const { target, targetUncertain } = program.setting;
  const verdict = verdictOn(use.slot.expects, use, program, target);
  if (verdict === 'width' && followsBuild(use, call, program)) return false;
  if (verdict === 'size' && restsOnFallback(use.argument, program)) return false;
  if (verdict === 'fits' || verdict === 'kind' || !targetUncertain) return verdict !== 'fits';
  return ALL_TARGETS.every(mismatchHoldsOn(use, call, program));
}

/** For a mismatch: whether it is sure to be one on another target too. */
export function mismatchHoldsOn(
  use: FormatUse,
  call: FormatCall,
  program: Program,
): (target: Target) => boolean {
  const { expects } = use.slot;
  const verdict = verdictOn(expects, use, program, program.target);
  if (verdict === 'kind') return () => true;
  if (verdict === 'width')
    return (target) => verdictOn(textExpectedOn(use, call, target), use, program, target) !== 'fits';
  if (expects.kind === 'floating' || (expects.kind === 'pointer-to' && expects.to.kind === 'floating'))
    return (target) => verdictOn(expects, use, program, target) !== 'fits';
  const isWrong = hasWrongSizeOn(use, program);
  return (target) => isWrong(target) === true;
}

function textExpectedOn(
  { directive, spelling, slot }: FormatUse,
  { signature, options }: FormatCall,
  target: Target,
): Expectation {
  const { style, grammar } = signature;
  if (grammar || (style !== 'printf' && style !== 'scanf')) return slot.expects;
  return interpret(directive, spelling, style, optionsOn(target, options.wide)).expects ?? slot.expects;
}

function verdictOn(expects: Expectation, { argument }: FormatUse, program: Program, target: Target): Verdict {
  const type = decay(program.typeOf(argument));
  if (type.kind === 'unknown' || type.kind === 'va_list' || expects.kind === 'unknown') return 'fits';
  if (expects.kind === 'loose') return isOfKind(type, expects.accepts) ? 'fits' : 'kind';
  const wantsPointer =
    expects.kind === 'string' || expects.kind === 'pointer' || expects.kind === 'pointer-to';
  const isNull =
    type.kind === 'nullptr' ||
    (expects.kind !== 'pointer-to' && type.kind === 'pointer' && isNullConstant(argument));
  if (wantsPointer && isNull) return 'fits';
  // An integer of unknown size.
  if (type.kind === 'enum' && type.underlying().kind === 'unknown')
    return wantsPointer || expects.kind === 'floating' ? 'kind' : 'fits';
  return judge(expects, type.kind === 'enum' ? promote(type.underlying()) : type, true, target);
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

function judge(expects: Expectation, type: Type, promoted: boolean, target: Target): Verdict {
  if (type.kind === 'unknown') return 'fits';
  switch (expects.kind) {
    case 'integer':
    case 'character': {
      const held = type.kind === 'enum' ? type.underlying() : type;
      if (held.kind !== 'integer') return held.kind === 'unknown' ? 'fits' : 'kind';
      const character = expects.kind === 'character' && expects.wide ? target.wcharSize : target.intSize;
      const wanted = expects.kind === 'integer' ? expectedSize(expects.size, target) : character;
      const least = promoted ? target.intSize : 1;
      return wanted === undefined ||
        Math.max(wanted, least) === Math.max(integerSize(held.name, target), least)
        ? 'fits'
        : 'size';
    }
    case 'floating': {
      if (type.kind !== 'floating') return 'kind';
      const passed = promoted && type.name === 'float' ? 'double' : type.name;
      if (expects.size === 'other' || floatingSize(expects.size, target) === floatingSize(passed, target))
        return 'fits';
      // That a `float` is as large as a `double` on AVR excuses no other target's code.
      return expects.size === 'long double' || passed === 'long double' ? 'size' : 'kind';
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
