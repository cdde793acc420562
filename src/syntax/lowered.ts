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
  /** Stands before a parenthesised comma expression. */
  Sequence,
  Opaque,
  /** A part of a `for` that is not there. */
  Empty,
  Label,
  /** A lambda, up to its body. */
  Lambda,
}

/** The text that tree-sitter parses: a sequence of pieces, each standing for a range of tokens. */
export class Lowered {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly roles: Role[] = [];
  /** Where each piece starts in `text`. */
  readonly offsets: number[] = [];
  /** By the piece that starts them. */
  readonly declarations = new Map<number, Declaration>();
  text = '';

  get count(): number {
    return this.from.length;
  }

  /** Returns `to`. */
  add(text: string, from: number, to: number, role = Role.Plain): number {
    noteAllocation(1);
    this.from.push(from);
    this.to.push(to);
    this.roles.push(role);
    this.offsets.push(this.text.length);
    this.text += text;
    return to;
  }
}
