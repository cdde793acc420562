import { noteAllocation } from '../source/memory';
import type { Declaration } from './declaration';

/** What a piece of the lowered text stands for, where that is not just itself. */
export enum Role {
  Plain,
  /** A name, with any `.member` and `->member` after it. */
  Name,
  Constant,
  String,
  List,
  /** `(T){...}` or `T{...}`. */
  Construct,
  New,
  SizeofType,
  Cast,
  /** `static_cast<T>`, or the `int` of `int(x)`. */
  CastCallee,
  /** An expression in parentheses, or a block in them. */
  Parenthesized,
  /** The expression in the head of an `if` or a loop. */
  Nested,
  Opaque,
  /** A part of a `for` that is not there. */
  Empty,
  Label,
  /** A lambda, up to its body. */
  Lambda,
}

/** Some text for tree-sitter, and the range of tokens that it stands for. */
export interface Piece {
  text: string;
  from: number;
  to: number;
  role: Role;
  declaration: Declaration | undefined;
  /** What stands in brackets is one piece, and is parsed apart. These are the statements that it is lowered to. */
  inner: Piece[] | undefined;
}

/** Collects the pieces of a body or an expression. */
export class Lowered {
  /** Those of the innermost open piece. */
  pieces: Piece[] = [];
  private readonly outer: Piece[][] = [];

  /** Returns `to`. */
  add(text: string, from: number, to: number, role = Role.Plain, declaration?: Declaration): number {
    noteAllocation(1);
    this.pieces.push({ text, from, to, role, declaration, inner: undefined });
    return to;
  }

  open(text: string, from: number, role = Role.Plain): void {
    this.add(text, from, from, role);
    this.outer.push(this.pieces);
    this.pieces = [];
  }

  /** Returns `to`. */
  close(to: number): number {
    const inner = this.pieces;
    this.pieces = this.outer.pop() ?? [];
    const piece = this.pieces[this.pieces.length - 1];
    piece.inner = inner;
    return (piece.to = to);
  }
}
