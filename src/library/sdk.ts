/** What is known of an SDK, whether or not its headers are there. The data is in `sdks/`. */
import type { Grammar } from '../formats/dialects/grammar';

/** Names that blanks separate. Braces give alternatives, as in a shell: `pr_{err,warn}{,_once}`. */
export type Names = string;

/** Functions or macros that take their format alike. */
export interface FormatFunctions {
  /** Qualified, for a member or in a namespace. */
  names: Names;
  /** Counted from 1. Where there are several, it is the first at which the call has text. */
  format: number | readonly number[];
  /** Where the values start, if not right after the format. `list`: they come as a `va_list`. */
  values?: number | 'list';
  style?: 'scanf' | 'brace';
  /** Without one, it is C's. */
  grammar?: Grammar;
  /** The values keep their types, as a template's do. */
  typeSafe?: true;
}

export interface Sdk {
  name: string;
  /** An `#include` of one of these wakes it. */
  headers: RegExp;
  /** The host has other headers of these names, so one that is found among the system's counts as missing. */
  namesakes?: RegExp;
  /** Where a header is missing, any of these names in the code wakes it too. */
  signs?: Names;
  /** The SDKs that its headers include. */
  includes?: readonly Sdk[];
  formats: readonly FormatFunctions[];
  /** Stands in for its headers. A macro that is already defined stays, and the project's declarations win. */
  model?: string;
  /** Declarations of the member functions whose names tell their results, even on an object of an unseen class. */
  anyObject?: string;
  /** Its classes that own text, each with the members that lend out a pointer into it. */
  strings?: Readonly<Record<string, readonly string[]>>;
}

export function expandNames(names: Names): string[] {
  return names.trim().split(/\s+/).flatMap(expandBraces);
}

function expandBraces(name: string): string[] {
  const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(name) ?? [];
  if (choices === undefined) return [name];
  return choices.split(',').flatMap((choice) => expandBraces(before + choice + after));
}
