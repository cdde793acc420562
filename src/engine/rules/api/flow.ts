/** What pointers and buffers hold, and what library functions do with them. */
export * from '../../../literals/seam-evidence';
export { mayTakeComma, type Seam, seamsOf } from '../../../literals/seams';
export { initialLiteral } from '../../../semantics/flow/buffers';
export { mayWrite } from '../../../semantics/flow/guards';
export * from '../../../semantics/flow/sizes/bounded-writes';
export * from '../../../semantics/flow/sizes/extents';
export * from '../../../semantics/flow/sizes/inputs';
export * from '../../../semantics/flow/sizes/lengths';
export * from '../../../semantics/flow/sizes/limits';
export * from '../../../semantics/flow/sizes/order';
export * from '../../../semantics/flow/sizes/storage';
export {
  allocationFactors,
  argumentAs,
  destinationIn,
  isMeasure,
  isReceiving,
  type Operation as BufferOperation,
  operationOf,
  sourceIn,
} from '../../../semantics/flow/sizes/operations';
export * from '../../../semantics/flow/sizes/contents';
export * from '../../../library/terminators';
export { plainName } from '../../../library/kin';
export * from '../buffer-wakes';
export * from '../output-length';
export * from '../../../semantics/flow/queries';
export { type Write, writesAt } from '../../../semantics/flow/writes';
export type { BorrowedOrigin, LiteralOrigin } from '../../../semantics/flow/values';
export { isFormat, type LibraryFunction, readsString, writes } from '../../../library';
export { managesList } from '../../../library/stdarg';
export { flowAt } from '../../../semantics/flow/analysis';
export { isStringElsewhere, stringReaderOf } from '../string-readers';
export { isTemporaryString, LENDERS } from '../../../semantics/flow/borrowing';
export { mayBeBuffer } from '../../../semantics/flow/possibilities';
export * from '../../../semantics/flow/sizes/fillings';
export { callsOf } from '../../../semantics/format/agreement';
export { fillingByStore } from '../../../semantics/flow/sizes/stores';
