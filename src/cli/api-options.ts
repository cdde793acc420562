import type { LintOptions, SetupOptions } from '../engine/options';
import type { FailLevel } from '../project/config/settings';
import { UsageError } from '../source/errors';
import type { Invocation } from './invocation';

export function setupOptions(invocation: Invocation): SetupOptions {
  return {
    config: invocation.text('config'),
    compilerFlags: invocation.compilerFlags,
    compileCommands: invocation.text('compile-commands'),
    compiler: invocation.text('compiler'),
    targets: invocation.list('target'),
    encoding: invocation.text('encoding'),
  };
}

/** The API checks the values. */
export function lintOptions(invocation: Invocation): LintOptions {
  const jobs = invocation.text('jobs');
  return {
    ...setupOptions(invocation),
    rules: invocation.list('rules'),
    enable: invocation.list('enable'),
    disable: invocation.list('disable'),
    exclude: invocation.all('exclude'),
    inactiveBranches: invocation.toggle('inactive-branches'),
    reportUnusedSuppressions: invocation.toggle('report-unused-suppressions'),
    failOn: invocation.text('fail-on') as FailLevel | undefined,
    staged: invocation.toggle('staged'),
    since: invocation.text('since'),
    baseline: invocation.text('baseline'),
    writeBaseline: invocation.text('write-baseline'),
    pruneBaseline: invocation.toggle('prune-baseline'),
    fix: invocation.toggle('diff') ? undefined : fixKind(invocation),
    shard: parseShard(invocation.text('shard')),
    jobs: jobs === undefined ? undefined : Number(jobs),
    cache: invocation.toggle('cache'),
    cacheDir: invocation.text('cache-dir'),
    stats: invocation.toggle('stats'),
  };
}

/** The name that standard input goes by, if it is to be read. */
export function standardInputName(invocation: Invocation): string | undefined {
  const { operands } = invocation;
  const name = invocation.text('stdin-filename');
  if (name === undefined && !operands.includes('-')) return undefined;
  if (operands.some((operand) => operand !== '-'))
    throw new UsageError('standard input cannot be combined with paths');
  return name ?? 'stdin.c';
}

function fixKind(invocation: Invocation): LintOptions['fix'] {
  if (invocation.toggle('fix-unsafe')) return 'unsafe';
  return invocation.toggle('fix') ? 'safe' : undefined;
}

function parseShard(text: string | undefined): LintOptions['shard'] {
  if (text === undefined) return undefined;
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text) ?? [];
  return { index: Number(index), count: Number(count) };
}
