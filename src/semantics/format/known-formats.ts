/** The literals that a format argument can be. */
import type { CallExpr, Expr, StringExpr } from '../../syntax/ast';
import { withoutCasts, withParens } from '../../syntax/nodes';
import { isNullConstant } from '../expression-type';
import { initialLiteral } from '../flow/buffers';
import { constantText, possibleLiterals } from '../flow/queries';
import { lastingInitializers } from '../flow/statics';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { isStringClass } from '../types';

export interface KnownFormats {
  literals: StringExpr[];
  /** It is always one of them. */
  exhaustive: boolean;
}

const UNKNOWN_FORMATS: KnownFormats = { literals: [], exhaustive: false };

/** The arguments whose text, or a translation of it, a call returns: `gettext`, or a `format_arg` function. */
export function translatedArguments(call: CallExpr, program: Program): Expr[] {
  const { library, attributes, name, owner } = program.calleeOf(call);
  if (library)
    return library.action === 'translate'
      ? call.args.filter((_, index) => library.roles[index] === 'string')
      : [];
  const marked = attributes
    .filter((attribute) => attribute.name === 'format_arg')
    .map(({ args }) => Number(args[0]) - (owner ? 2 : 1));
  if (marked.length > 0) return call.args.filter((_, index) => marked.includes(index));
  return /^N?_$/.test(name) && call.args.length === 1 ? call.args : [];
}

export function knownFormats(expr: Expr, program: Program): KnownFormats {
  const plain = withoutCasts(expr);
  if (plain.kind === 'string') return { literals: [plain], exhaustive: true };
  const alternatives = alternativesOf(plain, program);
  if (alternatives.length > 0) {
    const all = alternatives.map((alternative) =>
      program.guard(() => knownFormats(alternative, program), UNKNOWN_FORMATS),
    );
    return {
      literals: all.flatMap(({ literals }) => literals),
      exhaustive: all.every(({ exhaustive }) => exhaustive),
    };
  }
  const certain = constantText(expr, program);
  if (certain) return { literals: [certain], exhaustive: true };
  const literals = possibleLiterals(expr, program).flatMap((origin) =>
    origin.offset === 0 ? origin.expr : [],
  );
  // One row of a table need not suit the arguments of every call that indexes the table.
  return plain.kind === 'index' || plain.kind === 'member'
    ? UNKNOWN_FORMATS
    : { literals, exhaustive: false };
}

function alternativesOf(expr: Expr, program: Program): Expr[] {
  if (expr.kind === 'conditional') {
    const test = program.constantOf(expr.test);
    const arms = [expr.whenTrue ?? expr.test, expr.whenFalse];
    return test === undefined ? arms : [arms[Number(test === 0n)]];
  }
  if (expr.kind === 'call') {
    const { callee } = expr;
    const borrows =
      callee.kind === 'member' &&
      /^(?:c_str|data)$/.test(callee.name.last.text) &&
      isStringClass(program.typeOf(callee.object));
    return borrows ? [callee.object] : translatedArguments(expr, program);
  }
  const variable = expr.kind === 'name' || expr.kind === 'member' ? program.variableOf(expr) : undefined;
  const settled =
    variable?.storage === 'local' && !variable.modified && variable.type().kind === 'pointer'
      ? variable.init()
      : undefined;
  const lasting = settled
    ? [settled]
    : variable?.storage === 'member'
      ? []
      : lastingInitializers(expr, program);
  return lasting.length === 1 ? lasting.map((init) => initialLiteral(init) ?? init) : [];
}

/** False only where the text can be seen to come from outside the program's own literals. */
export function mayBeConstant(expr: Expr, program: Program): boolean {
  const plain = withoutCasts(expr);
  const check = (other: Expr): boolean => program.guard(() => mayBeConstant(other, program), true);
  if (plain.kind === 'string' || isNullConstant(plain) || program.typeOf(plain).kind === 'unknown')
    return true;
  if (plain.kind === 'list' || plain.kind === 'designated')
    return plain.kind === 'designated' || plain.elements.every(check);
  if (plain.kind === 'call' && translatedArguments(plain, program).length > 0) return true;
  const alternatives = alternativesOf(plain, program);
  if (alternatives.length > 0) return alternatives.every(check);
  if (plain.kind === 'call') return possibleLiterals(expr, program).length > 0;
  if (plain.kind === 'binary' && isStringClass(program.typeOf(plain)))
    return check(plain.left) && check(plain.right);
  if (plain.kind === 'binary') return check(plain.operator === ',' ? plain.right : plain.left);
  let root: Expr = plain;
  while (
    root.kind === 'index' ||
    root.kind === 'unary' ||
    (root.kind === 'member' && program.variableOf(root)?.storage !== 'global')
  ) {
    root = withoutCasts(root.kind === 'unary' ? root.operand : root.object);
  }
  return isConstantVariable(root, program, check);
}

function isConstantVariable(name: Expr, program: Program, check: (expr: Expr) => boolean): boolean {
  const variable = program.variableOf(name);
  if (!variable) return name.kind !== 'call';
  const type = variable.type();
  const writable = type.kind === 'array' && type.of.kind === 'integer' && !type.of.const;
  if (writable)
    return (
      constantText(name, program) !== undefined ||
      (!isLocal(variable) && variable.declarator?.init !== undefined)
    );
  if (!isLocal(variable))
    return (
      variable.declarator?.init !== undefined ||
      (variable.storage !== 'member' && (type.kind === 'array' || type.const === true))
    );
  if (variable.storage === 'parameter') return false;
  const uses = program.usesOf(variable, name).map((use) => withParens(use));
  const sources = uses.flatMap((use) =>
    use.parent?.kind === 'assign' && use.parent.left === use ? use.parent.right : [],
  );
  const init = variable.init();
  const filled =
    uses.some(({ parent }) => parent?.kind === 'unary' && parent.operator === '&') ||
    (type.kind === 'record' && !type.const);
  return (
    !filled &&
    (init !== undefined || sources.length > 0) &&
    [...(init ? [init] : []), ...sources].every(check)
  );
}
