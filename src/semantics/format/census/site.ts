/** Where a format call is written, and how far it could be checked. */
import { spanBetween } from '../../../preprocessor/provenance';
import { lastToken } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isDiscarded } from '../discarded';
import type { Format, FormatCall } from '../format-call';
import type { UncheckedCause } from './counts';

/** Plain data. All the calls that one use of a macro makes have the same `start`. */
export interface FormatSite {
  path: string;
  /** From the name of the function, or of the outermost macro, to the closing parenthesis. */
  start: number;
  end: number;
  /** Undefined if it was checked in full. */
  cause: UncheckedCause | undefined;
  /** No compiler sees it so: a macro threw it away, or its branch was entered by force. */
  tentative: boolean;
  /** Its function has a grammar other than C's. */
  foreign: boolean;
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
    tentative: program.setting.forced === true || isDiscarded(call, program),
    foreign: format.signature.grammar !== undefined,
  };
}

function causeOf(call: FormatCall, program: Program): UncheckedCause | undefined {
  const { formats, args, countUnknown, uses, signature } = call;
  if (program.setting.forced) return 'forced';
  if (signature.grossOnly) return 'presumed';
  if (formats.length === 0) return args?.length === 0 ? undefined : 'variable-format';
  const hasGap = ({ expr, argumentCount }: Format): boolean =>
    !expr.literal.complete && argumentCount !== args?.length;
  if (formats.some(hasGap) || (countUnknown && formats.some((each) => each.argumentCount !== args?.length)))
    return 'unknown-macro';
  if (formats.some(({ readTo }) => readTo !== undefined)) return 'unknown-conversion';
  return uses.some(({ argument }) => program.typeOf(argument).kind === 'unknown')
    ? 'unknown-types'
    : undefined;
}
