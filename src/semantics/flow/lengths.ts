/** Sizes and lengths as sums: a constant, plus the lengths of some strings that are not known. */
import type { Expr } from '../../syntax/ast';
import { closest, firstToken, sameCode, withoutCasts, withParens } from '../../syntax/nodes';
import { writes } from '../../library';
import type { Program } from '../program';
import { isLocal, type Variable } from '../symbols';
import { isStdString } from '../types';

export interface Length {
  constant: number;
  /** The strings whose lengths are added. */
  terms: readonly Expr[];
}

export function fixedLength(constant: number): Length {
  return { constant, terms: [] };
}

export function addLengths(a: Length, b: Length): Length {
  return { constant: a.constant + b.constant, terms: [...a.terms, ...b.terms] };
}

/** The length of a string that is only known by its expression. `s.c_str()` has the length of `s`. */
export function symbolicLength(text: Expr): Length {
  const plain = withoutCasts(text);
  const borrowed =
    plain.kind === 'call' &&
    plain.callee.kind === 'member' &&
    /^(?:c_str|data)$/.test(plain.callee.name.last.text);
  return { constant: 0, terms: [borrowed && plain.callee.kind === 'member' ? plain.callee.object : plain] };
}

/** An integer expression as a sum, through locals that never change. */
export function lengthOf(expr: Expr, program: Program): Length | undefined {
  const constant = program.numberOf(expr);
  if (constant !== undefined) return fixedLength(constant);
  const plain = withoutCasts(expr);
  if (plain.kind === 'call') {
    const { callee, args } = plain;
    if (callee.kind !== 'member')
      return program.calleeOf(plain).library?.action === 'measure'
        ? lengthOfText(args[0], program)
        : undefined;
    const measures =
      /^(?:size|length)$/.test(callee.name.last.text) && isStdString(program.typeOf(callee.object));
    return measures ? symbolicLength(callee.object) : undefined;
  }
  if (plain.kind === 'binary') {
    const [a, b] = [lengthOf(plain.left, program), lengthOf(plain.right, program)];
    if (!a || !b) return undefined;
    if (plain.operator === '*') return multiplyLengths(a, b);
    if (plain.operator === '-')
      return b.terms.length === 0 ? addLengths(a, fixedLength(-b.constant)) : undefined;
    return plain.operator === '+' ? addLengths(a, b) : undefined;
  }
  const variable = plain.kind === 'name' ? program.variableOf(plain) : undefined;
  const init = variable?.storage === 'local' ? soleValue(variable, plain, program) : undefined;
  return init && program.guard(() => lengthOf(init, program), undefined);
}

/** A local's initialiser; or the one value that is assigned to it, if that happens just before its use. */
function soleValue(variable: Variable, use: Expr, program: Program): Expr | undefined {
  if (!variable.modified) return variable.init();
  const [first, second] = program.usesOf(variable, use);
  const assignment = first?.parent;
  if (
    second !== use ||
    assignment?.kind !== 'assign' ||
    assignment.operator !== '=' ||
    assignment.left !== first
  )
    return undefined;
  const block = assignment.parent?.parent;
  const around = closest(use, ({ kind }) => kind === 'block' || kind === 'loop');
  const jumpedInto =
    block?.kind === 'block' &&
    block.statements.some(({ kind, from }) => kind === 'label' && from > first.from && from < use.from);
  return block === around && !jumpedInto ? assignment.right : undefined;
}

/** An earlier condition tests the text's length, so the code may run only for a text that fits. */
export function isMeasuredBefore(text: Expr, program: Program): boolean {
  const plain = withoutCasts(text);
  const measuresIt = (side: Expr): boolean =>
    lengthOf(side, program)?.terms.some((term) => sameCode(term, plain)) === true;
  return program
    .routineAround(text)
    .nodes.some(
      (node) =>
        node.kind === 'binary' &&
        node.to <= text.from &&
        /^[<>]=?$/.test(node.operator) &&
        (measuresIt(node.left) || measuresIt(node.right)),
    );
}

/** `strlen(s + 1)` is one less than `strlen(s)`. */
export function lengthOfText(text: Expr, program: Program): Length {
  const plain = withoutCasts(text);
  const skipped =
    plain.kind === 'binary' && plain.operator === '+' ? program.numberOf(plain.right) : undefined;
  return plain.kind === 'binary' && skipped !== undefined
    ? addLengths(symbolicLength(plain.left), fixedLength(-skipped))
    : symbolicLength(plain);
}

/** A string's length times a character's size is that many terms. */
export function multiplyLengths(a: Length, b: Length): Length | undefined {
  const [factor, other] = a.terms.length === 0 ? [a, b] : [b, a];
  if (factor.terms.length > 0 || (other.terms.length > 0 && ![1, 2, 4].includes(factor.constant)))
    return undefined;
  return {
    constant: factor.constant * other.constant,
    terms: other.terms.flatMap((term) => new Array<Expr>(factor.constant).fill(term)),
  };
}

/** A size in bytes as a number of elements. */
export function divideLength({ constant, terms }: Length, width: number): Length | undefined {
  const isWhole =
    terms.length % width === 0 && terms.every((term, index) => term === terms[index - (index % width)]);
  return isWhole
    ? { constant: Math.floor(constant / width), terms: terms.filter((_, index) => index % width === 0) }
    : undefined;
}

/** By how much `needed` is sure to exceed `available`; 0 or less if it may not. */
export function excess(needed: Length, available: Length, program: Program): number {
  const unmatched = [...needed.terms];
  for (const term of available.terms) {
    const index = unmatched.findIndex((other) => sameCode(term, other) && isSteady(term, other, program));
    if (index < 0) return 0;
    unmatched.splice(index, 1);
  }
  return needed.constant - available.constant;
}

/** Nothing between two mentions of a string could have changed it. */
function isSteady(first: Expr, second: Expr, program: Program): boolean {
  let root = first;
  while (root.kind === 'member' || root.kind === 'index') root = withoutCasts(root.object);
  const variable = program.variableOf(root);
  if (
    !variable ||
    first.tokens !== second.tokens ||
    (!isLocal(variable) && firstToken(second).line > firstToken(first).line + 4)
  )
    return false;
  const between = program
    .usesOf(variable, first)
    .filter((use) => use.from >= first.to && use.to <= second.from);
  return between.every((use) => {
    const value = withParens(use);
    const { parent } = value;
    if (parent?.kind !== 'call')
      return parent?.kind === 'if' || (parent?.kind === 'unary' && parent.operator === '!');
    const { library } = program.calleeOf(parent);
    return library !== undefined && !writes(library.roles[parent.args.indexOf(value)]);
  });
}
