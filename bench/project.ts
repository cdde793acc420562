/** A project under test: its files, and the flags that the peers need. strlint never sees the flags. */
import { cpSync, existsSync, realpathSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { locateDatabase, readDatabaseFile } from '../src/project/database/file';
import { hasSourceExtension } from '../src/project/extensions';
import { isWithin } from '../src/project/paths';
import { splitPosix } from '../src/project/database/shell-words';
import { UsageError } from '../src/source/errors';
import { existingPath } from './arguments';
import type { Command } from './processes';

export interface Compilation {
  file: string;
  directory: string;
  /** Without the compiler, the file, and whatever writes output or changes the warnings. */
  flags: string[];
}

export interface Project {
  root: string;
  /** One per file, sorted. */
  compilations: Compilation[];
}

const SET_UP_FILES = new Set(['compile_commands.json', 'compile_flags.txt', '.strlint.json']);
const OUTPUT_FLAG_WITH_VALUE = /^-(o|MF|MT|MQ|MJ)$/;
const DROPPED_FLAG = /^-(c|w|M+[DP]?|W(?!p,).*|pedantic.*|fdiagnostics-.*)$/;

export function loadProject(path: string | undefined, database: string | undefined): Project {
  const root = existingPath("the project's path", path);
  const byFile = new Map<string, Compilation>();
  for (const entry of readDatabaseFile(locateDatabase(existingPath('--database', database)))) {
    if (!hasSourceExtension(entry.file) || !existsSync(entry.file)) continue;
    const file = realpathSync(entry.file);
    const words = typeof entry.command === 'string' ? splitPosix(entry.command) : entry.command;
    if (isWithin(root, file))
      byFile.set(file, { file, directory: entry.folder, flags: flagsOf(words, entry.file) });
  }
  if (byFile.size === 0) throw new UsageError(`the database names no file in ${root}`);
  return { root, compilations: [...byFile.values()].sort((a, b) => (a.file < b.file ? -1 : 1)) };
}

/** A copy with nothing in it that would configure strlint. Its flags point into the copy. */
export function copyProject({ root, compilations }: Project, copy: string): Project {
  // Links are copied as files, so that no write to the copy can reach the original.
  const filter = (path: string): boolean => !SET_UP_FILES.has(basename(path)) && existsSync(path);
  cpSync(root, copy, { recursive: true, dereference: true, filter });
  const moved = (text: string): string => `${text}/`.replaceAll(`${root}/`, () => `${copy}/`).slice(0, -1);
  return {
    root: copy,
    compilations: compilations.map(({ file, directory, flags }) => ({
      file: moved(file),
      directory: moved(directory),
      flags: flags.map(moved),
    })),
  };
}

export function relativeFiles({ root, compilations }: Project): string[] {
  return compilations.map(({ file }) => relative(root, file));
}

export function gccCommand({ file, directory, flags }: Compilation, extra: readonly string[]): Command {
  return { args: [file.endsWith('.c') ? 'gcc' : 'g++', ...flags, ...extra, file], cwd: directory };
}

function flagsOf(words: readonly string[], file: string): string[] {
  const args = words.slice(/(ccache|distcc)$/.test(words[0]) ? 2 : 1);
  return args.filter(
    (arg, index) =>
      ![arg, args[index - 1] ?? ''].some((word) => OUTPUT_FLAG_WITH_VALUE.test(word)) &&
      !DROPPED_FLAG.test(arg) &&
      (arg.startsWith('-') || basename(arg) !== basename(file)),
  );
}
