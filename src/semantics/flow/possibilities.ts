/** Cheap tests of what the flow analysis could find, so that it need not run to find nothing. */
import type { CallExpr, Expr, Node } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';
import { definitionOf } from '../calls';
import type { Program } from '../program';
import { isLocal } from '../symbols';
import { isCharacter } from '../types';
import { entryHoldsLiteral } from './literal-holders';
import { allocationFactors } from './sizes/operations';
import { callsAround, isStorage } from './sizes/storage';
import { lastingInitializers } from './statics';
import type { BufferOrigin } from './values';

/** Whether an expression that is no operator is itself such a pointer. */
type IsSource = (expr: Expr, program: Program) => boolean;

function isLiteralSource(expr: Expr, program: Program): boolean {
  if (expr.kind === 'string') return true;
  if (expr.kind === 'call') {
    const entry = definitionOf(program.calleeOf(expr))?.entry;
    return entry !== undefined && entryHoldsLiteral(entry);
  }
  const type = isStorage(expr) ? program.typeOf(expr) : undefined;
  return type?.kind === 'pointer' && isCharacter(type.to) && lastingInitializers(expr, program).length > 0;
}

function isBufferSource(expr: Expr, program: Program): boolean {
  if (expr.kind === 'construct') return expr.allocates;
  if (expr.kind === 'call') return allocationFactors(expr, program) !== undefined;
  const type = isStorage(expr) ? program.typeOf(expr) : undefined;
  return type?.kind === 'array' && isCharacter(type.of);
}

export function mayBeLiteral(expr: Expr, program: Program): boolean {
  return mayCarry(expr, isLiteralSource, true, program);
}

export function mayBeBuffer(expr: Expr, program: Program): boolean {
  return mayCarry(expr, isBufferSource, true, program);
}

/** `throughStorage` counts a pointer that the routine may have stored a source in. */
function mayCarry(
  expr: Expr | undefined,
  isSource: IsSource,
  throughStorage: boolean,
  program: Program,
): boolean {
  if (!expr) return false;
  const plain = withoutCasts(expr);
  const any = (...parts: (Expr | undefined)[]): boolean =>
    parts.some((part) => mayCarry(part, isSource, throughStorage, program));
  switch (plain.kind) {
    case 'constant':
      return false;
    case 'binary':
      return /^[-+,]$/.test(plain.operator) && any(plain.left, plain.right);
    case 'assign':
      return any(plain.operator === '=' ? plain.right : plain.left);
    case 'conditional':
      return any(plain.whenTrue ?? plain.test, plain.whenFalse);
    case 'list':
      return plain.elements.some((element) => any(element));
    case 'designated':
      return any(plain.value);
    case 'call':
      return program.calleeOf(plain).library?.action === 'search'
        ? any(plain.args[0])
        : isSource(plain, program);
    case 'unary': {
      if (plain.operator === '*') break;
      const operand = withoutCasts(plain.operand);
      if (plain.operator === '&') return any(operand.kind === 'index' ? operand.object : operand);
      return (plain.operator === '++' || plain.operator === '--') && any(operand);
    }
  }
  return (
    isSource(plain, program) || (throughStorage && isStorage(plain) && mayBeStored(plain, isSource, program))
  );
}

function mayBeStored(pointer: Expr, isSource: IsSource, program: Program): boolean {
  if (program.typeOf(pointer).kind !== 'pointer') return false;
  const variable = pointer.kind === 'name' ? program.variableOf(pointer) : undefined;
  if (variable && isLocal(variable) && !variable.modified)
    return program.guard(() => mayCarry(variable.init(), isSource, true, program), true);
  const routine = program.routineAround(pointer);
  const stores = (node: Node): boolean => {
    if (node.kind === 'assign') return mayCarry(node.right, isSource, false, program);
    return node.kind === 'variable' && mayCarry(node.init, isSource, false, program);
  };
  return program.memo(isSource, routine, () => routine.nodes.some(stores), true);
}

/** Only an initialiser, or a library's copy, tells the analysis what a buffer holds. */
export function mayBeFilled({ expr }: BufferOrigin, use: Node, program: Program): boolean {
  const variable = program.variableOf(expr);
  if (variable?.storage === 'local' && variable.declarator?.init) return true;
  const isCopy = (call: CallExpr): boolean =>
    /^(?:copy|append)$/.test(program.calleeOf(call).library?.action ?? '');
  const copies = program.memo(
    mayBeFilled,
    program.routineAround(use),
    () => callsAround(use, program).filter(isCopy),
    [],
  );
  return copies.some((call) => call !== use.parent);
}
