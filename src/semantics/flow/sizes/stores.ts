/** Stores of single characters that fill a buffer, and leave it without a NUL. */
import type { AssignExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, contains, encloses, sameCode, withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isCharacter } from '../../types';
import { historyOf } from './contents';
import { extentOf } from './extents';
import { type Filling, storesLetter } from './fillings';
import { type Length, lengthOf, lengthOfText } from './lengths';
import { isComparison } from './limits';
import { loopAround, outcomesAt } from './order';
import { changesOf, keyOf, occurrencesOf, settingBy, sourceOf, withCasts } from './storage';

/** What the first store into a fresh buffer leaves there, with the variable that holds the buffer. */
export function fillingByStore(
  store: AssignExpr,
  program: Program,
): { filling: Filling; holder: Expr } | undefined {
  const element = store.left;
  const cursor = store.operator === '=' ? steppedPointer(element) : undefined;
  const array = element.kind === 'index' && store.operator === '=' ? element.object : undefined;
  if ((cursor ?? array)?.kind !== 'name' || !isCharacter(program.typeOf(element))) return undefined;
  const loop = loopAround(store, program);
  const filling = loop ? fillingByLoop(store, loop, program) : firstLetter(store, program);
  const holder = filling && (cursor && loop ? startOfCursor(cursor, store, loop, program) : array);
  const history = holder && historyOf(holder, extentOf(holder, program), program);
  return filling && holder && history?.length === 0 ? { filling, holder } : undefined;
}

/** The `p` of `*p++`. */
function steppedPointer(element: Node | undefined): Expr | undefined {
  const step = element?.kind === 'unary' && element.operator === '*' ? element.operand : undefined;
  return step?.kind === 'unary' && step.operator === '++' && step.postfix ? step.operand : undefined;
}

function firstLetter(store: AssignExpr, program: Program): Filling | undefined {
  const isFirst = store.left.kind === 'index' && program.constantOf(store.left.index) === 0n;
  return isFirst && storesLetter(store, program)
    ? { kind: 'part', node: store, what: 'this stores a character and no NUL', count: undefined }
    : undefined;
}

function fillingByLoop(store: AssignExpr, loop: Node, program: Program): Filling | undefined {
  if (loop.kind !== 'loop' || !loop.test || program.constantOf(store.right) === 0n) return undefined;
  const index = store.left.kind === 'index' ? store.left.index : undefined;
  if (index && program.constantOf(index) !== undefined) return undefined;
  const counted: Filling = {
    kind: 'received',
    node: store,
    what: 'this loop stores no NUL',
    count: undefined,
  };
  if (isReceived(store.right, program)) return counted;
  for (const [test, truth] of outcomesAt(store, program)) {
    const count = truth && encloses(loop.test, test) ? textWalked(test, store, program) : undefined;
    // Characters that are counted up to a limit may be a field of a fixed width.
    if (count && index?.kind === 'unary' && test !== withoutCasts(loop.test as Expr)) return counted;
    if (count) return { kind: 'part', node: store, what: 'this loop stops before it copies the NUL', count };
  }
  return undefined;
}

/** A variable with the result of `getc`, which is never tested for a NUL. */
function isReceived(value: Expr, program: Program): boolean {
  const source = withoutCasts(value).kind === 'name' ? sourceOf(value, program) : undefined;
  if (source?.kind !== 'call' || !/^(?:f?getc|getchar)$/.test(calleeName(source.callee) ?? '')) return false;
  return !occurrencesOf(value, program).some((use) => {
    const { parent } = withCasts(use);
    const tested = parent?.kind === 'assign' && parent.left === use ? withCasts(parent).parent : parent;
    if (!tested || tested.kind === 'assign' || tested.kind === 'expression') return false;
    return !isComparison(tested) || program.constantOf(tested.right) === 0n;
  });
}

/** The length of the text whose characters a test lets through: `s[i]`, `*s != 0` or `i < strlen(s)`. */
function textWalked(test: Expr, { left, right }: AssignExpr, program: Program): Length | undefined {
  if (test.kind === 'binary' && test.operator === '<') {
    const count = lengthOf(test.right, program);
    const [term] = count.terms;
    if (count.constant > 0 || count.terms.length !== 1 || !term.text || term.factor !== 1) return undefined;
    const isRead = (node: Node): boolean =>
      node.kind === 'index' &&
      keyOf(node.object, program) === keyOf(term.expr, program) &&
      sameCode(node.index, test.left);
    return contains(right, isRead) && program.typeOf(term.expr).kind !== 'record' ? count : undefined;
  }
  const isNonNul = test.kind === 'binary' && test.operator === '!=' && program.constantOf(test.right) === 0n;
  const read = isNonNul ? withoutCasts(test.left) : test;
  if (!isCharacter(program.typeOf(read))) return undefined;
  if (read.kind === 'index')
    return left.kind !== 'index' || sameCode(read.index, left.index)
      ? lengthOfText(read.object, program)
      : undefined;
  if (read.kind !== 'unary' || read.operator !== '*' || read.operand.kind !== 'name') return undefined;
  // Its length is the one that it had before the loop stepped on.
  const [first] = occurrencesOf(read.operand, program);
  return lengthOfText(first, program);
}

/** The buffer that a pointer is set to, if it then serves only to store characters in a loop, last of all by `store`. */
function startOfCursor(cursor: Expr, store: AssignExpr, loop: Node, program: Program): Expr | undefined {
  const start = changesOf(cursor, program).findLast(
    ({ to }) => to <= loop.from || (loop.kind === 'loop' && loop.init !== undefined && to <= loop.init.to),
  );
  const value = start && settingBy(start, cursor, program)?.value;
  const storesCharacter = (use: Expr): boolean => {
    const element = use.parent?.parent;
    const user = element?.parent;
    if (steppedPointer(element) !== use || user?.kind !== 'assign' || user.left !== element) return false;
    return encloses(loop, use) && use.from <= store.to && program.constantOf(user.right) !== 0n;
  };
  const isOnlyStoredThrough = occurrencesOf(cursor, program).every(
    (use) => (start && use.to <= start.to) || storesCharacter(use),
  );
  return value?.kind === 'name' && isOnlyStoredThrough ? value : undefined;
}
