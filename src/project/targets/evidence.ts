/** What one build file says about targets. */
import type { TargetName } from '../../platform/targets';

/**
 * - `cross`: it builds for `targets`.
 * - `toolchain`: it can make a build that names no compiler build for them.
 * - `hint`: likewise, but less exactly.
 * - `package`: a library for them, which may have other builds too.
 * - `port`: a build for one platform, such as portable projects carry beside their main one.
 * - `host`: it builds for the machine that runs it.
 * - `program`, `library`: it builds one with whichever compiler it is given.
 */
export type EvidenceKind =
  'cross' | 'toolchain' | 'hint' | 'package' | 'port' | 'host' | 'program' | 'library';

export interface Claim {
  kind: EvidenceKind;
  targets: readonly TargetName[];
  /** It hands its compiler on to the builds below it. */
  exportsCompiler?: boolean;
  /** Files, and folders' files, that it compiles in a way of their own; with no targets, for the host. */
  exceptions?: ReadonlyMap<string, readonly TargetName[]>;
}

export interface Evidence extends Claim {
  path: string;
  /** To be searched for the folders that it builds. */
  text: string;
}

export interface BuildFile {
  path: string;
  folder: string;
  text: string;
  /** Another file's text. Undefined if it is missing, outside the project, or too large. */
  read(path: string): string | undefined;
}

export type Reader = (file: BuildFile) => Claim | Claim[] | undefined;

/** Undefined if there are no targets. */
export function claim(
  kind: EvidenceKind,
  targets: readonly (TargetName | undefined)[] = [],
): Claim | undefined {
  const known = [...new Set(targets)].filter((target) => target !== undefined);
  return known.length > 0 ? { kind, targets: known } : undefined;
}

export function untargeted(kind: 'host' | 'program' | 'library'): Claim {
  return { kind, targets: [] };
}

/** The first group of each match. */
export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}
