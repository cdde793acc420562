/**
 * Tree-sitter gets one lowered statement at a time, with its blocks and parentheses emptied. Since every operand
 * is `0`, statements have few shapes, and each is parsed once.
 */
import type { Language } from '../platform/dialect';
import { partitionPoint } from '../source/search';
import type { Piece } from './lowered';
import type { Branch } from './tree-memory';
import { withTree } from './tree-sitter';

/** A node of tree-sitter's, by the pieces that it covers, counted from the statement's first. */
export interface Shape {
  type: string;
  first: number;
  last: number;
  children: readonly Shape[];
  /** It is, or holds, a syntax error. */
  broken: boolean;
}

const MOST_SHAPES = 20_000;
const LONGEST_KEPT_SHAPE = 500;

const known: Record<Language, Map<string, readonly Shape[]>> = { c: new Map(), 'c++': new Map() };

/** The index after the statement that starts at `from`. Taking two statements for one does no harm. */
export function statementEnd(pieces: readonly Piece[], from: number): number {
  let depth = 0;
  let awaitsWhile = false;
  for (let at = from; at + 1 < pieces.length; at++) {
    const { text } = pieces[at];
    if (text === '(') depth++;
    else if (text === ')') depth--;
    else if (text === 'do') awaitsWhile = true;
    else if (
      depth <= 0 &&
      (text === ';' || (text === '{}' && (at === from || pieces[at - 1].text !== '[]')))
    ) {
      const next = pieces[at + 1].text;
      if (next !== 'else' && next !== 'catch(...)' && !(awaitsWhile && next === 'while')) return at + 1;
    }
  }
  return pieces.length;
}

/** The statements that some pieces make. */
export function shapesOf(
  pieces: readonly Piece[],
  from: number,
  to: number,
  language: Language,
): readonly Shape[] {
  const texts = new Array<string>(to - from);
  for (let at = from; at < to; at++) texts[at - from] = pieces[at].text;
  const text = texts.join(' ');
  const table = known[language];
  let shapes = table.get(text);
  if (!shapes) {
    shapes = withTree(`{${text}}`, language, (root) => statementsIn(root, texts));
    if (table.size >= MOST_SHAPES) table.clear();
    if (text.length <= LONGEST_KEPT_SHAPE) table.set(text, shapes);
  }
  return shapes;
}

function statementsIn({ children }: Branch, texts: readonly string[]): Shape[] {
  let end = 1;
  const starts = texts.map(({ length }) => (end += length + 1) - length - 1);
  const pieceAt = (offset: number): number =>
    Math.max(0, partitionPoint(starts.length, (index) => starts[index] <= offset) - 1);
  const shapeOf = (branch: Branch): Shape => ({
    type: branch.type,
    first: pieceAt(branch.start),
    last: pieceAt(Math.max(branch.start, branch.end - 1)),
    children: branch.children.map(shapeOf),
    broken: branch.broken,
  });
  return children.length === 1 && children[0].type === 'compound_statement'
    ? children[0].children.map(shapeOf)
    : [{ type: 'ERROR', first: 0, last: texts.length - 1, children: [], broken: true }];
}
