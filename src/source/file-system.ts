import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { AnalysisError, messageOf } from './errors';
import { LimitError, LIMITS } from './limits';
import { nameOnDisk } from './raw-names';

/** `special` is a device, pipe or socket. */
export type EntryKind = 'file' | 'directory' | 'special';

/** Contents that stand in for the disk's, by absolute path: standard input, or git's index. `null` hides a file. */
export type Overlays = ReadonlyMap<string, Uint8Array | null>;

/** Every read of the code under analysis goes through here. Folder listings are kept for the run. */
export class FileSystem {
  private readonly listings = new Map<string, Map<string, string>>();
  /** For each folder above an overlay, whether each name in it is there or hidden. */
  private overlaidNames: Map<string, Map<string, boolean>> | undefined;

  constructor(readonly overlays: Overlays = new Map()) {}

  get hasOverlays(): boolean {
    return this.overlays.size > 0;
  }

  isOverlaid(path: string): boolean {
    return this.overlays.has(path);
  }

  kind(path: string): EntryKind | undefined {
    const overlay = this.overlays.get(path);
    if (overlay !== undefined) return overlay === null ? undefined : 'file';
    try {
      const stats = statSync(nameOnDisk(path), { throwIfNoEntry: false });
      if (!stats) return this.hasOverlays && this.holdsOverlay(path) ? 'directory' : undefined;
      return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'special';
    } catch (error) {
      // Reading it will say what is wrong.
      return error instanceof AnalysisError ? 'file' : undefined;
    }
  }

  /** The names in a folder, sorted; none if it cannot be listed. */
  list(directory: string): string[] {
    const names = new Set(namesOnDisk(directory));
    for (const [name, isThere] of this.overlaysIn(directory) ?? []) {
      if (isThere) names.add(name);
      else names.delete(name);
    }
    return [...names].sort();
  }

  /** The name in a folder that is `lowerCase` but for its letter case. */
  nameIgnoringCase(directory: string, lowerCase: string): string | undefined {
    let names = this.listings.get(directory);
    if (!names) {
      names = new Map(this.list(directory).map((name) => [name.toLowerCase(), name]));
      this.listings.set(directory, names);
    }
    return names.get(lowerCase);
  }

  /** Resolves symbolic links, as far as the path exists. */
  realPath(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      const parent = dirname(path);
      return parent === path ? path : join(this.realPath(parent), basename(path));
    }
  }

  /** Never blocks on a pipe or a device. Throws an AnalysisError. */
  read(path: string, isLimited = true): Uint8Array {
    const overlay = this.overlays.get(path);
    if (overlay === null) throw new AnalysisError('cannot be read: no such file');
    if (overlay) return isLimited ? checkSize(overlay.length, overlay) : overlay;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(nameOnDisk(path), constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new AnalysisError('is not a regular file');
      return readFileSync(isLimited ? checkSize(stats.size, descriptor) : descriptor);
    } catch (error) {
      throw error instanceof AnalysisError ? error : new AnalysisError(`cannot be read: ${messageOf(error)}`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  private holdsOverlay(directory: string): boolean {
    return [...(this.overlaysIn(directory)?.values() ?? [])].includes(true);
  }

  private overlaysIn(directory: string): ReadonlyMap<string, boolean> | undefined {
    return (this.overlaidNames ??= namesByFolder(this.overlays)).get(directory);
  }
}

function namesOnDisk(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}

function namesByFolder(overlays: Overlays): Map<string, Map<string, boolean>> {
  const folders = new Map<string, Map<string, boolean>>();
  for (const [file, contents] of overlays) {
    for (let path = file; dirname(path) !== path; path = dirname(path)) {
      const names = folders.get(dirname(path)) ?? new Map<string, boolean>();
      folders.set(dirname(path), names.set(basename(path), contents !== null));
      if (contents === null) break;
    }
  }
  return folders;
}

function checkSize<T>(size: number, value: T): T {
  if (size > LIMITS['file size'].max) throw new LimitError('file size');
  return value;
}
