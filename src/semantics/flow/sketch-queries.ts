/**
 * The flow analysis needs a whole body, but most bodies are only sketched. For a sketch, these answer from the
 * expression itself, or from the body's tokens where those show that the analysis would know nothing. Otherwise they
 * ask for the whole body. They may claim too much, since a finding in a sketch is checked again in the whole body.
 */
import type { Name } from '../../preprocessor/name';
import type { Expr, Range } from '../../syntax/ast';
import { closest, withoutCasts, withoutParens } from '../../syntax/nodes';
import { writes } from '../library';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isCharacter, pointee, type Type } from '../types';
import { borrowedResult } from './borrowing';
import { arrayOrigin, initialContent } from './buffers';
import { holdsLiteral } from './literal-holders';
import { fillingsOf, mayGive, sourcesOf } from './sketch-sources';
import { advance, certainly, type Value } from './values';

export function sketchedValue(
  expr: Expr,
  routine: Routine,
  wanted: 'literal' | 'any',
  program: Program,
): Value | undefined {
  const plain = withoutCasts(expr);
  if (plain.kind === 'string')
    return plain.literal.suffix
      ? undefined
      : certainly({ kind: 'literal', expr: plain, offset: 0, steps: [] });
  const type = program.typeOf(plain);
  if (type.kind === 'array')
    return isCharacter(type.of) ? certainly(arrayOrigin(plain, type, undefined, program)) : undefined;
  if (type.kind !== 'pointer' && type.kind !== 'unknown' && plain.kind !== 'conditional') return undefined;
  if (plain.kind === 'call' && plain.callee.kind === 'member') {
    if (wanted === 'any' && mayBeKept(plain, program) && borrowedResult(plain, program))
      routine.needsWhole = true;
    if (/^(?:c_str|data)$/.test(plain.callee.name.last.text)) return undefined;
  }
  const move = moveOf(plain, program);
  if (move?.type.kind === 'array' && isCharacter(move.type.of))
    return advance(certainly(arrayOrigin(move.base, move.type, undefined, program)), move.distance);
  // Nothing is known of the room at some place in a buffer.
  const buffers = wanted === 'any' && (!move || move.distance !== undefined);
  const sources = sourcesOf(routine, program);
  const isSource = (name: Name): boolean =>
    sources.literal.has(name) || (buffers && (sources.buffer.has(name) || isSetToArray(name)));
  const isSetToArray = (name: Name): boolean => {
    const values = sources.members.get(name);
    const mayBeArray = (value: Range): boolean =>
      /^(?:array|unknown)$/.test(program.typeOf(program.expression(value, program.scopeOf(plain))).kind);
    return values !== undefined && program.memo(sketchedValue, values, () => values.some(mayBeArray), true);
  };
  if (mayGive(plain, isSource, true, program) || (buffers && holdsArray(plain, program)))
    routine.needsWhole = true;
  return undefined;
}

/** A string's `c_str()` lasts as long as the call that it is passed to, but some calls keep it or hand it back. */
function mayBeKept(pointer: Expr, program: Program): boolean {
  const user = closest(pointer, ({ kind }) => kind !== 'paren' && kind !== 'cast' && kind !== 'conditional');
  if (user?.kind !== 'call') return true;
  const { library, constructs, name } = program.calleeOf(user);
  return library?.action === 'search' || constructs !== undefined || /^(?:push|emplace)_/.test(name);
}

/** The parts of `base + distance` or `&base[distance]`, where `base` is a variable or a member. */
function moveOf(
  expr: Expr,
  program: Program,
): { base: Expr; type: Type; distance: number | undefined } | undefined {
  const element = expr.kind === 'unary' && expr.operator === '&' ? withoutParens(expr.operand) : undefined;
  const [base, distance] =
    element?.kind === 'index'
      ? [element.object, element.index]
      : expr.kind === 'binary' && expr.operator === '+'
        ? [expr.left, expr.right]
        : [];
  if (base?.kind !== 'name' && base?.kind !== 'member') return undefined;
  const type = program.typeOf(base);
  const constant = distance && program.constantOf(distance);
  return pointee(type) && { base, type, distance: constant === undefined ? undefined : Number(constant) };
}

/** What an array was filled with matters if that may lack its NUL, or to a copy whose length no argument bounds. */
export function sketchedContent(arg: Expr, routine: Routine, program: Program): void {
  const { filled, sized, cut, aliases } = fillingsOf(routine.root);
  const named = namesIn(arg);
  const reached = new Set(named);
  for (const name of reached) for (const source of aliases.get(name) ?? []) reached.add(source);
  const lacksNul = (name: Name): boolean => {
    if (cut.has(name)) return true;
    const isDirect = named.includes(name);
    if (!filled.has(name) && (isDirect || !holdsLiteral(name, program))) return false;
    // The sketch has no declaration of a local that it does not name.
    if (!isDirect && sized.has(name)) return true;
    const [symbol] = program.scopeOf(arg).lookup(name, arg.from, 'ordinary');
    return symbol?.kind === 'variable' && initialContent(symbol, program)?.kind === 'unterminated';
  };
  for (const name of reached)
    if (lacksNul(name) || (filled.has(name) && isUnboundedCopy(arg, program))) routine.needsWhole = true;
}

function namesIn({ tokens, from, to }: Range): Name[] {
  const names: Name[] = [];
  for (let at = from; at < to; at++) {
    const { name } = tokens[at];
    if (name) names.push(name);
  }
  return names;
}

function isUnboundedCopy(arg: Expr, program: Program): boolean {
  const call = closest(arg, ({ kind }) => kind === 'call');
  const roles = call?.kind === 'call' ? program.calleeOf(call).library?.roles : undefined;
  return roles !== undefined && !roles.includes('n') && roles.some((role) => writes(role) || role === 'S');
}

/** `buffer + 4`, `&buffer[4]`, `c ? buffer : other`. */
function holdsArray(expr: Expr, program: Program): boolean {
  const plain = withoutCasts(expr);
  if (plain.kind === 'binary')
    return program.numberOf(plain.right) !== undefined && holdsArray(plain.left, program);
  if (plain.kind === 'unary') return plain.operator === '&' && holdsArray(plain.operand, program);
  if (plain.kind === 'index' && plain.parent?.kind === 'unary')
    return program.numberOf(plain.index) !== undefined && holdsArray(plain.object, program);
  return program.typeOf(plain).kind === 'array';
}
