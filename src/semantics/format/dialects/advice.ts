import { meansAsInC } from '../../../formats/dialects/parse';
import type { FormatCall } from '../format-call';

/** Whether a directive that would be right in C may be advised for a call. Undefined stands for a `PRI` macro. */
export function suitsDialect(spelling: string | undefined, { signature, options }: FormatCall): boolean {
  const { grammar, notation, grossOnly } = signature;
  if (notation || grossOnly) return false;
  return !grammar || meansAsInC(spelling ?? '%lld', grammar, options);
}
