import type { FormatOptions } from '../../formats/directive';
import type { StringExpr } from '../../syntax/ast';
import type { Program } from '../program';

/** Which C library reads a call's formats, and at which width. */
export function formatOptions(literals: readonly StringExpr[], program: Program, name = ''): FormatOptions {
  const { targetUncertain, target } = program.setting;
  return {
    os: targetUncertain ? 'any' : target.os === 'none' ? 'linux' : target.os,
    wide: literals.some(({ literal }) => literal.wide),
  };
}
