/** Calls of format functions. */
export {
  type Format,
  type FormatCall,
  formatCallOf,
  type FormatUse,
} from '../../../semantics/format/format-call';
export { argumentsFor } from '../../../semantics/format/arguments/callers';
export { holdsNoPercent } from '../../../semantics/format/arguments/fixed-text';
export { knownFormats, mayBeConstant } from '../../../semantics/format/known-formats';
export { independentEarlierUse } from '../../../semantics/format/arguments/list-reuse';
export { orphanSignature } from '../../../semantics/format/recognition/orphans';
