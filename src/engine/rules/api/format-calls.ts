/** Calls of format functions. */
export {
  type Format,
  type FormatCall,
  formatCallOf,
  type FormatUse,
} from '../../../semantics/format/format-call';
export { mayBeConstant } from '../../../semantics/format/known-formats';
