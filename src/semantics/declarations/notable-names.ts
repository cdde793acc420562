/** The names that a declaration gives to text or to variadic functions, from its tokens. Too many do no harm. */
import { stdargName } from '../../library/stdarg';
import type { Name } from '../../preprocessor/name';
import { closerOf, Kind, openerOf, type Token } from '../../preprocessor/token';
import { forEachCandidateName } from '../../syntax/candidate-names';
import { type Entry, FILE_SCOPE, outline } from '../../syntax/outline';

type Visit = (name: Name) => void;

/** The variables and members that are initialised with text, and the functions that `returnsText`. */
export function forEachTextName(entry: Entry, returnsText: (entry: Entry) => boolean, visit: Visit): void {
  const { tokens, from, to, bodyAt } = entry;
  if (bodyAt >= 0) return returnsText(entry) ? forEachCandidateName(entry, visit) : undefined;
  let at = from;
  while (at < to && tokens[at].kind !== Kind.String && tokens[at].kind !== Kind.Character) at++;
  if (at === to) return;
  let open = from;
  while (open < at && tokens[open].kind !== Kind.OpenBrace) open++;
  const close = open < at ? closerOf(tokens, open, to) : to;
  const isClass =
    close === to - 2 &&
    /^[;}]$/.test(tokens[close - 1].text) &&
    tokens[open - 1].text !== '=' &&
    tokens.slice(open, close).some(({ kind }) => kind === Kind.Semicolon);
  if (!isClass) return forEachCandidateName(entry, visit);
  for (const member of outline({ tokens, from: open + 1, to: close }, FILE_SCOPE, true).entries)
    forEachTextName(member, returnsText, visit);
}

/** The functions, members and pointers whose parameters end in `...` or a `va_list`, and the aliases of those types. */
export function forEachVariadicName(entry: Entry, visit: Visit): void {
  const { tokens, from, to, bodyAt } = entry;
  for (let at = from + 1, end = (bodyAt < 0 ? to : bodyAt) - 1; at < end; at++) {
    const { kind, text } = tokens[at];
    if (kind === Kind.Operator ? text !== '...' : kind !== Kind.Identifier || stdargName(text) !== 'list')
      continue;
    if (/^(?:typedef|using)$/.test(tokens[from].text)) return forEachCandidateName(entry, visit);
    const close = tokens[at + 1].name ? at + 2 : at + 1;
    if (close > end || tokens[close].kind !== Kind.CloseParen) continue;
    const open = openerOf(tokens, close);
    // A pack with no text before it is a container's or a factory's.
    const isPack = kind === Kind.Operator && tokens[at - 1].kind !== Kind.Comma;
    if (open <= from || (isPack && !tokens.slice(open, at).some(isCharacterType))) continue;
    const { name } = tokens[tokens[open - 1].kind === Kind.CloseParen ? open - 2 : open - 1];
    if (name) visit(name);
  }
}

function isCharacterType({ text }: Token): boolean {
  return /char|str/i.test(text);
}
