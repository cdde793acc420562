import type { Language } from '../../platform/dialect';
import type { ExtraExtensions } from '../extra-extensions';
import type { CompileFlags } from '../flags/compile-flags';

export type RuleSetting = 'off' | 'on' | 'warning' | 'error';

export type FailLevel = 'warning' | 'error' | 'never';

export interface FormatFunction {
  name: string;
  style: 'printf' | 'scanf' | 'strftime' | 'brace' | 'none';
  format: number;
  firstArgument: number;
  /** The types of each conversion's arguments, by its letters. */
  conversions?: Record<string, string[]>;
}

/** What a configuration file, or one of its overrides, says about a file. */
export interface FileSettings {
  /** By rule id, family, `strict` or `all`. */
  rules: Record<string, RuleSetting>;
  flags: CompileFlags;
  standards: Partial<Record<Language, string>>;
  targets?: string[];
  encoding?: string;
  formatFunctions: FormatFunction[];
}

/** What a configuration file says about a run as a whole. Paths are absolute. */
export interface RunSettings {
  extensions?: ExtraExtensions;
  strictForms?: string[];
  compileCommands?: string;
  baseline?: string;
  failOn?: FailLevel;
  inactiveBranches?: boolean;
  reportUnusedSuppressions?: boolean;
}
