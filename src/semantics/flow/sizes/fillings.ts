/** The ways of putting text into a buffer that may leave it without a NUL. */
import { isPaddingCopy, receivesBytes } from '../../../library/terminators';
import type { AssignExpr, CallExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, contains, isCharacterConstant, isSizeof, withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isCharacter, isText } from '../../types';
import { longestString, roomAt, textLength } from '../queries';
import { type Access, historyOf, treatmentOf } from './contents';
import { extentOf, isAtStart, promisedRoom } from './extents';
import { difference, exactly, type Length, lengthOf, lengthOfText } from './lengths';
import { greatestExcess, isMeasuredBefore, isTested } from './limits';
import { argumentAs, isReceiving, type Operation, operationOf, sourceIn } from './operations';
import { mayReach } from './order';
import { keyOf, occurrencesOf } from './storage';

export interface Filling {
  /**
   * `part`: characters that stop short of their NUL. `bounded`: a string, whose NUL is left out if it is long.
   * `link`: the target of a link. `received`: bytes from outside, which may or may not be text.
   */
  kind: 'part' | 'bounded' | 'link' | 'received';
  node: Expr;
  /** What it does, as the start of a sentence. */
  what: string;
  /** The most that it writes. */
  count: Length | undefined;
}

export function fillingBy(
  call: CallExpr,
  operation: Operation,
  destination: Expr,
  program: Program,
): Filling | undefined {
  const { name, action, raw, kin } = operation;
  const size = argumentAs('length', call, operation);
  if (
    size &&
    name.endsWith('memset') &&
    isCharacterConstant(call.args[1]) &&
    program.constantOf(call.args[1])
  )
    return { kind: 'part', node: call, what: `\`${name}\` writes no NUL`, count: lengthOf(size, program) };
  const isCopy = action === 'copy' && (raw ? !(kin && /safe/i.test(name)) : isPaddingCopy(name));
  if (!size || (!isCopy && !isReceiving(operation)) || !isText(program.typeOf(withoutCasts(destination))))
    return undefined;
  const count = lengthOf(size, program);
  const source = sourceIn(call, operation);
  if (!source)
    return {
      kind: name.includes('readlink') ? 'link' : 'received',
      node: call,
      what: `\`${name}\` writes no NUL`,
      count,
    };
  const room = roomAt(destination, program)?.size;
  const keepsOneFree = raw && room && greatestExcess(count, room, call, program)?.amount === -1;
  const kind =
    copyKind(source, count, room, raw === true, program) ??
    (keepsOneFree && !count.terms.some(({ text }) => text) ? 'part' : undefined);
  const what =
    kind === 'part' ? `\`${name}\` copies no NUL` : `\`${name}\` writes no NUL if its source is long enough`;
  return kind && { kind, node: call, what, count };
}

function copyKind(
  source: Expr,
  count: Length,
  room: Length | undefined,
  raw: boolean,
  program: Program,
): Filling['kind'] | undefined {
  const left =
    difference(lengthOfText(source, program), count) ?? difference(textLength(source, program), count);
  if (left !== undefined) return left < 0 ? undefined : 'part';
  const isSpan = count.terms.some(
    ({ factor, expr }) => factor < 0 && keyOf(expr, program) === keyOf(source, program),
  );
  const hasRoomForNul = count.terms.length > 0 && room !== undefined && difference(room, count) === 1;
  if ((isSpan || hasRoomForNul) && count.constant <= 0) return 'part';
  const isShorter = (longestString(source, program) ?? Infinity) < (exactly(count) ?? exactly(room) ?? 0);
  const isMeasured =
    isMeasuredBefore(source, program) || count.terms.some(({ text, factor }) => text && factor > 0);
  return raw || isShorter || isMeasured ? undefined : 'bounded';
}

/** What it stores is a character that was written, passed in or picked from a text, and so no NUL. */
export function storesLetter({ left, right, operator }: AssignExpr, program: Program): boolean {
  const isLetter = (node: Node): boolean => isCharacterConstant(node) && program.constantOf(node) !== 0n;
  const value = withoutCasts(right);
  if (operator !== '=') return false;
  const isPlaced = left.kind === 'index' && program.constantOf(left.index) !== undefined;
  if (value.kind === 'index') return isPlaced && isCharacter(program.typeOf(value));
  if (value.kind === 'name')
    return program.variableOf(value)?.storage === 'parameter' && isCharacter(program.typeOf(value));
  return /^(?:constant|binary)$/.test(value.kind) && contains(value, isLetter);
}

/** No NUL of earlier code can be left after what a call writes. */
export function leavesNoNul(
  { kind, count, node }: Filling,
  destination: Expr,
  holder: Expr,
  program: Program,
): boolean {
  const extent = extentOf(destination, program);
  const room = roomAt(destination, program)?.size ?? promisedRoom(destination, program);
  const spare = count && room && difference(room, count);
  if (
    spare === 0 &&
    (kind !== 'part' || isAtStart(extent)) &&
    (kind !== 'received' || mayFill(node, holder, program))
  )
    return true;
  const isHarmless = (access: Access): boolean => {
    if (!mayReach(access.mention, node, program)) return true;
    if (access.kind === 'store') return kind === 'part' && storesLetter(access.store, program);
    if (access.kind !== 'argument') return false;
    const { call, index, pointer } = access;
    if (kind === 'received' && receivesBytes(calleeName(call.callee) ?? '')) return true;
    const treatment = treatmentOf(call, index, program);
    const operation = kind === 'part' && treatment === 'written' ? operationOf(call, program) : undefined;
    return (
      treatment === 'bytes' ||
      (operation !== undefined && fillingBy(call, operation, pointer, program)?.kind === 'part')
    );
  };
  const history = isAtStart(extent) || kind === 'part' ? historyOf(holder, extent, program) : undefined;
  return (
    history?.every(isHarmless) === true &&
    (kind !== 'bounded' || (spare ?? Number(exactly(room) !== undefined)) > 0)
  );
}

/** A peer may send as much as there is room for, whereas a file is often known to be short. */
function mayFill(read: Expr, holder: Expr, program: Program): boolean {
  if (read.kind !== 'call' || !/^recv|^SSL_/.test(calleeName(read.callee) ?? '') || !contains(read, isSizeof))
    return false;
  return !isTested(lengthOf(read, program), occurrencesOf(holder, program).at(-1) ?? holder, program);
}
