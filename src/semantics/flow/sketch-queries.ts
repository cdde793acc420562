/**
 * The flow analysis needs a whole body, but most bodies are only sketched. For a sketch, these answer from the
 * expression itself, or from the body's tokens where those show that the analysis would know nothing. Otherwise they
 * ask for the whole body. They may claim too much, since a finding in a sketch is checked again in the whole body.
 */
import type { Name } from '../../preprocessor/name';
import { closerOf, isCloser, isOpener, Kind, type Token } from '../../preprocessor/token';
import { attachment } from '../../source/attachment';
import { addTo } from '../../source/multimap';
import type { Expr, Range } from '../../syntax/ast';
import { isName } from '../../syntax/keywords';
import { closest, withoutCasts, withoutParens } from '../../syntax/nodes';
import { libraryFunction, writes } from '../library';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isCharacter, pointee, type Type } from '../types';
import { arrayOrigin, initialContent } from './buffers';
import { holdsLiteral } from './literal-holders';
import { advance, certainly, type Value } from './values';

/** What the names of a body may point to. */
interface Sources {
  /** A literal, or a pointer into a string object. */
  literal: Set<Name>;
  /** An allocation, or an array. */
  buffer: Set<Name>;
  /** The members that a name is set to, which may be arrays. */
  members: Map<Name, Range[]>;
}

/** What the buffers of a body may be filled with. */
interface Fillings {
  /** Text of a known length, by an initialiser or a copy. */
  filled: Set<Name>;
  /** An initialiser that may leave no room for a NUL. */
  sized: Set<Name>;
  /** Text that a bounded copy may have cut short. */
  cut: Set<Name>;
  /** For a pointer: the names that it is set to. */
  aliases: Map<Name, Name[]>;
}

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
  if (type.kind !== 'pointer' && type.kind !== 'unknown') return undefined;
  // A string's `c_str()` lasts as long as the call that it is passed to.
  if (
    plain.kind === 'call' &&
    plain.callee.kind === 'member' &&
    plain.parent?.kind === 'call' &&
    plain.parent.callee.kind !== 'member'
  )
    return undefined;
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
    const [symbol] = program.scopeOf(arg).lookup(name, arg.from, 'ordinary');
    // The sketch has no declaration of a local that it does not name.
    if (!isDirect && sized.has(name)) return true;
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

/** Whether the value of some tokens may come from a source. A call passes none on, but for `strchr` and its kin. */
function mayGive(
  { tokens, from, to }: Range,
  isSource: (name: Name) => boolean,
  literals: boolean,
  program: Program,
): boolean {
  for (let at = from; at < to; at++) {
    const { kind, name, text } = tokens[at];
    if (
      literals &&
      (kind === Kind.String || text === 'c_str' || text === 'data') &&
      (kind === Kind.String || tokens[at + 1]?.kind === Kind.OpenParen)
    )
      return true;
    if (kind === Kind.OpenBracket) at = closerOf(tokens, at, to);
    if (!name) continue;
    const next = tokens[at + 1] as Token | undefined;
    if (
      (isSource(name) && (literals || next?.text !== '->')) ||
      (literals &&
        isName(tokens[at]) &&
        !/^(?:\.|->)$/.test(tokens[at - 1].text) &&
        holdsLiteral(name, program))
    )
      return true;
    if (next?.kind !== Kind.OpenParen || !(isName(tokens[at]) || text === 'sizeof')) continue;
    const action = libraryFunction(text)?.action;
    if (action === 'allocate' && !literals) return true;
    if (action !== 'search') at = closerOf(tokens, at + 1, to);
  }
  return false;
}

function sourcesOf(routine: Routine, program: Program): Sources {
  return program.memo(sourcesOf, routine, () => findSources(routine.root, program), NO_SOURCES);
}

const NO_SOURCES: Sources = { literal: new Set(), buffer: new Set(), members: new Map() };

/** If the token is the `[` of what may be an array's declarator: the array's name. */
function declaredArray(tokens: readonly Token[], at: number): Name | undefined {
  return tokens[at - 2].name || tokens[at - 2].kind === Kind.Comma ? tokens[at - 1].name : undefined;
}

const fillingsOf = attachment(({ tokens, from, to }: Range): Fillings => {
  const fillings: Fillings = { filled: new Set(), sized: new Set(), cut: new Set(), aliases: new Map() };
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind } = tokens[at];
    const array = kind === Kind.OpenBracket ? declaredArray(tokens, at) : undefined;
    const after = array ? closerOf(tokens, at, to) + 1 : to;
    if (array && after < to - 1 && /^[={]$/.test(tokens[after].text)) {
      fillings.filled.add(array);
      if (after > at + 2 || tokens[after + 1].kind !== Kind.String) fillings.sized.add(array);
    }
    if (kind === Kind.Operator && tokens[at].text === '=') noteAliases(tokens, at, to, fillings.aliases);
    const library = kind === Kind.OpenParen && tokens[at - 1].name && libraryFunction(tokens[at - 1].text);
    if (!library || library.action !== 'copy') continue;
    const isCut =
      library.roles.includes('n') &&
      tokens.slice(at, closerOf(tokens, at, to)).some((token) => token.kind === Kind.String);
    for (const { name } of tokens.slice(at + 1, valueEnd(tokens, at + 1, to))) {
      if (name) fillings.filled.add(name);
      if (name && isCut) fillings.cut.add(name);
    }
  }
  return fillings;
});

/** Notes the names that make up the value after an `=`, unless they are called, or asked for a member. */
function noteAliases(
  tokens: readonly Token[],
  equals: number,
  to: number,
  aliases: Fillings['aliases'],
): void {
  for (
    let at = equals + 1;
    at < to - 1 && tokens[at].kind !== Kind.Semicolon && tokens[at].kind !== Kind.Comma;
    at++
  ) {
    const { name, kind } = tokens[at];
    const next = tokens[at + 1];
    if (kind === Kind.OpenBrace || (name && next.kind === Kind.OpenParen)) return;
    if (name?.keyword !== 0 || next.text === '->' || next.text === '.' || tokens[at - 1].text === '->')
      continue;
    const pointer = assignedName(tokens, equals);
    if (pointer) addTo(aliases, pointer, name);
  }
}

function findSources({ tokens, from, to }: Range, program: Program): Sources {
  const arrays = new Set<Name>();
  const assignments: { name: Name; value: Range }[] = [];
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind, text } = tokens[at];
    const array = kind === Kind.OpenBracket ? declaredArray(tokens, at) : undefined;
    if (array) arrays.add(array);
    else if (
      (kind === Kind.Operator && text === '=') ||
      (program.cpp && tokens[at - 1].name && isOpener(tokens[at]) && /^[*:,]$/.test(tokens[at - 2].text))
    ) {
      const name = assignedName(tokens, at);
      if (name) assignments.push({ name, value: { tokens, from: at + 1, to: valueEnd(tokens, at + 1, to) } });
    }
  }
  const members = new Map<Name, Range[]>();
  for (const { name, value } of assignments)
    if (/^(?:\.|->)$/.test(tokens[value.to - 2].text)) addTo(members, name, value);
  const sources: Sources = { literal: new Set(), buffer: arrays, members };
  const isLiteral = (name: Name): boolean => sources.literal.has(name);
  const isBuffer = (name: Name): boolean => sources.buffer.has(name);
  // Twice, for a value that is passed on to a name before it gets there itself, as in a loop.
  for (const { name, value } of [...assignments, ...assignments]) {
    if (!isLiteral(name) && mayGive(value, isLiteral, true, program)) sources.literal.add(name);
    if (!isBuffer(name) && (tokens[value.from].text === 'new' || mayGive(value, isBuffer, false, program)))
      sources.buffer.add(name);
  }
  return sources;
}

/** The last name before an `=`, subscripts aside. */
export function assignedName(tokens: readonly Token[], equals: number): Name | undefined {
  let at = equals - 1;
  for (let depth = 0; at > 0 && (depth > 0 || !tokens[at].name); at--)
    depth += tokens[at].kind === Kind.CloseBracket ? 1 : tokens[at].kind === Kind.OpenBracket ? -1 : 0;
  return tokens[at]?.name;
}

function valueEnd(tokens: readonly Token[], from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (isOpener(tokens[at])) at = closerOf(tokens, at, to);
    else if (isCloser(tokens[at]) || tokens[at].kind === Kind.Semicolon || tokens[at].kind === Kind.Comma)
      return at;
  }
  return to;
}
