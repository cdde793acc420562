/** Searches the project's raw text, starting near a file. It is far cheaper than preprocessing everything. */
import { dirname, sep } from 'node:path';
import { decode } from '../../source/encoding';
import { AnalysisError } from '../../source/errors';
import type { FileSystem } from '../../source/file-system';
import { addTo } from '../../source/multimap';
import { partitionPoint } from '../../source/search';

/** A search stops widening at a folder with more files than this, so that a hook stays quick in a huge tree. */
const LARGEST_NEIGHBOURHOOD = 5000;

/** Finds the files in which `scan` sees a key. */
export class NeighbourIndex {
  private readonly keys = new Map<string, readonly string[]>();
  private readonly byFolder = new Map<string, Map<string, string[]> | undefined>();

  constructor(
    private readonly files: readonly string[],
    private readonly fileSystem: FileSystem,
    private readonly scan: (text: string) => string[],
  ) {}

  /** The files with `key` that `accept` takes: `near`'s twins such as `log.c` for `log.h`, else the nearest ones. */
  find(key: string, near: string, accept: (path: string) => boolean = () => true): string[] {
    const twins = this.startingWith(near.replace(/[^./\\]*$/, '')).filter(
      (path) => path !== near && dirname(path) === dirname(near),
    );
    let found = twins.filter((path) => this.keysOf(path).includes(key) && accept(path));
    for (let folder = dirname(near); found.length === 0; folder = dirname(folder)) {
      const index = this.indexOf(folder);
      found = index?.get(key)?.filter(accept) ?? [];
      if (!index || dirname(folder) === folder) break;
    }
    return found;
  }

  private indexOf(folder: string): Map<string, string[]> | undefined {
    if (!this.byFolder.has(folder)) {
      const paths = this.startingWith(folder.endsWith(sep) ? folder : folder + sep);
      const index = paths.length > LARGEST_NEIGHBOURHOOD ? undefined : new Map<string, string[]>();
      if (index) for (const path of paths) for (const key of this.keysOf(path)) addTo(index, key, path);
      this.byFolder.set(folder, index);
    }
    return this.byFolder.get(folder);
  }

  private startingWith(prefix: string): string[] {
    const low = partitionPoint(this.files.length, (index) => this.files[index] < prefix);
    let high = low;
    while (high < this.files.length && this.files[high].startsWith(prefix)) high++;
    return this.files.slice(low, high);
  }

  private keysOf(path: string): readonly string[] {
    let keys = this.keys.get(path);
    if (!keys) {
      // Copied, so that a key does not keep the whole text alive.
      keys = [...new Set(this.scan(textOf(path, this.fileSystem)))].map((key) => Buffer.from(key).toString());
      this.keys.set(path, keys);
    }
    return keys;
  }
}

/** Empty for a file that cannot be read: that is reported when the file itself is linted. */
export function textOf(path: string, fileSystem: FileSystem): string {
  try {
    return decode(fileSystem.read(path))?.text ?? '';
  } catch (error) {
    if (error instanceof AnalysisError) return '';
    throw error;
  }
}
