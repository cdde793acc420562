/** Finds and reads a folder's build files, once. One that is huge, binary or unreadable is passed over. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../source/encoding';
import { unlessItFails } from '../../source/errors';
import type { FileSystem } from '../../source/file-system';
import { isWithin } from '../paths';
import type { Evidence } from './evidence';
import { evidenceOfSources } from './neighbours';
import { readerOf } from './readers';

const MOST_BYTES = 2 ** 20;
const MOST_FILES = 24;
const MOST_SOURCES = 6;
const MOST_SUBFOLDERS = 24;

/** Where projects keep build files apart from their sources. */
const BUILD_FOLDER =
  /^(?:_?builds?|make|mk|proj(?:ects?)?|ide|(?:arm)?gcc|keil\w*|mdk[\w-]*|iar|ewarm|stm32cubeide|msvc[\w.+-]*|v[cs][\d.]*|visual[\w .+-]*|win(?:32|64|dows)?|jni)$/i;

/** These build a project's code for one purpose among many. */
const SAMPLE_FOLDER = /^(?:examples?|samples?|demos?|tests?|ports?|contrib|docs?)$/i;

export class BuildFiles {
  private readonly listings = new Map<string, string[]>();
  private readonly evidence = new Map<string, Evidence[]>();

  constructor(
    private readonly files: FileSystem,
    /** Nothing outside it is read. */
    private readonly top: string,
  ) {}

  /** A folder's own, with the toolchain files that a CMake project keeps in a subfolder. */
  in(folder: string): Evidence[] {
    let found = this.evidence.get(folder);
    if (!found) {
      found = this.readAll(folder);
      if (found.some(({ kind }) => kind === 'program' || kind === 'library'))
        found.push(...this.toolchainsBelow(folder));
      this.evidence.set(folder, found);
    }
    return found;
  }

  /** Those of its subfolders, and from further down in the usual places: `build/vs2019`. */
  below(folder: string, depth = 0): Evidence[] {
    const names = this.list(folder).filter((name) => BUILD_FOLDER.test(name) || !name.includes('.'));
    const wanted = names.filter(
      (name) => BUILD_FOLDER.test(name) || (names.length <= MOST_SUBFOLDERS && !SAMPLE_FOLDER.test(name)),
    );
    return wanted.flatMap((name) => {
      const path = join(folder, name);
      return [...this.in(path), ...(depth < 2 && BUILD_FOLDER.test(name) ? this.below(path, depth + 1) : [])];
    });
  }

  /** For a folder that no build file speaks of. A few of its sources are read. */
  fromSources(folder: string): Evidence[] {
    const names = this.files.list(folder).filter((name) => /\.c(?:c|pp|xx)?$/.test(name));
    // A file's own includes are seen when it is analysed.
    if (names.length < 2) return [];
    const paths = names.slice(0, MOST_SOURCES).map((name) => join(folder, name));
    return evidenceOfSources(paths.map((path) => ({ path, text: this.read(path) ?? '' })));
  }

  private toolchainsBelow(folder: string): Evidence[] {
    return this.list(folder)
      .filter((name) => /^(?:cmake|toolchains?|cross)$/i.test(name))
      .flatMap((name) => [...this.readAll(join(folder, name)), ...this.toolchainsBelow(join(folder, name))])
      .filter(({ kind }) => kind === 'toolchain');
  }

  private readAll(folder: string): Evidence[] {
    const all = this.list(folder);
    // These choose the compiler elsewhere, and their makefiles are long.
    const isConfigured = all.includes('configure.ac') || all.includes('Kbuild');
    const names = all.filter((name) => readerOf(name) && !(isConfigured && name === 'Makefile'));
    return names.slice(0, MOST_FILES).flatMap((name) => {
      const path = join(folder, name);
      const reader = readerOf(name);
      if (typeof reader !== 'function') return reader ? { ...reader, path, text: '' } : [];
      const text = this.read(path);
      if (text === undefined) return [];
      const claims = reader({ path, folder, text, read: (other) => this.read(other) });
      return [claims ?? []].flat().map((each) => ({ ...each, path, text }));
    });
  }

  /** The names that may be of build files or of folders. */
  private list(folder: string): string[] {
    const names =
      this.listings.get(folder) ??
      this.files
        .list(folder)
        .filter((name) => !name.includes('.') || readerOf(name) || BUILD_FOLDER.test(name));
    this.listings.set(folder, names);
    return names;
  }

  private read(path: string): string | undefined {
    const { files } = this;
    if (files.kind(path) !== 'file' || !isWithin(this.top, files.realPath(path))) return undefined;
    if (!files.isOverlaid(path) && (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_BYTES)
      return undefined;
    const bytes = unlessItFails(() => files.read(path));
    return bytes && bytes.length <= MOST_BYTES ? decode(bytes)?.text : undefined;
  }
}
