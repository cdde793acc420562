/** Calls that give the program's own text in another language. */
import type { CallExpr, Expr } from '../../../syntax/ast';
import { withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isLocal } from '../../symbols';
import { isStringClass, isText, pointee, typeName } from '../../types';

const CATALOGUE =
  /transl|locali[sz]|i18n|l10n|gettext|catalog|catgets|lang|string_?table|(?:^|_)(?:tr|xlate|intl|nls|msgs?_?(?:get|lookup))(?:_|$)/i;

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

/** A lookup under a fixed key, where the name of the function, of its object or of that one's class speaks of languages. */
export function isCatalogueLookup(call: CallExpr, program: Program): boolean {
  const isKey = (arg: Expr): boolean => {
    const plain = withoutCasts(arg);
    if (plain.kind === 'conditional') return isKey(plain.whenTrue ?? plain.test) && isKey(plain.whenFalse);
    const variable = program.variableOf(plain);
    return (
      plain.kind === 'string' ||
      program.constantOf(plain) !== undefined ||
      (plain.kind === 'name' && !(variable && isLocal(variable)))
    );
  };
  const isData = (arg: Expr): boolean => {
    const type = program.typeOf(arg);
    return !isKey(arg) && (isText(type) || isStringClass(type));
  };
  return (
    call.args.length > 0 &&
    !call.args.some(isData) &&
    namesIn(call.callee, program).some((name) => CATALOGUE.test(name))
  );
}

function namesIn(callee: Expr, program: Program): string[] {
  const expr = withoutCasts(callee);
  if (expr.kind === 'call') return namesIn(expr.callee, program);
  if (expr.kind === 'name') return expr.name.parts.map(({ name }) => name.text);
  if (expr.kind !== 'member') return [];
  const type = program.typeOf(expr.object);
  return [expr.name.last.text, typeName(pointee(type) ?? type), ...namesIn(expr.object, program)];
}
