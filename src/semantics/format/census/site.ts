/** Where a format call is written, and how far it could be checked. */
import { spanBetween } from '../../../preprocessor/provenance';
import { lastToken } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isDiscarded } from '../discarded';
import type { FormatCall } from '../format-call';
import type { UncheckedCause } from './counts';

/** Plain data. All the calls that one use of a macro makes have the same `start`. */
export interface FormatSite {
  path: string;
  /** From the name of the function, or of the outermost macro, to the closing parenthesis. */
  start: number;
  end: number;
  /** Undefined if it was checked in full. */
  cause: UncheckedCause | undefined;
  /** A macro threw it away. */
  discarded: boolean;
}

/** Undefined for a call that only hands a format and its `va_list` on, which leaves nothing to check. */
export function siteOf(format: FormatCall, program: Program): FormatSite | undefined {
  const { call, args, formats } = format;
  if (!args && formats.length === 0) return undefined;
  const { file, start, end } = spanBetween(lastToken(call.callee), lastToken(call));
  return {
    path: file.path,
    start,
    end,
    cause: causeOf(format, program),
    discarded: isDiscarded(call, program),
  };
}

function causeOf(call: FormatCall, program: Program): UncheckedCause | undefined {
  const { formats, args, countUnknown, uses } = call;
  if (formats.length === 0) return args?.length === 0 ? undefined : 'variable-format';
  if (countUnknown || formats.some(({ expr }) => !expr.literal.complete)) return 'unknown-macro';
  if (formats.some(({ whole }) => !whole)) return 'unknown-conversion';
  return uses.some(({ argument }) => program.typeOf(argument).kind === 'unknown')
    ? 'unknown-types'
    : undefined;
}
