import type { Finding } from '../engine/finding';
import type { Failure } from '../engine/plan';
import type { RuleMeta } from '../engine/rules/meta';
import type { FormatCallCounts } from '../semantics/format/census/counts';
import type { SourceStore } from '../source/source-store';

/** `--shard I/N`. The index starts at 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Everything that a reporter prints. */
export interface Report {
  /** Sorted, with one for each use of a faulty macro. */
  findings: readonly Finding[];
  failures: readonly Failure[];
  /** The rules that SARIF describes. */
  rules: readonly RuleMeta[];
  sources: SourceStore;
  /** Paths for dashboards are relative to this: the repository root, else the working folder. */
  root: string;
  /** Paths for a terminal are relative to this. */
  cwd: string;
  version: string;
  colour: boolean;
  /** How many files were linted. */
  fileCount: number;
  shard?: Shard;
  /** How many findings were silenced by comments, excused by the baseline, and fixed. */
  suppressedCount?: number;
  baselinedCount?: number;
  fixedCount?: number;
  formatCalls?: FormatCallCounts;
  /** The names of the includes that were not found. */
  missingHeaders?: readonly string[];
  /** How many findings of one rule the text format shows; 0 for all. By default twenty. */
  maxPerRule?: number;
}
