import { basename, dirname, join, resolve } from 'node:path';
import { decode } from '../../source/encoding';
import { AnalysisError, messageOf, UsageError } from '../../source/errors';
import { FileSystem } from '../../source/file-system';
import { isWithin } from '../paths';
import { readTextFile } from '../text-file';
import { readerOf, type Workspace } from '../workspace';

export interface DatabaseEntry {
  /** Absolute, with links to folders resolved. */
  file: string;
  folder: string;
  command: string | string[];
}

export interface OpenedDatabase {
  path?: string;
  entries: DatabaseEntry[];
  /** About those that were passed over. */
  warnings: string[];
}

const FILE_NAMES = ['compile_commands.json', 'compile_flags.txt'];
const BUILD_FOLDER = /^(cmake-)?build/i;

/** The named database, or else the first sound one that is found: a build may have left one half written. */
export function openDatabase(workspace: Workspace, named: string | undefined): OpenedDatabase {
  const warnings: string[] = [];
  for (const path of named ? [locateDatabase(resolve(workspace.cwd, named))] : findUnaided(workspace)) {
    try {
      return { path, entries: readDatabaseFile(path, readerOf(path, workspace)), warnings };
    } catch (error) {
      if (named || !(error instanceof UsageError)) throw error;
      warnings.push(`${error.message}; it is passed over`);
    }
  }
  return { entries: [], warnings };
}

function* findUnaided({ root, cwd, focus }: Workspace): Generator<string> {
  for (const folder of new Set([root, ...(isWithin(root, cwd) ? [cwd] : []), focus]))
    yield* databasesNear(folder);
}

/** The database that `-p` names, itself or by its folder. */
export function locateDatabase(path: string): string {
  const disk = new FileSystem();
  const kind = disk.kind(path);
  if (kind === 'file') return path;
  const found = kind === 'directory' ? databasesIn([path]).at(0) : undefined;
  if (found) return found;
  throw new UsageError(`${path}: ${kind ? `holds no ${FILE_NAMES.join(' or ')}` : 'no such file or folder'}`);
}

/** Looks in `folder`, then in its build folders by name. */
function databasesNear(folder: string): string[] {
  const builds = new FileSystem().list(folder).filter((name) => BUILD_FOLDER.test(name));
  return databasesIn([folder, ...builds.map((name) => join(folder, name))]);
}

function databasesIn(folders: readonly string[]): string[] {
  const disk = new FileSystem();
  const paths = FILE_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.filter((path) => disk.kind(path) === 'file');
}

/** A compile_flags.txt reads as one entry, whose flags every file borrows. */
export function readDatabaseFile(path: string, files = new FileSystem()): DatabaseEntry[] {
  if (!path.endsWith('.txt')) return readEntries(path, files);
  const args = readTextFile(path, files)
    .split('\n')
    .map((line) => line.trim());
  return [{ file: path, folder: dirname(path), command: ['cc', ...args] }];
}

function readEntries(path: string, disk: FileSystem): DatabaseEntry[] {
  const entries = readJson(path, disk);
  if (!Array.isArray(entries)) throw new UsageError(`${path}: a compilation database must be a JSON array`);
  const home = dirname(disk.realPath(path));
  const realFolders = new Map<string, string>();
  return entries.map((entry, index) => {
    const problem = entryProblem(entry);
    if (problem) throw new UsageError(`${path}: entry ${index + 1} ${problem}`);
    const folder = resolve(home, entry.directory.replaceAll('\\', '/'));
    const file = resolve(folder, entry.file.replaceAll('\\', '/'));
    const parent = realFolders.get(dirname(file)) ?? disk.realPath(dirname(file));
    realFolders.set(dirname(file), parent);
    return { file: join(parent, basename(file)), folder, command: entry.arguments ?? entry.command };
  });
}

/** Not through `readTextFile`: a large project's database is past the size limit for source files. */
function readJson(path: string, files: FileSystem): unknown {
  try {
    const text = decode(files.read(path, false))?.text;
    if (!text?.trim()) throw new AnalysisError(text === undefined ? 'is not a text file' : 'is empty');
    return JSON.parse(text);
  } catch (error) {
    const problem = error instanceof SyntaxError ? 'is not valid JSON: ' : '';
    throw new UsageError(`${path}: ${problem}${messageOf(error).replace(/\s+/g, ' ')}`);
  }
}

function entryProblem(entry: Record<string, unknown> | null): string | undefined {
  if (typeof entry !== 'object' || entry === null) return 'is not an object';
  const missing = ['directory', 'file'].find((key) => typeof entry[key] !== 'string');
  if (missing) return `needs a string "${missing}"`;
  const args = entry.arguments ?? undefined;
  if (args === undefined)
    return typeof entry.command === 'string' ? undefined : 'needs "arguments" or "command"';
  const isList = Array.isArray(args) && args.every((arg) => typeof arg === 'string');
  return isList ? undefined : 'needs a list of strings in "arguments"';
}
