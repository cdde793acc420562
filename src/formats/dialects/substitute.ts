/** `absl::Substitute`: `$0` to `$9`, and `$$` for a dollar sign. */
import type { Directive, FormatProblem, ParsedFormat } from '../directive';
import { fault, placed, quote } from '../problems';
import { bareDirective, countOf, type Notation, numbered } from './notation';

export const SUBSTITUTE: Notation = { name: '`$0` to `$9`', parse, placeholder: '$0' };

function parse(text: string): ParsedFormat {
  const directives: Directive[] = [];
  const problems: FormatProblem[] = [];
  for (const { 0: spelling, 1: digit, index } of text.matchAll(/\$(?:\$|(\d))?/g)) {
    if (digit) directives.push(numbered(index, spelling, Number(digit)));
    else if (spelling === '$') {
      const message = `${quote(text.slice(index, index + 2))} is not a placeholder, so the result is empty`;
      problems.push(
        placed(fault('conversion', message, 'write `$$` for a dollar sign'), bareDirective(index, spelling)),
      );
    }
  }
  return { directives, problems, positional: true, argumentCount: countOf(directives) };
}
