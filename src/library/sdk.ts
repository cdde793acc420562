/** What is known of an SDK, whether or not its headers are there. The data is in `sdks/`. */
import type { Grammar } from '../formats/dialects/grammar';
import type { FormatOs } from '../formats/directive';
import type { Notation } from '../formats/dialects/notation';

/** Names that blanks separate. Braces give alternatives, as in a shell: `pr_{err,warn}{,_once}`. */
export type Names = string;

/** Functions or macros that take their format alike. */
export interface FormatFunctions {
  /** Qualified, for a member or in a namespace. */
  names: Names;
  /** Counted from 1. Where there are several, it is the first at which the call has text. */
  format: number | readonly number[];
  /** Where the values start, if not right after the format. `list`: they come as a `va_list`. */
  values?: number | 'list' | 'operator %';
  style?: 'scanf';
  /** Without either, it is C's. */
  grammar?: Grammar;
  notation?: Notation;
  /** The C library has it too, and is meant where one of its headers declares it. */
  unlessLibc?: true;
  /** Projects often change it, so a project's copy is read as the project's own function. */
  unlessCopied?: true;
  /** The values keep their types, as a template's do. */
  typeSafe?: true;
}

export interface StringClass {
  /** What to pass for `%s`, with `$` for the object. */
  text: string;
}

export interface Sdk {
  name: string;
  /** Its usual header. */
  header: string;
  /** An `#include` of one of these wakes it. */
  headers: RegExp;
  /** The host has other headers of these names, so one that is found among the system's counts as missing. */
  namesakes?: RegExp;
  /** Where a header is missing, any of these in the code wakes it too: a name, `object.member` or `scope::name`. */
  signs: Names;
  /** A file that includes one of these is not for the SDK, whatever else it holds. */
  never?: readonly string[];
  /** It exists for one system only. Judged for another, only gross faults count. */
  os?: FormatOs;
  /** The SDKs that its headers include. */
  includes?: readonly Sdk[];
  formats: readonly FormatFunctions[];
  /** It has strings whose markers `arg` fills. By unqualified name: what makes one from a literal, or translates it. */
  markers?: { makers: readonly string[]; translators: Readonly<Record<string, number>> };
  /**
   * Stands in for its headers. A macro that is already defined stays, and the project's declarations win.
   * `__some_integer` is an integer whose size depends on the release or the port. An undeclared type is any type.
   */
  model?: string;
  /** The macros that its build defines, which no header gives. */
  fromBuild?: string;
  /** What the build of its own source tree gives each file but `except`. A folder whose `includeDir` holds the `forcedIncludes` is such a tree. */
  tree?: { includeDir: string; forcedIncludes: readonly string[]; macros: readonly string[]; except: RegExp };
  /** Declarations of the member functions whose names tell their results, even on an object of an unseen class. */
  anyObject?: string;
  /** Its classes that own text, by their qualified names. */
  strings?: Readonly<Record<string, StringClass>>;
}

/** For `anyObject`: the standard library's members, since an SDK's headers and containers often hide the class. */
export const ANY_STANDARD_OBJECT = 'const char *what(); const CharT *c_str(); __some_integer size();';

export function expandNames(names: Names): string[] {
  return names.trim().split(/\s+/).flatMap(expandBraces);
}

function expandBraces(name: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(name) ?? [];
  if (choices === undefined) return [name];
  return choices.split(',').flatMap((choice) => expandBraces(before + choice + after));
}
