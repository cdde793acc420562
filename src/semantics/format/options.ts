import type { FormatOptions, FormatOs } from '../../formats/directive';
import type { Target } from '../../platform/targets';
import type { StringExpr } from '../../syntax/ast';
import type { Program } from '../program';

/** Which C library reads a call's formats, and at which width. `name` is the function's. */
export function formatOptions(literals: readonly StringExpr[], program: Program, name = ''): FormatOptions {
  const { targetUncertain, target } = program.setting;
  const wide = literals.some(({ literal }) => literal.wide);
  const os = formatOs(target);
  const isDisputed = target.doubt?.alternatives.some((other) => formatOs(other) !== os);
  // POSIX gives `syslog` a `%m` on every system.
  const hasErrno = os !== 'linux' && /^v?syslog$/.test(name);
  return targetUncertain || isDisputed || hasErrno ? { os: 'any', wide } : optionsOn(target, wide);
}

export function optionsOn(target: Target, wide: boolean): FormatOptions {
  return { os: formatOs(target), library: target.library, wide };
}

function formatOs({ os }: Target): FormatOs {
  return os === 'none' ? 'linux' : os;
}
