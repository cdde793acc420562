/** What a header's text says about its language. */
import type { Language } from '../platform/dialect';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\r\n]|\\.){0,2000}"/g;
const CPP_SIGN =
  /^[ \t]*(?:namespace\b[\w \t:]{0,200}\s{0,200}\{|template[ \t]*<|class[ \t]+\w[\w \t]{0,200}\s{0,200}[:{;]|using[ \t]+(?:namespace\b|\w+[ \t]*=)|(?:public|private|protected)[ \t]*:|#[ \t]*include[ \t]*<\w+>)|\bstd::\w|\b(?:nullptr|constexpr|static_cast)\b/m;
/** It starts with a comment in free or fixed form. */
const FORTRAN_SIGN = /^\s*!|^[Cc*](?:[ \t]{2}|\r?\n|[-=*]{3})/;
const OBJECTIVE_C_SIGN = /^[ \t]*@(?:interface|protocol|implementation|class|property|import|end)\b/m;

export function languageOfContent(text: string): Language {
  return !text.includes('__cplusplus') && holds(text, CPP_SIGN) ? 'c++' : 'c';
}

/** Other languages use `.h` too. A C header that keeps its Objective-C behind `__OBJC__` is still a C header. */
export function foreignLanguageOf(text: string): 'objective-c' | 'fortran' | undefined {
  if (FORTRAN_SIGN.test(text.slice(0, 200))) return 'fortran';
  return text.includes('@') && !text.includes('__OBJC__') && holds(text, OBJECTIVE_C_SIGN)
    ? 'objective-c'
    : undefined;
}

function holds(text: string, sign: RegExp): boolean {
  return sign.test(text) && sign.test(text.replace(COMMENT_OR_STRING, ' '));
}
