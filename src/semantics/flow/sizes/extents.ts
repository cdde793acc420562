/** Where a pointer points: into what, how far in, and how much room there is. */
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { closest, textOf, withoutCasts } from '../../../syntax/nodes';
import { sizeOf } from '../../arithmetic';
import { isNullConstant } from '../../expression-type';
import type { Program } from '../../program';
import { isCharacter, isIntegral, pointee, UNKNOWN } from '../../types';
import { allocationOrigin, arrayOrigin, newArrayOrigin } from '../buffers';
import type { BufferOrigin } from '../values';
import {
  addLengths,
  fixedLength,
  type Length,
  lengthOf,
  lengthOfText,
  scaleLength,
  shortened,
  subtractLengths,
  unknownLength,
} from './lengths';
import { operationOf } from './operations';
import { dominates } from './order';
import { containerOrigin, tailOrigin } from './owners';
import { changesOf, isStorage, keyOf, lastChange, type Setting, settingBy, settingOf } from './storage';

export interface Extent {
  /** An array, an allocation, or a pointer whose source is not known. */
  base: Expr;
  /** Extents with the same key have the same base. */
  key: string;
  /** In bytes from the base. */
  offset: Length;
  /** Set if the base is an array of characters or an allocation. */
  origin: BufferOrigin | undefined;
}

/** The size in bytes of what a pointer points to. */
export function widthAt(pointer: Expr, program: Program): number | undefined {
  const element = pointee(program.typeOf(pointer)) ?? UNKNOWN;
  return element.kind === 'void' ? 1 : sizeOf(element, program.target);
}

export function extentOf(pointer: Expr, program: Program): Extent {
  const plain = withoutCasts(pointer);
  const compute = (): Extent => {
    const extent = program.guard(() => derived(plain, program), undefined);
    return extent ? { ...extent, offset: shortened(extent.offset, plain, program) } : startOf(plain, program);
  };
  return program.memo<Extent | undefined>(extentOf, plain, compute, undefined) ?? startOf(plain, program);
}

/** The bytes from where a pointer points to the end of its buffer. */
export function bytesLeft({ origin, offset }: Extent): Length | undefined {
  return origin?.size && subtractLengths(origin.size, offset);
}

export function isAtStart({ offset }: Extent): boolean {
  return offset.constant === 0 && offset.terms.length === 0;
}

function startOf(base: Expr, program: Program): Extent {
  const type = program.typeOf(base);
  const offset = fixedLength(0);
  if (type.kind === 'array' && isStorage(base)) {
    const own = isCharacter(type.of) ? arrayOrigin(base, type, undefined, program) : undefined;
    const origin = own && !own.size ? (allocatedTail(base, program) ?? own) : own;
    return { base, key: keyOf(base, program), offset, origin };
  }
  const owned =
    type.kind === 'record' || type.kind === 'unknown' ? containerOrigin(base, program) : undefined;
  if (owned) return { base, key: keyOf(base, program), offset, origin: owned };
  const origin =
    base.kind === 'call'
      ? allocationOrigin(base, program)
      : base.kind === 'construct'
        ? newArrayOrigin(base, program)
        : undefined;
  return { base, key: unknownLength(base, program).terms[0].key, offset, origin };
}

function allocatedTail(array: Expr, program: Program): BufferOrigin | undefined {
  if (array.kind !== 'member' || !array.arrow) return undefined;
  const whole = extentOf(array.object, program);
  return whole.origin && isAtStart(whole) ? tailOrigin(array, whole.origin, program) : undefined;
}

function derived(expr: Expr, program: Program): Extent | undefined {
  switch (expr.kind) {
    case 'binary': {
      if (expr.operator !== '+' && expr.operator !== '-') return undefined;
      const swapped = isIntegral(program.typeOf(expr.left));
      const [pointer, distance] = swapped ? [expr.right, expr.left] : [expr.left, expr.right];
      return moved(pointer, lengthOf(distance, program), expr.operator, program);
    }
    case 'assign':
      return expr.operator === '=' ? extentOf(expr.right, program) : undefined;
    case 'call':
      return lentBy(expr, program) ?? resultOf(expr, program);
    case 'unary': {
      const operand = withoutCasts(expr.operand);
      if (expr.postfix) return extentOf(operand, program);
      if (expr.operator !== '&') break;
      if (program.typeOf(operand).kind === 'array') return extentOf(operand, program);
      if (operand.kind !== 'index') return undefined;
      return containerOrigin(operand.object, program)
        ? { ...extentOf(operand.object, program), offset: lengthOf(operand.index, program) }
        : moved(operand.object, lengthOf(operand.index, program), '+', program);
    }
  }
  if (program.typeOf(expr).kind !== 'pointer' || !isStorage(expr)) return undefined;
  const setting = settingOf(expr, program) ?? defaultSetting(expr, program);
  if (!setting) return cursorExtent(expr, program);
  const { operator, value, before } = setting;
  if (operator === '=') return value && extentOf(value, program);
  return before && moved(before, value ? lengthOf(value, program) : fixedLength(1), operator, program);
}

/** `if (!p) p = malloc(n);` tells the least that `p` is expected to hold. */
function defaultSetting(pointer: Expr, program: Program): Setting | undefined {
  const change = lastChange(pointer, program);
  const branch = change?.kind === 'assign' ? closest(change, ({ kind }) => kind === 'if') : undefined;
  if (!change || branch?.kind !== 'if' || branch.otherwise || branch.test.kind === 'declaration')
    return undefined;
  const test = withoutCasts(branch.test);
  const isNullTest = test.kind === 'binary' && test.operator === '==' && isNullConstant(test.right);
  const tested = isNullTest
    ? test.left
    : test.kind === 'unary' && test.operator === '!'
      ? test.operand
      : undefined;
  const isDefault =
    tested && keyOf(tested, program) === keyOf(pointer, program) && dominates(branch, pointer, program);
  const setting = isDefault ? settingBy(change, pointer, program) : undefined;
  return setting?.value && withoutCasts(setting.value).kind === 'call' ? setting : undefined;
}

/** The extent of `pointer + distance`. */
export function moved(
  pointer: Expr,
  distance: Length,
  operator: string,
  program: Program,
): Extent | undefined {
  const width = widthAt(pointer, program);
  if (!width) return undefined;
  const extent = extentOf(pointer, program);
  return {
    ...extent,
    offset: addLengths(extent.offset, distance, operator.startsWith('-') ? -width : width),
  };
}

/** `buffer.data()` and `buffer.get()`. */
function lentBy({ callee }: CallExpr, program: Program): Extent | undefined {
  const lends = callee.kind === 'member' && /^(?:data|get)$/.test(callee.name.last.text);
  return lends && containerOrigin(callee.object, program) ? extentOf(callee.object, program) : undefined;
}

/** What `strchr` and its kin return lies somewhere in their first argument, and a copy returns its start or its end. */
function resultOf(call: CallExpr, program: Program): Extent | undefined {
  const operation = operationOf(call, program);
  const [first, source, count] = call.args;
  if (operation?.action === 'search') return moved(first, unknownLength(call, program), '+', program);
  if (operation?.kin || (operation?.action !== 'copy' && operation?.action !== 'append')) return undefined;
  if (operation.name.endsWith('stpcpy')) return moved(first, lengthOfText(source, program), '+', program);
  if (operation.name.endsWith('mempcpy') && widthAt(first, program) === 1)
    return moved(first, lengthOf(count, program), '+', program);
  return /(?:(?:str|wcs)n?(?:cpy|cat)|memcpy|memmove)$/.test(operation.name)
    ? extentOf(first, program)
    : undefined;
}

/** A pointer that is set once and after that only stepped on is somewhere in the same buffer. */
function cursorExtent(cursor: Expr, program: Program): Extent | undefined {
  const settings = changesOf(cursor, program).map((change) => settingBy(change, cursor, program));
  const starts = settings.filter((setting) => setting?.operator === '=' && setting.value);
  const [start] = starts;
  if (
    starts.length !== 1 ||
    !start?.value ||
    !settings.every((setting) => /^[=+]/.test(setting?.operator ?? ''))
  )
    return undefined;
  if (start.node.to > cursor.from || !dominates(start.node, cursor, program)) return undefined;
  if (settings.length === 1) return extentOf(start.value, program);
  // As sums, the two pointers differ by the distance, so that `end - cursor` is the room that is left.
  const distance = subtractLengths(lengthOf(cursor, program), lengthOf(start.value, program));
  const extent = extentOf(start.value, program);
  const width = widthAt(cursor, program);
  return width ? { ...extent, offset: addLengths(extent.offset, scaleLength(distance, width)) } : undefined;
}

/** The parameter that follows a buffer's, and is named as its size. */
export function pairedSize(buffer: Expr, near: Node, program: Program): Length | undefined {
  const variable = buffer.kind === 'name' ? program.variableOf(buffer) : undefined;
  if (variable?.storage !== 'parameter') return undefined;
  const { parameters } = program.routineAround(near);
  const size = parameters.at(parameters.indexOf(variable) + 1);
  if (!size || size.modified || !/size|siz$|sz$|max|buf(?:fer)?_?len/i.test(size.name.text)) return undefined;
  const [use] = isIntegral(size.type()) ? program.usesOf(size, near) : [];
  return use && lengthOf(use, program);
}

/** The room that a routine's caller has promised where a pointer points. A "maximum" may well leave the NUL out. */
export function promisedRoom(pointer: Expr, program: Program): Length | undefined {
  const { base, offset } = extentOf(pointer, program);
  const size = widthAt(base, program) === 1 ? pairedSize(base, pointer, program) : undefined;
  if (!size || size.terms.some(({ expr }) => /max/i.test(textOf(expr)))) return undefined;
  return changesOf(base, program).length === 0 ? subtractLengths(size, offset) : undefined;
}
