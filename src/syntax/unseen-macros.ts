/** Macros whose definitions were not found. One may stand for any tokens, and take any as its arguments. */
import { Kind, type Token } from '../preprocessor/token';
import type { Expr } from './ast';

/**
 * The operator of the `binary` node that joins two operands with nothing between them, as in `n IF_WIDE(* 2)`. One of
 * them is an unseen macro, so nothing is known of the whole.
 */
export const SPLICE = '';

/** Whether an argument holds a splice outside its brackets, and so may stand for several arguments. */
export function isSpliced(expr: Expr): boolean {
  if (expr.kind === 'conditional') return isSpliced(expr.test) || isSpliced(expr.whenFalse);
  if (expr.kind !== 'binary' && expr.kind !== 'assign') return false;
  return expr.operator === SPLICE || isSpliced(expr.left) || isSpliced(expr.right);
}

/** `(, a)` or `(a,)`: the macro that takes these arguments adds items to the list around it. */
export function addsItems(tokens: readonly Token[], open: number, close: number): boolean {
  return tokens[open + 1]?.kind === Kind.Comma || tokens[close - 1].kind === Kind.Comma;
}
