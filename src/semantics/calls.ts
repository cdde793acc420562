/** Which function a call reaches, and what it returns. */
import { intern, type Name } from '../preprocessor/name';
import type { CallExpr, Expr } from '../syntax/ast';
import type { Attribute, QualifiedName, TypeSyntax } from '../syntax/declaration';
import { withoutParens } from '../syntax/nodes';
import { templateScope } from './declarations/declare';
import { objectType } from './expression-type';
import { acceptsCount, type LibraryFunction, libraryFunction } from '../library';
import type { Program } from './program';
import { resolveName, resolveType, templateArguments, usesAuto } from './resolve-type';
import { enclosingRecord } from './routine';
import type { FunctionSymbol, Symbol } from './symbols';
import {
  agreed,
  decay,
  type FunctionType,
  isArithmetic,
  pointee,
  sameType,
  type Type,
  UNKNOWN,
} from './types';

/** A declaration that a call may reach, with its template parameters bound. */
export interface Candidate {
  type: FunctionType;
  symbol: FunctionSymbol | undefined;
}

export interface Callee {
  /** Unqualified; empty for a call through an expression. */
  name: string;
  /** Everything of that name, whether the arguments fit or not. */
  symbols: readonly Symbol[];
  /** Those that the arguments fit best. */
  candidates: Candidate[];
  library: LibraryFunction | undefined;
  attributes: Attribute[];
  /** The class whose non-static member it is. */
  owner: Type | undefined;
  /** `T(a, b)`: the type that it makes. */
  constructs: Type | undefined;
}

const CALL_OPERATOR = intern('operator()');

export function resolveCall(call: CallExpr, program: Program): Callee {
  let target = withoutParens(call.callee);
  if (target.kind === 'unary' && target.operator === '*') target = withoutParens(target.operand);
  const name = target.kind === 'name' || target.kind === 'member' ? target.name : undefined;
  const symbols = program.symbolsOf(target);
  const scope = program.scopes.get(target);
  const [first] = symbols;
  const constructs = first?.kind === 'type' && name && scope ? resolveName(name, scope) : undefined;
  const explicit = name && scope ? templateArguments(name.parts[name.parts.length - 1], scope) : undefined;
  const candidates = constructs
    ? constructorCandidates(constructs, call.args, program)
    : first?.kind === 'function'
      ? bestCandidates(
          target.kind === 'member' ? callableOn(objectType(target, program), symbols) : symbols,
          call.args,
          program,
          explicit,
        )
      : indirectCandidates(program.typeOf(target), call.args, program);
  const symbol = candidates[0]?.symbol;
  return {
    name: name?.last.text ?? '',
    symbols,
    candidates,
    library: target.kind === 'name' ? libraryOf(target.name, symbols, call.args.length) : undefined,
    attributes:
      first?.kind === 'variable'
        ? (first.declarator?.attributes ?? [])
        : candidates.flatMap((each) => each.symbol?.attributes ?? []),
    owner:
      symbol && !symbol.declaration.specifiers.includes('static') && symbol.entry?.member
        ? enclosingRecord(symbol.scope)?.type
        : undefined,
    constructs,
  };
}

function libraryOf(
  name: QualifiedName,
  symbols: readonly Symbol[],
  count: number,
): LibraryFunction | undefined {
  const known = libraryFunction(name.last.text);
  if (!known || !acceptsCount(known, count)) return undefined;
  if (name.parts.length > 2 || (name.parts.length === 2 && name.parts[0].name.text !== 'std'))
    return undefined;
  if (symbols.length === 0) return known.common ? undefined : known;
  const isTheOne = (symbol: Symbol): boolean => {
    if (symbol.kind !== 'function') return false;
    if (symbol.token.file.ownership === 'system')
      return /^(?:std)?$/.test(symbol.scope.path) && !symbol.entry?.member;
    const { parameters, variadic } = symbol.syntax;
    const fits =
      parameters.length === 0
        ? !symbol.entry?.body
        : parameters.length + Number(variadic) === known.roles.length;
    return (
      fits &&
      !known.common &&
      symbol.scope.path === '' &&
      !symbol.entry?.member &&
      !symbol.declaration.specifiers.includes('static')
    );
  };
  return symbols.every(isTheOne) ? known : undefined;
}

function indirectCandidates(callee: Type, args: readonly Expr[], program: Program): Candidate[] {
  const type = callee.kind === 'pointer' ? callee.to : callee;
  if (type.kind === 'function') return [{ type, symbol: undefined }];
  return callee.kind === 'record' ? bestCandidates(callee.record.own(CALL_OPERATOR), args, program) : [];
}

/**
 * The member functions that an object allows. One that is not known to be const may still be, through `this`, so both
 * overloads remain for it.
 */
export function callableOn(object: Type, members: readonly Symbol[]): readonly Symbol[] {
  if (!object.const || members.length < 2) return members;
  const allowed = members.filter(
    (member) =>
      member.kind === 'function' && (member.syntax.const || member.declaration.specifiers.includes('static')),
  );
  return allowed.length > 0 ? allowed : members;
}

export function constructorCandidates(type: Type, args: readonly Expr[], program: Program): Candidate[] {
  return type.kind === 'record' ? bestCandidates(type.record.constructors(), args, program) : [];
}

/** A coarse overload resolution: it drops what cannot fit, and prefers what fits exactly. */
export function bestCandidates(
  symbols: readonly Symbol[],
  args: readonly Expr[],
  program: Program,
  explicit: Type[] = [],
): Candidate[] {
  let functions = symbols.filter((symbol) => symbol.kind === 'function');
  if (!program.cpp) {
    const prototyped = functions.filter(({ syntax }) => syntax.parameters.length > 0);
    if (prototyped.length > 0) functions = prototyped;
    return functions.map((symbol) => ({
      symbol,
      type: { kind: 'function', syntax: symbol.syntax, scope: symbol.scope },
    }));
  }
  if (symbols.some(({ kind }) => kind === 'variable')) return [];
  const candidates = functions
    .filter((symbol) => takes(symbol, args.length, functions))
    .map((symbol) => instantiate(symbol, args, explicit));
  if (candidates.length < 2) return candidates;
  const types = args.map((arg) => program.typeOf(arg));
  const scores = candidates.map((candidate) =>
    types.reduce((sum, type, index) => sum + fit(parameterType(candidate, index), type), 0),
  );
  const best = types.some(({ kind }) => kind === 'unknown') ? 0 : Math.max(...scores);
  return candidates.filter((_, index) => scores[index] >= best);
}

/** A definition does not repeat the default arguments of its declaration. */
function takes({ syntax }: FunctionSymbol, count: number, overloads: FunctionSymbol[]): boolean {
  const { parameters, variadic } = syntax;
  if (count > parameters.length) return variadic || parameters.some(({ pack }) => pack);
  if (count === parameters.length) return true;
  const omissible = ({ syntax: other }: FunctionSymbol): boolean =>
    other.parameters.length === parameters.length &&
    (other.parameters[count].optional || other.parameters[count].pack);
  return overloads.some(omissible);
}

function instantiate(symbol: FunctionSymbol, args: readonly Expr[], explicit: Type[]): Candidate {
  const { syntax, scope, declaration, token } = symbol;
  const deduced = (declaration.templateParameters ?? []).map((name, index) => {
    if (index < explicit.length) return explicit[index];
    const found = syntax.parameters.map((parameter, at) =>
      name && args[at] && !parameter.pack
        ? deduceFrom(parameter.type, name, () => scope.program.typeOf(args[at]), false)
        : undefined,
    );
    return agreed(found.filter((type) => type !== undefined));
  });
  return {
    symbol,
    type: {
      kind: 'function',
      syntax,
      scope: templateScope(declaration.templateParameters, deduced, scope, token),
    },
  };
}

/** What the template parameter `name` must be for `syntax` to match an argument; undefined if that says nothing. */
function deduceFrom(syntax: TypeSyntax, name: Name, argument: () => Type, exact: boolean): Type | undefined {
  if (syntax.kind === 'const') return deduceFrom(syntax.of, name, argument, exact);
  if (syntax.kind === 'reference') return deduceFrom(syntax.to, name, argument, true);
  if (syntax.kind === 'pointer')
    return deduceFrom(syntax.to, name, () => pointee(argument()) ?? UNKNOWN, true);
  if (syntax.kind !== 'named') return undefined;
  const { parts, last } = syntax.candidates[syntax.candidates.length - 1];
  if (last === name && parts.length === 1) return exact ? argument() : decay(argument());
  const inner = parts[parts.length - 1].templateArguments;
  if (!inner || inner.tokens[inner.from]?.name !== name) return undefined;
  const type = argument();
  return type.kind === 'record' && type.record.name === last.text ? type.record.args[0] : UNKNOWN;
}

/** 2 for the same type, 1 or 0 where a conversion may exist, and far below 0 where none does. */
function fit(parameter: Type, argument: Type): number {
  if (parameter.kind === 'unknown' || argument.kind === 'unknown') return 1;
  const [to, from] = [decay(parameter), decay(argument)];
  if (to.kind === 'pointer' && from.kind === 'pointer') {
    if (from.to.kind === 'integer' && to.to.kind === 'record') return -1000;
    if (from.to.const && !to.to.const) return 0;
    return sameType(to, from)
      ? 2 + Number(!to.to.const === !from.to.const) / 2
      : Number(to.to.kind !== 'integer');
  }
  if (sameType(to, from)) return 2;
  if (to.kind === 'record' || from.kind === 'record') return 0;
  if (isArithmetic(to) && isArithmetic(from)) return 1;
  return from.kind === 'nullptr' || (to.kind === 'integer' && to.name === 'bool') || to.kind === 'pointer'
    ? 0
    : -1000;
}

export function parameterType({ type }: Candidate, index: number): Type {
  const parameter = type.syntax.parameters[index];
  if (!parameter || parameter.pack) return UNKNOWN;
  const resolved = resolveType(parameter.type, type.scope);
  return resolved.kind === 'array' && !resolved.reference ? decay(resolved) : resolved;
}

export function returnType(candidates: readonly Candidate[]): Type {
  const types = candidates.map(({ type: { syntax, scope }, symbol }) =>
    usesAuto(syntax.returns) && symbol ? deducedReturnType(symbol) : resolveType(syntax.returns, scope),
  );
  // A result is const only if it is so whichever overload is chosen.
  const constness = (type: Type): number =>
    Number(type.const === true) + Number(pointee(type)?.const === true);
  return agreed(types.length > 1 ? types.sort((a, b) => constness(a) - constness(b)) : types);
}

function deducedReturnType(symbol: FunctionSymbol): Type {
  const { program } = symbol.scope;
  if (symbol.syntax.returns.kind !== 'auto') return UNKNOWN;
  return program.guard(() => {
    const first = program
      .routineOf(symbol)
      ?.nodes.find((node) => node.kind === 'return' || node.kind === 'lambda');
    return first?.kind === 'return' && first.value ? decay(program.typeOf(first.value)) : UNKNOWN;
  }, UNKNOWN);
}

/** The one function with a body that a call is sure to reach. */
export function definitionOf({ candidates }: Callee): FunctionSymbol | undefined {
  const defined = candidates.filter(({ symbol }) => symbol?.entry?.body);
  const overridable = candidates.some(({ symbol }) => symbol?.declaration.specifiers.includes('virtual'));
  const { symbol } = defined[0] ?? {};
  if (!symbol || defined.length > 1 || overridable) return undefined;
  const alike = (other: Candidate): boolean =>
    symbol.syntax.parameters.every((_, index) => {
      const [a, b] = [parameterType(defined[0], index), parameterType(other, index)];
      return other === defined[0] || (a.kind === b.kind && !pointee(a)?.const === !pointee(b)?.const);
    });
  return !symbol.scope.program.cpp || candidates.every(alike) ? symbol : undefined;
}
