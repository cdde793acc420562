/** What rules ask of the flow analysis. */
import type { Expr, StringExpr } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';
import { sizeOf } from '../arithmetic';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { pointee, UNKNOWN } from '../types';
import { initialContent } from './buffers';
import { fixedLength, type Length, lengthOfText } from './lengths';
import { mentionsOf } from './statics';
import { type BufferOrigin, type Content, type Origin, soleOrigin } from './values';

/** Everything that a pointer may come from on some feasible path. */
export function possibleOrigins(expr: Expr, program: Program): readonly Origin[] {
  return program.flowAt(expr)?.values.get(expr)?.origins ?? [];
}

/** What a pointer comes from on every path. */
export function certainOrigin(expr: Expr, program: Program): Origin | undefined {
  return soleOrigin(program.flowAt(expr)?.values.get(expr));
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
  if (width > 1 && origin.size.terms.length > 0) return undefined;
  const bytes = origin.size.constant - origin.offset * width;
  return { origin, size: { ...origin.size, constant: inBytes ? bytes : Math.floor(bytes / width) } };
}

/** What the buffer that a call's argument points to the start of is sure to hold. */
export function contentAt(arg: Expr, program: Program): Content | undefined {
  const origin = certainOrigin(arg, program);
  if (origin?.kind !== 'buffer' || origin.offset !== 0) return undefined;
  const content = soleOrigin(program.flowAt(arg)?.contents.get(arg));
  if (content?.kind === 'text' || content?.kind === 'unterminated') return content;
  const variable = program.variableOf(origin.expr);
  if (!variable || variable.storage === 'member') return undefined;
  const unchanging = pointee(variable.type())?.const || (!isLocal(variable) && program.setting.wholeUnit && mentionsOf(variable, program).length === 1);
  return unchanging ? initialContent(variable, program) : undefined;
}

/** The literal whose text a call's argument is sure to be. */
export function constantText(arg: Expr, program: Program): StringExpr | undefined {
  const origin = certainOrigin(arg, program);
  if (origin?.kind === 'literal') return origin.offset === 0 && origin.expr.literal.complete ? origin.expr : undefined;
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
