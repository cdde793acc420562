/** Whether the markers that an expression leaves in a string may be meant for later code. */
import { Kind, openerOf, type Token } from '../../../preprocessor/token';
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, closest } from '../../../syntax/nodes';
import type { Program } from '../../program';

const FILLS = /^(?:arg|replace|remove|split|indexOf)$/;
const NAMES_TEMPLATE = /format(?!ion)|fmt|template|tmpl|pattern|regex/i;
/** Qt's own functions that show their text. */
const SHOWS = /^(?:set\w*(?:Text|Title|Tip)|showMessage|information|warning|critical|question|about)$/;
const NAMES_MESSAGE = /err|warn|fail/i;

/** For a string in which some markers have been filled. */
export function mayBeFilledLater(call: CallExpr, program: Program): boolean {
  const value = wholeValue(call);
  if (closest(call, (node) => node !== call && isFilling(node))) return true;
  const receiver = receiverOf(value, program);
  if (receiver === undefined) return value.parent?.kind === 'return';
  if (NAMES_TEMPLATE.test(receiver)) return true;
  return value.parent?.kind !== 'call' && (filledNames(program).has(receiver) || isHandedOn(value, program));
}

/** For a translation in which none has: it is kept or passed on as a template more often than by mistake. */
export function isShownAsItIs(call: CallExpr, program: Program): boolean {
  if (mayBeFilledLater(call, program)) return false;
  const value = wholeValue(call);
  const { parent } = value;
  if (parent?.kind === 'binary') return parent.operator === '<<' && value.tokens[parent.to]?.text === '<<';
  const receiver = receiverOf(value, program) ?? '';
  if (parent?.kind !== 'call') return parent?.kind === 'assign' && NAMES_MESSAGE.test(receiver);
  return SHOWS.test(receiver) || (parent.args.length === 1 && NAMES_MESSAGE.test(receiver));
}

function isFilling(node: Node): boolean {
  return node.kind === 'member' && FILLS.test(node.name.last.text);
}

/** The largest expression that has the text in its value. */
function wholeValue(expr: Expr): Expr {
  const { parent } = expr;
  const keeps =
    parent?.kind === 'paren' ||
    parent?.kind === 'conditional' ||
    parent?.kind === 'member' ||
    (parent?.kind === 'binary' && parent.operator === '+') ||
    (parent?.kind === 'list' && parent.parent?.kind === 'variable' && parent.elements.length === 1) ||
    (parent?.kind === 'call' && (parent.callee === expr || calleeName(parent.callee) === 'QString'));
  return keeps ? wholeValue(parent) : expr;
}

/** The name of the variable or function that gets a value, or that returns it. */
function receiverOf(value: Expr, program: Program): string | undefined {
  const { parent } = value;
  if (parent?.kind === 'variable') return parent.declarator.name?.last.text;
  if (parent?.kind === 'call') return calleeName(parent.callee);
  if (parent?.kind === 'assign')
    return calleeName(parent.left.kind === 'unary' ? parent.left.operand : parent.left);
  if (parent?.kind !== 'return' || closest(parent, ({ kind }) => kind === 'lambda')) return undefined;
  return functionName(program.routineAround(value).root);
}

/** It goes into a variable that is copied to another, or added to one, which may be filled. */
function isHandedOn(value: Expr, program: Program): boolean {
  const { parent } = value;
  const variable =
    parent?.kind === 'variable'
      ? program.declared.get(parent)
      : parent?.kind === 'assign'
        ? program.variableOf(parent.left)
        : undefined;
  return (
    variable !== undefined &&
    program.usesOf(variable, value).some((use) => {
      const copy = wholeValue(use);
      const receiver = copy.parent?.kind === 'call' ? undefined : receiverOf(copy, program);
      return closest(use, isFilling) !== undefined || filledNames(program).has(receiver ?? '');
    })
  );
}

/** The names in `name.arg(` and `name(...).arg(`, anywhere in the code. */
function filledNames(program: Program): ReadonlySet<string> {
  return program.memo(
    filledNames,
    undefined,
    () => new Set(program.setting.code.flatMap(filledIn)),
    new Set(),
  );
}

function filledIn(tokens: readonly Token[]): string[] {
  const names: string[] = [];
  for (let at = 2; at < tokens.length; at++) {
    if (
      tokens[at].kind !== Kind.Identifier ||
      !FILLS.test(tokens[at].text) ||
      !/^(?:\.|->)$/.test(tokens[at - 1].text)
    )
      continue;
    const isCall = tokens[at - 2].kind === Kind.CloseParen;
    // `QString(name).arg(` fills `name`.
    const places = isCall ? [openerOf(tokens, at - 2) - 1, at - 3] : [at - 2];
    names.push(...places.flatMap((place) => tokens[place]?.name?.text ?? []));
  }
  return names;
}

/** The name before the parameters of the function whose body this is. */
function functionName({ tokens, from }: Node): string | undefined {
  let close = from;
  while (close > 0 && tokens[close].kind !== Kind.CloseParen) close--;
  return tokens[openerOf(tokens, close) - 1]?.name?.text;
}
