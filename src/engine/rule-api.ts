/** Everything that a rule may import. docs/writing-a-rule.md shows it in use. */
export type {
  Change,
  CodeContext,
  Context,
  DiagnosticContext,
  Place,
  Remark,
  Report,
  Rule,
  Suggestion,
} from './rules/rule';
export * from './rules/wording';
export * from './rules/format-help';

export { type BraceCategory, braceSpecProblem, parseBrace } from '../formats/brace';
export { parsePrintf } from '../formats/printf';
export type { Escape } from '../literals/decode';
export type { SourceLiteral } from '../literals/source-literal';
export * from '../literals/seam-evidence';
export { mayTakeComma, type Seam, seamsOf } from '../literals/seams';
export type { Characters, Piece, StringLiteral } from '../literals/string-literal';
export * from '../literals/surroundings';
export type { Diagnostic } from '../preprocessor/diagnostic';
export { isSideEffect } from '../preprocessor/hazards';
export type { Directive } from '../preprocessor/lexed-file';
export { type Macro, Slot } from '../preprocessor/macro';
export { intern } from '../preprocessor/name';
export {
  bodiesOf,
  isWrittenTogether,
  makerOf,
  type Operation,
  originsOf,
  spanOf,
} from '../preprocessor/provenance';
export { TRIGRAPHS } from '../preprocessor/splices';
export { Flag, isCloser, isOpener, Kind, spell, type Token } from '../preprocessor/token';
export { integerSize, sizeOf } from '../semantics/arithmetic';
export { parameterType } from '../semantics/calls';
export {
  aggregateFields,
  elementTypeOf,
  returnTypeAt,
  variableOfNode,
  variableType,
} from '../semantics/destination';
export { FUNCTION_NAMES, isNullConstant } from '../semantics/expression-type';
export { initialLiteral } from '../semantics/flow/buffers';
export { mayWrite } from '../semantics/flow/guards';
export {
  addLengths,
  isMeasuredBefore,
  excess,
  fixedLength,
  type Length,
  lengthOf,
} from '../semantics/flow/lengths';
export * from '../semantics/flow/queries';
export { type Write, writesAt } from '../semantics/flow/writes';
export type { BorrowedOrigin, LiteralOrigin } from '../semantics/flow/values';
export type { Format, FormatCall, FormatUse } from '../semantics/format/format-call';
export { mayBeConstant } from '../semantics/format/known-formats';
export { isMismatch, wrongSizeTargets } from '../semantics/format/mismatch';
export { describeExpectation, isClassType, isPassedByValueSafely } from '../semantics/format/specifiers';
export { type LibraryFunction, readsString, writes } from '../semantics/library';
export type { MacroUse } from '../semantics/macro-uses';
export type { Program } from '../semantics/program';
export { isLocal, type Variable } from '../semantics/symbols';
export * from '../semantics/types';
export type * from '../syntax/ast';
export { isName, looksLikeMacro } from '../syntax/keywords';
export * from '../syntax/nodes';
export { unwrapped } from '../syntax/wrapped-literal';
