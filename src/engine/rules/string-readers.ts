/** Whether a pointer is about to be read up to its NUL. */
import { libraryFunction, readsString } from '../../library';
import { closerOf, isCloser, isMemberAccess, isOpener, Kind, type Token } from '../../preprocessor/token';
import { parameterType } from '../../semantics/calls';
import { treatmentOf } from '../../semantics/flow/sizes/contents';
import { withCasts } from '../../semantics/flow/sizes/storage';
import { mentionsOf } from '../../semantics/flow/statics';
import { formatCallOf } from '../../semantics/format/format-call';
import type { Program } from '../../semantics/program';
import { isIntegral, isStringClass, isText, pointee, standardName, typeName } from '../../semantics/types';
import type { Variable } from '../../semantics/symbols';
import type { CallExpr, Expr } from '../../syntax/ast';

/** The name, in backticks, of what reads it so. */
export function stringReaderOf(pointer: Expr, program: Program): string | undefined {
  const value = withCasts(pointer);
  const { parent } = value;
  if (parent?.kind === 'call') return argumentReader(parent, value, program);
  if (!program.cpp) return undefined;
  if (parent?.kind === 'binary' || parent?.kind === 'assign') {
    const other = program.typeOf(parent.left === value ? parent.right : parent.left);
    const reads =
      isStringClass(other) || (parent.operator === '<<' && /stream$/.test(standardName(other) ?? ''));
    return reads ? `\`${typeName(other)}\`` : undefined;
  }
  const type = program.destinationOf(value);
  const made =
    parent?.kind === 'list' && !parent.braced && parent.elements.length === 1
      ? program.destinationOf(parent)
      : undefined;
  if (made?.kind === 'record' && isText(type) && pointee(type)?.const) return `\`${typeName(made)}\``;
  return isStringClass(type) && (parent?.kind !== 'list' || parent.elements.length === 1)
    ? `\`${typeName(type)}\``
    : undefined;
}

function argumentReader(call: CallExpr, argument: Expr, program: Program): string | undefined {
  const index = call.args.indexOf(argument);
  const { name, candidates, constructs } = program.calleeOf(call);
  const treatment = treatmentOf(call, index, program);
  if (treatment) return treatment === 'string' ? `\`${name}\`` : undefined;
  const format = formatCallOf(call, program);
  const use = format?.uses.find((each) => each.argument === argument);
  if (use) {
    const isPlain = use.slot.expects.kind === 'string' && use.directive.precision === undefined;
    return isPlain && format?.signature.style === 'printf' ? `\`${use.spelling}\`` : undefined;
  }
  // A function that is given constant characters and no number has only the NUL to stop at.
  const hasCount = call.args.some((arg) => {
    const type = program.typeOf(arg);
    return arg !== argument && (isIntegral(type) || type.kind === 'unknown' || arg.kind === 'binary');
  });
  if (hasCount || candidates.length === 0 || index < 0) return undefined;
  if (constructs && isStringClass(constructs))
    return call.args.length === 1 ? `\`${typeName(constructs)}\`` : undefined;
  const takesString = candidates.every((candidate) => {
    const type = parameterType(candidate, index);
    const element = pointee(type);
    const isPlainText =
      isText(type) && element?.kind === 'integer' && /^(?:char|wchar_t)$/.test(element.name);
    return (isPlainText && element.const) || isStringClass(type);
  });
  return takesString ? `\`${name}\`` : undefined;
}

/** How far back from an argument its call is looked for. */
const LONGEST_CALL = 64;

/** Some call in the file gives a member or a global of this name to `strlen` or its kin, and none ends it by hand. */
export function isStringElsewhere(variable: Variable, program: Program): boolean {
  const isNamedAlone = variable.storage !== 'member' || program.cpp;
  const mentions = mentionsOf(variable, program).filter(
    ([tokens, at]) => isNamedAlone || isMemberAccess(tokens[at - 1]),
  );
  const isRead = ([tokens, at]: (typeof mentions)[number]): boolean =>
    /^[,)]$/.test(tokens[at + 1]?.text ?? '') && isStringArgument(tokens, at);
  const isEnded = ([tokens, at]: (typeof mentions)[number]): boolean =>
    tokens[at + 1]?.text === '[' &&
    tokens[at + 2].text !== '0' &&
    /^(?:0|'\\0')$/.test(tokens[closerOf(tokens, at + 1) + 2]?.text ?? '');
  return mentions.some(isRead) && !mentions.some(isEnded);
}

function isStringArgument(tokens: readonly Token[], end: number): boolean {
  let [depth, index] = [0, 0];
  for (let at = end; at > Math.max(0, end - LONGEST_CALL); at--) {
    const token = tokens[at];
    depth += Number(isCloser(token)) - Number(isOpener(token));
    if (depth < 0) return readsString(libraryFunction(tokens[at - 1].text)?.roles[index]);
    if (depth === 0 && token.kind === Kind.Comma) index++;
  }
  return false;
}
