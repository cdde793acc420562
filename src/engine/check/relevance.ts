/** Whether any rule could report something in a declaration. What cannot matter is never parsed. */
import type { Name } from '../../preprocessor/name';
import { Flag, Kind, type Token } from '../../preprocessor/token';
import { mayReturnLiteral } from '../../semantics/flow/summaries';
import { libraryFunction } from '../../semantics/library';
import type { Program } from '../../semantics/program';
import type { Range } from '../../syntax/ast';
import type { Entry } from '../../syntax/outline';

/** It has a literal of the user's, or a watched expansion. */
export function holdsText({ tokens, from, to }: Range): boolean {
  for (let at = from; at < to; at++) if (isText(tokens, at)) return true;
  return false;
}

function isText(tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  if (token.kind === Kind.String) return token.file.ownership !== 'system';
  return token.has(Flag.Watched) || (token.kind === Kind.Character && tokens[at - 1]?.kind === Kind.OpenBrace);
}

/** In C++ any call or assignment may involve a string class, so only a body with neither is passed over. */
export function bodyMayMatter(entry: Entry, program: Program): boolean {
  const { tokens, from, to, bodyAt } = entry;
  for (let at = from; at < to; at++) {
    const { name, kind, text } = tokens[at];
    if (isText(tokens, at)) return true;
    if (program.cpp) {
      if (at > bodyAt ? kind === Kind.OpenParen || text === '=' || text === '+=' || text === 'delete' : text === ':') return true;
    } else if (name?.keyword === 0 && tokens[at - 1]?.text !== '->' && program.memo(nameMayMatter, name, () => nameMayMatter(name, program), true)) return true;
  }
  return false;
}

function nameMayMatter(name: Name, program: Program): boolean {
  const library = libraryFunction(name.text);
  if (library?.roles.some((role) => 'FSTwu'.includes(role)) || library?.action === 'allocate') return true;
  if (name.text.endsWith('va_list') || program.setting.formats.configured(name.text)) return true;
  return program.find(name).some(entryMayMatter);
}

const verdicts = new WeakMap<Entry, boolean>();

/** It declares a variadic function, a variable that is initialised with text, or a function that returns a literal. */
function entryMayMatter(entry: Entry): boolean {
  let verdict = verdicts.get(entry);
  if (verdict === undefined) {
    const { tokens, from, bodyAt } = entry;
    const to = bodyAt < 0 ? entry.to : bodyAt;
    const head = tokens.slice(from, Math.min(to, from + 200));
    const brace = head.findIndex(({ kind }) => kind === Kind.OpenBrace);
    const initialised = head.findIndex(({ text }) => text === '=');
    const variadic = head.slice(0, brace < 0 ? undefined : brace).some(({ text }) => text === '...' || text.endsWith('va_list'));
    verdict = variadic || (initialised >= 0 && holdsText({ tokens, from: from + initialised, to })) || mayReturnLiteral(entry);
    verdicts.set(entry, verdict);
  }
  return verdict;
}
