import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONFIG_FILE_NAME } from '../../project/config/file';
import { ancestors, isWithin } from '../../project/paths';
import { isSharedFolder } from '../../project/workspace';

/** The run that a file being edited belongs to: `strlint FOLDER`, started in `cwd`. */
export interface Scope {
  cwd: string;
  /** Absent for a stray file, which is linted as if it were named alone. */
  folder?: string;
}

/** The nearer of the file's repository and the editor's folder; within that, the folder of its nearest configuration. */
export function scopeOf(path: string, editorFolders: readonly string[]): Scope {
  const above = [...ancestors(dirname(path))].filter((folder) => !isSharedFolder(folder));
  const configured = above.find((folder) => existsSync(join(folder, CONFIG_FILE_NAME)));
  const cwd =
    above.find((folder) => editorFolders.includes(folder) || existsSync(join(folder, '.git'))) ?? configured;
  if (cwd === undefined) return { cwd: dirname(path) };
  return { cwd, folder: configured && isWithin(cwd, configured) ? configured : cwd };
}
