/** The grammars of formats. */
export { type BraceCategory, braceSpecProblem, parseBrace } from '../../../formats/brace';
export { parsePrintf } from '../../../formats/printf';
