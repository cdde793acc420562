/**
 * The flow analysis needs a whole body, but most bodies are only sketched. For a sketch, these answer from the
 * expression itself, or from the body's tokens where those show that the analysis would know nothing. Otherwise they
 * ask for the whole body. They may claim too much, since a finding in a sketch is checked again in the whole body.
 */
import type { Name } from '../../preprocessor/name';
import { closerOf, isCloser, isOpener, Kind, type Token } from '../../preprocessor/token';
import { addTo } from '../../source/multimap';
import { attachment } from '../../source/attachment';
import type { Expr, Range } from '../../syntax/ast';
import { isName } from '../../syntax/keywords';
import { closest, tokensOf, withoutCasts } from '../../syntax/nodes';
import { libraryFunction, writes } from '../library';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isCharacter } from '../types';
import { arrayOrigin, initialContent } from './buffers';
import { holdsLiteral } from './literal-holders';
import { certainly, type Value } from './values';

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
  const sources = sourcesOf(routine, program);
  const isSource = (name: Name): boolean =>
    sources.literal.has(name) || (wanted === 'any' && (sources.buffer.has(name) || isSetToArray(name)));
  const isSetToArray = (name: Name): boolean => {
    const values = sources.members.get(name);
    const mayBeArray = (value: Range): boolean =>
      /^(?:array|unknown)$/.test(program.typeOf(program.expression(value, program.scopeOf(plain))).kind);
    return values !== undefined && program.memo(sketchedValue, values, () => values.some(mayBeArray), true);
  };
  if (mayGive(plain, isSource, true, program) || (wanted === 'any' && holdsArray(plain, program)))
    routine.needsWhole = true;
  return undefined;
}

/** What an array was filled with matters if that may lack its NUL, or to a copy whose length no argument bounds. */
export function sketchedContent(arg: Expr, routine: Routine, program: Program): void {
  const { filled, cut } = fillingsOf(routine.root);
  const mentions = (names: Set<Name>): boolean =>
    names.size > 0 && tokensOf(arg).some(({ name }) => name && names.has(name));
  if (mayPointToFull(arg, routine, program)) routine.needsWhole = true;
  if (!mentions(filled)) return;
  const call = closest(arg, ({ kind }) => kind === 'call');
  const roles = call?.kind === 'call' ? program.calleeOf(call).library?.roles : undefined;
  const variable = program.variableOf(withoutCasts(arg));
  const isUnbounded =
    roles !== undefined && !roles.includes('n') && roles.some((role) => writes(role) || role === 'S');
  if (
    isUnbounded ||
    mentions(cut) ||
    (variable && initialContent(variable, program)?.kind === 'unterminated')
  )
    routine.needsWhole = true;
}

/** It names a pointer that is set to an array which the body fills, or to a global one that lacks its NUL. */
function mayPointToFull(arg: Expr, { root, scope }: Routine, program: Program): boolean {
  const { filled, aliases } = fillingsOf(root);
  const reached = new Set<Name>();
  for (let at = arg.from; at < arg.to; at++) {
    const { name } = arg.tokens[at];
    for (const source of (name && aliases.get(name)) ?? []) reached.add(source);
  }
  for (const name of reached) {
    const [symbol] = holdsLiteral(name, program) ? scope.lookup(name, arg.from, 'ordinary') : [];
    if (
      filled.has(name) ||
      (symbol?.kind === 'variable' && initialContent(symbol, program)?.kind === 'unterminated')
    )
      return true;
    for (const source of aliases.get(name) ?? []) reached.add(source);
  }
  return false;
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
  const fillings: Fillings = { filled: new Set(), cut: new Set(), aliases: new Map() };
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind } = tokens[at];
    const array = kind === Kind.OpenBracket ? declaredArray(tokens, at) : undefined;
    if (array && /^[={]$/.test(tokens[closerOf(tokens, at, to) + 1]?.text)) fillings.filled.add(array);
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
