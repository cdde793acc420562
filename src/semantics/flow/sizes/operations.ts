/** What a call does to its buffers: a library function's facts, or those of the one that a project's is modelled on. */
import {
  acceptsCount,
  type Facts,
  type LibraryFunction,
  libraryFunction,
  type Role,
  writes,
} from '../../../library';
import { isAllocatorName, modelOf, OWN_READ } from '../../../library/kin';
import { receivesBytes } from '../../../library/terminators';
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { contains, tokensOf } from '../../../syntax/nodes';
import { type Callee, definitionOf, parameterType, returnType } from '../../calls';
import type { Program } from '../../program';
import { isIntegral, isText, isWideCharacter, pointee, type Type, UNKNOWN } from '../../types';

export interface Operation extends LibraryFunction {
  /** It is only named and called like the library's, and may differ in its result and in its care for the NUL. */
  kin?: true;
  receives?: boolean;
}

/** It writes bytes and no NUL, and returns how many. */
export function isReceiving({ name, receives }: Operation): boolean {
  return receives === true || receivesBytes(name);
}

const models = new Map<string, Facts | undefined>();

function modelNamed(name: string): Facts | undefined {
  if (!models.has(name)) models.set(name, modelOf(name));
  return models.get(name);
}

/** The facts that a function of this name may have, before its declaration and arguments are looked at. */
export function factsNamed(name: string): Facts | undefined {
  return libraryFunction(name) ?? modelNamed(name);
}

export function operationOf(call: CallExpr, program: Program): Operation | undefined {
  const callee = program.calleeOf(call);
  if (callee.library || call.args.length === 0) return callee.library;
  const model = call.callee.kind === 'member' ? undefined : modelNamed(callee.name);
  return model && program.memo(operationOf, call, () => asKin(call, callee, model, program), undefined);
}

/** A call of `strlen` or its kin. */
export function isMeasure(node: Node, program: Program): node is CallExpr {
  return node.kind === 'call' && operationOf(node, program)?.action === 'measure';
}

function asKin(
  call: CallExpr,
  { name, owner, constructs, candidates }: Callee,
  model: Facts,
  program: Program,
): Operation | undefined {
  const types = call.args.map((arg) => program.typeOf(arg));
  if (owner || constructs || !acceptsCount(model, types.length)) return undefined;
  if (!model.roles.every((role, index) => suits(types[index] ?? UNKNOWN, role, model))) return undefined;
  const takesBytes = (index: number): boolean =>
    candidates.every((each) => pointee(parameterType(each, index))?.kind === 'void');
  // `table_free(const char *key)` frees something else.
  if (model.roles[0] === 'freed' && !takesBytes(0)) return undefined;
  const receives = model === OWN_READ;
  if (receives && !receivesBytes(name) && (candidates.length === 0 || !takesBytes(1) || !isText(types[1])))
    return undefined;
  const isWide =
    !model.raw && isWideCharacter(pointee(types[Math.max(0, model.roles.findIndex(writes))]) ?? UNKNOWN);
  return { ...model, name: name.replace(/_REAL$/, ''), kin: true, wide: isWide || undefined, receives };
}

function suits(type: Type, role: Role, { raw }: Facts): boolean {
  if (type.kind === 'unknown' || role === 'other' || role === '...' || role === 'va_list') return true;
  if (role === 'length') return isIntegral(type);
  const element = pointee(type);
  if (element?.const && writes(role)) return false;
  return element !== undefined && (raw === true || element.kind === 'unknown' || isText(type));
}

/** The argument in one role, if the call has it. */
export function argumentAs(role: Role, call: CallExpr, { roles }: Facts): Expr | undefined {
  return call.args[roles.indexOf(role)];
}

export function destinationIn(call: CallExpr, { roles }: Facts): Expr | undefined {
  return call.args[roles.findIndex(writes)];
}

/** What a copy or an append reads. */
export function sourceIn(call: CallExpr, { roles, action }: Facts): Expr | undefined {
  if (action !== 'copy' && action !== 'append') return undefined;
  return call.args[
    roles.findIndex((role) => role === 'string' || role === 'bounded string' || role === 'memory')
  ];
}

/** The arguments whose product is the number of bytes that a call allocates: by the library's, or a project's own. */
export function allocationFactors(call: CallExpr, program: Program): Expr[] | undefined {
  const callee = program.calleeOf(call);
  const { library, name } = callee;
  if (library) {
    const isSize = (_: Expr, index: number): boolean => /^(?:length|factor)$/.test(library.roles[index]);
    return library.action === 'allocate' ? call.args.filter(isSize) : undefined;
  }
  const isNamed = isAllocatorName(name);
  if (call.args.length > 4 || (!isNamed && (call.args.length !== 1 || /alloc|str/i.test(name))))
    return undefined;
  const { candidates, constructs } = callee;
  if (constructs) return undefined;
  if (candidates.length === 0) {
    const isPlain = (/malloc$/i.test(name) && call.args.length === 1) || /^(?:k|kv|v)[mz]alloc$/.test(name);
    return isPlain && call.args.length > 0 ? call.args.slice(0, 1) : undefined;
  }
  if (pointee(returnType(candidates))?.kind !== 'void' || addsRoom(callee)) return undefined;
  const { parameters } = candidates[0].type.syntax;
  const numbers = call.args.filter((_, index) => {
    const type = parameterType(candidates[0], index);
    const isOption = /flag|gfp|line|align|tag|type|mode|node/i.test(
      `${parameters[index]?.name?.text} ${type.aliases}`,
    );
    return type.kind === 'integer' && type.name !== 'bool' && !isOption;
  });
  if (/calloc/i.test(name)) return numbers.length === 1 || numbers.length === 2 ? numbers : undefined;
  // A zero is an option, such as the flags of a pool that knows its own size.
  if (numbers.length !== 1 || program.constantOf(numbers[0]) === 0n) return undefined;
  const parameter = parameters[call.args.indexOf(numbers[0])]?.name?.text ?? '';
  return (
    isNamed
      ? /[mzpn]alloc|realloc|^\w*_alloc$|^alloc/i.test(name)
      : isByteCount(parameter, numbers[0], program)
  )
    ? numbers
    : undefined;
}

function isByteCount(parameter: string, argument: Expr, program: Program): boolean {
  return /^(?:n?bytes|size)$/.test(parameter) || contains(argument, (node) => isMeasure(node, program));
}

/** Its body may ask for more than it was asked for. */
function addsRoom(callee: Callee): boolean {
  const body = definitionOf(callee)?.entry?.body;
  return (
    body !== undefined && tokensOf(body).some(({ text }, at, all) => text === '+' && all[at + 1].text === '1')
  );
}
