/** Places that several format rules need. */
import type { Format, FormatCall, FormatUse } from '../../semantics/format/format-call';
import { encloses } from '../../syntax/nodes';
import type { Place, Remark, Report } from './rule';

/** The format is written in the call, so that changing it affects no other. */
export function isInline({ expr }: Format, { call }: FormatCall): boolean {
  return expr.tokens === call.tokens && encloses(call, expr);
}

/** A finding about some characters of a format: there if it is written in the call, else at the argument. */
export function inFormat(
  format: Format,
  start: number,
  end: number,
  call: FormatCall,
): Pick<Report, 'at' | 'cause' | 'related'> {
  const characters = format.expr.literal.characters(start, end);
  const cause: Place[] = [call.call.callee, call.formatArgument];
  if (isInline(format, call)) return { at: characters, cause };
  return {
    at: call.formatArgument,
    cause,
    related: [{ at: characters, message: 'the format is written here' }],
  };
}

/** A finding about one argument. */
export function atArgument(
  { argument, place, spelling }: FormatUse,
  { call, formatArgument }: FormatCall,
): Pick<Report, 'at' | 'cause'> & { related: Remark[] } {
  return {
    at: argument,
    cause: [call.callee, formatArgument, argument],
    related: [{ at: place, message: `\`${spelling}\` is here` }],
  };
}
