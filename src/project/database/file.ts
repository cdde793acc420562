import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { messageOf, UsageError } from '../../source/errors';
import { FileSystem } from '../../source/file-system';
import { readTextFile } from '../text-file';

export interface DatabaseEntry {
  /** Absolute, with links to folders resolved. */
  file: string;
  folder: string;
  command: string | string[];
}

const FILE_NAMES = ['compile_commands.json', 'compile_flags.txt'];
const BUILD_FOLDER = /^(cmake-)?build/i;

/** The database that `-p` names, itself or by its folder. */
export function locateDatabase(path: string): string {
  const disk = new FileSystem();
  const kind = disk.kind(path);
  if (kind === 'file') return path;
  const found = kind === 'directory' ? databaseIn([path], disk) : undefined;
  if (found) return found;
  throw new UsageError(`${path}: ${kind ? `holds no ${FILE_NAMES.join(' or ')}` : 'no such file or folder'}`);
}

/** Looks in `folder`, then in its build folders by name. */
export function findDatabase(folder: string): string | undefined {
  return databaseIn([folder, ...buildFolders(folder)], new FileSystem());
}

function buildFolders(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => BUILD_FOLDER.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** A compile_flags.txt reads as one entry, whose flags every file borrows. */
export function readDatabaseFile(path: string): DatabaseEntry[] {
  if (!path.endsWith('.txt')) return readEntries(path);
  const args = readTextFile(path)
    .split('\n')
    .map((line) => line.trim());
  return [{ file: path, folder: dirname(path), command: ['cc', ...args] }];
}

function databaseIn(folders: readonly string[], disk: FileSystem): string | undefined {
  const paths = FILE_NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find((path) => disk.kind(path) === 'file');
}

function readEntries(path: string): DatabaseEntry[] {
  const disk = new FileSystem();
  const entries = readJson(path);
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
function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    const problem = error instanceof SyntaxError ? 'is not valid JSON' : 'cannot be read';
    throw new UsageError(`${path}: ${problem}: ${messageOf(error).replace(/\s+/g, ' ')}`);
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
