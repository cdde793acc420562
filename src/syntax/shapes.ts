/**
 * Lowered statements have few shapes, since every operand is `0`. Tree-sitter parses each shape once, with its inner
 * blocks emptied, and a body's tree is put together from those.
 */
import type { Language } from '../platform/dialect';
import type { Branch } from './tree-memory';
import { withTree } from './tree-sitter';

const MOST_SHAPES = 20_000;
const LONGEST_KEPT_SHAPE = 400;
/** What may belong to the statement before it. */
const CONTINUATION = /else|while|catch/y;

enum Char {
  OpenParen = 40,
  CloseParen = 41,
  Semicolon = 59,
  CloseBracket = 93,
  OpenBrace = 123,
  CloseBrace = 125,
}

/** The statements of each shape; `null` for a syntax error. */
const shapes: Record<Language, Map<string, readonly Branch[] | null>> = { c: new Map(), 'c++': new Map() };

/** The tree that tree-sitter gives for a lowered block. How it recovers from an error depends on the whole text. */
export function parseLowered(text: string, language: Language): Branch {
  const block = new Assembler(text, language).block(0);
  return block?.end === text.length
    ? { type: 'translation_unit', start: 0, end: text.length, children: [block], broken: false }
    : withTree(text, language, (root) => root);
}

function statementsOf(shape: string, language: Language): readonly Branch[] | null {
  const known = shapes[language];
  let statements = known.get(shape);
  if (statements === undefined) {
    const text = `{${shape}}`;
    statements = withTree(text, language, ({ broken, children }) =>
      broken || children.length !== 1 ? null : children[0].children,
    );
    if (known.size >= MOST_SHAPES) known.clear();
    // A slice of the new text does not keep the whole body's alive.
    if (shape.length <= LONGEST_KEPT_SHAPE) known.set(text.slice(1, -1), statements);
  }
  return statements;
}

class Assembler {
  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {}

  /** Undefined if anything in it is wrong. */
  block(open: number): Branch | undefined {
    const children: Branch[] = [];
    let at = open + 1;
    while (at > 0 && this.text.charCodeAt(at) !== Char.CloseBrace) at = this.statement(at, children);
    return at > 0
      ? { type: 'compound_statement', start: open, end: at + 1, children, broken: false }
      : undefined;
  }

  /** Returns where it ends, or -1. Taking two statements for one does no harm. */
  private statement(start: number, into: Branch[]): number {
    const { text } = this;
    const blocks: Branch[] = [];
    let shape = '';
    let copied = start;
    let at = start;
    for (let depth = 0, ends = false; !ends;) {
      if (at >= text.length) return -1;
      const code = text.charCodeAt(at++);
      if (code === Char.OpenParen) depth++;
      else if (code === Char.CloseParen) depth--;
      else if (code === Char.CloseBrace) return -1;
      else if (code === Char.Semicolon) ends = depth === 0 && !this.continuesAt(at);
      else if (code === Char.OpenBrace) {
        const block = this.block(at - 1);
        if (!block) return -1;
        blocks.push(block);
        shape += text.slice(copied, at);
        copied = (at = block.end) - 1;
        ends = depth === 0 && text.charCodeAt(block.start - 1) !== Char.CloseBracket && !this.continuesAt(at);
      }
    }
    const statements = statementsOf(shape + text.slice(copied, at), this.language);
    if (!statements) return -1;
    const placer = new Placer(start - 1, blocks);
    for (const statement of statements) into.push(placer.place(statement));
    return at;
  }

  private continuesAt(at: number): boolean {
    CONTINUATION.lastIndex = at;
    return CONTINUATION.test(this.text);
  }
}

/** Copies a shape's tree to its place in the text, and puts the blocks back in. */
class Placer {
  private next = 0;

  constructor(
    private shift: number,
    private readonly blocks: readonly Branch[],
  ) {}

  place(branch: Branch): Branch {
    const { type, children } = branch;
    if (type === 'compound_statement') {
      const block = this.blocks[this.next++];
      this.shift = block.end - branch.end;
      return block;
    }
    const start = branch.start + this.shift;
    let placed = children;
    if (children.length > 0) {
      const copies = (placed = new Array<Branch>(children.length));
      for (let index = 0; index < children.length; index++) copies[index] = this.place(children[index]);
    }
    return { type, start, end: branch.end + this.shift, children: placed, broken: false };
  }
}
