import { TARGET_NAMES, isTargetName } from '../../platform/targets';
import { describeUnknown } from '../../project/spelling';
import { ENCODING_NAMES, isKnownEncoding } from '../../source/encoding';
import { UsageError } from '../../source/errors';
import type { LintOptions } from '../options';
import { typeProblem } from './option-types';

const FAIL_LEVELS = ['warning', 'error', 'never'];

/** Throws a UsageError for an option's bad value, or for options that cannot go together. */
export function checkOptions(options: LintOptions, isText: boolean): void {
  const problem = typeProblem(options) ?? valueProblem(options) ?? conflict(options, isText);
  if (problem) throw new UsageError(problem);
}

function valueProblem({ targets = [], encoding, failOn, jobs, shard }: LintOptions): string | undefined {
  const target = targets.find((name) => !isTargetName(name));
  if (target !== undefined) return describeUnknown('target', target, TARGET_NAMES);
  if (encoding !== undefined && !isKnownEncoding(encoding))
    return describeUnknown('encoding', encoding, ENCODING_NAMES);
  if (failOn !== undefined && !FAIL_LEVELS.includes(failOn))
    return describeUnknown('level', failOn, FAIL_LEVELS);
  if (jobs !== undefined && !isCount(jobs)) return '--jobs needs a whole number, 1 or more';
  if (shard && !(isCount(shard.index) && isCount(shard.count) && shard.index <= shard.count)) {
    return '--shard needs I/N, with I from 1 to N';
  }
  return undefined;
}

function conflict(options: LintOptions, isText: boolean): string | undefined {
  const { fix, staged, since, writeBaseline, pruneBaseline } = options;
  const changesBaseline =
    writeBaseline !== undefined ? '--write-baseline' : pruneBaseline && '--prune-baseline';
  if (fix && (isText || staged)) {
    return `fixes cannot be applied to ${isText ? 'standard input' : "git's index"}; --diff prints them as a patch`;
  }
  if (isText && staged) return '--staged cannot be used with standard input';
  if (changesBaseline && since !== undefined)
    return `${changesBaseline} needs every finding, so it cannot be used with --since`;
  if (writeBaseline !== undefined && pruneBaseline)
    return '--write-baseline cannot be used with --prune-baseline';
  return undefined;
}

function isCount(value: number): boolean {
  return Number.isSafeInteger(value) && value >= 1;
}
