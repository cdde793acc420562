import type { Name } from '../preprocessor/name';
import { closerOf, Kind, type Token } from '../preprocessor/token';
import { isName, Keyword, keywordOf, looksLikeMacro } from './keywords';
import type { Entry } from './outline';
import { nextComma, readName, templateCloser } from './scan';

/** Every name that an entry may declare, and some more, without reading it. */
export function forEachCandidateName(entry: Entry, visit: (name: Name) => void): void {
  const { tokens } = entry;
  const end = entry.bodyAt < 0 ? entry.to : entry.bodyAt;
  const cpp = tokens[entry.from].file.mode.cpp;
  let inEnum = false;
  let isClass = false;
  for (let at = entry.from; at < end; at++) {
    const token = tokens[at];
    const next = at + 1 < end ? tokens[at + 1] : undefined;
    if (token.name) {
      const keyword = keywordOf(token);
      if (keyword === Keyword.None) {
        if (mayBeDeclared(tokens, at, entry.from, next)) visit(token.name);
      } else if (token.text === 'enum') inEnum = true;
      else if (keyword === Keyword.Tag) isClass = cpp && !entry.member;
      else if (token.text === 'operator') {
        const read = readName(tokens, at, end, false);
        if (read) return visit(read.name.last);
      }
    } else if (token.kind === Kind.Operator) {
      // Nothing is declared in a value, among a template's parameters or arguments, or among a class's bases.
      if (token.text === '=') at = nextComma(tokens, at, end, true);
      else if (cpp && token.text === '<') at = Math.max(at, templateCloser(tokens, at, end, false));
      else if (isClass && token.text === ':')
        while (at + 1 < end && tokens[at + 1].kind !== Kind.OpenBrace) at++;
    } else if (token.kind === Kind.OpenBracket) at = closerOf(tokens, at, end);
    else if (token.kind === Kind.OpenParen) {
      const close = closerOf(tokens, at, end);
      const nested =
        close === at + 2
          ? !isName(tokens[at - 1]) || tokens[close + 1]?.kind === Kind.OpenParen
          : /^[*&]$/.test(next?.text ?? '');
      if (!nested && !(close + 1 < end && tokens[close + 1].kind === Kind.OpenParen)) at = close;
    } else if (token.kind === Kind.OpenBrace) {
      const close = closerOf(tokens, at, end);
      if (inEnum || !cpp || !isName(tokens[at - 1])) forEachNestedName(entry, at, close, inEnum, visit);
      at = close;
    }
  }
}

function mayBeDeclared(tokens: readonly Token[], at: number, from: number, next: Token | undefined): boolean {
  if (!next) return true;
  const tagged = at > from && keywordOf(tokens[at - 1]) === Keyword.Tag;
  if (next.name)
    return (
      keywordOf(next) === Keyword.Attribute || next.text === 'final' || (at > from && looksLikeMacro(next))
    );
  if (next.text === '<') return tagged;
  return next.text !== '*' && next.text !== '&' && next.text !== '&&' && next.text !== '::';
}

/** Enumerators, the tags that C lets out of a struct, and the members of an anonymous member. */
function forEachNestedName(
  entry: Entry,
  open: number,
  close: number,
  isEnum: boolean,
  visit: (name: Name) => void,
): void {
  const { tokens } = entry;
  let enumEnd = isEnum ? close : -1;
  for (let at = open + 1; at < close; at++) {
    const { name, kind } = tokens[at];
    const before = tokens[at - 1];
    if (kind === Kind.OpenBrace && (before.text === 'enum' || tokens[at - 2]?.text === 'enum'))
      enumEnd = closerOf(tokens, at, close);
    if (!name) continue;
    const enumerator = at < enumEnd && (before.kind === Kind.OpenBrace || before.kind === Kind.Comma);
    if (enumerator || tokens[at + 1]?.kind === Kind.OpenBrace || (entry.member && !isEnum)) visit(name);
  }
}
