/** What a call does to the analysis's state, and what it returns. */
import { plainName } from '../../library/kin';
import { managesList } from '../../library/stdarg';
import type { CallExpr, Expr } from '../../syntax/ast';
import { withoutCasts, withoutParens } from '../../syntax/nodes';
import { type Callee, definitionOf, parameterType } from '../calls';
import { type LibraryFunction, writes } from '../../library';
import type { Program } from '../program';
import { isText, pointee } from '../types';
import { borrowedResult } from './borrowing';
import { allocationOrigin } from './buffers';
import type { Evaluator } from './evaluator';
import { addLengths, excess, fixedLength, type Length, lengthOfText } from './sizes/lengths';
import { neverReturns } from './sizes/order';
import { isShared } from './places';
import { without } from './state';
import { consumesList, returnedLiterals } from './summaries';
import { certainly, type Content, mapPointers, soleOrigin, type Value } from './values';

export function evaluateCall(call: CallExpr, evaluator: Evaluator): Value | undefined {
  const { program, flow } = evaluator;
  const callee = program.calleeOf(call);
  if (call.callee.kind !== 'name') evaluator.evaluate(call.callee);
  const values = call.args.map((arg) => evaluator.evaluate(arg));
  call.args.forEach((arg, index) => {
    const origin = soleOrigin(values[index]);
    const content = origin?.kind === 'buffer' && origin.key ? evaluator.state?.get(origin.key) : undefined;
    if (content) flow.contents.set(arg, content);
    else flow.contents.delete(arg);
  });
  if (followLists(call, callee, evaluator)) return undefined;
  const result = callee.library
    ? libraryEffects(call, callee.library, values, evaluator)
    : otherEffects(call, callee, values, evaluator);
  if (neverReturns(call, program)) evaluator.state = undefined;
  const allocation = result ? undefined : allocationOrigin(call, program);
  return allocation ? certainly(allocation) : result;
}

/** Tracks `va_list` arguments. Returns true for `va_start` and its kin, which do nothing else. */
function followLists(call: CallExpr, callee: Callee, evaluator: Evaluator): boolean {
  const { program, places } = evaluator;
  const manages = managesList(callee.name);
  call.args.forEach((arg, index) => {
    if (withoutParens(arg).kind !== 'name' || program.typeOf(arg).kind !== 'va_list') return;
    if (manages && index === 0) return evaluator.forget(places.of(arg));
    const consumes = callee.library
      ? callee.library.roles[index] === 'va_list'
      : consumesList(callee, index, program) || isUnseenFormatter(call, program);
    if (consumes || manages) evaluator.readList(arg);
    if (consumes) evaluator.set(places.of(arg), certainly({ kind: 'consumed', call }));
  });
  return manages;
}

/** A project's own `vsnprintf` uses its list up, as the library's does, unless its caller counts on reading further. */
function isUnseenFormatter(call: CallExpr, program: Program): boolean {
  const callee = program.calleeOf(call);
  return (
    /v[a-z]*(?:printf|scanf)$/i.test(plainName(callee.name)) &&
    !definitionOf(callee) &&
    !program.routineAround(call).nodes.some((node) => node.kind === 'cast' && node.reads)
  );
}

function libraryEffects(
  call: CallExpr,
  library: LibraryFunction,
  values: (Value | undefined)[],
  evaluator: Evaluator,
): Value | undefined {
  const { roles, action } = library;
  const { program } = evaluator;
  const written =
    action === 'copy' || action === 'append' ? writtenContent(call, library, evaluator) : undefined;
  values.forEach((value, index) => {
    if (!writes(roles[index]) && !(index >= roles.length - 1 && roles.includes('scanf format'))) return;
    evaluator.overwrite(value);
    // `memset(item, 0, sizeof *item)` changes the pointers in what it fills.
    if (!isText(program.typeOf(withoutCasts(call.args[index]))))
      evaluator.state = without(evaluator.state, isShared);
  });
  const destination = soleOrigin(values[0]);
  if (
    written &&
    destination?.kind === 'buffer' &&
    destination.offset === 0 &&
    !evaluator.escaped.has(destination.key ?? '')
  ) {
    evaluator.set(destination.key, certainly(written));
  }
  if (action !== 'search') return undefined;
  evaluator.escape(values[0]);
  return searchResult(call, values[0], program);
}

/** What the destination of `strcpy`, `strcat` or `strncpy` holds afterwards. */
function writtenContent(
  call: CallExpr,
  { roles, action, name }: LibraryFunction,
  { program, flow }: Evaluator,
): Content | undefined {
  const [destination, source] = call.args;
  const known = (arg: Expr): Content | undefined => {
    const origin = soleOrigin(flow.values.get(arg));
    const units =
      origin?.kind === 'literal' && origin.offset === 0
        ? origin.expr.literal.cLength(program.target.wcharSize)
        : undefined;
    if (origin?.kind === 'literal' && units !== undefined)
      return { kind: 'text', length: fixedLength(units), literal: origin.expr };
    const content =
      origin?.kind === 'buffer' && origin.offset === 0 ? soleOrigin(flow.contents.get(arg)) : undefined;
    return content?.kind === 'text' ? content : undefined;
  };
  const copied = known(source);
  const length: Length = copied?.kind === 'text' ? copied.length : lengthOfText(source, program);
  if (roles.length === 2) {
    if (action === 'copy') return copied ?? { kind: 'text', length, literal: undefined };
    const old = known(destination);
    return old?.kind === 'text'
      ? { kind: 'text', length: addLengths(old.length, length), literal: undefined }
      : undefined;
  }
  const buffer = soleOrigin(flow.values.get(destination));
  const count = name === 'strncpy' || name === 'memcpy' ? program.numberOf(call.args[2]) : undefined;
  const fills =
    count !== undefined &&
    buffer?.kind === 'buffer' &&
    buffer.size?.terms.length === 0 &&
    buffer.size.constant === count;
  return fills && excess(length, fixedLength(count - 1)) > 0
    ? { kind: 'unterminated', cause: call }
    : undefined;
}

/** `strchr` and its kin point into their first argument, if it can hold what they look for. */
function searchResult(call: CallExpr, haystack: Value | undefined, program: Program): Value | undefined {
  const needles = needlesOf(call, program);
  return mapPointers(haystack, (origin) => {
    if (origin.kind === 'parameter') return { ...origin, offset: undefined, needles };
    const found =
      origin.kind !== 'literal' || needles.some((needle) => origin.expr.literal.value.includes(needle));
    return found ? { ...origin, offset: undefined } : undefined;
  });
}

/** The texts that a search stops at. The empty one is found anywhere. */
function needlesOf(call: CallExpr, program: Program): string[] {
  const { name } = program.calleeOf(call);
  const sought = withoutCasts(call.args[1]);
  if (name === 'strchrnul') return [''];
  if (sought.kind === 'string')
    return name.endsWith('pbrk') ? [...sought.literal.value] : [sought.literal.value];
  const code = program.numberOf(sought);
  return [code && code < 0x110000 ? String.fromCodePoint(code) : ''];
}

function otherEffects(
  call: CallExpr,
  callee: Callee,
  values: (Value | undefined)[],
  evaluator: Evaluator,
): Value | undefined {
  const { program, places } = evaluator;
  const borrowed = borrowedResult(call, program);
  if (borrowed) return borrowed;
  if (evaluator.state?.size || values.some(Boolean)) {
    call.args.forEach((arg, index) => {
      const types = callee.candidates.map((candidate) => parameterType(candidate, index));
      if (types.length === 0 || !types.every((type) => pointee(type)?.const)) evaluator.escape(values[index]);
      // An undeclared function may be a macro, which can assign to its argument as a reference can.
      const binds =
        types.length === 0 ||
        (program.cpp && types.some((type) => (type.reference && !type.const) || type.kind === 'unknown'));
      if (binds && program.typeOf(arg).kind !== 'va_list') evaluator.forget(places.of(arg));
    });
    if (call.callee.kind === 'member') evaluator.forget(places.of(call.callee.object));
    evaluator.state = without(evaluator.state, isShared);
  }
  return returnedLiterals(call, callee, program);
}
