/** Finds a translation unit's declarations by name. A header's share of the work is done once per thread. */
import { intern, type Name } from '../preprocessor/name';
import type { Stretch } from '../preprocessor/preprocessor';
import type { Segment } from '../preprocessor/segment';
import { isCloser, isOpener, Kind, openerOf, type Token } from '../preprocessor/token';
import { type Enclosure, type Entry, FILE_SCOPE, forEachCandidateName, outline } from '../syntax/outline';

/** The name that `using namespace` directives are filed under. */
export const USING_DIRECTIVES = intern('using namespace');

/** The name that one declaration in the namespace is filed under, to show that it exists. */
export function namespaceMarker(path: string): Name {
  return intern(`namespace ${path}`);
}

/** Of a marker's entries, all that matters is whether there are any. */
export function isNamespaceMarker({ text }: Name): boolean {
  return text.startsWith('namespace ');
}

/** The declarations that end in one segment. */
export class Chunk {
  readonly entries: Entry[];
  readonly enclosure: Enclosure;
  /** The start of a declaration that goes on in the next segment. */
  readonly rest: Token[];
  /** The index that it was last added to, and its position there. */
  owner: object | undefined = undefined;
  order = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly opening: Enclosure,
  ) {
    const { entries, enclosure, rest } = outline({ tokens, from: 0, to: tokens.length }, opening);
    this.entries = entries;
    this.enclosure = enclosure;
    this.rest = tokens.slice(rest);
  }
}

interface Filed {
  chunk: Chunk;
  entry: Entry;
}

class NameTable {
  private readonly filed = new Map<Name, Filed[]>();

  add(chunk: Chunk): void {
    let namespace = '';
    for (const entry of chunk.entries) {
      const item = { chunk, entry };
      const file = (name: Name): void => {
        const list = this.filed.get(name);
        if (!list) this.filed.set(name, [item]);
        else if (list[list.length - 1] !== item) list.push(item);
      };
      const { tokens, from } = entry;
      if (tokens[from].text === 'using' && /^(?:namespace|enum)$/.test(tokens[from + 1]?.text))
        file(USING_DIRECTIVES);
      else forEachCandidateName(entry, file);
      if (tokens[entry.to - 2]?.kind === Kind.CloseBrace) forEachVariadicMember(entry, file);
      if (entry.namespace === namespace) continue;
      namespace = entry.namespace;
      namespace
        .split('::')
        .forEach((_, index, parts) => file(namespaceMarker(parts.slice(0, index + 1).join('::'))));
    }
  }

  get(name: Name): readonly Filed[] {
    return this.filed.get(name) ?? NOTHING;
  }
}

/** A class is also filed under its variadic members, so that a call's name alone tells whether it may take a format. */
function forEachVariadicMember({ tokens, from, to }: Entry, visit: (name: Name) => void): void {
  for (let at = from + 1; at < to - 1; at++) {
    if (tokens[at].kind !== Kind.Operator || tokens[at].text !== '...' || tokens[at - 1].kind !== Kind.Comma)
      continue;
    const { name } = tokens[openerOf(tokens, at + 1) - 1] ?? {};
    if (name) visit(name);
  }
}

const NOTHING: readonly never[] = [];

/** The chunks of replayable segments, and one table of all their names. */
export class SharedDeclarations {
  readonly table = new NameTable();
  private readonly chunks = new Map<Segment, Chunk[]>();

  chunkOf(segment: Segment, opening: Enclosure): Chunk {
    const known = this.chunks.get(segment) ?? [];
    let chunk = known.find((candidate) => candidate.opening === opening);
    if (!chunk) {
      chunk = new Chunk(segment.tokens, opening);
      this.table.add(chunk);
      this.chunks.set(segment, [...known, chunk]);
    }
    return chunk;
  }
}

export interface PlacedChunk {
  chunk: Chunk;
  /** The segments that it has tokens from. */
  stretches: Stretch[];
  shared: boolean;
}

export class DeclarationIndex {
  readonly chunks: PlacedChunk[] = [];
  private readonly table = new NameTable();
  /** Stands for this index in chunks that outlive it. */
  private readonly identity = {};

  constructor(
    stretches: readonly Stretch[],
    private readonly shared: SharedDeclarations | undefined,
  ) {
    let enclosure = FILE_SCOPE;
    let pending: Token[] = [];
    let sources: Stretch[] = [];
    let depth = 0;
    for (const stretch of stretches) {
      const { segment } = stretch;
      if (segment.tokens.length === 0) continue;
      sources.push(stretch);
      const joined = pending.length > 0;
      if (joined) {
        for (const token of segment.tokens) pending.push(token);
        depth += balance(segment.tokens);
        if (depth > 0) continue;
      }
      const cached = !joined && segment.replayable ? shared?.chunkOf(segment, enclosure) : undefined;
      const chunk = cached ?? new Chunk(joined ? pending : segment.tokens, enclosure);
      this.add({ chunk, stretches: sources, shared: cached !== undefined });
      enclosure = chunk.enclosure;
      pending = chunk.rest.slice();
      depth = balance(pending);
      sources = pending.length > 0 ? [stretch] : [];
    }
    if (pending.length > 0)
      this.add({ chunk: new Chunk(closed(pending), enclosure), stretches: sources, shared: false });
  }

  /** The entries that may declare `name` in the first `visible` chunks, in order. */
  find(name: Name, visible: number): readonly Entry[] {
    const shared = this.shared?.table.get(name) ?? NOTHING;
    const own = this.table.get(name);
    if (shared.length + own.length === 0) return NOTHING;
    const found: Filed[] = [];
    this.collect(shared, visible, found);
    this.collect(own, visible, found);
    if (found.length < 2) return found.length === 0 ? NOTHING : [found[0].entry];
    return found.sort((a, b) => a.chunk.order - b.chunk.order).map((item) => item.entry);
  }

  private collect(items: readonly Filed[], visible: number, found: Filed[]): void {
    for (let index = 0; index < items.length; index++) {
      const { chunk } = items[index];
      if (chunk.owner === this.identity && chunk.order < visible) found.push(items[index]);
    }
  }

  private add(placed: PlacedChunk): void {
    const { chunk } = placed;
    if (chunk.owner === this.identity) return;
    chunk.owner = this.identity;
    chunk.order = this.chunks.push(placed) - 1;
    if (!placed.shared) this.table.add(chunk);
  }
}

function balance(tokens: readonly Token[]): number {
  let depth = 0;
  for (const token of tokens) depth += isOpener(token) ? 1 : isCloser(token) ? -1 : 0;
  return depth;
}

/** A file that ends inside a declaration gets the missing closers, so that what it has is still checked. */
function closed(tokens: Token[]): Token[] {
  const last = tokens[tokens.length - 1];
  for (let depth = balance(tokens); depth > 0; depth--) tokens.push(last.as(Kind.CloseBrace, '}'));
  tokens.push(last.as(Kind.Semicolon, ';'));
  return tokens;
}
