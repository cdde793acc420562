import { resolve } from 'node:path';
import { parseStandard } from '../../platform/dialect';
import type { TargetName } from '../../platform/targets';
import { UsageError } from '../../source/errors';
import type { CompileFlags } from '../flags/compile-flags';
import { GCC_SYNTAX, readFlag, toCompileFlags, type Flag, type FlagSyntax } from '../flags/flag-parser';
import { readMsvcFlags } from '../flags/msvc-flags';
import { splitPosix, splitWindows } from './shell-words';
import { isMsvc, programName, targetOfCommand } from '../targets/commands';
import { readTextFile } from '../text-file';

/** What a recorded command says about one file. */
export interface Compilation {
  flags: CompileFlags;
  target?: TargetName;
  /** The database has this very file. */
  listed?: boolean;
  /** Else the file whose command it borrows. */
  lender?: string;
}

/** Beyond the user's flags: those that say where to search, and those whose value could pass for a flag. */
const DATABASE_SYNTAX: FlagSyntax = {
  switches: GCC_SYNTAX.switches,
  valued: [
    ...['-include-pch', '-isystem-after', '-idirafter', '-imacros', '-isysroot'],
    ...['--target=', '--target', '-target', '-arch', '-Xlinker', '-Xassembler', '-mllvm'],
    ...GCC_SYNTAX.valued,
  ],
};

const LAUNCHER = /^(ccache|sccache|distcc|icecc|buildcache|env)$/;
const PATH_FLAG = /^-(I|i[a-z]+)$/;
const MAX_RESPONSE_FILES = 64;

/** Reads a database entry's command. Nothing in it is run. */
export function readCommand(command: string | readonly string[], folder: string): Compilation {
  const windows = looksLikeWindows(typeof command === 'string' ? command : command.slice(0, 2).join(' '));
  const split = windows ? splitWindows : splitPosix;
  const words = typeof command === 'string' ? split(command) : command;
  const start = words.findIndex((word) => !LAUNCHER.test(programName(word)) && !/^\w+=/.test(word));
  const [compiler = '', ...rest] = words.slice(start);
  const args = expandResponseFiles(rest, folder, split);
  const msvc = isMsvc(compiler, args);
  const list = msvc ? readMsvcFlags(args) : readGccFlags(args);
  const flags = toCompileFlags(windows || msvc ? list.map(withForwardSlashes) : list, folder);
  if (flags.standard && !parseStandard(flags.standard)) flags.standard = undefined;
  if (programName(compiler).includes('++')) flags.language ??= 'c++';
  if (args.includes('-ansi')) flags.standard ??= flags.language === 'c++' ? 'c++98' : 'c89';
  return { flags, target: targetOfCommand(compiler, args) };
}

function readGccFlags(args: readonly string[]): Flag[] {
  const words = args
    .filter((arg) => arg !== '-Xclang' && arg !== '-Xpreprocessor')
    .flatMap((arg) => (arg.startsWith('-Wp,') ? arg.split(',').slice(1) : [arg]));
  const flags: Flag[] = [];
  for (let index = 0; index < words.length && words[index] !== '--';) {
    const flag = readFlag(words, index, DATABASE_SYNTAX);
    if (flag) flags.push(flag);
    index += flag?.length ?? 1;
  }
  return flags;
}

/** Judged by the first two words: a launcher and a compiler. */
function looksLikeWindows(command: string): boolean {
  return /^\s*(\S+\s+)?"?([a-z]:[\\/]|\S+\.exe\b|(clang-)?cl\s)/i.test(command);
}

function withForwardSlashes(flag: Flag): Flag {
  return PATH_FLAG.test(flag.name) ? { ...flag, value: flag.value.replaceAll('\\', '/') } : flag;
}

/** A response file that the build has not generated yet adds nothing. Each is read once, so cycles end. */
function expandResponseFiles(
  args: readonly string[],
  folder: string,
  split: (text: string) => string[],
  seen = new Set<string>(),
): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith('@')) return [arg];
    const path = resolve(folder, arg.slice(1).replaceAll('\\', '/'));
    if (seen.has(path) || seen.size >= MAX_RESPONSE_FILES) return [];
    seen.add(path);
    try {
      return expandResponseFiles(split(readTextFile(path)), folder, split, seen);
    } catch (error) {
      if (error instanceof UsageError) return [];
      throw error;
    }
  });
}
