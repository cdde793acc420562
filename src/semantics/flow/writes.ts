/** The changes that code makes to memory through a pointer: by itself, or through the functions that it calls. */
import type { CallExpr, Expr, Node } from '../../syntax/ast';
import { tokensOf, withoutCasts, withoutParens, writtenName } from '../../syntax/nodes';
import { type Callee, definitionOf, parameterType } from '../calls';
import { type LibraryFunction, writes } from '../../library';
import type { Program } from '../program';
import type { Symbol } from '../symbols';
import { isCharacter, isText, pointee, standardName, UNKNOWN } from '../types';
import { flowAt } from './analysis';
import { operationOf } from './sizes/operations';
import { routineOf } from './summaries';
import { Doubt, type ParameterOrigin } from './values';

/** A change to the memory that `pointer` points to. */
export interface Write {
  node: Expr;
  pointer: Expr;
  frees: boolean;
  /** The function that does it; undefined for a store. */
  by: string | undefined;
  /** The write inside that function, if it is the project's own. */
  inner: InnerWrite | undefined;
}

interface InnerWrite {
  write: Write;
  origin: ParameterOrigin;
}

type Wanted = (pointer: Expr) => boolean;

/** The standard algorithms that write, by the index of the argument that they write through. */
const ALGORITHM_OUTPUTS: [RegExp, number][] = [
  [/^(?:reverse|(?:stable_)?sort|fill(?:_n)?|replace(?:_if)?|rotate|shuffle|(?:next|prev)_permutation)$/, 0],
  [/^(?:copy(?:_n|_if)?|reverse_copy|transform)$/, 2],
];
const MOST_INNER_WRITES = 8;

/** The writes that one node makes through pointers that `wanted` accepts. */
export function writesAt(node: Node, program: Program, wanted: Wanted): Write[] {
  if (node.kind === 'call') return callWrites(node, program, wanted);
  const write = operatorWrite(node, program);
  return write && wanted(write.pointer) ? [write] : [];
}

function directWrite(node: Expr, pointer: Expr, by?: string, frees = false): Write {
  return { node, pointer, frees, by, inner: undefined };
}

function operatorWrite(node: Node, program: Program): Write | undefined {
  if (node.kind === 'binary') {
    const extracts = program.cpp && node.operator === '>>' && isStream(node.left, program);
    return extracts ? directWrite(node, node.right, '>>') : undefined;
  }
  if (node.kind === 'unary' && node.operator === 'delete')
    return directWrite(node, node.operand, 'delete', true);
  const steps = node.kind === 'unary' && (node.operator === '++' || node.operator === '--');
  if (node.kind !== 'assign' && !steps) return undefined;
  const pointer = pointerOfElement(node.kind === 'assign' ? node.left : node.operand, program);
  return pointer && directWrite(node, pointer);
}

/** The `p` of a character `*p` or `p[i]`. */
function pointerOfElement(element: Expr, program: Program): Expr | undefined {
  const plain = withoutParens(element);
  const dereferenced = plain.kind === 'unary' && plain.operator === '*' ? plain.operand : undefined;
  const pointer = plain.kind === 'index' ? plain.object : dereferenced;
  return pointer && isCharacter(pointee(program.typeOf(pointer)) ?? UNKNOWN) ? pointer : undefined;
}

function isStream(expr: Expr, program: Program): boolean {
  return /stream$/.test(standardName(program.typeOf(expr)) ?? '');
}

function callWrites(call: CallExpr, program: Program, wanted: Wanted): Write[] {
  const callee = program.calleeOf(call);
  const { name } = callee;
  const operation = operationOf(call, program);
  // A project's own copy may take its source first.
  const library = operation?.kin && operation.roles[0] !== 'freed' ? undefined : operation;
  if (library) return libraryWrites(call, library, program).filter(({ pointer }) => wanted(pointer));
  const outputs = outputsOf(call, callee, program);
  if (outputs.length > 0) return outputs.filter(wanted).map((pointer) => directWrite(call, pointer, name));
  if (call.args.length === 0 || !callee.symbols.some(mayWriteArguments) || !definitionOf(callee)) return [];
  if (call.args.slice(1).some((arg) => isZero(arg, program)) && mayCountElements(callee)) return [];
  return call.args.flatMap((pointer, index) => {
    if (!mayChange(callee, index) || !wanted(pointer)) return [];
    return program
      .guard(() => parameterWrites(callee, program), [])
      .filter(({ origin }) => origin.index === index)
      .map((inner) => ({ ...directWrite(call, pointer, name, inner.write.frees), inner }));
  });
}

/** A class's constructor, or a function whose body is at hand. */
function mayWriteArguments(symbol: Symbol): boolean {
  return symbol.kind === 'function' ? symbol.entry?.body !== undefined : true;
}

function isZero(arg: Expr | undefined, program: Program): boolean {
  return arg !== undefined && withoutCasts(arg).kind === 'constant' && program.constantOf(arg) === 0n;
}

function libraryWrites(call: CallExpr, { roles, name }: LibraryFunction, program: Program): Write[] {
  // A length of zero writes nothing, as in `snprintf("", 0, ...)`.
  if (isZero(call.args[roles.indexOf('length')], program)) return [];
  const firstScanned = roles.includes('scanf format') && roles.at(-1) === '...' ? roles.length - 1 : Infinity;
  return call.args.flatMap((pointer, index) => {
    const frees = roles[index] === 'freed';
    return writes(roles[index]) || frees || index >= firstScanned
      ? directWrite(call, pointer, name, frees)
      : [];
  });
}

/** What is written by the standard functions whose arguments the library's table cannot describe. */
function outputsOf(call: CallExpr, called: Callee, program: Program): Expr[] {
  const { callee, args } = call;
  const { name } = called;
  if (args.length === 0) return [];
  if (name === 'strsep') {
    const cursor = withoutCasts(args[0]);
    return cursor.kind === 'unary' && cursor.operator === '&' ? [cursor.operand] : [];
  }
  if (!program.cpp) return [];
  if (callee.kind === 'member')
    return /^(?:get|getline|read)$/.test(name) && isStream(callee.object, program) ? [args[0]] : [];
  const index = ALGORITHM_OUTPUTS.find(([pattern]) => pattern.test(name))?.[1];
  if (index === undefined && name !== 'swap') return [];
  const [symbol] = called.symbols;
  const standard =
    symbol?.kind === 'function' ? symbol.scope.path === 'std' : writtenName(call) === `std::${name}`;
  if (!standard) return [];
  if (index === undefined) return args.flatMap((arg) => pointerOfElement(arg, program) ?? []);
  // With two inputs, `transform` has its output one place later.
  return args.length > 4 ? [] : args.slice(index, index + 1);
}

function mayCountElements(callee: Callee): boolean {
  const body = definitionOf(callee)?.entry?.body;
  const counts = /^(?:for|while|mem\w+|\w*n(?:cpy|printf))$/;
  return body !== undefined && tokensOf(body).some(({ text }) => counts.test(text));
}

function mayChange({ candidates }: Callee, index: number): boolean {
  const type = parameterType(candidates[0], index);
  return (isText(type) || pointee(type)?.kind === 'void') && !pointee(type)?.const;
}

/** The writes through its parameters that a function makes whatever its other arguments are. */
function parameterWrites(callee: Callee, program: Program): InnerWrite[] {
  const routine = routineOf(callee, program);
  if (!routine) return [];
  const summarize = (): InnerWrite[] => {
    const values = flowAt(routine.root, program)?.values;
    const originsOf = (pointer: Expr): ParameterOrigin[] => {
      const value = values?.get(pointer);
      return value?.doubt === Doubt.None ? value.origins.filter((origin) => origin.kind === 'parameter') : [];
    };
    return routine.nodes
      .flatMap((node) => writesAt(node, program, (pointer) => originsOf(pointer).length > 0))
      .slice(0, MOST_INNER_WRITES)
      .flatMap((write) => originsOf(write.pointer).map((origin) => ({ write, origin })));
  };
  return program.memo(parameterWrites, routine, summarize, []);
}
