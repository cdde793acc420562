/** What a rule can declare that it needs in a function's or an initialiser's tokens, and the usual such needs. */
import { isFormat, type LibraryFunction, libraryFunction } from '../../library';
import { stdargName } from '../../library/stdarg';
import { Kind, type Token } from '../../preprocessor/token';
import { entryHoldsLiteral } from '../../semantics/flow/literal-holders';
import { isSdkFormatName } from '../../semantics/format/sdk-signature';
import type { Program } from '../../semantics/program';
import { attachment } from '../../source/attachment';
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
  /** A name that such a declaration outside the function may declare. It must go by the declaration alone. */
  declaration?(entry: Entry): boolean;
  /** A name that matters in this unit only. */
  name?(text: string, program: Program): boolean;
}

export const LITERAL: Wake = { literal: true };
export const EXPANSION: Wake = { expansion: true };

/** A constant that is initialised with text, or a function that returns a literal. */
export const LITERAL_HOLDER: Wake = { declaration: entryHoldsLiteral };

export const VA_LIST: Wake = { spelling: (text) => stdargName(text) !== undefined };

const takesMore = attachment(({ tokens, from, to, bodyAt }: Entry): boolean => {
  for (let at = from; at < (bodyAt < 0 ? to : bodyAt); at++) {
    const { kind, text } = tokens[at];
    if (kind === Kind.Operator ? text === '...' : stdargName(text) === 'list') return true;
  }
  return false;
});

/** A function that may take a format, whatever it is given as one. */
export const VARIADIC_FUNCTION: Wake = {
  spelling: (text) => text === '...' || libraryFunction(text)?.roles.some(isFormat) === true,
  declaration: takesMore,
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
