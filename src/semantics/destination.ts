/** What a value is about to become: the type that it initialises, is assigned to, passed as or returned as. */
import type { CallExpr, Expr, ListExpr, Node, VariableNode } from '../syntax/ast';
import { looksLikeMacro } from '../syntax/keywords';
import { closest, withParens } from '../syntax/nodes';
import { isSpliced } from '../syntax/unseen-macros';
import { type Candidate, constructorCandidates, parameterType } from './calls';
import type { Program } from './program';
import { resolveType } from './resolve-type';
import { enclosingRecord } from './routine';
import type { Variable } from './symbols';
import { isCharacter, isStringClass, pointee, sameType, standardName, type Type, UNKNOWN } from './types';

const SEQUENCES =
  /^(?:vector|array|deque|(?:forward_|initializer_)?list|span|valarray|(?:unordered_)?(?:multi)?set)$/;

export function destinationOf(expr: Expr, program: Program): Type {
  const value = withParens(expr);
  const { parent } = value;
  switch (parent?.kind) {
    case 'variable':
      return variableType(parent, program);
    case 'assign':
      return parent.right === value && parent.operator === '=' ? program.typeOf(parent.left) : UNKNOWN;
    case 'call':
      return argumentDestination(parent, value, program);
    case 'return':
      return returnTypeAt(parent, program);
    case 'conditional':
      return parent.test === value ? UNKNOWN : destinationOf(parent, program);
    case 'construct':
      return resolveType(parent.type, program.scopeOf(parent));
    case 'designated':
      return destinationOf(parent, program);
    case 'list':
      return elementDestination(parent, value, program);
    default:
      return UNKNOWN;
  }
}

/** The variable or member that a declarator or a member initialiser is about. */
export function variableOfNode(node: VariableNode, program: Program): Variable | undefined {
  const { name } = node.declarator;
  const symbols =
    name && !program.declared.has(node) ? enclosingRecord(program.scopeOf(node))?.own(name.last) : undefined;
  return program.declared.get(node) ?? symbols?.find((symbol) => symbol.kind === 'variable');
}

export function variableType(node: VariableNode, program: Program): Type {
  return variableOfNode(node, program)?.type() ?? resolveType(node.declarator.type, program.scopeOf(node));
}

export function returnTypeAt(node: Node, program: Program): Type {
  const lambda = closest(node, ({ kind }) => kind === 'lambda');
  if (lambda?.kind !== 'lambda') return program.routineAround(node).returnType();
  return lambda.returns ? resolveType(lambda.returns, program.scopeOf(lambda)) : UNKNOWN;
}

function argumentDestination(call: CallExpr, value: Expr, program: Program): Type {
  const { candidates } = program.calleeOf(call);
  const index = call.args.indexOf(value);
  // With too few arguments, some macro stands for several.
  const isShort =
    !program.cpp && candidates.some(({ type }) => type.syntax.parameters.length > call.args.length);
  return isShort ? UNKNOWN : commonParameter(candidates, index);
}

function commonParameter(candidates: readonly Candidate[], index: number): Type {
  const types = candidates.map((candidate) => parameterType(candidate, index));
  const alike = (type: Type): boolean =>
    sameType(type, types[0]) && !pointee(type)?.const === !pointee(types[0])?.const;
  return types.length > 0 && types.slice(1).every(alike) ? types[0] : UNKNOWN;
}

/** The type of every element of an array or a standard sequence. */
export function elementTypeOf(type: Type): Type | undefined {
  if (type.kind === 'record')
    return SEQUENCES.test(standardName(type) ?? '') ? (type.record.args[0] ?? UNKNOWN) : undefined;
  return type.kind === 'array' ? type.of : undefined;
}

/** The members that a brace list fills one by one; undefined for a class with constructors. */
export function aggregateFields(type: Type): Variable[] | undefined {
  return type.kind === 'record' && type.record.constructors().length === 0 && !standardName(type)
    ? type.record.fields()
    : undefined;
}

function elementDestination(list: ListExpr, value: Expr, program: Program): Type {
  const type = program.destinationOf(list);
  const element = list.braced ? elementTypeOf(type) : undefined;
  if (element) {
    if (value.kind === 'list' || value.kind === 'designated') return element;
    // `char s[] = { "text" }` initialises the array itself. With inner braces left out, the place is not tracked.
    if (type.kind === 'array' && isCharacter(element) && value.kind === 'string')
      return list.elements.length === 1 ? type : UNKNOWN;
    return takesBraces(element) ? UNKNOWN : element;
  }
  if (type.kind !== 'record') return list.elements.length === 1 ? type : UNKNOWN;
  if (isStringClass(type) && list.elements.length === 1) return type;
  if (standardName(type) === 'pair') return type.record.args[list.elements.indexOf(value)] ?? UNKNOWN;
  const fields = list.braced ? aggregateFields(type) : undefined;
  if (fields) return fieldFor(list, value, fields)?.type() ?? UNKNOWN;
  return list.elements.length > 32
    ? UNKNOWN
    : commonParameter(constructorCandidates(type, list.elements, program), list.elements.indexOf(value));
}

function takesBraces(type: Type): boolean {
  return type.kind === 'array' ? !isCharacter(type.of) : aggregateFields(type) !== undefined;
}

/** The member that one element of a struct's brace list initialises. */
export function fieldFor(list: ListExpr, value: Expr, fields: readonly Variable[]): Variable | undefined {
  let index = 0;
  for (const element of list.elements) {
    if (element.kind === 'designated') index = fields.findIndex(({ name }) => name === element.field);
    const field = fields[index++] as Variable | undefined;
    if (!field && (element === value || element.kind === 'designated')) return undefined;
    if (!field) continue;
    const braced = element.kind === 'list' || element.kind === 'designated';
    const elided =
      !braced && (takesBraces(field.type()) || (field.type().kind === 'array' && element.kind !== 'string'));
    if (elided || element === value) return elided ? undefined : field;
    if (mayFillSeveral(element, field.scope.program)) index = fields.length;
  }
  return undefined;
}

/** The use of an unseen macro, such as `NAME_AND_SIZE(x)`. */
function mayFillSeveral(element: Expr, program: Program): boolean {
  if (element.kind !== 'call') return isSpliced(element);
  const { callee } = element;
  return (
    callee.kind === 'name' && looksLikeMacro(callee.name.token) && program.symbolsOf(callee).length === 0
  );
}
