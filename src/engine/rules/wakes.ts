/** What a rule can declare that it needs in a function's or an initialiser's tokens, and the usual such needs. */
import { isFormat, type LibraryFunction, libraryFunction } from '../../library';
import { stdargName } from '../../library/stdarg';
import type { Name } from '../../preprocessor/name';
import type { Token } from '../../preprocessor/token';
import { entryHoldsLiteral } from '../../semantics/flow/literal-holders';
import { isSdkFormatName } from '../../semantics/format/sdk-signature';
import { forEachTextName, forEachVariadicName } from '../../semantics/declarations/notable-names';
import type { Program } from '../../semantics/program';
import type { Entry } from '../../syntax/outline';

/** Any one of its parts wakes the rule. */
export interface Wake {
  /** A string literal. */
  literal?: true;
  /** An expansion that could group or run differently than it reads. */
  expansion?: true;
  /** A name, keyword or operator. The answer is remembered. */
  spelling?(text: string): boolean;
  /** Narrows `spelling` by the tokens around it. */
  when?(tokens: readonly Token[], at: number): boolean;
  /** The names that matter because of a declaration outside the function. It must go by the declaration alone. */
  declared?(entry: Entry, visit: (name: Name) => void): void;
  /** A name that matters in this unit only. */
  name?(text: string, program: Program): boolean;
}

export const LITERAL: Wake = { literal: true };
export const EXPANSION: Wake = { expansion: true };

/** A constant that is initialised with text, or a function that returns a literal. */
export const LITERAL_HOLDER: Wake = {
  declared: (entry, visit) => forEachTextName(entry, entryHoldsLiteral, visit),
};

export const VA_LIST: Wake = { spelling: (text) => stdargName(text) !== undefined };

/** A function that may take a format, whatever it is given as one. */
export const VARIADIC_FUNCTION: Wake = {
  spelling: (text) => text === '...' || libraryFunction(text)?.roles.some(isFormat) === true,
  declared: forEachVariadicName,
  name: (text, program) => program.setting.formats.mayBeConfigured(text) || isSdkFormatName(text, program),
};

export function spelled(...texts: string[]): Wake {
  return { spelling: (text) => texts.includes(text) };
}

/** The name of a library function that `matters`. */
export function libraryCall(matters: (called: LibraryFunction) => boolean): Wake {
  return {
    spelling: (text) => {
      const called = libraryFunction(text);
      return called !== undefined && matters(called);
    },
  };
}
