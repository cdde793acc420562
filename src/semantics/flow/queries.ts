/** What rules ask of the flow analysis. It is run only where the expression alone does not give the answer. */
import type { Expr, StringExpr } from '../../syntax/ast';
import { withoutCasts, withoutParens } from '../../syntax/nodes';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { isText, pointee } from '../types';
import { flowAt } from './analysis';
import { borrowedResult } from './borrowing';
import { initialContent } from './buffers';
import { mayBeBuffer, mayBeFilled, mayBeLiteral } from './possibilities';
import { bytesLeft, extentOf, widthAt } from './sizes/extents';
import { exactly, fixedLength, type Length, lengthOfText, plus, scaleLength } from './sizes/lengths';
import { isStorage } from './sizes/storage';
import { lastingInitializers, mentionsOf } from './statics';
import {
  type BufferOrigin,
  certainly,
  type Content,
  type LiteralOrigin,
  type Origin,
  soleOrigin,
  type Value,
} from './values';

function valueOf(expr: Expr, program: Program): Value | undefined {
  const plain = withoutParens(expr);
  if (plain.kind === 'string')
    return plain.literal.suffix
      ? undefined
      : certainly({ kind: 'literal', expr: plain, offset: 0, steps: [] });
  const borrowed = plain.kind === 'call' ? borrowedResult(plain, program) : undefined;
  if (borrowed) return borrowed;
  const type = program.typeOf(plain);
  const mayPoint = type.kind === 'pointer' || type.kind === 'array' || type.kind === 'unknown';
  return mayPoint ? flowAt(expr, program)?.values.get(expr) : undefined;
}

/** No constant condition or earlier exit keeps a call or an assignment from running. Ask it last. */
export function mayRun(expr: Expr, program: Program): boolean {
  return flowAt(expr, program)?.reached.has(expr) ?? true;
}

/** The literals that a pointer may come from on some feasible path. */
export function possibleLiterals(expr: Expr, program: Program): LiteralOrigin[] {
  const value = mayBeLiteral(expr, program) ? valueOf(expr, program) : undefined;
  return value?.origins.filter((origin) => origin.kind === 'literal') ?? [];
}

/** The literal that a pointer comes from on every path. */
export function certainLiteral(expr: Expr, program: Program): LiteralOrigin | undefined {
  const origin = mayBeLiteral(expr, program) ? soleOrigin(valueOf(expr, program)) : undefined;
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

function bufferAt(expr: Expr, program: Program): BufferOrigin | undefined {
  const plain = withoutCasts(expr);
  if (isStorage(plain) && program.typeOf(plain).kind === 'array') return extentOf(plain, program).origin;
  const origin = mayBeBuffer(expr, program) ? certainOrigin(expr, program) : undefined;
  return origin?.kind === 'buffer' ? origin : undefined;
}

export interface Room {
  origin: BufferOrigin;
  /** From where it points. */
  size: Length;
}

/** The room that is left where a pointer to characters points: in its elements, or `inBytes`. */
export function roomAt(expr: Expr, program: Program, inBytes = false): Room | undefined {
  const width = widthAt(isText(program.typeOf(expr)) ? expr : withoutAddress(expr, program), program) ?? 1;
  const room = bytesAt(expr, widthAt(withoutAddress(expr, program), program) ?? 1, program);
  if (!room || inBytes || width === 1) return room;
  const size = scaleLength(room.size, 1 / width);
  return { ...room, size: { ...size, constant: Math.floor(size.constant) } };
}

/** `&array` means the array. */
function withoutAddress(pointer: Expr, program: Program): Expr {
  const plain = withoutCasts(pointer);
  const isAddress =
    plain.kind === 'unary' && plain.operator === '&' && program.typeOf(plain.operand).kind === 'array';
  return isAddress ? plain.operand : plain;
}

function bytesAt(expr: Expr, width: number, program: Program): Room | undefined {
  const extent = extentOf(expr, program);
  const size = bytesLeft(extent);
  if (extent.origin) return size && { origin: extent.origin, size };
  const origin = bufferAt(expr, program);
  if (!origin?.size || origin.offset === undefined) return undefined;
  return { origin, size: plus(origin.size, -origin.offset * width) };
}

/** What the buffer that a call's argument points to the start of is sure to hold. */
export function contentAt(arg: Expr, program: Program): Content | undefined {
  const origin = bufferAt(arg, program);
  if (origin?.offset !== 0) return undefined;
  const content = mayBeFilled(origin, arg, program)
    ? soleOrigin(flowAt(arg, program)?.contents.get(arg))
    : undefined;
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

/** A row or a member of a constant that may be one which its initialiser fills to the end. */
function partContent(part: Expr, program: Program): Content | undefined {
  const type = program.typeOf(part);
  const capacity = type.kind === 'array' && type.of.const ? type.length() : undefined;
  if (capacity === undefined) return undefined;
  const inits = lastingInitializers(part, program);
  const fills = (init: Expr): boolean =>
    init.kind === 'string' && init.literal.cLength(program.target.wcharSize) === capacity;
  const cause = inits.find(fills);
  return cause && { kind: 'unterminated', cause };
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

/** The most characters that a string can have: by the literals that it may be, or by the size of its array. */
export function longestString(text: Expr, program: Program): number | undefined {
  const plain = withoutCasts(text);
  if (plain.kind === 'conditional' && plain.whenTrue) {
    const [a, b] = [plain.whenTrue, plain.whenFalse].map((arm) => longestString(arm, program));
    return a === undefined || b === undefined ? undefined : Math.max(a, b);
  }
  const literals = possibleLiterals(text, program);
  if (literals.length > 0) return Math.max(...literals.map(({ expr }) => expr.literal.value.length));
  const room = exactly(roomAt(text, program)?.size);
  return exactly(textLength(text, program)) ?? (room && room - 1);
}
