/** The literals that a format argument can be. */
import { parsePrintf } from '../../formats/printf';
import { StringLiteral } from '../../literals/string-literal';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import { partitionPoint } from '../../source/search';
import type { CallExpr, Expr, StringExpr } from '../../syntax/ast';
import { looksLikeMacro } from '../../syntax/keywords';
import { closest, lastToken, withoutCasts, withParens } from '../../syntax/nodes';
import { testsTypes } from '../dead-arms';
import { isNullConstant } from '../expression-type';
import { initialLiteral } from '../flow/buffers';
import { constantText, possibleLiterals } from '../flow/queries';
import { lastingInitializers, mentionsOf } from '../flow/statics';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { isStringClass } from '../types';
import { formatText } from './agreement';
import { isCatalogueLookup, translatedArguments } from './arguments/translations';

export interface KnownFormats {
  literals: StringExpr[];
  /** It is always one of them. */
  exhaustive: boolean;
}

const UNKNOWN_FORMATS: KnownFormats = { literals: [], exhaustive: false };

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
  const initial = initialText(plain, program);
  if (initial) return { literals: [initial], exhaustive: false };
  const literals = possibleLiterals(expr, program).flatMap((origin) =>
    origin.offset === 0 ? origin.expr : [],
  );
  // One row of a table, or one of a function's results, need not suit the arguments of every call that picks one.
  return plain.kind === 'index' || plain.kind === 'member' || (plain.kind !== 'name' && literals.length > 1)
    ? UNKNOWN_FORMATS
    : { literals, exhaustive: false };
}

/** A global array that this file only passes on is a message, even if nobody has declared it `const`. */
function initialText(expr: Expr, program: Program): StringExpr | undefined {
  const variable = expr.kind === 'name' ? program.variableOf(expr) : undefined;
  const type = variable?.declarator?.type;
  if (variable?.storage !== 'global' || type?.kind !== 'array' || type.size) return undefined;
  const init = variable.init();
  const mayBeWritten = mentionsOf(variable, program).some(
    ([tokens, at]) =>
      tokens[at + 1]?.text === '[' ||
      (tokens[at - 1]?.text === '(' && /cpy|cat|^sn?printf|get|read/.test(tokens[at - 2]?.text)),
  );
  if (mayBeWritten) return undefined;
  return init
    ? initialLiteral(init)
    : program.memo(initialText, variable, () => hiddenInitializer(variable.token), undefined);
}

/** `EXTERN char message[] INIT(= "...")` serves as the declaration too, where the macro drops the text. */
function hiddenInitializer({ file, start, origin }: Token): StringExpr | undefined {
  const { tokens } = file;
  const name = partitionPoint(tokens.length, (index) => tokens[index].start < start);
  const head = tokens.slice(name + 1, name + 6).map(({ name, text }) => (name ? 'M' : text));
  if (origin || head.join('') !== '[]M(=') return undefined;
  const wrapped = /^N?_$/.test(tokens[name + 6]?.text) ? 1 : 0;
  const [from, to] = [name + 6 + 2 * wrapped, closerOf(tokens, name + 4) - wrapped];
  const pieces = tokens.slice(from, to);
  if (pieces.length === 0 || pieces.some(({ kind }) => kind !== Kind.String)) return undefined;
  return { kind: 'string', tokens, from, to, parent: undefined, literal: new StringLiteral(pieces) };
}

/**
 * The literal in `PSTR("%d")` or `tr("%d")`, where the wrapper is not declared or translates. Its directives must
 * take all the values that follow, since otherwise the wrapper may add some of its own.
 */
function wrappedLiteral(call: CallExpr, program: Program): Expr[] {
  const inner = call.args.filter((arg) => formatText([arg], { format: 0 })?.includes('%'));
  if (inner.length !== 1) return [];
  const isUnknown =
    call.args.length === 1 && call.callee.kind === 'name' && program.symbolsOf(call.callee).length === 0;
  if (!isUnknown && !isCatalogueLookup(call, program)) return [];
  const user = closest(call, (node) => node.kind === 'call' && node.args.length > 1);
  const given = user?.kind === 'call' ? user.args.filter(({ from }) => from >= call.to).length : 0;
  const { argumentCount } = parsePrintf(formatText(inner, { format: 0 }) ?? '', { os: 'any', wide: false });
  return argumentCount >= given ? inner : [];
}

function alternativesOf(expr: Expr, program: Program): Expr[] {
  if (expr.kind === 'statements') {
    const last = expr.body.statements.at(-1);
    return last?.kind === 'expression' && last.expression ? [last.expression] : [];
  }
  if (expr.kind === 'binary' && expr.operator === ',') return [expr.right];
  if (expr.kind === 'unary' && expr.operator === '&') {
    const element = withoutCasts(expr.operand);
    return element.kind === 'index' && program.constantOf(element.index) === 0n ? [element.object] : [];
  }
  if (expr.kind === 'conditional') {
    const test = program.constantOf(expr.test);
    const arms = [expr.whenTrue ?? expr.test, expr.whenFalse];
    if (test !== undefined) return [arms[Number(test === 0n)]];
    // Each arm is written for another type of argument, and only one is meant for this call.
    return testsTypes(expr.test) ? [] : arms;
  }
  if (expr.kind === 'call') {
    const { callee } = expr;
    const borrows =
      callee.kind === 'member' &&
      /^(?:c_str|data)$/.test(callee.name.last.text) &&
      isStringClass(program.typeOf(callee.object));
    const texts = borrows ? [callee.object] : translatedArguments(expr, program);
    return texts.length > 0 ? texts : wrappedLiteral(expr, program);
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
  if (plain.kind === 'string' || isNullConstant(plain)) return true;
  if (plain.kind === 'call' && isCatalogueLookup(plain, program)) return true;
  if (program.typeOf(plain).kind === 'unknown') return !isDrawnFromData(plain, program);
  if (plain.kind === 'list' || plain.kind === 'designated')
    return plain.kind === 'designated' || plain.elements.every(check);
  if (plain.kind === 'call' && translatedArguments(plain, program).length > 0) return true;
  const alternatives = alternativesOf(plain, program);
  if (alternatives.length > 0) return alternatives.every(check);
  if (plain.kind === 'call') return possibleLiterals(expr, program).length > 0;
  if (plain.kind === 'binary' && isStringClass(program.typeOf(plain)))
    return check(plain.left) && check(plain.right);
  if (plain.kind === 'binary') return check(plain.left);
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

/** Whatever its type, `name_of(item)` or `item.c_str()` is no constant if `item` is a parameter or changes. */
function isDrawnFromData(expr: Expr, program: Program): boolean {
  if (expr.kind !== 'call' || looksLikeMacro(lastToken(expr.callee))) return false;
  const { callee, args } = expr;
  const isData = (source: Expr): boolean => {
    const variable = program.variableOf(source);
    return (
      variable !== undefined && isLocal(variable) && (variable.storage === 'parameter' || variable.modified)
    );
  };
  if (callee.kind === 'member' && callee.name.last.text === 'c_str') return isData(callee.object);
  return args.length === 1 && isData(args[0]) && translatedArguments(expr, program).length === 0;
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
