import type { Language } from '../../platform/dialect';

/** `-DNAME=VALUE` (`name` may carry a parameter list; no value means `1`) or, with a null value, `-UNAME`. */
export interface MacroFlag {
  name: string;
  value: string | null;
}

/** What a compiler's command line says about preprocessing. Folders are absolute. */
export interface CompileFlags {
  quoteDirs: string[];
  includeDirs: string[];
  systemDirs: string[];
  /** In command-line order. */
  macros: MacroFlag[];
  /** Absolute where the file exists beside the command, else a name to search for. */
  forcedIncludes: string[];
  noStandardIncludes: boolean;
  /** The value of `-std=`. It applies only to files of its language. */
  standard?: string;
  /** From `-x`, or from the database's compiler. Otherwise the extension, the includers or the content decide. */
  language?: Language;
  trigraphs?: boolean;
}

export const NO_FLAGS: CompileFlags = {
  quoteDirs: [],
  includeDirs: [],
  systemDirs: [],
  macros: [],
  forcedIncludes: [],
  noStandardIncludes: false,
};

/** What `--compiler` answered for one language and standard. */
export interface CompilerProfile {
  /** The output of `-dM -E`. */
  predefines: string;
  systemDirs: string[];
}
