/** Weighs the build files of one folder against each other. */
import { DEFAULT_TARGET, type TargetName, TARGETS } from '../../platform/targets';
import type { Evidence, EvidenceKind } from './evidence';

export interface Verdict {
  /** What the code may be built for, the likeliest first. None stands for the host, and so for the default. */
  targets: readonly TargetName[];
  /** What the project's Windows builds are for. */
  windows: readonly TargetName[];
  /** The kind of evidence that decided, and the files that did. */
  kind: EvidenceKind | undefined;
  evidence: readonly Evidence[];
}

export const NO_VERDICT: Verdict = { targets: [], windows: [], kind: undefined, evidence: [] };

export function weigh(all: readonly Evidence[]): Verdict {
  const of = (...kinds: EvidenceKind[]): Evidence[] =>
    kinds.flatMap((kind) => all.filter((each) => each.kind === kind));
  const windows = targetsOf(of('port', 'cross')).filter((name) => TARGETS[name].os === 'windows');
  const verdict = (evidence: Evidence[], alsoHost: Evidence[] = []): Verdict | undefined =>
    evidence.length === 0
      ? undefined
      : {
          targets: [...new Set([...(alsoHost.length > 0 ? [DEFAULT_TARGET] : []), ...targetsOf(evidence)])],
          windows,
          kind: evidence[0].kind,
          evidence: [...evidence, ...alsoHost],
        };
  const [host, portable] = [of('host'), of('host', 'program', 'library')];
  const cross = of('cross').filter(
    (each, _, others) => !others.some((other) => isWider(each.targets, other.targets)),
  );
  if (cross.length > 0) return verdict([...cross, ...of('port')], host) ?? NO_VERDICT;
  return (
    (host.length > 0 ? undefined : verdict(of('toolchain'))) ??
    verdict(of('package'), portable) ??
    (host.length > 0 ? undefined : verdict(of('hint'))) ??
    verdict(portable) ??
    verdict(of('port')) ??
    NO_VERDICT
  );
}

/** As a build for any ESP32 is, beside a file that names one of them. */
export function isWider(some: readonly TargetName[], others: readonly TargetName[]): boolean {
  return some.length > others.length && others.every((name) => some.includes(name));
}

function targetsOf(evidence: readonly Evidence[]): TargetName[] {
  return [...new Set(evidence.flatMap(({ targets }) => targets))];
}
