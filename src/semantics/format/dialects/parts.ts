import type { Expr } from '../../../syntax/ast';
import type { KnownFormats } from '../known-formats';
import type { FormatSignature } from '../signature';

/** What a format call consists of, however it is written. */
export interface CallParts {
  signature: FormatSignature;
  formatArgument: Expr;
  known: KnownFormats;
  /** Undefined if they come as a `va_list`. */
  args: Expr[] | undefined;
  /** The first of `args` that may stand for any number of them; negative for an earlier argument. */
  elastic: number;
  /** A later statement may give it more values. */
  open: boolean;
}
