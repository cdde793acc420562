/** A format with unknown macros before, among or around its literals: `KERN_INFO "%d"`, `"%" PRIu64`, `TEXT("%s")`. */
import { type Directive, type ParsedFormat, UNKNOWN } from '../../formats/directive';
import type { StringLiteral } from '../../literals/string-literal';
import { Flag } from '../../preprocessor/token';
import { OPEN_DIRECTIVE } from './agreement';

/**
 * Reads on past the unknown names. One that finishes a directive takes a value of any type. The others may hold
 * directives too, unless the known ones already take all the `given` values. Undefined if that is left open.
 */
export function acrossUnknownNames(
  literal: StringLiteral,
  given: number | undefined,
  parse: (text: string) => ParsedFormat,
): ParsedFormat | undefined {
  const { cString, value, pieces, strangers } = literal;
  if (given === undefined || cString !== value || pieces.some(({ token }) => token.has(Flag.Unterminated)))
    return undefined;
  const seams = new Set(strangers.map((name) => offsetAfter(literal, literal.tokens.indexOf(name))));
  const whole: ParsedFormat = { directives: [], problems: [], positional: false, argumentCount: 0 };
  let start = 0;
  for (const end of [...seams, value.length]) {
    const text = value.slice(start, end);
    const open = seams.has(end) ? (OPEN_DIRECTIVE.exec(text)?.[1] ?? '') : '';
    const run = parse(text.slice(0, text.length - open.length));
    if (run.positional || run.readTo !== undefined || run.problems.some(({ kind }) => kind !== 'flag'))
      return undefined;
    const taken = whole.argumentCount;
    whole.directives.push(...run.directives.map((directive) => moved(directive, start, taken)));
    whole.argumentCount += run.argumentCount;
    if (open !== '') whole.argumentCount += finish(whole, open, end);
    start = end;
  }
  return whole.argumentCount >= given ? whole : undefined;
}

function offsetAfter({ tokens, pieces }: StringLiteral, index: number): number {
  const before = pieces.filter(({ token }) => tokens.indexOf(token) < index).at(-1);
  return before ? before.offset + before.value.length : 0;
}

function moved(directive: Directive, offset: number, taken: number): Directive {
  const { start, end, lengthStart, slots } = directive;
  return {
    ...directive,
    start: start + offset,
    end: end + offset,
    lengthStart: lengthStart + offset,
    slots: slots.map((slot) => ({ ...slot, index: slot.index + taken })),
  };
}

/** Adds the directive that an unknown name finishes, and gives the number of its arguments. */
function finish({ directives, argumentCount }: ParsedFormat, head: string, end: number): number {
  const slots = head
    .split('*')
    .map((_, index) => ({ index: argumentCount + index, role: 'value', expects: UNKNOWN }) as const);
  directives.push({
    start: end - head.length,
    end,
    flags: '',
    length: '',
    lengthStart: end,
    conversion: '',
    slots,
  });
  return slots.length;
}

/** An unknown macro around a literal may widen it, and then `%s` may mean either width. */
export function ofEitherWidth(format: ParsedFormat): ParsedFormat {
  const directives = format.directives.map((directive) => ({
    ...directive,
    slots: directive.slots.map((slot) =>
      slot.expects.kind === 'string'
        ? { ...slot, expects: { ...slot.expects, wide: 'either' as const } }
        : slot,
    ),
  }));
  return { ...format, directives };
}
