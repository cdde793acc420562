import type { Name } from '../../preprocessor/name';
import { isOpener, Kind } from '../../preprocessor/token';
import { type EntryFilter, isNamespaceMarker } from '../../semantics/declarations/declaration-index';
import { tagOf } from '../../semantics/declarations/declare';
import type { FormatSite } from '../../semantics/format/census/site';
import type { ProgramSetting } from '../../semantics/program';
import type { Entry } from '../../syntax/outline';
import type { Finding } from '../finding';

/** A header's findings hold for every unit in which its lookups give the same declarations. */
export interface ChunkResult {
  setting: string;
  lookups: { name: Name; keep: EntryFilter | undefined; entries: readonly Entry[] }[];
  /** The names that woke no rule. */
  idleNames: Name[];
  dependencies: number[];
  findings: Finding[];
  sites: FormatSite[];
  /** The session's clock when a unit last used it. */
  lastUse: number;
}

/** What is found replaces its equal, which may be all that keeps the tokens of a dropped header alive. */
export function sameLookups(lookups: ChunkResult['lookups'], find: ProgramSetting['find']): boolean {
  for (const lookup of lookups) {
    const { name, keep, entries } = lookup;
    const found = find(name, keep);
    const isSame = isNamespaceMarker(name)
      ? found.length > 0 === entries.length > 0
      : sameEntries(found, entries) || sameEntries(essenceOf(found), essenceOf(entries));
    if (!isSame) return false;
    lookup.entries = found;
  }
  return true;
}

function sameEntries(a: readonly Entry[], b: readonly Entry[]): boolean {
  return (
    a.length === b.length && a.every((entry, index) => entry === b[index] || sameDeclaration(entry, b[index]))
  );
}

/** The same text at the same place, in two variants of a header; or the same `struct s;` or `typedef` anywhere. */
function sameDeclaration(a: Entry, b: Entry): boolean {
  if (a.to - a.from !== b.to - b.from || a.namespace !== b.namespace) return false;
  const anywhere = isRepeatable(a);
  for (let at = 0; at < a.to - a.from; at++) {
    const [one, other] = [a.tokens[a.from + at], b.tokens[b.from + at]];
    if (
      one !== other &&
      (one.text !== other.text || (!anywhere && (one.file !== other.file || one.start !== other.start)))
    )
      return false;
  }
  return true;
}

/** For `struct s;` or `template <class T> class s;`: the name. */
function forwardName({ tokens, from, to }: Entry): Name | undefined {
  const isForward =
    (to - from === 3 || (to - from > 3 && tokens[from].text === 'template' && tokens[to - 4].text === '>')) &&
    /^(?:struct|union|class)$/.test(tokens[to - 3].text) &&
    tokens[to - 1].kind === Kind.Semicolon;
  return isForward ? tokens[to - 2].name : undefined;
}

function defines({ declaration }: Entry, name: Name): boolean {
  const tag = tagOf(declaration);
  const [part, more] = tag?.name?.parts ?? [];
  return (
    tag?.kind === 'record' &&
    tag.body !== undefined &&
    part?.name === name &&
    !part.templateArguments &&
    !more
  );
}

/** It may be repeated, and no finding points at it. */
function isRepeatable(entry: Entry): boolean {
  const { tokens, from, to } = entry;
  if (!/^(?:typedef|using)$/.test(tokens[from].text)) return forwardName(entry) !== undefined;
  return to - from < 24 && tokens.slice(from, to).every((token) => !isOpener(token));
}

/** What depends on the includer and changes nothing is evened out: repeats, and the order of namespaces. */
function essenceOf(entries: readonly Entry[]): Entry[] {
  const distinct = entries.filter(
    (entry, index) =>
      !isRepeatable(entry) || !entries.slice(0, index).some((other) => sameDeclaration(entry, other)),
  );
  const isSuperseded = (entry: Entry): boolean => {
    const name = forwardName(entry);
    return (
      name !== undefined &&
      distinct.some((other) => other.namespace === entry.namespace && defines(other, name))
    );
  };
  return distinct
    .filter((entry) => !isSuperseded(entry))
    .sort((a, b) => (a.namespace === b.namespace ? 0 : a.namespace < b.namespace ? -1 : 1));
}
