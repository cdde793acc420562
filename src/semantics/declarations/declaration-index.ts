/** Finds a translation unit's declarations by name. A header's share of the work is done once per thread. */
import { intern, type Name } from '../../preprocessor/name';
import type { Stretch } from '../../preprocessor/preprocessor';
import type { Segment } from '../../preprocessor/segment';
import { isCloser, isOpener, Kind, type Token } from '../../preprocessor/token';
import { addTo } from '../../source/multimap';
import { forEachCandidateName } from '../../syntax/candidate-names';
import { type Enclosure, type Entry, FILE_SCOPE, outline } from '../../syntax/outline';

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

/** It must go by the entry and the name alone, and hold on to nothing of a translation unit. */
export type EntryFilter = (entry: Entry, name: Name) => boolean;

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
      if (entry.namespace === namespace) continue;
      namespace = entry.namespace;
      namespace
        .split('::')
        .forEach((_, index, parts) => file(namespaceMarker(parts.slice(0, index + 1).join('::'))));
    }
  }

  keep(chunks: ReadonlySet<Chunk>): void {
    for (const [name, list] of this.filed) {
      const left = list.filter(({ chunk }) => chunks.has(chunk));
      if (left.length === 0) this.filed.delete(name);
      else if (left.length < list.length) this.filed.set(name, left);
    }
  }

  get(name: Name): readonly Filed[] {
    return this.filed.get(name) ?? NOTHING;
  }
}

const NOTHING: readonly never[] = [];

/** The chunks of replayable segments, and one table of all their names. */
export class SharedDeclarations {
  readonly table = new NameTable();
  private readonly chunks = new Map<Segment, Chunk[]>();
  private readonly continuations = new Map<Chunk, { segments: readonly Segment[]; chunk: Chunk }[]>();

  chunkOf(segment: Segment, opening: Enclosure): Chunk {
    let chunk = this.chunks.get(segment)?.find((candidate) => candidate.opening === opening);
    if (!chunk) {
      chunk = new Chunk(segment.tokens, opening);
      this.table.add(chunk);
      addTo(this.chunks, segment, chunk);
    }
    return chunk;
  }

  /** Drops the chunks of all segments but `kept`, and gives the rest. */
  sweep(kept: ReadonlySet<Segment>): Set<Chunk> {
    for (const segment of this.chunks.keys()) if (!kept.has(segment)) this.chunks.delete(segment);
    const alive = new Set([...this.chunks.values()].flat());
    // A continuation was added after the chunk that it continues.
    for (const [before, known] of this.continuations) {
      const left = known.filter(
        ({ segments }) => alive.has(before) && segments.every((each) => kept.has(each)),
      );
      for (const { chunk } of left) alive.add(chunk);
      if (left.length > 0) this.continuations.set(before, left);
      else this.continuations.delete(before);
    }
    this.table.keep(alive);
    return alive;
  }

  /** What `before` leaves unfinished, with the segments up to its end: an `#include` stands inside a declaration. */
  continuationOf(before: Chunk, segments: readonly Segment[]): Chunk {
    let chunk = this.continuations
      .get(before)
      ?.find(
        (known) =>
          known.segments.length === segments.length &&
          known.segments.every((each, index) => each === segments[index]),
      )?.chunk;
    if (!chunk) {
      chunk = continuation(before, segments);
      this.table.add(chunk);
      addTo(this.continuations, before, { segments, chunk });
    }
    return chunk;
  }
}

function continuation({ rest, enclosure }: Chunk, segments: readonly Segment[]): Chunk {
  return new Chunk([rest, ...segments.map(({ tokens }) => tokens)].flat(), enclosure);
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
    let unfinished: PlacedChunk | undefined;
    let following: Stretch[] = [];
    let depth = 0;
    for (const stretch of stretches) {
      const { segment } = stretch;
      if (segment.tokens.length === 0) continue;
      if (unfinished) {
        following.push(stretch);
        depth += balance(segment.tokens);
        if (depth > 0) continue;
      }
      const placed = unfinished ? this.continued(unfinished, following) : this.started(stretch, enclosure);
      this.add(placed);
      const { rest } = placed.chunk;
      enclosure = placed.chunk.enclosure;
      unfinished = rest.length > 0 ? placed : undefined;
      following = [];
      depth = balance(rest);
    }
    if (!unfinished) return;
    const tokens = [unfinished.chunk.rest, ...following.map(({ segment }) => segment.tokens)].flat();
    this.add({
      chunk: new Chunk(closed(tokens), enclosure),
      stretches: joined(unfinished, following),
      shared: false,
    });
  }

  private started(stretch: Stretch, enclosure: Enclosure): PlacedChunk {
    const { segment } = stretch;
    const cached = segment.replayable ? this.shared?.chunkOf(segment, enclosure) : undefined;
    return {
      chunk: cached ?? new Chunk(segment.tokens, enclosure),
      stretches: [stretch],
      shared: cached !== undefined,
    };
  }

  private continued(before: PlacedChunk, following: Stretch[]): PlacedChunk {
    const segments = following.map(({ segment }) => segment);
    const isShared = before.shared && segments.every(({ replayable }) => replayable);
    const cached = isShared ? this.shared?.continuationOf(before.chunk, segments) : undefined;
    return {
      chunk: cached ?? continuation(before.chunk, segments),
      stretches: joined(before, following),
      shared: cached !== undefined,
    };
  }

  /** The entries that may declare `name` in the first `visible` chunks, in order. */
  find(name: Name, visible: number, keep?: EntryFilter): readonly Entry[] {
    const shared = this.shared?.table.get(name) ?? NOTHING;
    const own = this.table.get(name);
    if (shared.length + own.length === 0) return NOTHING;
    const found: Filed[] = [];
    for (let index = 0; index < shared.length + own.length; index++) {
      const item = index < shared.length ? shared[index] : own[index - shared.length];
      const { owner, order } = item.chunk;
      if (owner === this.identity && order < visible && (!keep || keep(item.entry, name))) found.push(item);
    }
    if (found.length < 2) return found.length === 0 ? NOTHING : [found[0].entry];
    return found.sort((a, b) => a.chunk.order - b.chunk.order).map((item) => item.entry);
  }

  private add(placed: PlacedChunk): void {
    const { chunk } = placed;
    if (chunk.owner === this.identity) return;
    chunk.owner = this.identity;
    chunk.order = this.chunks.push(placed) - 1;
    if (!placed.shared) this.table.add(chunk);
  }
}

function joined({ stretches }: PlacedChunk, following: Stretch[]): Stretch[] {
  return [stretches[stretches.length - 1], ...following];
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
