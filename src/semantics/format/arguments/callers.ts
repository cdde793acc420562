/** What the callers of a static function pass it. */
import { Kind } from '../../../preprocessor/token';
import type { Expr } from '../../../syntax/ast';
import { calleeName, withoutCasts } from '../../../syntax/nodes';
import { type Entry, FILE_SCOPE, outline } from '../../../syntax/outline';
import type { Program } from '../../program';

/**
 * Every argument that a parameter can stand for. Undefined if `expr` is no unchanged parameter, or if its function
 * could be called in a way that cannot be seen.
 */
export function argumentsFor(expr: Expr, program: Program): Expr[] | undefined {
  const variable = program.variableOf(withoutCasts(expr));
  if (variable?.storage !== 'parameter' || !program.setting.wholeUnit) return undefined;
  const index = program.routineAround(expr).parameters.indexOf(variable);
  const entries = program.memo(argumentsFor, program, () => entriesOf(program), []);
  const own = entries.find(
    ({ tokens, from, to }) => tokens === expr.tokens && from <= expr.from && expr.to <= to,
  );
  const name = own?.body && own.declaration.declarators.at(0)?.name?.last;
  if (!name || index < 0 || isReassigned(expr, program)) return undefined;
  if (!program.find(name).some(({ declaration }) => declaration.specifiers.includes('static')))
    return undefined;
  const args: Expr[] = [];
  for (const entry of entries) {
    const { tokens, bodyAt, from, to } = entry;
    const mentions = tokens
      .slice(Math.max(from, bodyAt), to)
      .flatMap((token, at, all) => (token.name === name ? [all[at + 1]] : []));
    if (mentions.some((next) => next?.kind !== Kind.OpenParen)) return undefined;
    if (mentions.length === 0 || bodyAt < 0) continue;
    const calls = (program.function(entry, program.namespace(entry.namespace))?.nodes ?? []).flatMap(
      (node) =>
        node.kind === 'call' && calleeName(node.callee) === name.text ? (node.args[index] ?? []) : [],
    );
    if (calls.length !== mentions.length) return undefined;
    args.push(...calls);
  }
  return args.length > 0 ? args : undefined;
}

function entriesOf({ setting }: Program): Entry[] {
  return setting.code.flatMap(
    (tokens) => outline({ tokens, from: 0, to: tokens.length }, FILE_SCOPE).entries,
  );
}

/** Stepping along the text only shortens it. */
function isReassigned(expr: Expr, program: Program): boolean {
  const variable = program.variableOf(withoutCasts(expr));
  return (
    variable?.modified === true &&
    program
      .usesOf(variable, expr)
      .some(
        (use) =>
          (use.parent?.kind === 'assign' && use.parent.left === use && use.parent.operator === '=') ||
          (use.parent?.kind === 'unary' && use.parent.operator === '&'),
      )
  );
}
