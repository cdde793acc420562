/** Reads one literal as a call's format: by the grammar that holds for it, and as far as it is known. */
import type { Grammar } from '../../formats/dialects/grammar';
import type { ParsedFormat } from '../../formats/directive';
import type { StringLiteral } from '../../literals/string-literal';
import type { CallExpr, StringExpr } from '../../syntax/ast';
import { withParens } from '../../syntax/nodes';
import type { Program } from '../program';
import { grammarDespite, grammarFor } from './recognition/own-grammar';
import { acrossUnknownNames, ofEitherWidth } from './pieces';
import type { FormatSignature } from './signature';

export interface Format extends ParsedFormat {
  expr: StringExpr;
  /** Up to the first NUL, or the first piece that cannot be read past. */
  text: string;
  /** `text` is the whole format, and all of it has been understood. */
  whole: boolean;
  /** Undefined for C's. */
  grammar?: Grammar;
}

type Parse = (text: string, grammar: Grammar | undefined) => ParsedFormat;

/** Undefined if nothing can be said of it. */
export function readFormat(
  expr: StringExpr,
  call: CallExpr,
  signature: FormatSignature,
  program: Program,
  parse: Parse,
): Format | undefined {
  const { literal } = expr;
  const { style, firstArgument } = signature;
  if (style === 'brace') {
    const { value: text, complete: whole } = literal;
    return { expr, text, whole, directives: [], problems: [], positional: false, argumentCount: 0 };
  }
  const given = firstArgument === undefined ? undefined : call.args.length - firstArgument;
  const read = (grammar: Grammar | undefined): Format => {
    const format = { ...readBy((text) => parse(text, grammar), expr, given), grammar };
    return isWrapped(expr, call, program) ? { ...format, ...ofEitherWidth(format) } : format;
  };
  const format = read(grammarFor(literal.cString, program.calleeOf(call).name, signature, program));
  const instead = format.problems.length > 0 ? grammarDespite(format, call, signature, program) : undefined;
  return !instead ? format : style === 'printf' ? read(instead) : undefined;
}

function readBy(parse: (text: string) => ParsedFormat, expr: StringExpr, given: number | undefined): Format {
  const { literal } = expr;
  if (literal.complete) {
    const parsed = parse(literal.cString);
    return { ...parsed, expr, text: literal.cString, whole: parsed.readTo === undefined };
  }
  const across = acrossUnknownNames(literal, given, parse);
  if (across) return { ...across, expr, text: literal.value, whole: false };
  const text = literal.cString.slice(0, knownLength(literal));
  const parsed = parse(text);
  const problems = parsed.problems.filter(({ end, kind }) => end < text.length && kind !== 'position');
  return { ...parsed, problems, expr, text, whole: false };
}

/** How much of a literal's value comes before its first unknown piece. */
function knownLength({ tokens, pieces, strangers }: StringLiteral): number {
  const stranger = tokens.indexOf(strangers[0]);
  return stranger < 0 ? 0 : pieces.slice(0, stranger).reduce((sum, piece) => sum + piece.value.length, 0);
}

/** By a macro or function that nothing declares. */
function isWrapped(expr: StringExpr, call: CallExpr, program: Program): boolean {
  const { parent } = withParens(expr);
  return (
    parent?.kind === 'call' &&
    parent !== call &&
    parent.args.length === 1 &&
    program.symbolsOf(parent.callee).length === 0
  );
}
