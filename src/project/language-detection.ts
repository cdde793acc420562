/** What a header's text says about its language. */
import type { Language } from '../platform/dialect';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\r\n]|\\.){0,2000}"/g;
const CPP_SIGN =
  /^[ \t]*(?:namespace\b[\w \t:]{0,200}\s{0,200}\{|template[ \t]*<|class[ \t]+\w[\w \t]{0,200}\s{0,200}[:{;]|using[ \t]+(?:namespace\b|\w+[ \t]*=)|(?:public|private|protected)[ \t]*:|#[ \t]*include[ \t]*<\w+>)|\bstd::\w|\b(?:nullptr|constexpr|static_cast)\b/m;
/** It starts with a comment in free or fixed form. */
const FORTRAN_SIGN = /^\s*!|^[Cc*](?:[ \t]{2}|\r?\n|[-=*]{3})/;
const OBJECTIVE_C_SIGN = /^[ \t]*@(?:interface|protocol|implementation|class|property|import|end)\b/m;
const ASSEMBLY_SIGN = /^[ \t]*\.(?:macro[ \t]+\w|endm\b)/m;

const CONDITIONAL = /^[ \t]*#[ \t]*(if|el|endif)(.*(?:\\\r?\n.*)*)/gm;

/** A C header may keep some C++ behind a test of `__cplusplus`. */
export function languageOfContent(text: string): Language {
  return holds(text, CPP_SIGN, '__cplusplus') ? 'c++' : 'c';
}

/** The text outside the `#if` groups that name the macro. */
function withoutTestsOf(macro: string, text: string): string {
  if (!text.includes(macro)) return text;
  let kept = '';
  let from = 0;
  let depth = 0;
  for (const { 1: kind, 2: rest, index } of text.matchAll(CONDITIONAL)) {
    if (depth > 0) {
      depth += kind === 'if' ? 1 : kind === 'endif' ? -1 : 0;
      if (depth === 0) from = index;
    } else if (kind !== 'endif' && rest.includes(macro)) {
      kept += text.slice(from, index);
      depth = 1;
    }
  }
  return depth > 0 ? kept : kept + text.slice(from);
}

/** Other languages use `.h` too. A C header that keeps its Objective-C or assembly behind a test for it is still a C header. */
export function foreignLanguageOf(text: string): 'objective-c' | 'fortran' | 'assembly' | undefined {
  if (FORTRAN_SIGN.test(text.slice(0, 200))) return 'fortran';
  if (text.includes('.endm') && holds(text, ASSEMBLY_SIGN, '__ASSEMBL')) return 'assembly';
  return text.includes('@') && !text.includes('__OBJC__') && holds(text, OBJECTIVE_C_SIGN, '__OBJC__')
    ? 'objective-c'
    : undefined;
}

/** The sign stands in code, and not behind a test of its language's macro. */
function holds(text: string, sign: RegExp, macro: string): boolean {
  return sign.test(text) && sign.test(withoutTestsOf(macro, text.replace(COMMENT_OR_STRING, ' ')));
}
