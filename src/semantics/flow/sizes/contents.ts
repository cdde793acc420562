/** What is done with a buffer, mention by mention: whether it has been given anything yet, and who reads it next. */
import { readsString, writes } from '../../../library';
import { leavesUncleared } from '../../../library/terminators';
import type { AssignExpr, CallExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, isUnevaluated, withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';
import { isIntegral } from '../../types';
import type { Extent } from './extents';
import { operationOf } from './operations';
import { dominates, mayReach } from './order';
import { changesOf, isStorage, keeperOf, occurrencesOf, withCasts } from './storage';

export type Access = { mention: Expr } & (
  | { kind: 'argument'; call: CallExpr; index: number; pointer: Expr }
  /** Of one element. */
  | { kind: 'store'; store: AssignExpr; index: Expr | undefined }
  /** The pointer is given a value. */
  | { kind: 'set' }
  /** It is measured with `sizeof`, tested, or has one element read. */
  | { kind: 'look' }
  /** It is kept, returned or converted. */
  | { kind: 'escape'; pointer: Expr }
);

/** The variable or member in `buffer + n` or `&buffer[n]`. */
export function holderOf(pointer: Expr): Expr | undefined {
  const plain = withoutCasts(pointer);
  if (plain.kind === 'binary' && /^[-+]$/.test(plain.operator)) return holderOf(plain.left);
  if (plain.kind !== 'unary' || plain.operator !== '&') return isStorage(plain) ? plain : undefined;
  const operand = withoutCasts(plain.operand);
  return holderOf(operand.kind === 'index' ? operand.object : operand);
}

/** In source order. */
export function accessesOf(holder: Expr, program: Program): readonly Access[] {
  const mentions = occurrencesOf(holder, program);
  const read = (): Access[] => mentions.map((mention) => accessAt(mention, mention, program));
  return mentions.length === 0 ? [] : program.memo(accessesOf, mentions[0], read, []);
}

/** Those that may follow a node, through the holder or through a local pointer that has been set to it. */
export function accessesAfter(node: Node, holder: Expr, program: Program): Access[] {
  const follows = ({ mention }: Access): boolean =>
    mention.from >= node.to && mayReach(node, mention, program);
  const all = accessesOf(holder, program).flatMap((access) => {
    const alias = access.kind === 'escape' ? keeperOf(access.pointer, program) : undefined;
    const variable = alias?.kind === 'name' ? program.variableOf(alias) : undefined;
    if (!alias || variable?.storage !== 'local' || variable.type().kind !== 'pointer') return [access];
    const { mention } = access;
    if (!follows(access) && !(mention.to <= node.from && dominates(mention, node, program))) return [];
    return accessesThrough(alias, access, program);
  });
  return all.filter(follows).sort((a, b) => a.mention.from - b.mention.from);
}

/** What is done through a pointer from where it is given the buffer until it is set again. */
function accessesThrough(alias: Expr, escape: Access, program: Program): Access[] {
  const found: Access[] = [];
  for (const access of accessesOf(alias, program)) {
    const { mention } = access;
    if (mention.from < escape.mention.to || !mayReach(escape.mention, mention, program)) continue;
    // It may still have been the way to the buffer until then.
    if (access.kind === 'set') return [...found, { ...escape, mention }];
    found.push(access);
  }
  return found;
}

function accessAt(pointer: Expr, mention: Expr, program: Program): Access {
  const value = withCasts(pointer);
  const { parent } = value;
  const look: Access = { kind: 'look', mention };
  if (isUnevaluated(value)) return look;
  switch (parent?.kind) {
    case 'call':
      return { kind: 'argument', mention, call: parent, index: parent.args.indexOf(value), pointer: value };
    case 'index':
      return elementAccess(parent, parent.index, mention, program);
    case 'unary':
      if (parent.operator === '*') return elementAccess(parent, undefined, mention, program);
      if (parent.operator === '&' && program.typeOf(pointer).kind === 'array')
        return accessAt(parent, mention, program);
      if (parent.operator === '!') return look;
      break;
    case 'binary':
      return parent.operator === '+' || (parent.operator === '-' && isIntegral(program.typeOf(parent.right)))
        ? accessAt(parent, mention, program)
        : /^(?:<<|>>|,)$/.test(parent.operator)
          ? { kind: 'escape', mention, pointer: value }
          : look;
    case 'assign':
      if (parent.left === value && parent.operator === '=') return { kind: 'set', mention };
      break;
    case 'if':
      return look;
  }
  return { kind: 'escape', mention, pointer: value };
}

function elementAccess(element: Expr, index: Expr | undefined, mention: Expr, program: Program): Access {
  const value = withCasts(element);
  const { parent } = value;
  if (parent?.kind === 'assign' && parent.left === value)
    return { kind: 'store', mention, store: parent, index };
  return parent?.kind === 'unary' && parent.operator === '&'
    ? accessAt(parent, mention, program)
    : { kind: 'look', mention };
}

/** A local array with no initialiser, or memory that its allocator does not clear. */
export function startsUncleared({ base, origin }: Extent, program: Program): boolean {
  if (!origin) return false;
  if (base.kind === 'call') return leavesUncleared(calleeName(base.callee) ?? '');
  if (base.kind === 'construct') return base.init === undefined;
  const variable = base.kind === 'name' ? program.variableOf(base) : undefined;
  return variable?.storage === 'local' && variable.declarator !== undefined && !variable.declarator.init;
}

/** What has been done to an uncleared buffer before one mention of it; undefined if that cannot be told. */
export function historyOf(holder: Expr, extent: Extent, program: Program): Access[] | undefined {
  if (!startsUncleared(extent, program)) return undefined;
  const { base } = extent;
  const isAllocated = !isStorage(base);
  // Through another name, the buffer may have been given anything.
  if (isAllocated ? !isHeldOnlyBy(base, holder, program) : holder !== base) return undefined;
  const start = isAllocated ? base.to : (program.variableOf(base)?.declarator?.from ?? 0);
  const unparsed = changesOf(holder, program).some(
    ({ kind, from }) => (kind === 'opaque' || kind === 'broken') && from >= start && from < holder.from,
  );
  if (unparsed) return undefined;
  return accessesOf(holder, program).filter(
    ({ kind, mention }) => kind !== 'look' && mention.from >= start && mention.from < holder.from,
  );
}

function isHeldOnlyBy(allocation: Expr, holder: Expr, program: Program): boolean {
  const { parent } = withCasts(allocation);
  if (parent?.kind === 'variable') return program.variableOf(holder)?.declarator === parent.declarator;
  return (
    parent?.kind === 'assign' &&
    withCasts(parent).parent?.kind !== 'assign' &&
    withCasts(parent).parent?.kind !== 'variable' &&
    occurrencesOf(holder, program).includes(withoutCasts(parent.left))
  );
}

/** What a library function, or a project's copy of one, does with an argument; undefined for other functions. */
export function treatmentOf(
  call: CallExpr,
  index: number,
  program: Program,
): 'string' | 'written' | 'bytes' | undefined {
  const roles = operationOf(call, program)?.roles;
  if (!roles || index < 0) return undefined;
  const role = roles[Math.min(index, roles.length - 1)];
  if (readsString(role)) return 'string';
  if (writes(role) || role === 'freed' || (role === '...' && roles.includes('scanf format')))
    return 'written';
  return role === 'memory' || role === 'bounded string' ? 'bytes' : undefined;
}
