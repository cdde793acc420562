/** The language server's entry. It is a bundle of its own, so that the other commands do not load its libraries. */
import { RULES } from '../../rules';
import type { LintOptions } from '../engine/options';
import { Server } from '../lsp/server';

/** Never settles: the server ends the process. */
export function serve(options: LintOptions): Promise<never> {
  new Server(options, RULES).listen();
  return new Promise(() => {});
}
