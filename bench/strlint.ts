import type { JsonReport } from '../src/report/json';
import { UsageError } from '../src/source/errors';
import { packagePath } from '../src/source/package-root';
import { type Command, type Outcome, run } from './processes';

export function strlintCommand(
  args: readonly string[],
  cwd: string,
  script = packagePath('bin', 'strlint.js'),
): Command {
  return { args: [process.execPath, script, '--format', 'json', ...args], cwd };
}

/** Without the cache. */
export async function lint(args: readonly string[], cwd: string, script?: string): Promise<JsonReport> {
  return reportOf(await run(strlintCommand(['--no-cache', ...args], cwd, script)));
}

/** A run that gave no report must not pass for a fast or a clean one. */
export function reportOf({ status, stdout, stderr }: Outcome): JsonReport {
  let report: JsonReport;
  try {
    report = JSON.parse(stdout);
  } catch {
    throw new UsageError(`strlint exited with status ${status} and no report:\n${stderr.trim()}`);
  }
  for (const { path, message } of report.failures) console.error(`strlint: ${path} ${message}`);
  return report;
}
