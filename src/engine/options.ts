import type { FailLevel } from '../project/config/settings';

/** How files are to be read. Relative paths start at `cwd`. An option that is given wins over the configuration. */
export interface SetupOptions {
  /** By default the process's working folder. */
  cwd?: string;
  /** The one configuration file to use, instead of those found upwards. */
  config?: string;
  /** As GCC spells them: `-I`, `-D`, `-U`, `-isystem`, `-iquote`, `-include`, `-nostdinc`, `-std=`, `-x`, `-trigraphs`. */
  compilerFlags?: readonly string[];
  /** compile_commands.json, compile_flags.txt or their folder. */
  compileCommands?: string;
  /** A compiler to ask for its predefined macros and include folders. */
  compiler?: string;
  targets?: readonly string[];
  encoding?: string;
}

/** Each name is a rule id, a family, `strict` or `all`. */
export interface RuleOptions {
  /** Run exactly these. */
  rules?: readonly string[];
  enable?: readonly string[];
  disable?: readonly string[];
}

export interface LintOptions extends SetupOptions, RuleOptions {
  /** Patterns in .gitignore's syntax. */
  exclude?: readonly string[];
  /** Whether to check the `#if` branches that the given macros skip. By default true. */
  inactiveBranches?: boolean;
  reportUnusedSuppressions?: boolean;
  /** The lowest level that makes `LintResult.failed` true. By default `warning`. */
  failOn?: FailLevel;
  /** Lint the staged files, as git's index holds them. */
  staged?: boolean;
  /** Report only what has been introduced since this git revision. */
  since?: string;
  /** Leave out the findings that this file lists. */
  baseline?: string;
  /** Record the findings in this file instead of reporting them. */
  writeBaseline?: string;
  /** Remove from the baseline the entries that no longer match a finding. */
  pruneBaseline?: boolean;
  /** Apply fixes on disk, and report what remains. `unsafe` includes the safe ones. */
  fix?: 'safe' | 'unsafe';
  /** Lint part `index` of `count`, from 1. */
  shard?: { index: number; count: number };
  /** Threads. By default the number of cores. */
  jobs?: number;
  /** By default true. */
  cache?: boolean;
  cacheDir?: string;
  /** Parse every function body, and fill in `LintResult.stats`. */
  stats?: boolean;
  onProgress?: (done: number, total: number) => void;
}
