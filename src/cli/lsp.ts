import { RULES } from '../../rules';
import { checkOptions } from '../engine/planning/checks';
import { RuleSelection } from '../engine/rules/selection';
import { UsageError } from '../source/errors';
import { lintOptions } from './api-options';
import type { ExitCode } from './command';
import type { Invocation } from './invocation';
import { LINT_OPTIONS, SERVER_OPTIONS } from './options';

/** `strlint --lsp`. What can be checked at once is, since an editor shows why a server did not start. */
export async function run(invocation: Invocation): Promise<ExitCode> {
  const unfit = Object.keys(LINT_OPTIONS).find((name) => !(name in SERVER_OPTIONS) && invocation.all(name));
  if (unfit) throw new UsageError(`--${unfit} cannot be used with --lsp`);
  if (invocation.operands.length > 0)
    throw new UsageError('--lsp takes no paths: the editor names the files');
  const options = lintOptions(invocation);
  checkOptions(options, false);
  new RuleSelection(RULES, options);
  return (await import('./serve')).serve(options);
}
