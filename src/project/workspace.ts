import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { UsageError } from '../source/errors';
import { FileSystem } from '../source/file-system';
import { ancestors, commonFolder, isWithin } from './paths';

/** Where a run takes place. Every path is absolute, with symbolic links resolved. */
export interface Workspace {
  cwd: string;
  /** The repository root; else the working folder; else, if the paths lie elsewhere, their common folder. */
  root: string;
  isRepository: boolean;
  /** The deepest folder that holds all the named paths. */
  focus: string;
  namedFiles: string[];
  namedFolders: string[];
  /** Reads the project's files as the run sees them: with `--staged`, as git's index holds them. */
  files: FileSystem;
}

/** With `allowMissing`, a path that is not on disk counts as a file: its contents come from elsewhere. */
export function locateWorkspace(folder: string, paths: readonly string[], allowMissing = false): Workspace {
  const disk = new FileSystem();
  const cwd = disk.realPath(resolve(folder));
  const namedFiles = new Set<string>();
  const namedFolders = new Set<string>();
  for (const name of paths.length > 0 ? paths : ['.']) {
    const path = disk.realPath(resolve(cwd, name));
    const kind = disk.kind(path);
    if (name === '' || (!kind && !allowMissing))
      throw new UsageError(`${name || '""'}: no such file or folder`);
    (kind === 'directory' ? namedFolders : namedFiles).add(path);
  }
  const folders = [...namedFolders, ...[...namedFiles].map((path) => dirname(path))];
  const focus = commonFolder(folders);
  const holdsSome = (top?: string): string | undefined =>
    top !== undefined && folders.some((named) => isWithin(top, named)) ? top : undefined;
  const repository = holdsSome(findRepository(cwd)) ?? findRepository(focus);
  return {
    cwd,
    root: repository ?? holdsSome(cwd) ?? focus,
    isRepository: repository !== undefined,
    focus,
    namedFiles: [...namedFiles],
    namedFolders: [...namedFolders],
    files: disk,
  };
}

/** For a file that may be no part of the project, such as a build's output: the disk serves if git's index lacks it. */
export function readerOf(path: string, { files }: Workspace): FileSystem {
  return files.kind(path) ? files : new FileSystem();
}

/** Whether a folder is a place for many unrelated things, and so is no project: `/`, home, or the temporary folder. */
export function isSharedFolder(folder: string): boolean {
  const disk = new FileSystem();
  return (
    [homedir(), tmpdir()].some((shared) => isWithin(folder, disk.realPath(shared))) ||
    dirname(folder) === folder
  );
}

function findRepository(start: string): string | undefined {
  for (const folder of ancestors(start)) if (existsSync(join(folder, '.git'))) return folder;
  return undefined;
}
