/** What rules ask of the flow analysis. */
import type { Expr, StringExpr } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';
import { sizeOf } from '../arithmetic';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { pointee, UNKNOWN } from '../types';
import { flowAt } from './analysis';
import { initialContent } from './buffers';
import { divideLength, fixedLength, type Length, lengthOfText } from './lengths';
import { lastingInitializers, mentionsOf } from './statics';
import {
  type BufferOrigin,
  type Content,
  type LiteralOrigin,
  type Origin,
  soleOrigin,
  type Value,
} from './values';

function valueOf(expr: Expr, program: Program): Value | undefined {
  return flowAt(expr, program)?.values.get(expr);
}

/** The literals that a pointer may come from on some feasible path. */
export function possibleLiterals(expr: Expr, program: Program): LiteralOrigin[] {
  return valueOf(expr, program)?.origins.filter((origin) => origin.kind === 'literal') ?? [];
}

/** The literal that a pointer comes from on every path. */
export function certainLiteral(expr: Expr, program: Program): LiteralOrigin | undefined {
  const origin = soleOrigin(valueOf(expr, program));
  return origin?.kind === 'literal' ? origin : undefined;
}

/** Everything that a pointer may come from on some feasible path. */
export function possibleOrigins(expr: Expr, program: Program): readonly Origin[] {
  return valueOf(expr, program)?.origins ?? [];
}

/** What a pointer comes from on every path. */
export function certainOrigin(expr: Expr, program: Program): Origin | undefined {
  return soleOrigin(valueOf(expr, program));
}

export interface Room {
  origin: BufferOrigin;
  /** From where it points. */
  size: Length;
}

/** The room that is left where a pointer to characters points: in its elements, or `inBytes`. */
export function roomAt(expr: Expr, program: Program, inBytes = false): Room | undefined {
  const origin = certainOrigin(expr, program);
  if (origin?.kind !== 'buffer' || !origin.size || origin.offset === undefined) return undefined;
  const width = sizeOf(pointee(program.typeOf(withoutCasts(expr))) ?? UNKNOWN, program.target) ?? 1;
  const bytes = { ...origin.size, constant: origin.size.constant - origin.offset * width };
  const size = inBytes ? bytes : divideLength(bytes, width);
  return size && { origin, size };
}

/** What the buffer that a call's argument points to the start of is sure to hold. */
export function contentAt(arg: Expr, program: Program): Content | undefined {
  const origin = certainOrigin(arg, program);
  if (origin?.kind !== 'buffer' || origin.offset !== 0) return undefined;
  const content = soleOrigin(flowAt(arg, program)?.contents.get(arg));
  if (content?.kind === 'text' || content?.kind === 'unterminated') return content;
  const variable = program.variableOf(origin.expr);
  if (!variable || variable.storage === 'member') return partContent(origin.expr, program);
  const unchanging =
    pointee(variable.type())?.const ||
    (!isLocal(variable) &&
      variable.declarator?.init &&
      program.setting.wholeUnit &&
      mentionsOf(variable, program).length === 1);
  return unchanging ? initialContent(variable, program) : undefined;
}

/** A row or a member of a constant whose initialisers all fill it to the end. */
function partContent(part: Expr, program: Program): Content | undefined {
  const type = program.typeOf(part);
  const capacity = type.kind === 'array' && type.of.const ? type.length() : undefined;
  if (capacity === undefined) return undefined;
  const inits = lastingInitializers(part, program);
  const fills = (init: Expr): boolean =>
    init.kind === 'string' && init.literal.cLength(program.target.wcharSize) === capacity;
  return inits.length > 0 && inits.every(fills) ? { kind: 'unterminated', cause: inits[0] } : undefined;
}

/** The literal whose text a call's argument is sure to be. */
export function constantText(arg: Expr, program: Program): StringExpr | undefined {
  const origin = certainLiteral(arg, program);
  if (origin) return origin.offset === 0 && origin.expr.literal.complete ? origin.expr : undefined;
  const content = contentAt(arg, program);
  return content?.kind === 'text' ? content.literal : undefined;
}

/** `strlen` of a call's argument, as far as it is known. */
export function textLength(arg: Expr, program: Program): Length {
  const units = constantText(arg, program)?.literal.cLength(program.target.wcharSize);
  if (units !== undefined) return fixedLength(units);
  const content = contentAt(arg, program);
  return content?.kind === 'text' ? content.length : lengthOfText(arg, program);
}
