import { makerOf, originsOf } from '../preprocessor/provenance';
import { Flag, type Token } from '../preprocessor/token';
import type { Piece, StringLiteral } from './string-literal';

/** Where two pieces of a literal meet that someone wrote one after the other. */
export interface Seam {
  left: Piece;
  right: Piece;
  /** The file's text between them. */
  gap: string;
  breaksLine: boolean;
}

const FURTHEST_PIECE = 4000;

/** A piece that a macro brings in, or that is passed as a macro's separate argument, is joined on purpose. */
export function seamsOf({ pieces, strangers }: StringLiteral): Seam[] {
  if (pieces.length < 2 || strangers.length > 0) return [];
  return pieces.slice(1).flatMap((right, index) => {
    const left = pieces[index];
    const [a, b] = [left.token, right.token];
    const inOrder = a.file === b.file && a.end <= b.start && b.start - a.end < FURTHEST_PIECE;
    if (!inOrder || a.has(Flag.Synthetic) || b.has(Flag.Synthetic) || makerOf(a) !== makerOf(b)) return [];
    const gap = a.file.source.text.slice(a.end, b.start);
    const code = gap
      .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
      .replace(/^[ \t]*#[ \t]*(?:if|el)[^]*#.*|^[ \t]*#.*/gm, '');
    const between = /^[\s\\]*(?:\)[\s\\]*(\w+)\s*\(\s*)?$/.exec(code);
    // The rows of an X macro get their commas, or none, from the macro that each use passes.
    const isRow = makerOf(a)?.expansion.macro.parameters?.some(({ text }) => text === between?.[1]);
    return between && !isRow ? { left, right, gap, breaksLine: /[\r\n]/.test(gap) } : [];
  });
}

/** A comma would split a macro's argument in two, unless brackets or `...` hold it together. */
export function mayTakeComma(token: Token): boolean {
  return originsOf(token).every((origin) => {
    if (origin.type !== 'argument') return true;
    const { macro, args } = origin.expansion;
    const parameter = macro.slots[origin.slot];
    const argument = args.at(parameter) ?? [];
    const before = argument.filter((other) => other.file === token.file && other.start < token.start);
    const enclosed =
      before.filter(({ text }) => text === '(').length > before.filter(({ text }) => text === ')').length;
    return enclosed || (macro.variadic && parameter + 1 === macro.parameters?.length);
  });
}
