import { availableParallelism } from 'node:os';
import { version } from '../../package.json';
import { lintFiles, lintText, rules, type LintOptions, type LintResult } from '../index';
import { hasLintedExtension } from '../project/extensions';
import { describeUnknown } from '../project/spelling';
import { FORMAT_NAMES, formatReport, type FormatName, type Report } from '../report';
import { UsageError } from '../source/errors';
import { lintOptions, standardInputName } from './api-options';
import { wantsColour } from './colour';
import { EXIT, type ExitCode } from './command';
import type { Invocation } from './invocation';
import { describeRun } from './notices';
import { ProgressBar } from './progress';
import { readStandardInput, tell, writeResult } from './streams';
import { Tuning } from './tuning';

export async function run(invocation: Invocation): Promise<ExitCode> {
  if (invocation.toggle('lsp') || invocation.toggle('stdio')) return (await import('./lsp')).run(invocation);
  const format = formatOf(invocation);
  const [output, sarif] = ['output', 'sarif'].map((name) => reportPath(invocation, name));
  const maxPerRule = maxPerRuleOf(invocation);
  const options = lintOptions(invocation);
  const result = await lintWithProgress(invocation, options);
  const report = { ...toReport(result, options, wantsColour(invocation)), maxPerRule };
  const main = invocation.toggle('diff')
    ? await patchOf(result, invocation)
    : await formatReport(format, report);
  await writeResult(main, output);
  if (sarif !== undefined) await writeResult(await formatReport('sarif', report), sarif);
  tell(...describeRun(result, options, invocation.toggle('verbose') ?? false));
  if (result.failures.length + result.unfixed.length > 0) return EXIT.trouble;
  return result.failed ? EXIT.findings : EXIT.clean;
}

function formatOf(invocation: Invocation): FormatName {
  const name = invocation.text('format') ?? 'text';
  const format = FORMAT_NAMES.find((known) => known === name);
  if (!format) throw new UsageError(describeUnknown('format', name, FORMAT_NAMES));
  return format;
}

function maxPerRuleOf(invocation: Invocation): number | undefined {
  const text = invocation.text('max-per-rule');
  if (text !== undefined && !/^\d+$/.test(text))
    throw new UsageError('--max-per-rule needs a whole number, or 0 for all');
  return text === undefined ? undefined : Number(text);
}

/** `strlint --sarif *.c` must not overwrite the first source file. */
function reportPath(invocation: Invocation, option: string): string | undefined {
  const path = invocation.text(option);
  if (path !== undefined && hasLintedExtension(path)) {
    throw new UsageError(`--${option} ${path}: a report cannot go to a C or C++ file`);
  }
  return path;
}

async function lintWithProgress(invocation: Invocation, options: LintOptions): Promise<LintResult> {
  const filename = standardInputName(invocation);
  const tuning = new Tuning(options.jobs ?? availableParallelism());
  if (filename !== undefined) return lintText(await readStandardInput(), { ...options, filename });
  const bar = new ProgressBar();
  try {
    return await lintFiles(invocation.operands, {
      ...options,
      onProgress: (done, total) => {
        tuning.afterUnit();
        bar.update(done, total);
      },
    });
  } finally {
    bar.clear();
  }
}

function toReport(result: LintResult, { shard }: LintOptions, colour: boolean): Report {
  const { findings, failures, sources, root, missingHeaders, formatCalls } = result;
  return {
    findings,
    failures,
    rules,
    sources,
    root,
    cwd: process.cwd(),
    version,
    colour,
    shard,
    missingHeaders,
    formatCalls,
    fileCount: result.files.length,
    suppressedCount: result.suppressed.length,
    baselinedCount: result.baseline?.matched,
    fixedCount: result.fixed.length,
  };
}

async function patchOf({ findings, sources }: LintResult, invocation: Invocation): Promise<string> {
  const { formatDiff, planFixes } = await import('../engine/fixes/fixes');
  return formatDiff(
    planFixes(findings, sources, { unsafe: invocation.toggle('fix-unsafe') ?? false }),
    process.cwd(),
  );
}
