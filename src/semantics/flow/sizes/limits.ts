/** How large the code's own tests, clamps and reads let a number be. */
import { addTo } from '../../../source/multimap';
import type { BinaryExpr, CallExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, walk, encloses, withoutCasts, withParens } from '../../../syntax/nodes';
import { isNullConstant } from '../../expression-type';
import type { Program } from '../../program';
import { isText } from '../../types';
import {
  addLengths,
  difference,
  exactly,
  type Length,
  lengthOf,
  lengthOfText,
  plus,
  subtractLengths,
  type Term,
} from './lengths';
import { argumentAs, isReceiving, operationOf } from './operations';
import { dominates, leaves, loopAround, outcomesAt } from './order';
import { changesOf, keyOf, settingBy } from './storage';

/** `slack` is never above 0, and may be 0. */
interface Limit {
  slack: Length;
  by: Expr;
}

export interface Overshoot {
  amount: number;
  /** The test, clamp or read that lets it happen. */
  by: Expr;
}

/** A test that is further off than this was not written for the buffer. */
const MOST_OVERSHOOT = 2;
/** Readers of lines and strings are left out: they keep an element for the NUL. */
const READER = /(?:^|_|[a-z](?=R))(?:[Rr]ead(?:Bytes|_bytes|_data)?|[Rr]ecv(?:from)?|[Rr]eceive)$/;
const MINIMUM = /^(?:\w*_)?(?:q|Im)?min(?:_t)?$/i;

export function isComparison(node: Node): node is BinaryExpr {
  return node.kind === 'binary' && /^(?:[<>]=?|[=!]=)$/.test(node.operator);
}

/** It compares with 0 or -1, or is `< 1`: a test for failure, which sets no upper limit. */
export function isSignTest({ left, right, operator }: BinaryExpr, program: Program): boolean {
  const constant = program.constantOf(withoutCasts(right)) ?? program.constantOf(withoutCasts(left));
  return constant !== undefined && (constant <= 0n || (constant === 1n && /^[<>]/.test(operator)));
}

/** A pointer is used only for whether it is null. */
export function isNullTest(pointer: Expr): boolean {
  const value = withParens(pointer);
  const { parent } = value;
  if (parent?.kind === 'unary') return parent.operator === '!';
  if (parent?.kind !== 'binary') return parent !== undefined && 'test' in parent && parent.test === value;
  return (
    /^(?:&&|\|\|)$/.test(parent.operator) || (/^[=!]=$/.test(parent.operator) && isNullConstant(parent.right))
  );
}

export function comparisonsAround(near: Node, program: Program): readonly BinaryExpr[] {
  const routine = program.routineAround(near);
  return program.memo(comparisonsAround, routine, () => routine.nodes.filter(isComparison), []);
}

/** A routine's comparisons that may set a limit, in source order. */
interface Tests {
  /** By the keys of the unknowns on either side. */
  ofTerms: Map<string, BinaryExpr[]>;
  /** Those with `<` or `>`, by the keys of what they pass to a function. */
  ofArguments: Map<string, BinaryExpr[]>;
}

const NO_TESTS: Tests = { ofTerms: new Map(), ofArguments: new Map() };

function testsAround(near: Node, program: Program): Tests {
  return program.memo(testsAround, program.routineAround(near), () => indexTests(near, program), NO_TESTS);
}

function indexTests(near: Node, program: Program): Tests {
  const tests: Tests = { ofTerms: new Map(), ofArguments: new Map() };
  for (const test of comparisonsAround(near, program)) {
    if (isSignTest(test, program)) continue;
    for (const side of [test.left, test.right])
      for (const { key } of lengthOf(side, program).terms) addTo(tests.ofTerms, key, test);
    if (!/^[<>]/.test(test.operator)) continue;
    walk(test, (node) => {
      if (node.kind === 'call')
        for (const arg of node.args) addTo(tests.ofArguments, keyOf(arg, program), test);
    });
  }
  return tests;
}

/** The comparisons before a use that involve an unknown of the length. */
function testsOf({ terms }: Length, use: Node, program: Program): BinaryExpr[] {
  const tests = terms.flatMap(({ key }) => testsAround(use, program).ofTerms.get(key) ?? []);
  return [...new Set(tests)].filter(({ to }) => to <= use.to).sort((a, b) => a.from - b.from);
}

/** An earlier condition tests one of the length's unknowns, so the code may run only where it fits. */
export function isTested(length: Length, use: Node, program: Program): boolean {
  const isPassed = ({ expr, text }: Term): boolean =>
    text &&
    (testsAround(use, program).ofArguments.get(keyOf(expr, program)) ?? []).some(({ to }) => to <= use.from);
  return testsOf(length, use, program).length > 0 || length.terms.some(isPassed);
}

export function isMeasuredBefore(text: Expr, program: Program): boolean {
  return isTested(lengthOfText(text, program), text, program);
}

function limitBy(test: BinaryExpr, truth: boolean | undefined, program: Program): Limit | undefined {
  if (truth === undefined || !/^[<>]/.test(test.operator)) return undefined;
  const [left, right] = [lengthOf(test.left, program), lengthOf(test.right, program)];
  const isBelow = test.operator.startsWith('<') === truth;
  const isStrict = test.operator.endsWith('=') !== truth;
  return {
    slack: plus(isBelow ? subtractLengths(left, right) : subtractLengths(right, left), Number(isStrict)),
    by: test,
  };
}

/** By how much `needed` exceeds `room` at the greatest value that the code allows, if that was a limit for this room. */
export function overshoot(needed: Length, room: Length, use: Node, program: Program): Overshoot | undefined {
  const most = greatestExcess(needed, room, use, program);
  // The limit may have forgotten all the fixed text.
  const forgotten = needed.terms.some(({ text }) => text) ? Math.max(0, needed.constant - 1) : 0;
  return most && most.amount >= 1 && most.amount <= MOST_OVERSHOOT + forgotten ? most : undefined;
}

/** The greatest `needed - room` that the code's tests, clamps and reads allow. */
export function greatestExcess(
  needed: Length,
  room: Length,
  use: Node,
  program: Program,
): Overshoot | undefined {
  const gap = subtractLengths(needed, room);
  if (gap.terms.length === 0) return undefined;
  const limits = gap.terms.flatMap((term) => ownLimits(term, program));
  // The test of a clamp or of a loop has been counted with the number that it limits.
  const isCounted = (test: Expr): boolean =>
    limits.some(
      ({ by }) =>
        by === test ||
        (by.kind === 'assign' && outcomesAt(by, program).has(test) && !outcomesAt(use, program).has(test)),
    );
  const tests = testsOf(gap, use, program).filter((test) => !isCounted(test));
  const outcomes = tests.length > 0 ? outcomesAt(use, program) : undefined;
  for (const test of tests) {
    const limit = limitBy(test, outcomes?.get(test), program);
    const times = limit && ratio(gap, limit.slack);
    if (!limit || times === undefined) return undefined;
    // A negative ratio makes it a lower limit.
    if (times > 0) limits.push(limit);
  }
  const [least] = limits
    .flatMap(({ slack, by }) => {
      const times = ratio(gap, slack) ?? 0;
      return times > 0 ? { amount: gap.constant - slack.constant * times, by } : [];
    })
    .sort((a, b) => a.amount - b.amount);
  return least && !gap.terms.some((term) => takesStrides(term, program)) ? least : undefined;
}

/** How many times the unknowns of `part` those of `whole` are. */
function ratio(whole: Length, part: Length): number | undefined {
  const [term] = whole.terms;
  const times = term.factor / (part.terms.find(({ key }) => key === term.key)?.factor ?? NaN);
  return Number.isInteger(times) && exactly(addLengths(whole, part, -times)) !== undefined
    ? times
    : undefined;
}

/** A counter that goes up by more than 1 in a round may never reach its limit. */
function takesStrides({ expr, text }: Term, program: Program): boolean {
  const stepsByLoop = new Map<Node, Node[]>();
  for (const change of text ? [] : changesOf(expr, program)) {
    const loop = loopAround(change, program);
    if (!loop) continue;
    if (change.kind === 'assign' && change.operator !== '=' && (program.numberOf(change.right) ?? 1) > 1)
      return true;
    if (change.kind !== 'unary') continue;
    if (stepsByLoop.get(loop)?.some((earlier) => dominates(earlier, change, program))) return true;
    addTo(stepsByLoop, loop, change);
  }
  return false;
}

/** The limits that a number has by the way that it was made. */
function ownLimits(term: Term, program: Program): Limit[] {
  if (term.text) return [];
  const own: Length = { constant: 0, terms: [{ ...term, factor: 1 }] };
  const { expr } = term;
  const atMost = (most: Expr): Limit => ({ slack: subtractLengths(own, lengthOf(most, program)), by: expr });
  if (expr.kind === 'call') return resultLimits(expr, program).map(atMost);
  if (expr.kind === 'conditional') return smallerOf(expr, program).map(atMost);
  return term.change ? changeLimits(own, term.change, expr, program) : [];
}

/** The arguments that a call's result is no greater than. */
function resultLimits(call: CallExpr, program: Program): Expr[] {
  const name = calleeName(call.callee) ?? '';
  if (MINIMUM.test(name)) return call.args.slice(-2);
  const operation = operationOf(call, program);
  if (!operation) return READER.test(name) ? sizeAfterBuffer(call, program) : [];
  const length = argumentAs('length', call, operation);
  if (!length || !(isReceiving(operation) || /^(?:str|wcs)nlen$/.test(name))) return [];
  const factor = argumentAs('factor', call, operation);
  return !factor || program.numberOf(factor) === 1 ? [length] : [];
}

/** A project's own `port.read(buffer, size)` returns how much it has read. */
function sizeAfterBuffer({ args }: CallExpr, program: Program): Expr[] {
  const index = args.findIndex((arg) => isText(program.typeOf(withoutCasts(arg))));
  return index < 0 ? [] : args.slice(index + 1, index + 2);
}

/** The arms of `a < b ? a : b`, however it is turned. */
function smallerOf({ test, whenTrue, whenFalse }: Expr & { kind: 'conditional' }, program: Program): Expr[] {
  const plain = withoutCasts(test);
  const limit = isComparison(plain) && whenTrue ? limitBy(plain, true, program) : undefined;
  if (!limit || !whenTrue) return [];
  const gap = subtractLengths(lengthOf(whenTrue, program), lengthOf(whenFalse, program));
  return Math.abs(difference(gap, limit.slack) ?? Infinity) <= 1 ? [whenTrue, whenFalse] : [];
}

/** `if (n > most) n = most;`, and a count that is stepped on while it is below a limit. */
function changeLimits(own: Length, change: Node, storage: Expr, program: Program): Limit[] {
  const setting = settingBy(change, storage, program);
  if (!setting?.before) return [];
  const { operator, value, before } = setting;
  const isIt = (side: Expr): boolean => keyOf(side, program) === keyOf(storage, program);
  const tests = [...outcomesAt(change, program)].filter(
    ([test]) => isComparison(test) && !encloses(test, storage),
  );
  if (operator === '=' && value) {
    const isClamp = tests.some(
      ([test]) => isComparison(test) && /^[<>]/.test(test.operator) && (isIt(test.left) || isIt(test.right)),
    );
    return isClamp ? [{ slack: subtractLengths(own, lengthOf(value, program)), by: change as Expr }] : [];
  }
  const loop = operator === '++' ? loopAround(change, program) : undefined;
  if (!loop || isOnlyJumpedTo(storage, loop, program)) return [];
  const previous = lengthOf(before, program);
  return tests.flatMap(([test, truth]) => {
    const limit = isComparison(test) ? limitBy(test, truth, program) : undefined;
    // The test held of the count before its last step.
    return limit
      ? { slack: plus(addLengths(subtractLengths(limit.slack, previous), own), -1), by: test }
      : [];
  });
}

/** What follows the loop leaves, so a later use is reached only by a `goto` from inside it. */
function isOnlyJumpedTo(use: Node, loop: Node, program: Program): boolean {
  const siblings = loop.parent?.kind === 'block' ? loop.parent.statements : [];
  return siblings.some((each) => each.from >= loop.to && each.to <= use.from && leaves(each, program));
}
