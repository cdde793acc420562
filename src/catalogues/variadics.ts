/** Finds, in raw text, the functions and macros whose last named parameter is a text that `...` follows. */

export interface Variadic {
  name: string;
  /** Of that parameter, from 0. */
  index: number;
}

const LIST_END = /,\s*(?:\.\.\.|va_list\s*\w*)\s*\)/g;
const HEAD_AT_END = /(#\s*define\s+)?\b(\w+)\s*\(([^(){};"]*)$/;
const TEXT_PARAMETER = /char\b[\w\s]*\*[\w\s]*$/;
/** A macro's parameter has no type, so its name must tell. */
const FORMAT_NAME = /fmt|format/i;
const LONGEST_HEAD = 300;

export function variadicsIn(text: string): Variadic[] {
  return [...text.matchAll(LIST_END)].flatMap(({ index: end }) => {
    const [, define, name, list] = HEAD_AT_END.exec(text.slice(Math.max(0, end - LONGEST_HEAD), end)) ?? [];
    const parameters = list?.split(',') ?? [];
    const last = parameters.at(-1) ?? '';
    return (define ? FORMAT_NAME : TEXT_PARAMETER).test(last) ? { name, index: parameters.length - 1 } : [];
  });
}
