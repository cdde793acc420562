/** Finds how a project's code uses a catalogue's text. It goes by the files' text, not by their analysis. */
import { dirname, resolve } from 'node:path';
import { libraryFunction } from '../library';
import { DEFAULT_DIALECTS } from '../platform/dialect';
import { lexModeOf } from '../preprocessor/lexing/lex-mode';
import { LexedFile } from '../preprocessor/lexed-file';
import { NeighbourIndex, textOf } from '../project/includes/neighbours';
import { ancestors } from '../project/paths';
import { unlessItFails } from '../source/errors';
import type { FileSystem } from '../source/file-system';
import { addTo } from '../source/multimap';
import { type Location, SourceFile } from '../source/source-file';
import { sdkFormatIndexes } from './sdk-formats';
import { type Receiver, type Site, sitesIn } from './sites';
import { variadicsIn } from './variadics';

export interface Use extends Pick<Site, 'context' | 'receiver'> {
  /**
   * `printf`: the format of a library's function. `variadic`: the text before the `...` of the project's or an SDK's.
   * `text`: certainly no `printf` format. `unknown`: it may become one further on.
   */
  role: 'printf' | 'variadic' | 'text' | 'unknown';
  location: Location;
}

export interface UseQuery {
  text: string;
  /** The path of the catalogue. The search starts near it. */
  catalogue: string;
  /** The files that the entry itself cites. */
  references: string[];
}

type PlacedSite = Site & { location: Location };

const STRING = '"[^"\\\\\\n]*(?:\\\\[^][^"\\\\\\n]*)*"';
/** It may match too much: the tokens have the last word. */
const TRANSLATOR_CALL = new RegExp(
  `(?:_|gettext\\w*)\\s*\\((?:[\\w\\s,]{0,200}${STRING})+(?:\\s*PRI\\w+)?`,
  'g',
);
const TEXT = new RegExp(`${STRING}(?:\\s*(?:${STRING}|PRI\\w+))*`, 'g');

export class UseFinder {
  private readonly index: NeighbourIndex;
  private readonly sites = new Map<string, Map<string, PlacedSite[]>>();
  private readonly formatIndexes = new Map<string, number[]>();
  private known: Set<string> | undefined;

  /** `files` are the project's own C and C++ files, sorted. */
  constructor(
    private readonly files: readonly string[],
    private readonly fileSystem: FileSystem,
  ) {
    this.index = new NeighbourIndex(files, fileSystem, (text) => [
      ...translatedKeysIn(text),
      ...variadicsIn(text).map(({ name }) => name),
    ]);
  }

  /** Undefined if the project has no code. */
  usesOf({ text, catalogue, references }: UseQuery): Use[] | undefined {
    if (this.files.length === 0) return undefined;
    const sitesAmong = (paths: readonly string[]): PlacedSite[] =>
      paths.flatMap((path) => this.sitesOf(path).get(text) ?? []);
    const cited = sitesAmong(references.flatMap((name) => this.fileNamed(name, catalogue) ?? []));
    const sites = cited.length > 0 ? cited : sitesAmong(this.index.find(keyOf(text), catalogue));
    return sites.map(({ context, receiver, location }) => {
      return {
        role: receiver ? this.roleIn(receiver, location.path) : 'unknown',
        context,
        receiver,
        location,
      };
    });
  }

  /** A reference is relative to some folder above the catalogue. */
  private fileNamed(name: string, catalogue: string): string | undefined {
    const known = (this.known ??= new Set(this.files));
    return [...ancestors(dirname(catalogue))]
      .map((folder) => resolve(folder, name))
      .find((path) => known.has(path));
  }

  private sitesOf(path: string): Map<string, PlacedSite[]> {
    let byText = this.sites.get(path);
    if (byText) return byText;
    this.sites.set(path, (byText = new Map()));
    const source = new SourceFile(path, textOf(path, this.fileSystem));
    unlessItFails(() => {
      for (const site of sitesIn(new LexedFile(source, lexModeOf(DEFAULT_DIALECTS['c++']), 'foreign').tokens))
        addTo(byText, site.text, { ...site, location: source.locate(site.start, site.end) });
    });
    return byText;
  }

  private roleIn({ name, index, isMember, endsWithNull }: Receiver, path: string): Use['role'] {
    const library = isMember ? undefined : libraryFunction(name);
    const role = library?.roles[index] === 'printf format' ? 'printf' : 'text';
    if (library && !library.common) return role;
    const declared = this.formatIndexesOf(name, path);
    const indexes = declared.length > 0 || isMember ? declared : sdkFormatIndexes(name);
    if (indexes.length === 0) return library && role === 'printf' ? role : 'unknown';
    if (indexes.every((format) => format < index)) return 'text';
    return !endsWithNull && indexes.every((format) => format === index) ? 'variadic' : 'unknown';
  }

  /** One for each of the declarations nearest to `path`. */
  private formatIndexesOf(name: string, path: string): number[] {
    const key = `${name} ${path}`;
    let indexes = this.formatIndexes.get(key);
    if (!indexes) {
      const declaredIn = (file: string): number[] =>
        variadicsIn(textOf(file, this.fileSystem)).flatMap((each) => (each.name === name ? each.index : []));
      const own = declaredIn(path);
      indexes = own.length > 0 ? own : this.index.find(name, path).flatMap(declaredIn);
      this.formatIndexes.set(key, indexes);
    }
    return indexes;
  }
}

function translatedKeysIn(text: string): string[] {
  const texts = (text.match(TRANSLATOR_CALL) ?? []).flatMap((call) => call.match(TEXT) ?? []);
  return texts.map((written) => keyOf(written.replace(/\\(?:x[\da-fA-F]+|u\w{4}|[^])/g, '')));
}

/** A text's letters alone, which are the same however it is split and escaped. The quote sets it off from names. */
function keyOf(text: string): string {
  return `"${text.replace(/[^A-Za-z]+/g, '')}`;
}
