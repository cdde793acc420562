/** The literals that the string at the start of an `arg` chain is made from. */
import type { Sdk } from '../../../library/sdk';
import type { CallExpr, Expr, StringExpr } from '../../../syntax/ast';
import { calleeName, withoutParens, withParens } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isLocal } from '../../symbols';

export type Markers = NonNullable<Sdk['markers']> & { vendored: boolean };

export function isTranslator(call: CallExpr, { translators }: Markers): boolean {
  return Object.hasOwn(translators, calleeName(call.callee) ?? '');
}

export function isFollowedByArg(expr: Expr): boolean {
  const { parent } = withParens(expr);
  return parent?.kind === 'member' && calleeName(parent) === 'arg';
}

/** Empty unless it is sure to be one of them. */
export function markedTexts(expr: Expr, markers: Markers, program: Program): StringExpr[] {
  const plain = withoutParens(expr);
  if (plain.kind === 'string') return plain.literal.complete ? [plain] : [];
  const all = sourcesOf(plain, markers, program).map((source) =>
    source ? program.guard(() => markedTexts(source, markers, program), []) : [],
  );
  return all.every((texts) => texts.length > 0) ? all.flat() : [];
}

function sourcesOf(expr: Expr, markers: Markers, program: Program): (Expr | undefined)[] {
  switch (expr.kind) {
    case 'call':
      return [madeFrom(expr, markers, program)];
    case 'conditional':
      return [expr.whenTrue, expr.whenFalse];
    case 'list':
      return expr.elements.length === 1 ? expr.elements : [];
    case 'construct': {
      const name = expr.type.kind === 'named' ? expr.type.candidates[0].last.text : '';
      return isMaker(name, markers) ? [expr.init] : [];
    }
    case 'name':
      return [lastingValue(expr, program)];
    default:
      return [];
  }
}

function isMaker(name: string, { makers }: Markers): boolean {
  return makers.includes(name);
}

function madeFrom(call: CallExpr, markers: Markers, program: Program): Expr | undefined {
  const name = calleeName(call.callee) ?? '';
  const translates = isTranslator(call, markers);
  if (!translates && !(isMaker(name, markers) && call.args.length === 1)) return undefined;
  const isOwn = program
    .symbolsOf(call.callee)
    .some(
      (symbol) =>
        symbol.kind !== 'namespace' &&
        symbol.token.file.ownership !== 'system' &&
        (symbol.kind !== 'type' || symbol.complete),
    );
  return isOwn && !markers.vendored ? undefined : call.args[translates ? markers.translators[name] - 1 : 0];
}

/** The initialiser of a constant, or of a local that is used for nothing but `arg`. */
function lastingValue(name: Expr, program: Program): Expr | undefined {
  const variable = program.variableOf(name);
  if (!variable || variable.storage === 'parameter' || variable.storage === 'member') return undefined;
  const type = variable.type();
  const lasts =
    (type.kind === 'array' ? type.of : type).const ||
    (isLocal(variable) && program.usesOf(variable, name).every(isFollowedByArg));
  return lasts ? variable.init() : undefined;
}
