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

/** `special` is a device, pipe or socket. */
export type EntryKind = 'file' | 'directory' | 'special';

/** Contents that stand in for the disk's, by absolute path: standard input, or git's index. `null` hides a file. */
export type Overlays = ReadonlyMap<string, Uint8Array | null>;

/** Every read of the code under analysis goes through here. Folder listings are kept for the run. */
export class FileSystem {
  private readonly listings = new Map<string, Map<string, string>>();

  constructor(private readonly overlays: Overlays = new Map()) {}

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
      const stats = statSync(path, { throwIfNoEntry: false });
      if (!stats) return undefined;
      return stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'special';
    } catch {
      return undefined;
    }
  }

  /** The names in a folder on disk; none if it cannot be listed. */
  list(directory: string): string[] {
    try {
      return readdirSync(directory).sort();
    } catch {
      return [];
    }
  }

  /** The name in a folder on disk that is `lowerCase` but for its letter case. */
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
  read(path: string): Uint8Array {
    const overlay = this.overlays.get(path);
    if (overlay === null) throw new AnalysisError('cannot be read: no such file');
    if (overlay) return checkSize(overlay.length, overlay);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
      const stats = fstatSync(descriptor);
      if (!stats.isFile()) throw new AnalysisError('is not a regular file');
      return readFileSync(checkSize(stats.size, descriptor));
    } catch (error) {
      throw error instanceof AnalysisError ? error : new AnalysisError(`cannot be read: ${messageOf(error)}`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}

function checkSize<T>(size: number, value: T): T {
  if (size > LIMITS['file size'].max) throw new LimitError('file size');
  return value;
}
