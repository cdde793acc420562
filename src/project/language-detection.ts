/** What a header's text says about its language. */
import type { Language } from '../platform/dialect';

const COMMENT_OR_STRING = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\r\n]|\\.){0,2000}"/g;
const CPP_SIGN =
  /^[ \t]*(?:namespace\b[\w \t:]{0,200}\s{0,200}\{|template[ \t]*<|class[ \t]+\w[\w \t]{0,200}\s{0,200}[:{;]|using[ \t]+(?:namespace\b|\w+[ \t]*=)|(?:public|private|protected)[ \t]*:|#[ \t]*include[ \t]*<\w+>)|\bstd::\w|\b(?:nullptr|constexpr|static_cast)\b/m;
const OBJECTIVE_C_SIGN = /^[ \t]*@(?:interface|protocol|implementation|class|property|import|end)\b/m;

export function languageOfContent(text: string): Language {
  return !text.includes('__cplusplus') && holds(text, CPP_SIGN) ? 'c++' : 'c';
}

/** A C header that keeps its Objective-C behind `__OBJC__` is still a C header. */
export function isObjectiveC(text: string): boolean {
  return text.includes('@') && !text.includes('__OBJC__') && holds(text, OBJECTIVE_C_SIGN);
}

function holds(text: string, sign: RegExp): boolean {
  return sign.test(text) && sign.test(text.replace(COMMENT_OR_STRING, ' '));
}
