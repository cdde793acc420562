/** Which code runs before which, and under what conditions, as the shape of the statements tells. */
import { addTo } from '../../../source/multimap';
import type { Block, CallExpr, Expr, Node, Statement, Test } from '../../../syntax/ast';
import { calleeName, closest, encloses, withoutCasts } from '../../../syntax/nodes';
import type { Program } from '../../program';

/** How functions that do not return are named, where no attribute says so. */
const FATAL_NAME =
  /(?:^|_|[a-z](?=[A-Z]))(?:die|fatal|panic|abort|exit|bail|usage|throw|longjmp|unreachable|bug)(?:$|_|(?=[A-Z]))/i;

export function neverReturns(call: CallExpr, program: Program): boolean {
  const { library, attributes, candidates, name } = program.calleeOf(call);
  if (library) return library.action === 'exit';
  const marked = attributes.some((attribute) => /^(?:noreturn|_Noreturn)$/.test(attribute.name));
  return (
    marked ||
    candidates.some(({ symbol }) => symbol?.declaration.specifiers.includes('_Noreturn')) ||
    (FATAL_NAME.test(name) && !isFollowedByWork(call))
  );
}

/** Whoever wrote more after `set_exit_handler()` expects it to return. */
function isFollowedByWork({ parent }: CallExpr): boolean {
  const block = parent?.kind === 'expression' ? parent.parent : undefined;
  const next =
    block?.kind === 'block' ? block.statements[block.statements.indexOf(parent as Statement) + 1] : undefined;
  return next !== undefined && !/^(?:return|jump|label)$/.test(next.kind);
}

/** Control never falls out of its end. */
export function leaves(statement: Statement | undefined, program: Program): boolean {
  switch (statement?.kind) {
    case 'return':
    case 'jump':
      return true;
    case 'block':
      return leaves(statement.statements.at(-1), program);
    case 'if':
      return leaves(statement.then, program) && leaves(statement.otherwise, program);
    case 'expression':
      return statement.expression?.kind === 'call'
        ? neverReturns(statement.expression, program)
        : statement.tokens[statement.from].text === 'throw';
    default:
      return false;
  }
}

/** The loop runs the node on each round. */
export function repeats(loop: Node, node: Node, program: Program): boolean {
  if (loop.kind !== 'loop' || !encloses(loop, node) || (loop.init && encloses(loop.init, node))) return false;
  return !loop.test || loop.test.kind === 'declaration' || program.constantOf(loop.test) !== 0n;
}

export function loopAround(node: Node, program: Program): Node | undefined {
  return closest(node, (ancestor) => repeats(ancestor, node, program));
}

/** `later`, which is written after `earlier`, may run after it without a loop going round. */
export function mayReach(earlier: Node, later: Node, program: Program): boolean {
  for (let child = earlier; child.parent; child = child.parent) {
    const { parent } = child;
    const exit = parent.kind === 'block' ? exitAfter(child, parent, later, program) : child;
    if (exit && (exit !== child || child.kind === 'return')) return landsBefore(exit, later, program);
    if (!encloses(parent, later)) continue;
    if (parent.kind === 'if') return child !== parent.then;
    return parent.kind !== 'conditional' || child === parent.test;
  }
  return true;
}

function exitAfter(child: Node, block: Block, end: Node, program: Program): Node | undefined {
  const all = (): Statement[] => block.statements.filter((statement) => leaves(statement, program));
  const exit = program
    .memo(exitAfter, block, all, [])
    .find((each) => each.from >= child.from && (each !== child || each.kind === 'return'));
  return exit && exit.to <= end.from ? exit : undefined;
}

function landsBefore(exit: Node, later: Node, program: Program): boolean {
  if (exit.kind === 'block') return landsBefore(exit.statements[exit.statements.length - 1], later, program);
  if (exit.kind === 'if')
    return [exit.then, exit.otherwise].some((arm) => arm && landsBefore(arm, later, program));
  if (exit.kind !== 'jump') return false;
  if (exit.keyword === 'goto')
    return entrancesOf(exit, program).some(({ name, at }) => name === exit.label && at < later.from);
  const target = closest(
    exit,
    ({ kind }) => kind === 'loop' || (kind === 'switch' && exit.keyword === 'break'),
  );
  return target !== undefined && !encloses(target, later) && mayReach(target, later, program);
}

/** A label, with where the first and the last jump to it stand. */
interface Entrance {
  name: string;
  at: number;
  first: number;
  last: number;
}

function entrancesOf(near: Node, program: Program): readonly Entrance[] {
  const routine = program.routineAround(near);
  const find = (): Entrance[] => {
    const jumps = new Map<string, number[]>();
    for (const node of routine.nodes) if (node.kind === 'jump') addTo(jumps, node.label, node.from);
    return routine.nodes.flatMap((node) => {
      if (node.kind !== 'label') return [];
      const { name, from: at } = node;
      const isCase = name === 'case' || name === 'default';
      const starts = isCase
        ? [closest(node, ({ kind }) => kind === 'switch')?.from ?? 0]
        : (jumps.get(name) ?? [at]);
      return { name, at, first: starts[0], last: starts[starts.length - 1] };
    });
  };
  return program.memo(entrancesOf, routine, find, []);
}

/** Every path to `later` runs `earlier`, which is written before it. */
export function dominates(earlier: Node, later: Node, program: Program): boolean {
  let child = earlier;
  for (; child.parent && !encloses(child.parent, later); child = child.parent)
    if (!alwaysRuns(child, child.parent)) return false;
  const { parent } = child;
  if (!parent || !alwaysRuns(child, parent)) return false;
  const lambda = closest(later, ({ kind }) => kind === 'lambda');
  if (lambda && !encloses(lambda, earlier)) return false;
  // A jump to a label between them may come from before the first, or from further on.
  return !entrancesOf(later, program).some(
    ({ at, first, last }) => at > earlier.from && at < later.from && (first < earlier.from || last > at),
  );
}

function alwaysRuns(child: Node, parent: Node): boolean {
  switch (parent.kind) {
    case 'if':
    case 'switch':
      return child === parent.init || child === parent.test;
    case 'loop':
      return child !== parent.step && (child !== parent.body || !parent.testsFirst);
    case 'conditional':
      return child === parent.test;
    case 'binary':
      return child === parent.left || (parent.operator !== '&&' && parent.operator !== '||');
    default:
      return parent.kind !== 'lambda' && parent.kind !== 'try';
  }
}

/** The simple conditions that have been true or false on every path to a node. */
export function outcomesAt(node: Node, program: Program): Map<Expr, boolean> {
  const outcomes = new Map<Expr, boolean>();
  const note = (test: Test | undefined, truth: boolean): void => {
    if (!test || test.kind === 'declaration') return;
    const plain = withoutCasts(test);
    if (plain.kind === 'unary' && plain.operator === '!') return note(plain.operand, !truth);
    if (plain.kind === 'call' && /^(?:__builtin_expect|(?:un)?likely)$/.test(calleeName(plain.callee) ?? ''))
      return note(plain.args[0], truth);
    outcomes.set(plain, truth);
    if (plain.kind !== 'binary' || plain.operator !== (truth ? '&&' : '||')) return;
    note(plain.left, truth);
    note(plain.right, truth);
  };
  for (let child = node; child.parent; child = child.parent) {
    const { parent } = child;
    if (parent.kind === 'if' && (child === parent.then || child === parent.otherwise))
      note(parent.test, child === parent.then);
    else if (parent.kind === 'loop' && parent.testsFirst && (child === parent.body || child === parent.step))
      note(parent.test, true);
    else if (parent.kind === 'conditional' && child !== parent.test)
      note(parent.test, child === parent.whenTrue);
    else if (parent.kind === 'binary' && child === parent.right && /^(?:&&|\|\|)$/.test(parent.operator))
      note(parent.left, parent.operator === '&&');
    else if (parent.kind === 'block')
      for (const before of parent.statements) {
        if (before === child) break;
        for (let test: Node | undefined = before; test?.kind === 'if'; test = test.otherwise) {
          if (!leaves(test.then, program) || !dominates(before, node, program)) break;
          note(test.test, false);
        }
      }
  }
  return outcomes;
}
