/** How long the text is that a format gives, without its NUL. */
import type { Directive } from '../../formats/directive';
import { isUnsigned, sizeOf } from '../../semantics/arithmetic';
import { longestString, textLength } from '../../semantics/flow/queries';
import { addLengths, fixedLength, type Length, lengthOfText, plus } from '../../semantics/flow/sizes/lengths';
import { accessesOf } from '../../semantics/flow/sizes/contents';
import { operationOf, sourceIn } from '../../semantics/flow/sizes/operations';
import { dominates } from '../../semantics/flow/sizes/order';
import { isStorage, keyOf, lastChange, sourceOf } from '../../semantics/flow/sizes/storage';
import { type Format, type FormatCall, formatCallOf } from '../../semantics/format/format-call';
import type { Program } from '../../semantics/program';
import type { Expr, Node } from '../../syntax/ast';
import { encloses, withoutCasts } from '../../syntax/nodes';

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

/** The least that a buffer holds, by the copies, appends and formats that every path to a mention of it has run. */
export function heldLength(buffer: Expr, program: Program): Length | undefined {
  return program.memo(heldLength, buffer, () => lastWritten(buffer, program), undefined);
}

function lastWritten(buffer: Expr, program: Program): Length | undefined {
  const write = isStorage(buffer) ? lastChange(buffer, program, true) : undefined;
  const kept = write && write.kind !== 'call' ? keptText(buffer, program) : undefined;
  if (write && kept) return isAliased(buffer, write, program) ? undefined : lengthOfText(kept, program);
  const operation = write?.kind === 'call' ? operationOf(write, program) : undefined;
  if (write?.kind !== 'call' || !operation || !dominates(write, buffer, program)) return undefined;
  const isUnbounded = !operation.roles.some((role) => role === 'length' || role === 'append limit');
  if (
    !isUnbounded ||
    keyOf(write.args[0], program) !== keyOf(buffer, program) ||
    isAliased(buffer, write, program)
  )
    return undefined;
  if (operation.roles.includes('printf format')) return shortestOutput(formatCallOf(write, program), program);
  const source = sourceIn(write, operation);
  const before =
    operation.action === 'append'
      ? program.guard(() => heldLength(write.args[0], program), undefined)
      : fixedLength(0);
  return source && before && addLengths(before, textLength(source, program));
}

/** The text that `strdup` or `realloc` has just put in a buffer. */
function keptText(buffer: Expr, program: Program): Expr | undefined {
  const source = sourceOf(buffer, program);
  const operation = source.kind === 'call' ? operationOf(source, program) : undefined;
  const keeps =
    operation?.action === 'duplicate' || (operation?.action === 'allocate' && operation.roles[0] === 'freed');
  const change = lastChange(buffer, program, true);
  return keeps && source.kind === 'call' && change && encloses(change, source) ? source.args[0] : undefined;
}

/** Through another pointer, the text may have been cut since. */
function isAliased(buffer: Expr, write: Node, program: Program): boolean {
  return accessesOf(buffer, program).some(
    (access) =>
      access.mention.to <= buffer.from &&
      (access.kind === 'escape' ||
        (access.kind === 'argument' &&
          access.mention.from >= write.to &&
          operationOf(access.call, program)?.action === 'search')),
  );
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
