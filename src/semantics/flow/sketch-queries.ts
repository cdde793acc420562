/**
 * The flow analysis needs a whole body, but most bodies are only sketched. For a sketch, these answer from the
 * expression itself, or from the body's tokens where those show that the analysis would know nothing. Otherwise they
 * ask for the whole body. They may claim too much, since a finding in a sketch is checked again in the whole body.
 */
import type { Name } from '../../preprocessor/name';
import { closerOf, isCloser, isOpener, Kind, type Token } from '../../preprocessor/token';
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

/** What the names of a body may be given. */
interface Sources {
  /** A literal, or a pointer into a string object. */
  literal: Set<Name>;
  /** An allocation, or an array. */
  buffer: Set<Name>;
  /** Text of a known length, by an initialiser or a copy. */
  filled: Set<Name>;
  /** Text that a bounded copy may have cut short. */
  cut: Set<Name>;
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
    sources.literal.has(name) || (wanted === 'any' && sources.buffer.has(name));
  if (mayGive(plain, isSource, true, program) || (wanted === 'any' && holdsArray(plain, program)))
    routine.needsWhole = true;
  return undefined;
}

/** What an array was filled with matters if that may lack its NUL, or to a copy whose length no argument bounds. */
export function sketchedContent(arg: Expr, routine: Routine, program: Program): void {
  const { filled, cut } = sourcesOf(routine, program);
  const mentions = (names: Set<Name>): boolean =>
    names.size > 0 && tokensOf(arg).some(({ name }) => name && names.has(name));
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
  const empty = (): Sources => ({ literal: new Set(), buffer: new Set(), filled: new Set(), cut: new Set() });
  return (
    program.memo<Sources | undefined>(
      sourcesOf,
      routine,
      () => findSources(routine.root, empty(), program),
      undefined,
    ) ?? empty()
  );
}

function findSources({ tokens, from, to }: Range, sources: Sources, program: Program): Sources {
  const assignments: { names: Name[]; value: Range }[] = [];
  for (let at = Math.max(from, 2); at < to - 2; at++) {
    const { kind, name, text } = tokens[at];
    const before = tokens[at - 1];
    if (
      kind === Kind.OpenBracket &&
      before.name &&
      (tokens[at - 2].name || tokens[at - 2].kind === Kind.Comma)
    ) {
      sources.buffer.add(before.name);
      if (/^[={]$/.test(tokens[closerOf(tokens, at, to) + 1]?.text)) sources.filled.add(before.name);
    } else if (
      text === '=' ||
      (program.cpp && before.name && isOpener(tokens[at]) && /^[*:,]$/.test(tokens[at - 2]?.text))
    ) {
      assignments.push({
        names: assignedNames(tokens, at),
        value: { tokens, from: at + 1, to: valueEnd(tokens, at + 1, to) },
      });
    } else if (name && tokens[at + 1].kind === Kind.OpenParen && libraryFunction(text)?.action === 'copy') {
      const isCut =
        libraryFunction(text)?.roles.includes('n') &&
        tokens.slice(at, closerOf(tokens, at + 1, to)).some((token) => token.kind === Kind.String);
      for (const token of tokens.slice(at + 2, valueEnd(tokens, at + 2, to)))
        for (const names of token.name ? [sources.filled, ...(isCut ? [sources.cut] : [])] : [])
          if (token.name) names.add(token.name);
    }
  }
  // Twice, for a value that is passed on to a name before it gets there itself, as in a loop.
  for (const { names, value } of [...assignments, ...assignments]) {
    const givesLiteral = mayGive(value, (name) => sources.literal.has(name), true, program);
    const givesBuffer =
      tokens[value.from].text === 'new' || mayGive(value, (name) => sources.buffer.has(name), false, program);
    for (const name of givesLiteral ? names : []) sources.literal.add(name);
    for (const name of givesBuffer ? names : []) sources.buffer.add(name);
  }
  return sources;
}

/** The last name before an `=`, subscripts aside. */
function assignedNames(tokens: readonly Token[], equals: number): Name[] {
  let at = equals - 1;
  for (let depth = 0; at > 0 && (depth > 0 || !tokens[at].name); at--)
    depth += tokens[at].kind === Kind.CloseBracket ? 1 : tokens[at].kind === Kind.OpenBracket ? -1 : 0;
  const { name } = tokens[at];
  return name ? [name] : [];
}

function valueEnd(tokens: readonly Token[], from: number, to: number): number {
  for (let at = from; at < to; at++) {
    if (isOpener(tokens[at])) at = closerOf(tokens, at, to);
    else if (isCloser(tokens[at]) || tokens[at].kind === Kind.Semicolon || tokens[at].kind === Kind.Comma)
      return at;
  }
  return to;
}
