import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CompileFlags, MacroFlag } from './compile-flags';

/** A compiler flag in GCC's spelling, whichever compiler's it was. A switch has an empty value. */
export interface Flag {
  name: string;
  value: string;
}

/** Spellings, longest first where one starts with another. */
export interface FlagSyntax {
  switches: readonly string[];
  /** These take a value, joined or separate. */
  valued: readonly string[];
}

export const GCC_SYNTAX: FlagSyntax = {
  switches: ['-nostdinc', '-trigraphs'],
  valued: ['-isystem', '-iquote', '-include', '-std=', '--std=', '-I', '-D', '-U', '-x'],
};

const MACRO_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*(\([^()]*\))?$/u;

/** The flag at `args[index]` and how many arguments it takes up. A missing value is returned empty. */
export function readFlag(
  args: readonly string[],
  index: number,
  syntax: FlagSyntax,
): (Flag & { length: number }) | undefined {
  const arg = args[index];
  if (syntax.switches.includes(arg)) return { name: arg, value: '', length: 1 };
  const name = syntax.valued.find((prefix) => arg.startsWith(prefix));
  if (!name) return undefined;
  const joined = arg.length > name.length || /[=:]$/.test(name);
  return joined
    ? { name, value: arg.slice(name.length), length: 1 }
    : { name, value: args[index + 1] ?? '', length: 2 };
}

/** `NAME`, `NAME=VALUE` or `NAME(a,b)=VALUE`. */
export function parseDefine(text: string): MacroFlag {
  const equals = text.indexOf('=');
  return equals < 0
    ? { name: text, value: '1' }
    : { name: text.slice(0, equals), value: text.slice(equals + 1) };
}

export function isMacroName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) || MACRO_NAME.test(name);
}

/** Relative paths start at `folder`. Flags that say nothing about preprocessing are passed over. */
export function toCompileFlags(list: readonly Flag[], folder: string): CompileFlags {
  const valuesOf = (...names: string[]): string[] =>
    list.filter(({ name }) => names.includes(name)).map(({ value }) => value);
  const foldersOf = (name: string): string[] => valuesOf(name).map((value) => resolve(folder, value));
  const language = valuesOf('-x')
    .at(-1)
    ?.replace(/-header$/, '');
  return {
    quoteDirs: foldersOf('-iquote'),
    includeDirs: foldersOf('-I'),
    systemDirs: [...foldersOf('-isystem'), ...foldersOf('-idirafter')],
    macros: list.flatMap(toMacroFlag).filter(({ name }) => isMacroName(name)),
    forcedIncludes: valuesOf('-imacros', '-include').map((name) => besideCommand(folder, name)),
    noStandardIncludes: valuesOf('-nostdinc').length > 0,
    standard: valuesOf('-std=', '--std=').at(-1),
    language: language === 'c' || language === 'c++' ? language : undefined,
    trigraphs: valuesOf('-trigraphs').length > 0 || undefined,
  };
}

function toMacroFlag({ name, value }: Flag): MacroFlag[] {
  if (name === '-D') return [parseDefine(value)];
  return name === '-U' ? [{ name: value, value: null }] : [];
}

function besideCommand(folder: string, name: string): string {
  const path = resolve(folder, name);
  return existsSync(path) ? path : name;
}
