/** Variables outside the routine whose value is the one that they were initialised with. */
import { closerOf, isMemberAccess, Kind, type Token } from '../../preprocessor/token';
import { addTo } from '../../source/multimap';
import type { Expr, Range } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';
import { aggregateFields, fieldFor } from '../destination';
import { isNullConstant } from '../expression-type';
import { libraryFunction } from '../../library';
import type { Program } from '../program';
import { isLocal, type Variable } from '../symbols';

/** The initialisers that `table[i].name`, or a plain `name`, is sure to hold one of; else none. */
export function lastingInitializers(expr: Expr, program: Program): Expr[] {
  const path: Expr[] = [];
  let root = withoutCasts(expr);
  for (
    ;
    root.kind === 'index' || (root.kind === 'member' && !root.arrow && !isStatic(root, program));
    root = withoutCasts(root.object)
  )
    path.unshift(root);
  const variable = program.variableOf(root);
  if (!variable?.declarator?.init || variable.storage === 'member') return [];
  const type = program.typeOf(expr);
  const constant = (type.kind === 'array' ? type.of : type).const === true;
  if (
    !constant &&
    (isLocal(variable) || type.kind === 'array' || !neverChanges(variable, path.length, program))
  )
    return [];
  const init = variable.init();
  return path.reduce(
    (values, step) => values.flatMap((value) => partsOf(value, step, program)),
    init ? [init] : [],
  );
}

function isStatic(member: Expr, program: Program): boolean {
  return program.variableOf(member)?.storage === 'global';
}

/** Tables beyond this are not searched for each use. */
const LONGEST_TABLE = 512;

function partsOf(value: Expr, step: Expr, program: Program): Expr[] {
  if (value.kind !== 'list' || value.elements.length > LONGEST_TABLE) return [];
  let { elements } = value;
  if (step.kind === 'index') {
    const index = elements.some(({ kind }) => kind === 'designated')
      ? undefined
      : program.numberOf(step.index);
    if (index !== undefined) elements = elements.slice(index, index + 1);
  } else {
    const fields = aggregateFields(program.destinationOf(value)) ?? [];
    elements = elements.filter(
      (element) => fieldFor(value, element, fields)?.name === program.variableOf(step)?.name,
    );
  }
  return elements
    .map((element) => (element.kind === 'designated' ? element.value : element))
    .filter((element) => !isNullConstant(element));
}

/** Every other mention of a variable, as its token array and index. Shadowing is ignored, which errs on the safe side. */
export function mentionsOf(variable: Variable, program: Program): [readonly Token[], number][] {
  const index = (): Map<unknown, [readonly Token[], number][]> => {
    const mentions = new Map<unknown, [readonly Token[], number][]>();
    for (const tokens of program.setting.code) {
      tokens.forEach(({ name }, at) => name && addTo(mentions, name, [tokens, at]));
    }
    return mentions;
  };
  const all = program.memo(mentionsOf, program, index, undefined)?.get(variable.name) ?? [];
  const others = all.filter(([tokens, at]) => tokens[at] !== variable.token);
  const { declarator, storage } = variable;
  if (storage !== 'static local' || !declarator) return others;
  const end = blockEnd(declarator);
  return others.filter(([tokens, at]) => tokens === declarator.tokens && at > declarator.from && at < end);
}

function blockEnd({ tokens, from }: Range): number {
  let at = from;
  for (; at < tokens.length && tokens[at].kind !== Kind.CloseBrace; at++) {
    if (tokens[at].kind === Kind.OpenBrace) at = closerOf(tokens, at);
  }
  return at;
}

/** A global that no header declares is as good as static. */
function isPrivate({ declaration, storage, name }: Variable, program: Program): boolean {
  if (storage === 'static local') return true;
  const { wholeUnit, incomplete } = program.setting;
  if (declaration?.specifiers.includes('static')) return wholeUnit;
  return wholeUnit && !incomplete && program.find(name).length === 1;
}

/** No other file can reach it, and this one only reads the parts that lie `depth` subscripts or members down. */
function neverChanges(variable: Variable, depth: number, program: Program): boolean {
  const { declarator } = variable;
  if (!declarator || !isPrivate(variable, program) || !program.setting.code.includes(declarator.tokens))
    return false;
  const check = (): boolean =>
    mentionsOf(variable, program).every(([tokens, at]) => onlyReads(tokens, at, depth, program.cpp));
  return program.memo(variable, depth, check, false);
}

function onlyReads(tokens: readonly Token[], at: number, depth: number, cpp: boolean): boolean {
  let [start, end, steps] = [at, at + 1, 0];
  for (;;) {
    const next = tokens[end] as Token | undefined;
    if (next?.kind === Kind.OpenParen || !next) break;
    if (
      next.kind === Kind.CloseParen &&
      tokens[start - 1]?.kind === Kind.OpenParen &&
      !tokens[start - 2]?.name
    )
      [start, end] = [start - 1, end + 1];
    else if (next.kind === Kind.OpenBracket) [end, steps] = [closerOf(tokens, end) + 1, steps + 1];
    else if (isMemberAccess(next)) [end, steps] = [end + 2, steps + 1];
    else break;
  }
  const before = tokens[start - 1]?.text;
  if (
    steps > depth ||
    before === 'sizeof' ||
    tokens[start - 2]?.text === 'sizeof' ||
    (before === '*' && depth === 0)
  )
    return true;
  const mayBind =
    cpp && (before === '(' || before === ',' || before === '=') && /^[,);]$/.test(tokens[end]?.text);
  return (
    steps === depth &&
    before !== '&' &&
    tokens[end]?.text !== '=' &&
    !(mayBind && !libraryCallAround(tokens, start))
  );
}

function libraryCallAround(tokens: readonly Token[], at: number): boolean {
  let open = at - 1;
  while (open > 0 && tokens[open].kind !== Kind.OpenParen && tokens[open].kind !== Kind.Semicolon) open--;
  return libraryFunction(tokens[open - 1]?.text ?? '') !== undefined;
}
