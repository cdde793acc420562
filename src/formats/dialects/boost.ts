/** Boost.Format: `%1%`, `printf`'s directives, and either between bars, as in `%|2$+5|`. Types are never checked. */
import type { Directive, FormatProblem, ParsedFormat } from '../directive';
import { fault, incomplete, placed } from '../problems';
import { bareDirective, countOf, type Notation, numbered } from './notation';

export const BOOST_FORMAT: Notation = { name: '`%1%`, `%|5|` and `printf` directives', parse };

const SPECIFICATION =
  "(?:(\\d+)\\$)?[-+ #0'_=]*(?:\\*(?:\\d+\\$)?|\\d+)?(?:\\.(?:\\*(?:\\d+\\$)?|\\d*))?(?:[hljzLw]|I(?:32|64)?)*";
const CONVERSION = '[aAbcCdeEfFgGinopsStuxX]|T.';
const DIRECTIVE = `%(?:%|([1-9]\\d*)%|\\|${SPECIFICATION}(${CONVERSION})?\\||${SPECIFICATION}(${CONVERSION}))?`;

function parse(text: string): ParsedFormat {
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  let readTo: number | undefined;
  let positional: boolean | undefined;
  for (const match of text.matchAll(new RegExp(DIRECTIVE, 'gs'))) {
    const { 0: spelling, index } = match;
    if (spelling === '%') {
      // Releases differ in what else they accept.
      if (index === text.length - 1) problems.push(incomplete(text, index));
      else readTo = index;
      break;
    }
    if (spelling === '%%' || /^[ntT]/.test(match[3] ?? match[5] ?? '')) continue;
    const position = match[1] ?? match[2] ?? match[4];
    positional ??= position !== undefined;
    if (positional !== (position !== undefined)) {
      const message = 'the format mixes numbered and unnumbered arguments';
      problems.push(
        placed(fault('position', message, 'number every directive, or none'), bareDirective(index, spelling)),
      );
      break;
    }
    directives.push(
      numbered(index, spelling, positional ? Math.max(Number(position) - 1, 0) : directives.length),
    );
  }
  return {
    directives,
    problems,
    positional: positional ?? false,
    argumentCount: countOf(directives),
    readTo,
  };
}
