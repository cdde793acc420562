/** Which function a call reaches, and what it returns. */
import { intern, type Name } from '../preprocessor/name';
import { attachment } from '../source/attachment';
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

/** The types of a function's parameters, as far as they have been asked for. */
const parameterTypes = attachment<FunctionType, (Type | undefined)[]>(() => []);

/** A function that is no template is the same candidate for all its calls. */
const plainCandidate = attachment((symbol: FunctionSymbol): Candidate => ({
  symbol,
  type: { kind: 'function', syntax: symbol.syntax, scope: symbol.scope },
}));

const CALL_OPERATOR = intern('operator()');

/** What a call reaches. Most rules need only `name` and `library`, so the rest is worked out when it is asked for. */
export class Callee {
  /** Unqualified; empty for a call through an expression. */
  readonly name: string;
  readonly library: LibraryFunction | undefined;
  private readonly target: Expr;
  private readonly written: QualifiedName | undefined;
  private best: Candidate[] | undefined = undefined;

  constructor(
    private readonly call: CallExpr,
    private readonly program: Program,
  ) {
    let target = withoutParens(call.callee);
    if (target.kind === 'unary' && target.operator === '*') target = withoutParens(target.operand);
    this.target = target;
    this.written = target.kind === 'name' || target.kind === 'member' ? target.name : undefined;
    this.name = this.written?.last.text ?? '';
    const known = target.kind === 'name' ? libraryFunction(this.name) : undefined;
    this.library =
      known && target.kind === 'name' && acceptsCount(known, call.args.length)
        ? libraryOf(known, target.name, this.symbols)
        : undefined;
  }

  /** Everything of that name, whether the arguments fit or not. */
  get symbols(): readonly Symbol[] {
    return this.program.symbolsOf(this.target);
  }

  /** Those that the arguments fit best. */
  get candidates(): Candidate[] {
    if (!this.best) {
      this.best = [];
      this.best = this.choose();
    }
    return this.best;
  }

  /** `T(a, b)`: the type that it makes. */
  get constructs(): Type | undefined {
    const { program, target, written } = this;
    if (!program.cpp || !written || this.symbols.at(0)?.kind !== 'type') return undefined;
    return program.memo(Callee, target, () => resolveName(written, program.scopeOf(target)), UNKNOWN);
  }

  get attributes(): Attribute[] {
    const first = this.symbols.at(0);
    if (first?.kind === 'variable') return first.declarator?.attributes ?? [];
    const { candidates } = this;
    return candidates.length === 1
      ? (candidates[0].symbol?.attributes ?? [])
      : candidates.flatMap((each) => each.symbol?.attributes ?? []);
  }

  /** The class whose non-static member it is. */
  get owner(): Type | undefined {
    const symbol = this.program.cpp ? this.candidates.at(0)?.symbol : undefined;
    return symbol?.entry?.member && !symbol.declaration.specifiers.includes('static')
      ? enclosingRecord(symbol.scope)?.type
      : undefined;
  }

  /** The same call, taken to reach only some of its candidates. */
  narrowedTo(candidates: Candidate[]): Callee {
    const narrowed = new Callee(this.call, this.program);
    narrowed.best = candidates;
    return narrowed;
  }

  private choose(): Candidate[] {
    const { program, target, written, symbols, constructs } = this;
    const { args } = this.call;
    if (constructs) return constructorCandidates(constructs, args, program);
    if (!written || symbols.at(0)?.kind !== 'function')
      return indirectCandidates(program.typeOf(target), args, program);
    return bestCandidates(
      target.kind === 'member' ? callableOn(objectType(target, program), symbols) : symbols,
      args,
      program,
      templateArguments(written.parts[written.parts.length - 1], program.scopeOf(target)),
    );
  }
}

/** `known`, unless the name stands for a function of the project's own. */
function libraryOf(
  known: LibraryFunction,
  name: QualifiedName,
  symbols: readonly Symbol[],
): LibraryFunction | undefined {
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
  const functions = symbols.filter((symbol) => symbol.kind === 'function');
  if (!program.cpp) {
    const prototyped = functions.filter(({ syntax }) => syntax.parameters.length > 0);
    return (prototyped.length > 0 ? prototyped : functions).map(plainCandidate);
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
  if (!declaration.templateParameters) return plainCandidate(symbol);
  const deduced = declaration.templateParameters.map((name, index) => {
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
    const kinds = [from.to.kind, to.to.kind];
    if (kinds.includes('integer') && kinds.includes('record')) return -1000;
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
  const resolved = (parameterTypes(type)[index] ??= resolveType(parameter.type, type.scope));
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
