/** Sizes, and which directive suits which type on a target. */
export * from '../format-help';
export { integerSize, sizeOf } from '../../../semantics/arithmetic';
export { isMismatch, wrongSizeTargets } from '../../../semantics/format/mismatch';
export {
  describeExpectation,
  isClassType,
  isPassedByValueSafely,
} from '../../../semantics/format/specifiers';
