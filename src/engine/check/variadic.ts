/** Which declarations may be of functions that take a format or a `va_list`, as far as their tokens tell. */
import type { Name } from '../../preprocessor/name';
import { Kind, type Token } from '../../preprocessor/token';
import type { Program } from '../../semantics/program';
import type { Entry } from '../../syntax/outline';

const NO_NAMES: readonly Name[] = [];

/** Whether the entry has `name` before a parameter list with `...` or a `va_list`. */
export function mayTakeMore(entry: Entry, name: Name, program: Program): boolean {
  return isVariadic(entry, name) || takesAliasedList(entry, program);
}

/** Whether `mayTakeMore` can hold in any program. */
export function mightTakeMore(entry: Entry, name: Name): boolean {
  return isVariadic(entry, name) || parameterTypesOf(entry).length > 0;
}

function isVariadic(entry: Entry, name: Name): boolean {
  return (entry.variadicNames ??= variadicNames(entry)).includes(name);
}

function parameterTypesOf(entry: Entry): readonly Name[] {
  return (entry.parameterTypes ??= plainParameterTypes(entry));
}

function isEllipsisOrList({ kind, text }: Token): boolean {
  return kind === Kind.Operator ? text === '...' : kind === Kind.Identifier && text.endsWith('va_list');
}

/** The names in its head, or for a class in its members. */
function variadicNames({ tokens, from, to, bodyAt }: Entry): readonly Name[] {
  const names = new Set<Name>();
  const open: number[] = [];
  for (let at = from; at < (bodyAt < 0 ? to : bodyAt); at++) {
    const token = tokens[at];
    if (token.kind === Kind.OpenParen) open.push(at);
    else if (token.kind === Kind.CloseParen) open.pop();
    else if (open.length > 0 && isEllipsisOrList(token)) {
      const name = nameBefore(tokens, open[open.length - 1], from);
      if (name) names.add(name);
    }
  }
  return names.size > 0 ? [...names] : NO_NAMES;
}

/** The `f` of `f(`, `(*f)(`, `(*f[2])(` or `f<T>(`. */
function nameBefore(tokens: readonly Token[], open: number, from: number): Name | undefined {
  for (let at = open - 1, depth = 0; at >= from; at--) {
    const { kind, name, text } = tokens[at];
    if (kind === Kind.CloseBracket || text === '>') depth++;
    else if (kind === Kind.OpenBracket || text === '<') depth--;
    else if (depth <= 0 && kind !== Kind.CloseParen) return name;
  }
  return undefined;
}

/** A definition with a parameter whose type is a typedef for `va_list`. */
function takesAliasedList(entry: Entry, program: Program): boolean {
  return parameterTypesOf(entry).some((name) =>
    program.memo(isListAlias, name, () => program.find(name, isListAlias).length > 0, false),
  );
}

/** The `T` of each parameter `T name` of a definition. */
function plainParameterTypes({ tokens, from, bodyAt }: Entry): readonly Name[] {
  const names: Name[] = [];
  for (let at = from + 1; at < bodyAt - 1; at++) {
    const { name } = tokens[at];
    const startsParameter = tokens[at - 1].kind === Kind.OpenParen || tokens[at - 1].kind === Kind.Comma;
    if (startsParameter && name?.keyword === 0 && tokens[at + 1].name) names.push(name);
  }
  return names.length > 0 ? names : NO_NAMES;
}

function isListAlias({ tokens, from, to }: Entry): boolean {
  return to - from < 8 && tokens.slice(from, to).some(({ text }) => text.endsWith('va_list'));
}
