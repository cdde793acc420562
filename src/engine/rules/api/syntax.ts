/** Tokens, literals, macros, the tree and types. */
export * from '../wording';
export type { Escape } from '../../../literals/decode';
export type { SourceLiteral } from '../../../literals/source-literal';
export type { Characters, Piece, StringLiteral } from '../../../literals/string-literal';
export * from '../../../literals/surroundings';
export type { Diagnostic } from '../../../preprocessor/diagnostic';
export { applyOperator } from '../../../preprocessor/evaluate';
export { isSideEffect } from '../../../preprocessor/hazards';
export type { Directive } from '../../../preprocessor/lexed-file';
export { type Macro, Slot } from '../../../preprocessor/macro';
export { intern } from '../../../preprocessor/name';
export {
  bodiesOf,
  isWrittenTogether,
  makerOf,
  type Operation,
  originsOf,
  spanOf,
} from '../../../preprocessor/provenance';
export { TRIGRAPHS } from '../../../preprocessor/lexing/splices';
export { Flag, isCloser, isOpener, Kind, spell, type Token } from '../../../preprocessor/token';
export { parameterType } from '../../../semantics/calls';
export { isInDeadArm } from '../../../semantics/dead-arms';
export {
  aggregateFields,
  elementTypeOf,
  returnTypeAt,
  variableOfNode,
  variableType,
} from '../../../semantics/destination';
export { FUNCTION_NAMES, isNullConstant } from '../../../semantics/expression-type';
export type { MacroUse } from '../../../semantics/macro-uses';
export type { Program } from '../../../semantics/program';
export { isLocal, type Variable } from '../../../semantics/symbols';
export * from '../../../semantics/types';
export type * from '../../../syntax/ast';
export { isName, looksLikeMacro, startsType } from '../../../syntax/keywords';
export * from '../../../syntax/nodes';
export { unwrapped } from '../../../syntax/wrapped-literal';
export { atDefinition } from '../blame';
