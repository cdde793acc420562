import { statSync } from 'node:fs';
import { CONFIG_FILE_NAME } from '../../project/config/file';
import { hasIncludableExtension } from '../../project/extensions';
import { readerOf } from '../../project/targets/readers';
import { FileSystem } from '../../source/file-system';

/** The other names in a folder come and go with every build and save. */
const SET_UP_NAME = new RegExp(`^(?:\\${CONFIG_FILE_NAME}|compile_\\w+\\.(?:json|txt))$`);

/** Notices changes on disk by looking, since not every editor reports them. */
export class Stamps {
  private readonly stamps = new Map<string, string>();

  /** A file that was written after `readAt` may have been read before that, and so counts as changed. */
  watch(path: string, readAt = Infinity): void {
    if (this.stamps.has(path)) return;
    const { stamp, changedAt } = look(path);
    this.stamps.set(path, changedAt > readAt && changedAt <= Date.now() ? 'unsure' : stamp);
  }

  /** Those that differ from when they were first watched. They are watched no longer. */
  takeChanged(): string[] {
    const changed = [...this.stamps]
      .filter(([path, stamp]) => look(path).stamp !== stamp)
      .map(([path]) => path);
    for (const path of changed) this.stamps.delete(path);
    return changed;
  }
}

function look(path: string): { stamp: string; changedAt: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return { stamp: '', changedAt: 0 };
    if (stats.isDirectory()) return { stamp: namesThatMatter(path), changedAt: 0 };
    return { stamp: `${stats.ino} ${stats.size} ${stats.ctimeMs}`, changedAt: stats.ctimeMs };
  } catch {
    return { stamp: '', changedAt: 0 };
  }
}

function namesThatMatter(folder: string): string {
  const matters = (name: string): boolean =>
    SET_UP_NAME.test(name) ||
    readerOf(name) !== undefined ||
    (hasIncludableExtension(name) && !name.startsWith('.'));
  return new FileSystem().list(folder).filter(matters).join('/');
}

/** Watches each file that is read through it. */
export class WatchingFileSystem extends FileSystem {
  readonly stamps = new Stamps();

  override read(path: string, isLimited?: boolean): Uint8Array {
    if (!this.isOverlaid(path)) this.stamps.watch(path);
    return super.read(path, isLimited);
  }
}
