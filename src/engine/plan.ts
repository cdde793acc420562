import type { TargetName } from '../platform/targets';
import type { CompileFlags, CompilerProfile } from '../project/flags/compile-flags';
import type { FormatCallCounts } from '../semantics/format/census/counts';
import type { Overlays } from '../source/file-system';
import type { Finding } from './finding';

/** A format function named in the configuration. Positions start at 1 and do not count `this`. */
export interface FormatFunctionSetting {
  /** Plain or qualified: `log_line`, `net::Log::write`. */
  name: string;
  /** `none` says that the function has conversions of its own, and is not to be judged. */
  style: 'printf' | 'scanf' | 'strftime' | 'brace' | 'none';
  format: number;
  /** The first formatted argument, or 0 if they come as a `va_list`. */
  firstArgument: number;
  /** Conversions of its own, by their letters, with the C types of their arguments. */
  conversions?: Record<string, string[]>;
}

/** How a unit came by its one target, where neither an option nor the configuration named any. */
export interface TargetInference {
  /** A command's target is final. The file's headers may still overrule the others. */
  source: 'command' | 'build files' | 'default';
  /** The other targets that the evidence allows. */
  alternatives: TargetName[];
  /** What the project's Windows builds are for, should the file turn out to be for Windows alone. */
  windows: TargetName[];
}

/** One file to lint, source or header, and how. Units are independent of each other. */
export interface Unit {
  /** Absolute, with symbolic links resolved. */
  path: string;
  flags: CompileFlags;
  /** At least one target name. */
  targets: string[];
  /** Absent if they were named. */
  inference?: TargetInference;
  /** With `--compiler`: its answers for C and for C++, as far as it gave them. */
  compiler?: Partial<Record<'c' | 'c++', CompilerProfile>>;
  encoding?: string;
  formatFunctions: FormatFunctionSetting[];
}

/** Everything that decides a run's findings. Plain data, so that it can be sent to a worker. */
export interface Plan {
  /** The repository root, else the working folder. */
  root: string;
  units: Unit[];
  /** Every C and C++ file of the project, linted in this run or not; absolute and sorted. */
  projectFiles: string[];
  /** Vendored and excluded C and C++ files: they can be included, but get no findings. */
  foreignFiles: string[];
  overlays: Overlays;
  ruleIds: string[];
  /** The rules that report their strict forms too. */
  strictRuleIds: string[];
  /** Whether to reach skipped `#if` branches through extra configurations. */
  inactiveBranches: boolean;
}

/** How to carry a plan out. None of this changes the findings. */
export interface Execution {
  jobs: number;
  cache: boolean;
  /** Default: `STRLINT_CACHE_DIR`, else the user's cache folder. */
  cacheDir?: string;
  /** Parse every function body and collect `Stats`. */
  stats: boolean;
  /** Fill `Analysis.includes`. */
  listsIncludes?: boolean;
  /** For tests of the savings, which must not change a finding. */
  shareHeaders?: boolean;
  skipBodies?: boolean;
  keptTokens?: number;
  onProgress?: (done: number, total: number) => void;
}

/** A file that could not be analysed. */
export interface Failure {
  path: string;
  /** Reads on from the file's name: "exceeds the nesting limit (512 levels)". */
  message: string;
}

export interface Stats {
  lines: number;
  bodies: number;
  /** The function bodies with a syntax error, as `path:line`. */
  failedBodies: string[];
  /** Summed over the threads, by stage. */
  milliseconds: Record<string, number>;
}

export interface ToldTargets {
  targets: TargetName[];
  header: string;
}

export interface Analysis {
  /** Sorted, each once. Not yet filtered by path, level, suppression comment or baseline. */
  findings: Finding[];
  failures: Failure[];
  skipped: { path: string; reason: 'binary' | 'objective-c' | 'fortran' | 'assembly' }[];
  /** The names of the includes that were not found, sorted. */
  missingHeaders: string[];
  /** For each unit's path, the non-system headers that it read, if they were asked for. */
  includes: Map<string, string[]>;
  /** The units whose target a header decided. */
  toldTargets?: Map<string, ToldTargets>;
  formatCalls: FormatCallCounts;
  cachedFiles: number;
  stats?: Stats;
}
