/** The grammars of formats, and what the SDKs say about types. */
export { type BraceCategory, braceSpecProblem, parseBrace } from '../../../formats/brace';
export { parsePrintf } from '../../../formats/printf';
export { isUnseenObject, sdkStringClass } from '../../../semantics/sdks';
export { hasAlias } from '../../../semantics/types';
