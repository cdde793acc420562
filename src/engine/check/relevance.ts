/** Which tokens any rule could report something at. A statement with none is never parsed. */
import type { Name } from '../../preprocessor/name';
import { Flag, Kind, type Token } from '../../preprocessor/token';
import { libraryFunction } from '../../semantics/library';
import { entryHoldsLiteral } from '../../semantics/flow/literal-holders';
import type { Program } from '../../semantics/program';
import type { Range } from '../../syntax/ast';
import type { Entry } from '../../syntax/outline';
import { Focus } from '../../syntax/sketch';

/** It has a literal of the user's, or a watched expansion. */
export function holdsText({ tokens, from, to }: Range): boolean {
  for (let at = from; at < to; at++) if (isText(tokens, at)) return true;
  return false;
}

function isText(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (token.kind === Kind.String) return token.file.ownership !== 'system';
  return (
    (token.flags & Flag.Watched) !== 0 ||
    (token.kind === Kind.Character && tokens[at - 1]?.kind === Kind.OpenBrace)
  );
}

export class Relevance {
  private readonly names = new Map<Name, boolean>();

  constructor(private readonly program: Program) {}

  /** The marks of a function, its head included. */
  focusOf(entry: Entry): Focus {
    const { tokens } = entry;
    const { cpp } = this.program;
    // A name that is given a literal matters wherever it is used afterwards.
    const holders = new Set<Name>();
    let assigned: Name | undefined;
    return new Focus(entry, (at) => {
      const { name, kind, text } = tokens[at];
      let marked: boolean;
      if (name === undefined) {
        if (kind === Kind.Semicolon) assigned = undefined;
        else if (kind === Kind.Operator && text === '=') assigned = nameBefore(tokens, at);
        else if (
          kind === Kind.OpenParen &&
          tokens[at - 1]?.name?.keyword === 0 &&
          !(cpp && tokens[at - 2]?.text === '*')
        )
          assigned = undefined;
        marked =
          isText(tokens, at) ||
          (cpp && kind === Kind.Operator && (text === '=' || text === '+=') && mayAssignNumber(tokens, at));
      } else if (name.keyword !== 0 && (cpp || name.keyword < 16))
        marked = isText(tokens, at) || (text === 'sizeof' && maySizePointer(tokens, at));
      else marked = holders.has(name) || isText(tokens, at) || this.nameMatters(tokens, at, name);
      if (
        marked &&
        assigned &&
        (kind === Kind.String ||
          (name && tokens[at + 1]?.kind !== Kind.OpenParen) ||
          (name && this.program.find(name).some(entryHoldsLiteral)))
      )
        holders.add(assigned);
      return marked;
    });
  }

  private nameMatters(tokens: readonly Token[], at: number, name: Name): boolean {
    const before = tokens[at - 1]?.text;
    if (before === '->' || before === '.')
      return this.program.cpp && tokens[at + 1]?.kind === Kind.OpenParen && !HARMLESS_METHOD.test(name.text);
    let verdict = this.names.get(name);
    if (verdict === undefined) this.names.set(name, (verdict = this.judge(name)));
    return verdict || (this.program.cpp && mayBeMemberFormat(tokens, at));
  }

  private judge(name: Name): boolean {
    const library = libraryFunction(name.text);
    if (library?.roles.some((role) => 'FSTwu'.includes(role))) return true;
    if (/va_(?:list|start|copy|arg)$/.test(name.text) || this.program.setting.formats.configured(name.text))
      return true;
    return this.program.find(name).some((entry) => isVariadic(entry) || entryHoldsLiteral(entry));
  }
}

/** Any other member function may take a format, or hand out a pointer into a string. */
const HARMLESS_METHOD =
  /^(?:size|empty|begin|end|push_back|emplace_back|clear|get|reset|front|back|find|insert|erase|ok)$/;

/** `write(text)` inside a class, whose members are not looked up here. */
function mayBeMemberFormat(tokens: readonly Token[], at: number): boolean {
  return tokens[at + 1]?.kind === Kind.OpenParen && tokens[at + 2]?.kind !== Kind.CloseParen;
}

/** `text = n`, but not the `=` of a declaration. */
function mayAssignNumber(tokens: readonly Token[], at: number): boolean {
  return !(
    tokens[at - 1]?.name &&
    (tokens[at - 2]?.name?.keyword === 0 ||
      /^(?:int|bool|auto|double|float|long|unsigned|char|&|>)$/.test(tokens[at - 2]?.text))
  );
}

/** Not `sizeof(int)`, `sizeof(struct s)` or `sizeof(*p)`. */
function maySizePointer(tokens: readonly Token[], at: number): boolean {
  const first = tokens[at + 1]?.kind === Kind.OpenParen ? tokens[at + 2] : tokens[at + 1];
  return first?.kind === Kind.OpenParen || first?.name?.keyword === 0;
}

function nameBefore(tokens: readonly Token[], at: number): Name | undefined {
  let before = at - 1;
  for (let depth = 0; before > 0 && (depth > 0 || !tokens[before].name); before--) {
    depth +=
      tokens[before].kind === Kind.CloseBracket ? 1 : tokens[before].kind === Kind.OpenBracket ? -1 : 0;
  }
  return tokens[before]?.name;
}

const variadic = new WeakMap<Entry, boolean>();

/** Its head has `...` or a `va_list`. */
function isVariadic(entry: Entry): boolean {
  let verdict = variadic.get(entry);
  if (verdict === undefined) {
    const { tokens, from, to } = entry;
    let at = from;
    while (
      at < to &&
      tokens[at].kind !== Kind.OpenBrace &&
      tokens[at].text !== '...' &&
      !tokens[at].text.endsWith('va_list')
    )
      at++;
    variadic.set(entry, (verdict = at < to && tokens[at].kind !== Kind.OpenBrace));
  }
  return verdict;
}
