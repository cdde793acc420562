/** The `printf` grammar: `%[n$][flags][width][.precision][length]conversion` (C23 7.23.6.1, POSIX `fprintf`). */
import { ArgumentCounter } from './arguments';
import { interpret, LENGTH_PATTERN } from './conversions';
import type { Directive, Expectation, FormatOptions, ParsedFormat } from './directive';
import { flagFault } from './printf-flags';
import type { Fault } from './problems';
import { scanDirectives } from './scan';

const INT: Expectation = { kind: 'integer', size: 'int', signed: true };

function grammar(extraFlag: string): RegExp {
  const amount = '\\*(?:\\d+\\$)?|\\d+';
  return new RegExp(
    `%(?:(?<position>\\d+)\\$)?(?<flags>(?:[-+ #0']${extraFlag})*)(?<width>${amount})?` +
      `(?:\\.(?<precision>${amount}|))?(?<length>${LENGTH_PATTERN}|)(?<conversion>.?)`,
    'gsu',
  );
}

/** glibc's `I` flag asks for the locale's digits. `%I64d` is never meant as that flag and a width. */
const GRAMMARS: Record<FormatOptions['os'], RegExp> = {
  linux: grammar('|I(?!32|64)'),
  any: grammar('|I(?!32|64|[diouxXn])'),
  windows: grammar(''),
  macos: grammar(''),
};

export function parsePrintf(text: string, options: FormatOptions): ParsedFormat {
  const counter = new ArgumentCounter();
  const { directives, problems } = scanDirectives(
    text,
    GRAMMARS[options.os],
    toDirective,
    (directive, match) => bind(directive, match, counter, options),
  );
  const numbering = counter.numberingProblem() ?? counter.gapProblem();
  if (numbering) problems.push(numbering);
  return { directives, problems, positional: counter.positional, argumentCount: counter.count };
}

export function toDirective(match: RegExpExecArray): Directive {
  const { position, flags, width, precision, length, conversion } = match.groups!;
  const end = match.index + match[0].length;
  const lengthStart = end - conversion.length - length.length;
  const directive: Directive = { start: match.index, end, flags, length, lengthStart, conversion, slots: [] };
  if (position !== undefined) directive.position = Number(position);
  if (width !== undefined) directive.width = amountOf(width);
  if (precision !== undefined) directive.precision = amountOf(precision);
  return directive;
}

function amountOf(spelling: string): number | '*' {
  return spelling.startsWith('*') ? '*' : Number(spelling);
}

/** Gives the directive its slots, and returns its fault. */
function bind(
  directive: Directive,
  match: RegExpExecArray,
  counter: ArgumentCounter,
  options: FormatOptions,
): Fault | undefined {
  takeAmounts(directive, match, counter, INT);
  const { expects, fault } = interpret(directive, match[0], 'printf', options);
  if (expects) counter.take(directive, 'value', expects, directive.position);
  return fault ?? flagFault(directive, options);
}

/** Gives the directive the slots of a `*` width and precision. */
export function takeAmounts(
  directive: Directive,
  match: RegExpExecArray,
  counter: ArgumentCounter,
  expects: Expectation,
): void {
  for (const role of ['width', 'precision'] as const) {
    if (directive[role] !== '*') continue;
    const position = match.groups![role].slice(1, -1);
    counter.take(directive, role, expects, position === '' ? undefined : Number(position));
  }
}
