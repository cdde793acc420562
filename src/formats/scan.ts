/** The walk over a format that `printf` and `scanf` share. */
import type { Directive, FormatProblem, ParsedFormat } from './directive';
import { decoratedPercent, type Fault, incomplete, placed } from './problems';

/** `bind` gives a directive its slots, and returns its fault. */
export function scanDirectives(
  text: string,
  grammar: RegExp,
  toDirective: (match: RegExpExecArray) => Directive,
  bind: (directive: Directive, match: RegExpExecArray) => Fault | undefined,
): Pick<ParsedFormat, 'directives' | 'problems'> {
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  for (const match of text.matchAll(grammar)) {
    const directive = toDirective(match);
    if (directive.conversion === '') {
      problems.push(incomplete(text, directive.start));
      break;
    }
    const found = directive.conversion === '%' ? decoratedPercent(directive, text) : bind(directive, match);
    if (found) problems.push(placed(found, directive));
    directives.push(directive);
  }
  return { directives, problems };
}
