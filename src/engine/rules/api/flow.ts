/** What pointers and buffers hold, and what library functions do with them. */
export * from '../../../literals/seam-evidence';
export { mayTakeComma, type Seam, seamsOf } from '../../../literals/seams';
export { initialLiteral } from '../../../semantics/flow/buffers';
export { mayWrite } from '../../../semantics/flow/guards';
export {
  addLengths,
  isMeasuredBefore,
  excess,
  fixedLength,
  type Length,
  lengthOf,
} from '../../../semantics/flow/lengths';
export * from '../../../semantics/flow/queries';
export { type Write, writesAt } from '../../../semantics/flow/writes';
export type { BorrowedOrigin, LiteralOrigin } from '../../../semantics/flow/values';
export { isFormat, type LibraryFunction, readsString, writes } from '../../../library';
export { managesList } from '../../../library/stdarg';
export { flowAt } from '../../../semantics/flow/analysis';
