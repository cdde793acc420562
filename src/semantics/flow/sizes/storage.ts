/** Variables, members and elements within one routine: where each is mentioned, and what last changed it. */
import { writes } from '../../../library';
import type { Name } from '../../../preprocessor/name';
import { addTo } from '../../../source/multimap';
import { partitionPoint } from '../../../source/search';
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { forEachChild, textOf, withoutCasts, withParens } from '../../../syntax/nodes';
import { parameterType } from '../../calls';
import type { Program } from '../../program';
import { isLocal } from '../../symbols';
import { isIntegral, pointee } from '../../types';
import { operationOf } from './operations';
import { dominates, loopAround, mayReach, repeats } from './order';

/** Members of a string class that leave it as it is. */
const OBSERVER = /^(?:c_str|data|size|length|empty|substr|compare|r?find\w*|c?begin|c?end|at|front|back)$/;

/** The same for expressions that name the same thing, whatever their casts and parentheses. */
export function keyOf(expr: Expr, program: Program): string {
  const plain = withoutCasts(expr);
  switch (plain.kind) {
    case 'name': {
      const variable = program.variableOf(plain);
      return variable && isLocal(variable)
        ? `${variable.name.text}:${variable.declarator?.from ?? ''}`
        : textOf(plain);
    }
    case 'member':
      return `${keyOf(plain.object, program)}.${plain.name.last.text}`;
    case 'index':
      return `${keyOf(plain.object, program)}[${keyOf(plain.index, program)}]`;
    case 'unary':
      return `(${plain.operator}${keyOf(plain.operand, program)})`;
    default:
      return textOf(plain);
  }
}

export function isStorage(expr: Expr): boolean {
  const { kind } = expr;
  return (
    kind === 'name' || kind === 'member' || kind === 'index' || (kind === 'unary' && expr.operator === '*')
  );
}

/** The expression with the casts and parentheses around it. */
export function withCasts(expr: Expr): Expr {
  while (expr.parent?.kind === 'paren' || expr.parent?.kind === 'cast') expr = expr.parent;
  return expr;
}

interface Index {
  named: Map<Name, Expr[]>;
  unparsed: Node[];
  calls: CallExpr[];
  declarators: Node[];
}

const NO_INDEX = indexNodes([]);

function indexOf(near: Node, program: Program): Index {
  const routine = program.routineAround(near);
  return program.memo(indexOf, routine, () => indexNodes(routine.nodes), NO_INDEX);
}

function indexNodes(nodes: readonly Node[]): Index {
  const index: Index = { named: new Map(), unparsed: [], calls: [], declarators: [] };
  for (const node of nodes) {
    if (node.kind === 'name' || node.kind === 'member') addTo(index.named, node.name.last, node);
    else if (node.kind === 'call') index.calls.push(node);
    else if (node.kind === 'variable') index.declarators.push(node);
    else if (node.kind === 'opaque' || node.kind === 'broken') index.unparsed.push(node);
  }
  return index;
}

export function callsAround(near: Node, program: Program): readonly CallExpr[] {
  return indexOf(near, program).calls;
}

/** Every expression of the routine that names the same storage, in source order. */
export function occurrencesOf(expr: Expr, program: Program): readonly Expr[] {
  const plain = withoutCasts(expr);
  if (!isStorage(plain)) return [];
  const index = indexOf(plain, program);
  const key = keyOf(plain, program);
  const find = (): Expr[] => {
    const candidates =
      plain.kind === 'name' || plain.kind === 'member'
        ? (index.named.get(plain.name.last) ?? [])
        : occurrencesOf(innerOf(plain)[0], program).flatMap((inner) => {
            const { parent } = withCasts(inner);
            return parent?.kind === plain.kind ? (parent as Expr) : [];
          });
    return candidates.filter((other) => keyOf(other, program) === key);
  };
  return program.memo(index, key, find, []);
}

/** Those of them that start after a node has ended. */
export function occurrencesAfter(node: Node, expr: Expr, program: Program): Expr[] {
  const all = occurrencesOf(expr, program);
  return all.slice(partitionPoint(all.length, (index) => all[index].from < node.to));
}

function innerOf(expr: Expr): Expr[] {
  const inner: Expr[] = [];
  forEachChild(expr, (child) => inner.push(child as Expr));
  return inner;
}

/** All that may change an expression's value, by where it ends; with `text`, the characters that it points to too. */
export function changesOf(expr: Expr, program: Program, text = false): readonly Node[] {
  const plain = withoutCasts(expr);
  if (plain.kind === 'constant' || plain.kind === 'string') return [];
  const isUnseenConstant =
    plain.kind === 'name' && !/[a-z]/.test(plain.name.last.text) && !program.variableOf(plain);
  if (isUnseenConstant) return [];
  const find = (): Node[] => {
    const own = occurrencesOf(plain, program).flatMap((use) => changeAt(use, text, program) ?? []);
    const inner = innerOf(plain).flatMap((part, at) =>
      changesOf(part, program, at === 0 && (isStorage(plain) || plain.kind === 'call')).filter(
        (change) => !isOtherPart(change, plain),
      ),
    );
    return [...new Set([...own, ...inner, ...hiddenChanges(plain, program)])].sort(
      (a, b) => a.to - b.to || b.from - a.from,
    );
  };
  return program.memo(indexOf(plain, program), `${Number(text)} ${keyOf(plain, program)}`, find, []);
}

/** A store to `*p` or `p[i]` that has been counted for the object, when the part is a member. */
function isOtherPart(change: Node, part: Expr): boolean {
  return part.kind === 'member' && change.kind === 'assign' && withoutCasts(change.left).kind === 'index';
}

/** Its declaration, code that was not parsed, and for a global or a member of `this`, any call. */
function hiddenChanges(expr: Expr, program: Program): Node[] {
  if (expr.kind !== 'name') return [];
  const { unparsed, calls, declarators } = indexOf(expr, program);
  const variable = program.variableOf(expr);
  const naming = unparsed.filter(({ tokens, from, to }) =>
    tokens.slice(from, to).some(({ name }) => name === expr.name.last),
  );
  if (!variable) return naming;
  if (isLocal(variable))
    return [
      ...naming,
      ...declarators.filter((node) => 'declarator' in node && node.declarator === variable.declarator),
    ];
  const isFixed = variable.type().const || variable.type().kind === 'array';
  return isFixed ? naming : [...naming, ...calls.filter((call) => !program.calleeOf(call).library)];
}

/** The node that changes the storage at one of its mentions. */
function changeAt(use: Expr, text: boolean, program: Program): Node | undefined {
  const value = withCasts(use);
  const { parent } = value;
  switch (parent?.kind) {
    case 'assign':
      return parent.left === value ? parent : undefined;
    case 'unary':
      if (parent.operator === '&')
        return withCasts(parent).parent?.kind === 'call' ? withCasts(parent).parent : parent;
      if (parent.operator === '++' || parent.operator === '--') return parent;
      return text && parent.operator === '*' ? changeAt(parent, false, program) : undefined;
    case 'index':
      return text && parent.object === value ? changeAt(parent, false, program) : undefined;
    case 'binary':
      if (parent.operator === '>>' && parent.right === value && !isIntegral(program.typeOf(parent.left)))
        return parent;
      return text && parent.operator === '+' ? changeAt(parent, true, program) : undefined;
    case 'member':
      return text &&
        parent.parent?.kind === 'call' &&
        parent.parent.callee === parent &&
        !OBSERVER.test(parent.name.last.text)
        ? parent.parent
        : undefined;
    case 'call':
      return mayChangeArgument(parent, parent.args.indexOf(value), text, program) ? parent : undefined;
    case 'variable':
      return parent.declarator.type.kind === 'reference' ? parent : undefined;
    default:
      return undefined;
  }
}

function mayChangeArgument(call: CallExpr, index: number, text: boolean, program: Program): boolean {
  if (index < 0) return false;
  const roles = operationOf(call, program)?.roles;
  if (roles)
    return text && (writes(roles[index]) || (roles.includes('scanf format') && index >= roles.length - 1));
  const { candidates, name } = program.calleeOf(call);
  // An undeclared function may be a macro, which can assign to its argument.
  if (candidates.length === 0) return text || program.cpp || !/[a-z]/.test(name);
  return candidates.some((candidate) => {
    const type = parameterType(candidate, index);
    if (index >= candidate.type.syntax.parameters.length) return text && /scan/i.test(name);
    if (type.reference || (program.cpp && type.kind === 'unknown')) return !type.const;
    return text && pointee(type)?.const !== true && !isIntegral(type);
  });
}

/**
 * The last thing that may have changed an expression before it is evaluated: a loop, if an earlier round may have.
 * Two mentions of one thing with the same last change have the same value.
 */
export function lastChange(expr: Expr, program: Program, text = false): Node | undefined {
  const changes = changesOf(expr, program, text);
  let at = partitionPoint(changes.length, (index) => changes[index].to <= expr.from) - 1;
  while (at >= 0 && (isPending(changes[at], expr) || !mayReach(changes[at], expr, program))) at--;
  const last = at < 0 ? undefined : changes[at];
  for (let loop = loopAround(expr, program); loop; loop = loopAround(loop, program)) {
    if (last && repeats(loop, last, program)) break;
    const around = loop;
    if (changes.some((change) => repeats(around, change, program))) return loop;
  }
  return last;
}

/** A `for` loop's step is written before its body, and runs after it. */
function isPending(change: Node, use: Node): boolean {
  let step = change;
  while (step.parent?.kind === 'binary') step = step.parent;
  return step.parent?.kind === 'loop' && step.parent.step === step && use.to <= step.parent.to;
}

/** How storage was last set, on every path: to `value`, or with an operator such as `+=`, from `before` too. */
export interface Setting {
  node: Node;
  operator: string;
  value: Expr | undefined;
  before: Expr | undefined;
}

export function settingOf(expr: Expr, program: Program): Setting | undefined {
  const find = (): Setting | undefined => {
    const change = lastChange(expr, program);
    return change && dominates(change, expr, program) ? settingBy(change, expr, program) : undefined;
  };
  return isStorage(expr) ? program.memo(settingOf, expr, find, undefined) : undefined;
}

/** What one change does to the storage, if it is a plain initialisation, assignment or step. */
export function settingBy(node: Node, storage: Expr, program: Program): Setting | undefined {
  if (node.kind === 'variable') {
    const variable = storage.kind === 'name' ? program.variableOf(storage) : undefined;
    const { init, parent } = node;
    const isRangeVariable =
      parent?.parent?.kind === 'loop' && parent.parent.range && parent.parent.init === parent;
    if (variable?.declarator !== node.declarator || variable.type().reference || isRangeVariable)
      return undefined;
    const value = init?.kind === 'list' && init.elements.length === 1 ? init.elements[0] : init;
    return { node, operator: '=', value, before: undefined };
  }
  const target = node.kind === 'assign' ? node.left : node.kind === 'unary' ? node.operand : undefined;
  if (!target || keyOf(target, program) !== keyOf(storage, program)) return undefined;
  const before = withParens(target);
  if (node.kind === 'assign') return { node, operator: node.operator, value: node.right, before };
  return node.kind === 'unary' && node.operator !== '&'
    ? { node, operator: node.operator, value: undefined, before }
    : undefined;
}

/** The expression that gave a variable or member its value, through copies; else the expression itself. */
export function sourceOf(expr: Expr, program: Program): Expr {
  const plain = withoutCasts(expr);
  if (plain.kind === 'assign' && plain.operator === '=') return sourceOf(plain.right, program);
  const setting = program.typeOf(plain).kind === 'array' ? undefined : settingOf(plain, program);
  const value = setting?.operator === '=' ? setting.value : undefined;
  return value ? program.guard(() => sourceOf(value, program), plain) : plain;
}

/** A mention of the variable or member that a value is assigned to or initialises. */
export function keeperOf(value: Expr, program: Program): Expr | undefined {
  const whole = withCasts(value);
  const { parent } = whole;
  if (parent?.kind === 'assign') return parent.right === whole ? parent.left : undefined;
  const variable = parent?.kind === 'variable' ? program.declared.get(parent) : undefined;
  return variable && program.usesOf(variable, value)[0];
}
