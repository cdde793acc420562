/**
 * Copies a tree straight out of tree-sitter's WebAssembly memory. The cursor API crosses into WebAssembly five times
 * for each node, which took longer than the parse. This depends on the layout of `Subtree` in the pinned version of
 * web-tree-sitter; test/syntax/tree-memory.test.ts compares the two ways, so an upgrade cannot break it unnoticed.
 */

/** A named node of the concrete tree. */
export interface Branch {
  type: string;
  /** Offsets in the parsed text. */
  start: number;
  end: number;
  children: readonly Branch[];
  /** It is, or holds, a syntax error. */
  broken: boolean;
}

/** A subtree is two words: a pointer to these fields, in words, or a small leaf packed into both. */
enum Field {
  Padding = 1,
  Size = 4,
  ErrorCost = 8,
  ChildCount = 9,
  Symbol = 10,
  Flags = 11,
}

const VISIBLE_AND_NAMED = 0b11;
const ERROR_SYMBOL = 0xffff;
/** Positions count the bytes of UTF-16. */
const UNIT = 2;
const LEAF: readonly Branch[] = [];

/** `tree` is the address of a `TSTree`, and `types` the grammar's names by symbol. */
export function copyTree(memory: ArrayBufferLike, tree: number, types: readonly string[]): Branch {
  const words = new Uint32Array(memory);
  /** Adds the subtree at `slot`, or if it is hidden its children, to `siblings`. Returns where it ends. */
  const copy = (slot: number, position: number, siblings: Branch[]): number => {
    const head = words[slot];
    if (head & 1) {
      const start = position + ((words[slot + 1] >>> 16) & 0xff);
      const end = start + (words[slot + 1] >>> 24);
      if (((head >>> 1) & VISIBLE_AND_NAMED) === VISIBLE_AND_NAMED) {
        siblings.push({
          type: types[(head >>> 8) & 0xff],
          start: start / UNIT,
          end: end / UNIT,
          children: LEAF,
          broken: start === end,
        });
      }
      return end;
    }
    const node = head >>> 2;
    const count = words[node + Field.ChildCount];
    const shown = (words[node + Field.Flags] & VISIBLE_AND_NAMED) === VISIBLE_AND_NAMED;
    const children = shown ? [] : siblings;
    for (let index = 0, next = position; index < count; index++)
      next = copy(node - 2 * (count - index), next, children);
    const start = position + words[node + Field.Padding];
    const end = start + words[node + Field.Size];
    if (shown) {
      const symbol = words[node + Field.Symbol] & 0xffff;
      const broken = symbol === ERROR_SYMBOL || start === end || words[node + Field.ErrorCost] > 0;
      siblings.push({
        type: symbol === ERROR_SYMBOL ? 'ERROR' : types[symbol],
        start: start / UNIT,
        end: end / UNIT,
        children,
        broken,
      });
    }
    return end;
  };
  const roots: Branch[] = [];
  copy(tree >>> 2, 0, roots);
  return roots[0];
}
