/** Sizes, and which directive suits which type on a target. */
export type { FormatProblem } from '../../../formats/directive';
export type { Target } from '../../../platform/targets';
export * from '../directive-fixes';
export * from '../format-help';
export { onTarget } from '../target-reports';
export { integerSize, sizeOf } from '../../../semantics/arithmetic';
export { isMismatch, mismatchHoldsOn } from '../../../semantics/format/mismatch';
export { wrongSizeTargets } from '../../../semantics/format/targets/other-targets';
export { problemHoldsOn } from '../../../semantics/format/targets/problem-targets';
export { hasSteadyLength, steadinessOf } from '../../../semantics/format/targets/steadiness';
export {
  describeExpectation,
  isClassType,
  isPassedByValueSafely,
} from '../../../semantics/format/specifiers';
