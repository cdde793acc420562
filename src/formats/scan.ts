/** The walk over a format that the `%` grammars share. */
import type { Directive, FormatProblem, ParsedFormat } from './directive';
import { decoratedPercent, type Fault, incomplete, placed } from './problems';

type Judge = (directive: Directive, match: RegExpExecArray) => Fault | undefined;
type Reader = (match: RegExpExecArray) => Directive;
type Scanned = Pick<ParsedFormat, 'directives' | 'problems'>;

/** For `printf` and `scanf`. `bind` gives a directive other than `%%` its slots, and returns its fault. */
export function scanDirectives(text: string, grammar: RegExp, toDirective: Reader, bind: Judge): Scanned {
  return walkDirectives(text, grammar, toDirective, (directive, match) =>
    directive.conversion === '%' ? decoratedPercent(directive, text) : bind(directive, match),
  );
}

export function walkDirectives(text: string, grammar: RegExp, toDirective: Reader, faultOf: Judge): Scanned {
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  for (const match of text.matchAll(grammar)) {
    const directive = toDirective(match);
    if (directive.conversion === '') {
      problems.push(incomplete(text, directive.start));
      break;
    }
    const found = faultOf(directive, match);
    if (found) problems.push(placed(found, directive));
    directives.push(directive);
  }
  return { directives, problems };
}
