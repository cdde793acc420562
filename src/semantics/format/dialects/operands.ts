/** The values that `%` feeds to a format object: `boost::format("%1%") % value`. */
import type { CallExpr, Expr } from '../../../syntax/ast';
import { calleeName, withParens } from '../../../syntax/nodes';
import type { CallParts } from './parts';

export function fedOperands(call: CallExpr): Pick<CallParts, 'args' | 'elastic' | 'open'> {
  const args: Expr[] = [];
  let fed = withParens(call);
  while (fed.parent?.kind === 'binary' && fed.parent.operator === '%' && fed.parent.left === fed) {
    args.push(fed.parent.right);
    fed = withParens(fed.parent);
  }
  const isFold = args.some(({ kind }) => kind === 'opaque') || fed.tokens[fed.to + 1]?.text === '...';
  return { args, elastic: isFold ? 0 : Infinity, open: !isReadAsText(fed) };
}

/** Only then do too few values throw. */
function isReadAsText(expr: Expr): boolean {
  const { parent } = expr;
  if (parent?.kind === 'binary') return parent.operator === '<<' && parent.right === expr;
  if (parent?.kind === 'member') return calleeName(parent) === 'str';
  return parent?.kind === 'call' && calleeName(parent.callee) === 'str';
}
