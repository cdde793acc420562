/** Calls of format functions. */
export type { Format, FormatCall, FormatUse } from '../../../semantics/format/format-call';
export { mayBeConstant } from '../../../semantics/format/known-formats';
