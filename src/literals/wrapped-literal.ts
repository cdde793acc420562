/** `_T("a")` and its kin read as literals, even where the header that defines them was not found. */
import { Kind } from '../preprocessor/token';
import type { Expr, StringExpr } from '../syntax/ast';
import { tokensOf } from '../syntax/nodes';
import { StringLiteral } from './string-literal';

/** The macros that give a literal for a literal. */
const WRAPPER = /^(?:_{1,2}T|_{0,2}TEXT|wxT|wxS|OLESTR|N_|gettext_noop|QT_TR_NOOP|wxTRANSLATE)$/;

const known = new WeakMap<Expr, StringExpr>();

/** The same node for the same expression; or the expression itself, if it is anything but wrapped literals. */
export function unwrapped(expr: Expr): Expr {
  const { tokens, from, to, parent } = expr;
  if (to - from < 4 || tokens[from + 2].kind !== Kind.String || !WRAPPER.test(tokens[from].text)) return expr;
  const all = tokensOf(expr);
  const isWrapping = all.every(
    ({ kind, text }) =>
      kind === Kind.String || kind === Kind.OpenParen || kind === Kind.CloseParen || WRAPPER.test(text),
  );
  if (!isWrapping) return expr;
  const literal = new StringLiteral(all.filter(({ kind }) => kind === Kind.String));
  const node = known.get(expr) ?? { kind: 'string', tokens, from, to, parent, literal };
  known.set(expr, node);
  return node;
}
