/** strlint's API. The command line is a thin layer over it. */
import { RULES } from '../rules';
import { lint, type LintResult } from './engine/lint';
import type { LintOptions } from './engine/options';
import { isListOfStrings, isRecord } from './engine/planning/option-types';
import type { RuleMeta } from './engine/rules/meta';
import { UsageError } from './source/errors';

export type { Edit, Finding, Fix, Level, Note } from './engine/finding';
export type { Failure, Stats } from './engine/plan';
export { UsageError };
export type { Location } from './source/source-file';
export type { LintOptions, LintResult, RuleMeta };

export interface LintTextOptions extends Omit<LintOptions, 'fix' | 'staged'> {
  /** Where the text lives, or would. It decides the language, the configuration and the includes. By default `stdin.c`. */
  filename?: string;
}

export const rules: readonly RuleMeta[] = RULES;

/** Lints files and folders; with no paths, the working folder. Rejects with a UsageError if the set-up is at fault. */
export async function lintFiles(paths: readonly string[], options: LintOptions = {}): Promise<LintResult> {
  demand(isListOfStrings(paths), 'the paths must be a list of strings');
  demand(isRecord(options), 'the options must be an object');
  return lint({ paths }, options, RULES);
}

/** Lints text, or a file's bytes, in place of the file on disk. */
export async function lintText(
  text: string | Uint8Array,
  options: LintTextOptions = {},
): Promise<LintResult> {
  demand(typeof text === 'string' || ArrayBuffer.isView(text), 'the text must be a string or a Uint8Array');
  demand(isRecord(options), 'the options must be an object');
  const { filename = 'stdin.c', ...rest } = options;
  demand(typeof filename === 'string', 'the option filename must be a string');
  // The byte-order mark keeps a configured encoding from applying to text that is already decoded.
  const contents = typeof text === 'string' ? Buffer.from(text.replace(/^\uFEFF?/, '\uFEFF')) : text;
  return lint({ path: filename, contents }, rest, RULES);
}

function demand(holds: boolean, problem: string): void {
  if (!holds) throw new UsageError(problem);
}
