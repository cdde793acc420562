/** What a rule is, and what it is given. */
import type { Characters } from '../../literals/string-literal';
import type { SourceLiteral } from '../../literals/source-literal';
import type { Target } from '../../platform/targets';
import type { Diagnostic } from '../../preprocessor/diagnostic';
import type { Macro } from '../../preprocessor/macro';
import type { Token } from '../../preprocessor/token';
import type { FormatCall } from '../../semantics/format/format-call';
import type { MacroUse } from '../../semantics/macro-uses';
import type { Program } from '../../semantics/program';
import type { Scope } from '../../semantics/scope';
import type { Node, NodeOfKind, Range } from '../../syntax/ast';
import type { Level } from '../finding';
import type { CatalogueCheck } from './catalogue-context';
import type { RuleMeta } from './meta';
import type { Wake } from './wakes';

/** A node or other range of tokens, one token, or some characters of literals. */
export type Place = Range | Token | Characters;

export interface Remark {
  at: Place;
  message: string;
}

/** Replaces a place, or inserts before or after it. */
export interface Change {
  at: Place;
  text: string;
  side?: 'before' | 'after';
}

export interface Suggestion {
  description: string;
  /** The present code cannot be what was meant, or the meaning is kept. */
  safe: boolean;
  changes: Change[];
}

export interface Report {
  at: Place;
  message: string;
  help: string;
  /**
   * All the code that makes the fault; by default `at`. If it lies wholly in one macro's body, the finding is placed
   * in that definition, else at the use.
   */
  cause?: Place[];
  /** The number of a call's arguments matters, which a variadic macro leaves to each use. */
  countsArguments?: boolean;
  related?: Remark[];
  /** The steps that lead to `at`. */
  flow?: Remark[];
  /** It is dropped if its changes cannot be made at the finding's own place. */
  fix?: Suggestion;
  level?: Level;
  /** The targets that it was judged for, if it does not hold on every target. */
  targets?: string[];
  /** A form that is reported only through `strict`, `all` or the configuration's `strictForms`. */
  strict?: boolean;
}

export interface Context {
  target: Target;
  /** The code is for some other platform than `target`: report only what holds on all of them. */
  targetUncertain: boolean;
  /** The rule reports its strict forms too. */
  readonly strict: boolean;
  report(this: void, report: Report): void;
}

export interface DiagnosticContext extends Context {
  /** A header was missing before this point. */
  incomplete: boolean;
  /** strlint has assumed some macros, to reach this code. */
  guessed: boolean;
}

export interface CodeContext extends Context {
  program: Program;
}

/** The engine walks the code once, and calls each rule for the things that it has a handler for. */
export type Checks = {
  /** Each string and character literal as it is written, in every `#if` branch but `#if 0`. */
  sourceLiteral?(literal: SourceLiteral, context: Context): void;
  /** Each `#define`, likewise. */
  definition?(macro: Macro, context: Context): void;
  /** Each entry of a gettext catalogue that holds a `%` and is not fuzzy. */
  translation?: CatalogueCheck;
  /** Each error that preprocessing met. */
  diagnostic?(diagnostic: Diagnostic, context: DiagnosticContext): void;
  /** Each call of a format function. */
  format?(call: FormatCall, context: CodeContext): void;
  /** Each expansion, or substituted argument, that could read differently than it is written. */
  macroUse?(use: MacroUse, context: CodeContext): void;
  /** Each token of those, at its index in a declaration, whether or not the code around it parses. */
  watchedToken?(at: number, declaration: Range & { scope: Scope }, context: CodeContext): void;
} & { [K in Node['kind']]?: (node: NodeOfKind<K>, context: CodeContext) => void };

export interface Rule extends RuleMeta {
  /** The compiler warnings for the same fault. Code that a scoped pragma exempts from one is not reported. */
  warnings?: string[];
  /**
   * What code must hold for the rule to report anything in it. A function or initialiser that wakes no rule is not
   * parsed, and a skipped `#if` branch that wakes none is not visited. Left out, all code wakes the rule.
   */
  wakes?: Wake[];
  checks: Checks;
}
