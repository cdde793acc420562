/** What a body's tokens show of where its pointers and buffers get their values. It errs towards too much. */
import type { Name } from '../../preprocessor/name';
import { closerOf, isCloser, isMemberAccess, isOpener, Kind, type Token } from '../../preprocessor/token';
import { attachment } from '../../source/attachment';
import { addTo } from '../../source/multimap';
import type { Range } from '../../syntax/ast';
import { isName } from '../../syntax/keywords';
import { libraryFunction } from '../library';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { holdsLiteral } from './literal-holders';

/** What the names of a body may point to. */
interface Sources {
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

/** Whether the value of some tokens may come from a source. A call passes none on, but for `strchr` and its kin. */
export function mayGive(
  { tokens, from, to }: Range,
  isSource: (name: Name) => boolean,
  literals: boolean,
  program: Program,
): boolean {
  for (let at = from; at < to; at++) {
    const { kind, name, text } = tokens[at];
    if (literals && kind === Kind.String) return true;
    if (kind === Kind.OpenBracket) at = closerOf(tokens, at, to);
    if (!name) continue;
    const next = tokens[at + 1] as Token | undefined;
    if (
      (isSource(name) && (literals || next?.text !== '->')) ||
      (literals && isName(tokens[at]) && !isMemberAccess(tokens[at - 1]) && holdsLiteral(name, program))
    )
      return true;
    if (next?.kind !== Kind.OpenParen || !(isName(tokens[at]) || text === 'sizeof')) continue;
    const action = libraryFunction(text)?.action;
    if (action === 'allocate' && !literals) return true;
    if (action !== 'search') at = closerOf(tokens, at + 1, to);
  }
  return false;
}

export function sourcesOf(routine: Routine, program: Program): Sources {
  return program.memo(sourcesOf, routine, () => findSources(routine.root, program), NO_SOURCES);
}

const NO_SOURCES: Sources = { literal: new Set(), buffer: new Set(), members: new Map() };

/** If the token is the `[` of what may be an array's declarator: the array's name. */
function declaredArray(tokens: readonly Token[], at: number): Name | undefined {
  return tokens[at - 2].name || tokens[at - 2].kind === Kind.Comma ? tokens[at - 1].name : undefined;
}

export const fillingsOf = attachment(({ tokens, from, to }: Range): Fillings => {
  const fillings: Fillings = { filled: new Set(), sized: new Set(), cut: new Set(), aliases: new Map() };
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind } = tokens[at];
    const array = kind === Kind.OpenBracket ? declaredArray(tokens, at) : undefined;
    const after = array ? closerOf(tokens, at, to) + 1 : to;
    if (array && after < to - 1 && /^[={]$/.test(tokens[after].text)) {
      fillings.filled.add(array);
      if (after > at + 2 || tokens[after + 1].kind !== Kind.String) fillings.sized.add(array);
    }
    if (startsValue(tokens, at)) noteAliases(tokens, at, to, fillings.aliases);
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

/** Notes the names that make up the value that starts after `equals`, unless they are called, or asked for a member. */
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
    if (name?.keyword !== 0 || isMemberAccess(next) || tokens[at - 1].text === '->') continue;
    const pointer = assignedName(tokens, equals);
    if (pointer) addTo(aliases, pointer, name);
  }
}

function findSources({ tokens, from, to }: Range, program: Program): Sources {
  const arrays = new Set<Name>();
  const assignments: { name: Name; value: Range }[] = [];
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind } = tokens[at];
    const array = kind === Kind.OpenBracket ? declaredArray(tokens, at) : undefined;
    if (array) arrays.add(array);
    else if (startsValue(tokens, at)) {
      const name = assignedName(tokens, at);
      if (name) assignments.push({ name, value: { tokens, from: at + 1, to: valueEnd(tokens, at + 1, to) } });
    }
  }
  const members = new Map<Name, Range[]>();
  for (const { name, value } of assignments)
    if (isMemberAccess(tokens[value.to - 2])) addTo(members, name, value);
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

/** An `=`, or in C++ the bracket of what may be a pointer's or a member's initialiser. */
function startsValue(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (token.kind === Kind.Operator) return token.text === '=';
  return (
    isOpener(token) &&
    token.file.mode.cpp &&
    tokens[at - 1].name !== undefined &&
    /^[*:,]$/.test(tokens[at - 2].text)
  );
}
