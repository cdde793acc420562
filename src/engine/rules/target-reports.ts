/** How a finding that may depend on the target is told. */
import { ALL_TARGETS, DEFAULT_TARGET, type Target } from '../../platform/targets';
import type { Report } from './rule';

/**
 * `report` holds on `target`. It names the target unless it holds everywhere, and is only a warning if the target was
 * merely assumed. Undefined if the evidence allows a target on which it does not hold.
 */
export function onTarget(
  report: Report,
  target: Target,
  holdsOn: (other: Target) => boolean,
): Report | undefined {
  const { assumed = false, alternatives = [] } = target.doubt ?? {};
  if (!alternatives.every(holdsOn)) return undefined;
  const exceptions = ALL_TARGETS.filter((other) => other.name !== target.name && !holdsOn(other));
  if (exceptions.length === 0) return report;
  const targets = [target, ...alternatives].map(({ name }) => name);
  // Code for Windows is known to be for Windows, though not for which width. A Mac once had 32 bits too.
  const isOpen = assumed && exceptions.some(({ os }) => target.os !== 'windows' || os === target.os);
  if (!isOpen) return { ...report, targets };
  const why = target.name === DEFAULT_TARGET ? 'is only the default target' : 'is only assumed';
  const help = `${report.help}; ${target.name} ${why}: name yours with \`--target\`, or \`targets\` in the configuration`;
  return { ...report, targets, level: 'warning', help };
}
