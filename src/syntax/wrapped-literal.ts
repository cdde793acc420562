/** `_T("a")` and its kin read as literals, even where the header that defines them was not found. */
import { StringLiteral } from '../literals/string-literal';
import { Kind } from '../preprocessor/token';
import { attachment } from '../source/attachment';
import type { Expr, StringExpr } from './ast';
import { tokensOf } from './nodes';

/** The macros that widen a literal, or mark it for translation. */
const WRAPPER = /^(?:_{1,2}T|_{0,2}TEXT|wxT|wxS|OLESTR|N?_|gettext_noop|QT_TR_NOOP|wxTRANSLATE)$/;

const AFTER_NAME = [Kind.OpenParen, Kind.String, Kind.CloseParen];

const asLiteral = attachment((expr: Expr): StringExpr => {
  const { tokens, from, to, parent } = expr;
  const literal = new StringLiteral(tokensOf(expr).filter(({ kind }) => kind === Kind.String));
  return { kind: 'string', tokens, from, to, parent, literal };
});

/** The same node for the same expression; or the expression itself, if it is anything but wrapped literals. */
export function unwrapped(expr: Expr): Expr {
  const { tokens, from, to } = expr;
  if (to - from < 4 || tokens[from + 2].kind !== Kind.String || !WRAPPER.test(tokens[from].text)) return expr;
  const isWrapping = tokensOf(expr).every(({ kind, text }, index) =>
    index % 4 === 0 ? WRAPPER.test(text) : kind === AFTER_NAME[(index % 4) - 1],
  );
  return isWrapping ? asLiteral(expr) : expr;
}
