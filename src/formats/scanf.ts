/** The `scanf` grammar: `%[n$][*][width][m][length]conversion` (C23 7.23.6.2, POSIX `fscanf`). */
import { ArgumentCounter } from './arguments';
import { interpret, LENGTH_PATTERN } from './conversions';
import { accepts, UNKNOWN } from './directive';
import type { Directive, Expectation, FormatOptions, ParsedFormat } from './directive';
import { fault, osName, quote } from './problems';
import type { Fault } from './problems';
import { scanDirectives } from './scan';

export interface ScanfOptions extends FormatOptions {
  /** The `scanf_s` family, which takes a size after each buffer. */
  secure: boolean;
}

/** `printf`'s flags and precision are matched too, to say that they do not belong. A scanset's first `]` is a member. */
function grammar(extraFlag: string): RegExp {
  return new RegExp(
    `%(?:(?<position>\\d+)\\$)?(?<flags>(?:[-+ #*']${extraFlag})*)(?<width>\\d+)?(?<precision>\\.(?:\\*|\\d*))?` +
      `(?<allocates>m?)(?<length>${LENGTH_PATTERN}|)(?<body>\\[\\^?\\]?[^\\]]*\\]?|.?)`,
    'gsu',
  );
}

const GLIBC_GRAMMAR = grammar('|I(?!32|64)');
const GRAMMAR = grammar('');
const CLOSED_SCANSET = /^\[(?:\^.|[^^]).*\]$/su;

export function parseScanf(text: string, options: ScanfOptions): ParsedFormat {
  const counter = new ArgumentCounter();
  const { directives, problems } = scanDirectives(
    text,
    options.os === 'linux' ? GLIBC_GRAMMAR : GRAMMAR,
    toDirective,
    (directive, match) => bind(directive, match, counter, options),
  );
  // Every argument is a pointer, so a gap in the positions does no harm.
  const numbering = counter.numberingProblem();
  if (numbering) problems.push(numbering);
  return { directives, problems, positional: counter.positional, argumentCount: counter.count };
}

function toDirective(match: RegExpExecArray): Directive {
  const { position, flags, width, allocates, length, body } = match.groups!;
  const end = match.index + match[0].length;
  const directive: Directive = {
    start: match.index,
    end,
    flags: flags.replaceAll('*', ''),
    length,
    lengthStart: end - body.length - length.length,
    conversion: body.startsWith('[') ? '[' : body,
    slots: [],
  };
  if (position !== undefined) directive.position = Number(position);
  if (width !== undefined) directive.width = Number(width);
  if (flags.includes('*')) directive.suppressed = true;
  if (allocates) directive.allocates = true;
  return directive;
}

/** Gives the directive its slots, and returns its fault. */
function bind(
  directive: Directive,
  match: RegExpExecArray,
  counter: ArgumentCounter,
  options: ScanfOptions,
): Fault | undefined {
  const { category, expects = UNKNOWN, fault: wrong } = interpret(directive, match[0], 'scanf', options);
  const isBuffer = category === 'string';
  const found =
    wrong ??
    syntaxFault(match) ??
    fieldFault(directive, options) ??
    allocationFault(directive, isBuffer, options);
  if (directive.suppressed) return found;
  const target: Expectation = directive.allocates ? { kind: 'pointer-to', to: expects } : expects;
  counter.take(directive, 'value', found ? UNKNOWN : target, directive.position);
  if (options.secure && isBuffer && !directive.allocates) {
    counter.take(directive, 'buffer-size', bufferSize(options), directive.position && directive.position + 1);
  }
  return found;
}

/** Annex K says `rsize_t` and Microsoft `unsigned`. Off Windows, a shim may follow either. */
function bufferSize({ os }: FormatOptions): Expectation {
  return os === 'windows' ? { kind: 'integer', size: 'int', signed: false } : UNKNOWN;
}

function syntaxFault(match: RegExpExecArray): Fault | undefined {
  const { precision, body } = match.groups!;
  if (body.startsWith('[') && !CLOSED_SCANSET.test(body)) {
    return fault(
      'incomplete',
      `the scanset ${quote(match[0])} is never closed`,
      'end it with `]`; one straight after `[` or `[^` is a member of the set',
    );
  }
  if (precision === undefined) return undefined;
  return fault(
    'syntax',
    `${quote(match[0])} has a precision, which \`scanf\` does not take`,
    `remove ${quote(precision)}; a width limits the characters read`,
  );
}

function fieldFault(
  { flags, width, suppressed, conversion }: Directive,
  options: FormatOptions,
): Fault | undefined {
  const grouping = accepts(options, 'linux') && 'diuaAeEfFgG'.includes(conversion);
  const flag = [...flags].find((each) => !(grouping && "'I".includes(each)));
  if (flag) {
    const message = `${quote(flag)} is not a flag of \`scanf\`'s ${quote(`%${conversion}`)}`;
    return fault('flag', message, 'remove it, or write `%%` to match a percent sign');
  }
  if (width === 0)
    return fault(
      'syntax',
      'a width of zero is undefined in `scanf`',
      'remove the width, or give the most characters to read',
    );
  if (conversion !== 'n' || (!suppressed && width === undefined)) return undefined;
  return fault('flag', '`%n` reads nothing, and takes no `*` or width', 'write a bare `%n`');
}

function allocationFault(
  { allocates, conversion }: Directive,
  isBuffer: boolean,
  options: FormatOptions,
): Fault | undefined {
  if (!allocates) return undefined;
  if (!isBuffer)
    return fault(
      'flag',
      `\`m\` allocates a string, which ${quote(`%${conversion}`)} does not read`,
      'remove `m`',
    );
  if (accepts(options, 'linux', 'macos')) return undefined;
  return fault('flag', `\`scanf\` has no \`m\` on ${osName(options)}`, 'pass a buffer, and give a width');
}
