import type { Name } from '../../preprocessor/name';
import { isOpener, Kind } from '../../preprocessor/token';
import { isNamespaceMarker } from '../../semantics/declaration-index';
import type { Range } from '../../syntax/ast';
import type { Entry } from '../../syntax/outline';
import type { Finding } from '../finding';

/** A header's findings hold for every unit in which its lookups give the same declarations. */
export interface ChunkResult {
  setting: string;
  lookups: Map<Name, readonly Entry[]>;
  dependencies: number[];
  findings: Finding[];
}

export function sameLookups(
  lookups: ChunkResult['lookups'],
  find: (name: Name) => readonly Entry[],
): boolean {
  for (const [name, entries] of lookups) {
    const found = find(name);
    const isSame = isNamespaceMarker(name)
      ? found.length > 0 === entries.length > 0
      : sameEntries(found, entries) || sameEntries(essenceOf(found), essenceOf(entries));
    if (!isSame) return false;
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

function isForward({ tokens, from, to }: Range): boolean {
  return (
    to - from === 3 &&
    /^(?:struct|union|class)$/.test(tokens[from].text) &&
    tokens[from + 2].kind === Kind.Semicolon
  );
}

/** It may be repeated, and no finding points at it. */
function isRepeatable(entry: Entry): boolean {
  const { tokens, from, to } = entry;
  const isTemplate =
    tokens[from].text === 'template' && to - from > 4 && isForward({ tokens, from: to - 3, to });
  if (!isTemplate && !/^(?:typedef|using)$/.test(tokens[from].text)) return isForward(entry);
  return to - from < 24 && tokens.slice(from, to).every((token) => !isOpener(token));
}

/** What depends on the includer and changes nothing is evened out: repeats, and the order of namespaces. */
function essenceOf(entries: readonly Entry[]): Entry[] {
  const distinct = entries.filter(
    (entry, index) =>
      !isRepeatable(entry) || !entries.slice(0, index).some((other) => sameDeclaration(entry, other)),
  );
  const others = distinct.filter((entry) => !isForward(entry));
  const isDefined = ({ tokens, from, namespace }: Entry): boolean =>
    others.some(
      (other) =>
        other.namespace === namespace &&
        other.tokens[other.from + 1]?.text === tokens[from + 1].text &&
        other.tokens[other.from + 2]?.kind === Kind.OpenBrace,
    );
  return [...others, ...distinct.filter((entry) => isForward(entry) && !isDefined(entry))].sort((a, b) =>
    a.namespace === b.namespace ? 0 : a.namespace < b.namespace ? -1 : 1,
  );
}
