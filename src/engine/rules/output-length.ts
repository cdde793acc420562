/** How long the text is that a format gives, without its NUL. */
import type { Directive } from '../../formats/directive';
import { isUnsigned, sizeOf } from '../../semantics/arithmetic';
import { longestString, textLength } from '../../semantics/flow/queries';
import { addLengths, fixedLength, type Length, plus } from '../../semantics/flow/sizes/lengths';
import type { Format, FormatCall } from '../../semantics/format/format-call';
import type { Program } from '../../semantics/program';
import type { Expr } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';

/** The conversions of `strftime` whose width is the same in every locale, for years of four digits. */
const TIME_WIDTHS: [string, number][] = [
  ['CdegHIklmMSUVWy', 2],
  ['j', 3],
  ['GY', 4],
  ['Rz', 5],
  ['DT', 8],
  ['F', 10],
  ['aAbBhnutw%', 1],
];
/** Enough for any number that is not a huge floating one. */
const WIDEST_NUMBER = 24;

/** The format, if the call has just one, all of it is known, and no translation may replace it. */
function soleFormat(call: FormatCall | undefined, program: Program): Format | undefined {
  if (!call?.exhaustive || call.formats.length !== 1 || withoutCasts(call.formatArgument).kind === 'call')
    return undefined;
  const [format] = call.formats;
  const isSound = format.whole && format.problems.length === 0;
  return isSound && format.expr.literal.cLength(program.target.wcharSize) !== undefined ? format : undefined;
}

function argumentOf(directive: Directive, { uses }: FormatCall): Expr | undefined {
  return uses.find((use) => use.directive === directive && use.slot.role === 'value')?.argument;
}

function plainLength({ text, directives }: Format): number {
  return directives.reduce((sum, { start, end }) => sum - (end - start), text.length);
}

export function shortestOutput(call: FormatCall | undefined, program: Program): Length | undefined {
  const format = soleFormat(call, program);
  if (!call || !format || !/^(?:printf|strftime)$/.test(call.signature.style)) return undefined;
  let total = fixedLength(plainLength(format));
  for (const directive of format.directives) {
    const { conversion, precision, width, flags } = directive;
    if (call.signature.style === 'strftime') {
      const usual = TIME_WIDTHS.find(([letters]) => letters.includes(conversion))?.[1] ?? 0;
      total = plus(total, flags || directive.length || width ? Math.min(usual, 1) : usual);
      continue;
    }
    const argument = argumentOf(directive, call);
    const least =
      conversion === 's' && argument && precision === undefined
        ? textLength(argument, program)
        : fixedLength(leastWidth(directive, argument, program));
    total = addLengths(
      total,
      typeof width === 'number' && width > least.constant ? fixedLength(width) : least,
    );
  }
  return total;
}

function leastWidth(
  { conversion, precision, length }: Directive,
  argument: Expr | undefined,
  program: Program,
): number {
  if (/[snm]/.test(conversion) || precision === '*') return 0;
  if (/[fFeE]/.test(conversion)) return precision === 0 ? 1 : (precision ?? 6) + 2;
  if (!/[diuxXo]/.test(conversion)) return 1;
  const value = argument && !length.startsWith('h') ? program.constantOf(argument) : undefined;
  return Math.max(precision ?? 1, value ? value.toString(radixOf(conversion)).length : 0);
}

function radixOf(conversion: string): number {
  return /[xX]/.test(conversion) ? 16 : conversion === 'o' ? 8 : 10;
}

export interface LongestOutput {
  /** Of all but the `unbounded` strings. */
  length: number;
  /** The arguments whose length nothing limits. */
  unbounded: Expr[];
}

export function longestOutput(call: FormatCall | undefined, program: Program): LongestOutput | undefined {
  const format = soleFormat(call, program);
  if (!call || !format || call.signature.style !== 'printf') return undefined;
  const output: LongestOutput = { length: plainLength(format), unbounded: [] };
  for (const directive of format.directives) {
    const argument = argumentOf(directive, call);
    const most =
      directive.conversion === 's'
        ? longestText(directive, call, program)
        : widestValue(directive, argument, program);
    if (most === undefined && argument) output.unbounded.push(argument);
    output.length += Math.max(most ?? 0, typeof directive.width === 'number' ? directive.width : 0);
  }
  return output;
}

function longestText(directive: Directive, call: FormatCall, program: Program): number | undefined {
  const argument = argumentOf(directive, call);
  return precisionOf(directive, call, program) ?? (argument && longestString(argument, program));
}

/** As it is written, or given by a constant for a `*`. */
export function precisionOf(
  directive: Directive,
  { uses }: FormatCall,
  program: Program,
): number | undefined {
  if (directive.precision !== '*') return directive.precision;
  return program.numberOf(
    uses.find((use) => use.directive === directive && use.slot.role === 'precision')?.argument,
  );
}

function widestValue(
  { conversion, precision, length }: Directive,
  argument: Expr | undefined,
  program: Program,
): number {
  if (/[c%]/.test(conversion)) return 1;
  const digits = typeof precision === 'number' ? precision : 0;
  const type = argument && program.typeOf(argument);
  const size = length === 'hh' ? 1 : type && sizeOf(type, program.target);
  if (!/[diuxXo]/.test(conversion) || !type || !size) return WIDEST_NUMBER + digits;
  const value = program.constantOf(argument) ?? (1n << BigInt(size * 8)) - 1n;
  const sign = type.kind === 'integer' && isUnsigned(type) ? 0 : Number(/[di]/.test(conversion));
  return Math.max(digits, value.toString(radixOf(conversion)).length) + sign;
}
