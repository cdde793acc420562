/** Whether the conditions on the way to a write, such as `if (*p == '\n') *p = 0`, can hold for a given text. */
import type { CallExpr, Node, Statement, Switch, Test } from '../../syntax/ast';
import { contains } from '../../syntax/nodes';
import type { Program } from '../program';
import { Reading } from './reading';
import type { Write } from './writes';

/** Something that must be true of one of the text's characters. */
type Guard = (reading: Reading) => boolean;

/** False if the write needs a character that the text lacks. `caller` is the call that led to it. */
export function mayWrite(write: Write, text: string, program: Program, caller?: CallExpr): boolean {
  const { inner, node } = write;
  if (write.by === 'dirname' && !text.includes('/', 1)) return false;
  if (inner) {
    const finds = inner.origin.needles?.some((needle) => text.includes(needle)) ?? true;
    if (!finds || (text === '' && !write.frees)) return false;
    if (!mayWrite(inner.write, text, program, node as CallExpr)) return false;
  }
  const readings = [...new Set(`${text}\0`)].map((each) => new Reading(text, each, caller, program));
  return guardsOf(node).every((guard) => readings.some((each) => guard(each) && !each.lacksArgument));
}

function outcome(test: Test, wanted: boolean): Guard {
  return (reading) => reading.truthOf(test) !== !wanted;
}

function guardsOf(node: Node): Guard[] {
  const guards: Guard[] = [];
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent)
    guards.push(...guardsWithin(parent, child));
  return guards;
}

function guardsWithin(parent: Node, child: Node): Guard[] {
  switch (parent.kind) {
    case 'if': {
      if (child !== parent.then && child !== parent.otherwise) return [];
      const [chosen, stopped] = [outcome(parent.test, child === parent.then), searchBefore(parent)];
      return [(reading) => chosen(reading) && stopped(reading)];
    }
    case 'loop':
      return parent.testsFirst && parent.test && child === parent.body ? [outcome(parent.test, true)] : [];
    case 'conditional':
      return child === parent.test ? [] : [outcome(parent.test, child === parent.whenTrue)];
    case 'binary': {
      const logical = parent.operator === '&&' || parent.operator === '||';
      return logical && child === parent.right ? [outcome(parent.left, parent.operator === '&&')] : [];
    }
    case 'block': {
      const before = parent.statements.filter(({ from }) => from < child.from);
      const selection = parent.parent?.kind === 'switch' ? caseGuard(parent.parent, before) : [];
      return [...selection, ...before.flatMap(earlyExit)];
    }
    default:
      return [];
  }
}

/** After `while (*p && *p != '#') p++;`, the `if` that follows sees the character that ended the loop. */
function searchBefore(statement: Statement): Guard {
  const { parent } = statement;
  const loop =
    parent?.kind === 'block' ? parent.statements[parent.statements.indexOf(statement) - 1] : undefined;
  const searches = loop?.kind === 'loop' && !contains(loop.body, ({ kind }) => kind === 'jump');
  return searches && loop.test ? outcome(loop.test, false) : () => true;
}

/** `if (test) return;` lets only a false test through. */
function earlyExit(statement: Statement): Guard[] {
  if (statement.kind !== 'if') return [];
  const last = statement.then.kind === 'block' ? statement.then.statements.at(-1) : statement.then;
  const leaves = last?.kind === 'return' || (last?.kind === 'jump' && last.keyword !== 'goto');
  const [passed, stopped] = [outcome(statement.test, false), searchBefore(statement)];
  return leaves ? [(reading) => passed(reading) && stopped(reading)] : [];
}

/** In a `switch` on a character, one of the labels since the last `break` must name it. */
function caseGuard({ test }: Switch, before: readonly Statement[]): Guard[] {
  const lastExit = before.findLastIndex(({ kind }) => kind === 'jump' || kind === 'return');
  const labels = before.slice(lastExit + 1).filter((statement) => statement.kind === 'label');
  if (test.kind === 'declaration' || labels.some(({ name }) => name !== 'case')) return [];
  return [(reading) => labels.some((label) => reading.mayEqual(test, label.tokens[label.from + 1]))];
}
