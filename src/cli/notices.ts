/** What a run says on standard error. */
import type { LintOptions, LintResult, Stats } from '../index';
import { counted, terminalPath } from '../report/wording';
import { UNCHECKED_CAUSES, type UncheckedCalls } from '../semantics/format/census/counts';
import { withoutWorkingFolder } from './streams';

const SKIP_REASONS = {
  binary: 'binary',
  'objective-c': 'Objective-C',
  fortran: 'Fortran',
  assembly: 'assembly',
};

export function describeRun(result: LintResult, options: LintOptions, verbose: boolean): string[] {
  return [
    ...(verbose ? [...details(result), ...result.formatCalls.unchecked.map(describeUnchecked)] : []),
    ...describeWarnings(result.warnings),
    ...[...result.failures, ...result.unfixed].map(({ path, message }) => `${shown(path)}: ${message}`),
    ...describeOmissions(result.missingHeaders, result.skipped.length + result.excluded.length, verbose),
    ...describeBaseline(result, options),
    ...(result.stats ? describeStats(result.stats, verbose) : []),
  ];
}

export function describeWarnings(warnings: Iterable<string>): string[] {
  return Array.from(warnings, (warning) => `strlint: warning: ${withoutWorkingFolder(warning)}`);
}

/** One summary line, after the headers' names if `verbose`. */
export function describeOmissions(
  missingHeaders: readonly string[],
  skipped: number,
  verbose: boolean,
): string[] {
  const counts = [
    ...(missingHeaders.length > 0 ? [`${counted(missingHeaders.length, 'header')} not found`] : []),
    ...(skipped > 0 ? [`${counted(skipped, 'file')} skipped`] : []),
  ];
  if (counts.length === 0) return [];
  if (!verbose) return [`strlint: ${counts.join(', ')} (--verbose names them)`];
  return [...missingHeaders.map((name) => `header not found: ${name}`), `strlint: ${counts.join(', ')}`];
}

export function shown(path: string): string {
  return terminalPath(process.cwd(), path) || '.';
}

function details({ root, database, targets, files, cachedFiles, skipped, excluded }: LintResult): string[] {
  return [
    `root: ${root}`,
    ...(database ? [`database: ${shown(database)}`] : []),
    ...targets.map((each) => `target of ${shown(each.folder)}: ${each.targets.join(', ')} (${each.reason})`),
    `cache: ${cachedFiles} of ${counted(files.length, 'file')}`,
    ...skipped.map(({ path, reason }) => `skipped as ${SKIP_REASONS[reason]}: ${shown(path)}`),
    ...excluded.map((path) => `skipped as excluded: ${shown(path)}`),
  ];
}

function describeUnchecked({ name, cause, count, path, line }: UncheckedCalls): string {
  const { reason, help } = UNCHECKED_CAUSES[cause];
  const calls = `${counted(count, 'call')} of \`${name}\`, ${count > 1 ? 'first ' : ''}at ${shown(path)}:${line}`;
  return `not fully checked: ${calls}: ${reason}${help ? `; ${help}` : ''}`;
}

function describeBaseline({ baseline }: LintResult, options: LintOptions): string[] {
  if (!baseline) return [];
  const name = shown(baseline.path);
  const stale = counted(baseline.stale, 'stale entry', 'stale entries');
  if (options.writeBaseline !== undefined)
    return [`strlint: recorded ${counted(baseline.matched, 'finding')} in ${name}`];
  const kept = baseline.unjudged > 0 ? `, and kept ${baseline.unjudged} recorded with other options` : '';
  if (options.pruneBaseline) return [`strlint: removed ${stale} from ${name}${kept}`];
  return baseline.stale > 0 ? [`strlint: ${name} has ${stale} (--prune-baseline removes them)`] : [];
}

function describeStats({ lines, bodies, failedBodies, milliseconds }: Stats, verbose: boolean): string[] {
  const parsed = bodies - failedBodies.length;
  // Rounded down, so that 100% means all.
  const share = bodies === 0 ? 100 : Math.floor((10_000 * parsed) / bodies) / 100;
  const times = { ...milliseconds, elapsed: process.uptime() * 1000 };
  const width = Math.max(...Object.keys(times).map((stage) => stage.length));
  return [
    ...(verbose ? failedBodies.map((place) => `syntax error in the function at ${shown(place)}`) : []),
    `lines: ${lines}`,
    `function bodies that parse with no error: ${parsed} of ${bodies} (${share.toFixed(2)}%)`,
    'time per stage, summed over the threads:',
    ...Object.entries(times).map(
      ([stage, time]) => `  ${stage.padEnd(width)} ${time.toFixed(0).padStart(7)} ms`,
    ),
  ];
}
