/** One thread's files: each is read and lexed once, and each include is resolved once. */
import type { Header, HeaderRequest, HeaderSearch } from '../../preprocessor/header-search';
import type { LexMode } from '../../preprocessor/lexing/lex-mode';
import { LexedFile, type Ownership } from '../../preprocessor/lexed-file';
import { decode } from '../../source/encoding';
import { AnalysisError } from '../../source/errors';
import { SourceFile } from '../../source/source-file';
import { timed } from '../../source/stopwatch';
import {
  type DependencyList,
  dependencyOf,
  digestOf,
  type Question,
  type Surroundings,
} from './dependencies';

interface Recorded<T> {
  value: T;
  /** Its index in `dependencies`. */
  id: number;
}

export class FileStore {
  /** The dependencies of the unit being analysed. */
  used = new Set<number>();
  /** How many tokens are being kept. */
  size = 0;
  private readonly sources = new Map<string, Recorded<SourceFile | undefined>>();
  private readonly lexed = new Map<SourceFile, LexedFile[]>();
  private readonly includedPaths = new Set<string>();
  private readonly searches = new Map<string, HeaderSearch>();
  private readonly resolutions = new Map<string, Map<string, Recorded<Header | undefined>>>();

  constructor(
    private readonly surroundings: Surroundings,
    /** Every dependency that this thread has met; undefined if they are not wanted. */
    private readonly dependencies: DependencyList | undefined,
  ) {}

  record<T>(question: Question, value: T, answer: () => unknown = () => value): Recorded<T> {
    const id = this.dependencies?.idOf(dependencyOf(question, answer())) ?? -1;
    this.used.add(id);
    return { value, id };
  }

  /** Undefined for a binary file. */
  source(path: string, encoding: string | undefined): SourceFile | undefined {
    return this.recordedSource(path, encoding).value;
  }

  private recordedSource(path: string, encoding: string | undefined): Recorded<SourceFile | undefined> {
    const key = sourceKey(path, encoding);
    const known = this.sources.get(key) ?? timed('read', () => this.read(path, encoding));
    this.sources.set(key, known);
    this.used.add(known.id);
    return known;
  }

  lex(source: SourceFile, mode: LexMode, ownership: Ownership): LexedFile {
    const versions = this.lexed.get(source) ?? [];
    let file = versions.find((version) => version.mode.key === mode.key && version.ownership === ownership);
    if (!file) {
      file = timed('lex', () => new LexedFile(source, mode, ownership));
      this.size += file.tokens.length;
      this.lexed.set(source, [...versions, file]);
    }
    return file;
  }

  /** Lets go of a source file that is unlikely to be wanted again. */
  release(path: string, encoding: string | undefined): void {
    const key = sourceKey(path, encoding);
    const source = this.sources.get(key)?.value;
    if (!source || this.includedPaths.has(path)) return;
    for (const { tokens } of this.lexed.get(source) ?? []) this.size -= tokens.length;
    this.lexed.delete(source);
    this.sources.delete(key);
  }

  /** Drops all files but `kept`. */
  sweep(kept: ReadonlySet<LexedFile>): void {
    this.size = 0;
    for (const [source, versions] of this.lexed) {
      const left = versions.filter((file) => kept.has(file));
      for (const { tokens } of left) this.size += tokens.length;
      if (left.length > 0) this.lexed.set(source, left);
      else this.lexed.delete(source);
    }
    for (const [key, { value }] of this.sources)
      if (!value || !this.lexed.has(value)) this.sources.delete(key);
    this.searches.clear();
  }

  /** Drops a file whose text has changed, and gives what was lexed from it. `size` stays: its declarations linger. */
  forget(path: string): LexedFile[] {
    const stale: LexedFile[] = [];
    for (const [key, { value }] of this.sources) {
      if (value ? value.path !== path : !key.endsWith(path)) continue;
      this.sources.delete(key);
      this.searches.clear();
      if (value) stale.push(...(this.lexed.get(value) ?? []));
      if (value) this.lexed.delete(value);
    }
    return stale;
  }

  /** `searchPath` is a SearchPath as JSON. */
  search(searchPath: string, mode: LexMode, encoding: string | undefined): HeaderSearch {
    const key = `${mode.key} ${encoding} ${searchPath}`;
    const search = this.searches.get(key) ?? this.newSearch(searchPath, mode, encoding);
    this.searches.set(key, search);
    return search;
  }

  private newSearch(searchPath: string, mode: LexMode, encoding: string | undefined): HeaderSearch {
    const resolutions = this.resolutions.get(searchPath) ?? new Map<string, Recorded<Header | undefined>>();
    this.resolutions.set(searchPath, resolutions);
    // A replayed segment asks with the same request object each time, which spares building a key.
    const byRequest = new Map<HeaderRequest, Recorded<Header | undefined>>();
    const loaded = new Map<Header, Recorded<LexedFile | undefined>>();
    const resolve = (request: HeaderRequest, from: Header): Recorded<Header | undefined> => {
      const folder = request.next ? `${from.nextIndex} ${from.path}` : from.path.replace(/[^/\\]*$/, '');
      const asker =
        request.next || from.path.endsWith(request.name)
          ? from
          : { path: `${folder}_`, ownership: from.ownership, nextIndex: 0 };
      const key = `${request.angled} ${from.ownership} ${request.next ? folder : asker.path}\n${request.name}`;
      const known =
        resolutions.get(key) ??
        this.record(
          ['include', searchPath, request, asker],
          this.surroundings.include(searchPath, request, asker),
        );
      resolutions.set(key, known);
      if (!request.next) byRequest.set(request, known);
      return known;
    };
    return {
      find: (request, from) => {
        const { value, id } = byRequest.get(request) ?? resolve(request, from);
        this.used.add(id);
        return value;
      },
      load: (header) => {
        const known =
          loaded.get(header) ?? this.included(header.path, () => this.load(header, mode, encoding));
        loaded.set(header, known);
        this.used.add(known.id);
        return known.value;
      },
      bytes: ({ path }) => {
        const bytes = this.included(path, () => this.surroundings.fileSystem.read(path));
        return this.record(['content', path], bytes, () => digestOf(bytes)).value;
      },
    };
  }

  private load(
    { path, ownership }: Header,
    mode: LexMode,
    encoding: string | undefined,
  ): Recorded<LexedFile | undefined> {
    this.includedPaths.add(path);
    const { value, id } = this.recordedSource(path, encoding);
    return { value: value && this.lex(value, mode, ownership), id };
  }

  private included<T>(path: string, load: () => T): T {
    try {
      return load();
    } catch (error) {
      throw error instanceof AnalysisError
        ? new AnalysisError(`includes ${path}, which ${error.message}`)
        : error;
    }
  }

  private read(path: string, encoding: string | undefined): Recorded<SourceFile | undefined> {
    const bytes = this.surroundings.fileSystem.read(path);
    const decoded = decode(bytes, encoding);
    const source = decoded && new SourceFile(path, decoded.text, !decoded.encoding.startsWith('utf'));
    return this.record(['content', path], source, () => digestOf(bytes));
  }
}

function sourceKey(path: string, encoding: string | undefined): string {
  return encoding ? `${encoding} ${path}` : path;
}
