/** Finds where a function declares a name, from the tokens around it and without a parse. */
import { isMemberAccess, Kind, type Token } from '../../preprocessor/token';
import { Keyword, keywordOf } from '../../syntax/keywords';
import type { Entry } from '../../syntax/outline';

/** In tokens. */
const FURTHEST_DECLARATION = 1500;

/** The index of the local declarator or parameter that the name at `use` stands for; -1 if none is found. */
export function declarationOf({ tokens, from, bodyAt }: Entry, use: number): number {
  const { name } = tokens[use];
  if (!name || isMemberAccess(tokens[use - 1])) return -1;
  const first = Math.max(from + 2, use - FURTHEST_DECLARATION);
  // The blocks and the parentheses that are closed before `use`. The head of a block around it is not.
  let blocks = 0;
  let groups = 0;
  for (let at = use; at >= first; at--) {
    const token = tokens[at];
    if (token.kind === Kind.CloseBrace) blocks++;
    else if (token.kind === Kind.OpenBrace && blocks > 0) blocks--;
    else if (token.kind === Kind.OpenBrace) at -= Number(tokens[at - 1].kind === Kind.CloseParen);
    else if (blocks > 0) continue;
    else if (token.kind === Kind.CloseParen) groups++;
    else if (token.kind === Kind.OpenParen) groups -= Number(groups > 0);
    else if (token.name !== name) continue;
    else if (followsType(tokens, at)) return groups > 0 && at > bodyAt ? -1 : at;
    else if (mayFollowOtherType(tokens, at, use)) break;
  }
  return -1;
}

/** The target of `*name =` is not the name. In C++, `T &name` and `T<U> name` declare it. */
function mayFollowOtherType(tokens: readonly Token[], at: number, use: number): boolean {
  const { text, file } = tokens[at - 1];
  return text === '*' ? at === use : file.mode.cpp && /^(?:&&?|>>?)$/.test(text);
}

function followsType(tokens: readonly Token[], at: number): boolean {
  const starred = tokens[at - 1].text === '*';
  const before = tokens[at - 1 - Number(starred)];
  if (before.name) return keywordOf(before) <= Keyword.Specifier && keywordOf(before) !== Keyword.Tag;
  return starred && (before.kind === Kind.Comma || before.text === '*');
}

/** Whether the name at `at`, which an `=` follows, is being declared. */
export function isDeclarator(tokens: readonly Token[], at: number): boolean {
  const before = tokens[at - 1];
  if (before.name) return keywordOf(before) <= Keyword.Qualifier;
  return before.text === '&' || before.text === '>' || (before.text === '*' && isTypeEnd(tokens[at - 2]));
}

function isTypeEnd(token: Token): boolean {
  return token.name !== undefined && keywordOf(token) <= Keyword.Qualifier;
}
