/** What a directive and its argument would be on a target that the code was not preprocessed for. */
import type { IntegerSize } from '../../../formats/directive';
import { GUESSED_TARGETS, type Target } from '../../../platform/targets';
import { bodiesOf } from '../../../preprocessor/provenance';
import type { Token } from '../../../preprocessor/token';
import type { Expr } from '../../../syntax/ast';
import { firstToken } from '../../../syntax/nodes';
import { integerSize, numberType, sizeOf } from '../../arithmetic';
import type { Program } from '../../program';
import { decay, isIntegral, type Type } from '../../types';
import type { FormatUse } from '../format-call';
import { expectedSize, sizeOfMacro, standardWidth, type Width } from '../standard-widths';
import { hasVaryingTypedef, isChosenBySystem, isFixedText } from './steadiness';

/** The integer that a use passes or points to, and the size that its directive gives it. */
function integerUse(
  { slot, argument }: FormatUse,
  program: Program,
): { type: Type; size: IntegerSize; promoted: boolean } | undefined {
  const type = decay(program.typeOf(argument));
  const { expects } = slot;
  if (expects.kind === 'integer') return { type, size: expects.size, promoted: true };
  if (expects.kind === 'character') return { type, size: expects.wide ? 'fast' : 'int', promoted: true };
  return expects.kind === 'pointer-to' && expects.to.kind === 'integer' && type.kind === 'pointer'
    ? { type: type.to, size: expects.to.size, promoted: false }
    : undefined;
}

/** The size of the integer that an argument passes, once it is promoted, or with `stored`, that it points to. */
export function argumentWidth(argument: Expr, stored: boolean, program: Program): Width {
  const type = decay(program.typeOf(argument));
  return stored && type.kind === 'pointer'
    ? typeWidth(type.to, firstToken(argument), program)
    : valueWidth(argument, program);
}

/** Undefined if it cannot be told. */
export function hasWrongSizeOn(use: FormatUse, program: Program): (target: Target) => boolean | undefined {
  const { size: written, promoted = true } = integerUse(use, program) ?? {};
  const size = use.slot.role === 'value' && written ? portableSize(use, written) : written;
  const width = argumentWidth(use.argument, !promoted, program);
  return (target) => {
    const [actual, wanted] = [width(target), size && expectedSize(size, target)];
    if (actual === undefined || wanted === undefined) return undefined;
    return actual !== (promoted ? Math.max(wanted, target.intSize) : wanted);
  };
}

/** The desktop targets on which an integer use is sure to have the wrong size, whatever the project's typedefs are there. */
export function wrongSizeTargets(use: FormatUse, program: Program): Target[] {
  const { type } = integerUse(use, program) ?? {};
  const held = type?.kind === 'enum' ? type.underlying() : type;
  if (held?.kind !== 'integer' || (held.aliases && held.name.includes('long') && !standardWidth(held)))
    return [];
  return GUESSED_TARGETS.filter(hasWrongSizeOn(use, program));
}

/** A length that a macro supplies may be another on another target. */
function portableSize(
  { format, directive, argument }: FormatUse,
  written: IntegerSize,
): IntegerSize | undefined {
  const { first, last } = format.expr.literal.characters(directive.lengthStart, directive.end);
  const standard = bodiesOf(last).flatMap(({ name }) => sizeOfMacro(name.text) ?? []);
  return standard[0] ?? (isFixedText(first, firstToken(argument)) ? written : undefined);
}

function valueWidth(expr: Expr, program: Program): Width {
  const operands = arithmeticOperands(expr);
  if (operands?.every((operand) => isIntegral(program.typeOf(operand)))) {
    const widths = operands.map((operand) => valueWidth(operand, program));
    return (target) => widest(widths.map((width) => width(target)));
  }
  const width =
    expr.kind === 'constant' && /^\d/.test(expr.token.text)
      ? numberWidth(expr.token)
      : typeWidth(program.typeOf(expr), firstToken(expr), program);
  return (target) => widest([width(target), target.intSize]);
}

/** Those whose sizes decide the result's. */
function arithmeticOperands(expr: Expr): Expr[] | undefined {
  if (expr.kind === 'paren') return [expr.inner];
  if (expr.kind === 'unary') return /^[-+~]$/.test(expr.operator) ? [expr.operand] : undefined;
  if (expr.kind === 'conditional') return [expr.whenTrue ?? expr.test, expr.whenFalse];
  if (expr.kind !== 'binary') return undefined;
  if (expr.operator === '<<' || expr.operator === '>>') return [expr.left];
  return /^[-+*/%&|^]$/.test(expr.operator) ? [expr.left, expr.right] : undefined;
}

function numberWidth(token: Token): Width {
  const isSuffixChosen =
    /l/i.test(token.text) && (isChosenBySystem(token) || token.origin?.type === 'operation');
  return (target) => (isSuffixChosen ? undefined : sizeOf(numberType(token.text, target), target));
}

function typeWidth(type: Type, use: Token, program: Program): Width {
  const held = type.kind === 'enum' ? type.underlying() : type;
  if (held.kind !== 'integer') return () => undefined;
  const standard = standardWidth(held);
  const varies = held.aliases !== undefined && hasVaryingTypedef(held, use, program);
  // Where `long long` is chosen by `#if`, the other branches spell the same 64 bits.
  if (varies && !held.name.endsWith('long long')) return () => undefined;
  return standard ?? ((target) => integerSize(held.name, target));
}

function widest(sizes: readonly (number | undefined)[]): number | undefined {
  return sizes.every((size) => size !== undefined) ? Math.max(...sizes) : undefined;
}
