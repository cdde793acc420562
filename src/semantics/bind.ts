/** One walk over a parsed body: it links parents, makes the local scopes, and notes which locals change. */
import { intern } from '../preprocessor/name';
import { Kind } from '../preprocessor/token';
import { LimitError, LIMITS } from '../source/limits';
import type { DeclarationStatement, Expr, Loop, Node, Range } from '../syntax/ast';
import type { Declarator, Parameter } from '../syntax/declaration';
import { isName } from '../syntax/keywords';
import { firstToken, forEachChild, withParens } from '../syntax/nodes';
import { splitList } from '../syntax/scan';
import { answersOf } from './answers';
import { declare, importedScope } from './declarations/declare';
import { elementOfRange } from './operators';
import { deduce, resolveType, usesAuto } from './resolve-type';
import type { Routine } from './routine';
import { LocalScope, type Scope } from './scope';
import { isLocal, simpleVariable, type Variable } from './symbols';
import { decay, standardName, type Type, UNKNOWN } from './types';

const DEEPEST = LIMITS['syntax depth'].max;
const TUPLE_MEMBERS = [intern('first'), intern('second')];

export function declareParameters(
  parameters: readonly Parameter[],
  scope: LocalScope,
): (Variable | undefined)[] {
  return parameters.map(({ name: token, type: syntax, pack }) => {
    if (!token?.name) return undefined;
    const variable = simpleVariable(token, token.name, scope, 'parameter', () => {
      const type = pack ? UNKNOWN : resolveType(syntax, scope.parent ?? scope);
      return type.reference || (type.kind !== 'array' && type.kind !== 'function') ? type : decay(type);
    });
    variable.syntax = syntax;
    scope.add(variable);
    return variable;
  });
}

/** Fills `routine.nodes`. */
export function bind(routine: Routine): Routine {
  new Binder(routine).visit(routine.root);
  return routine;
}

class Binder {
  private scope: Scope;
  private parent: Node | undefined = undefined;
  private depth = 0;
  private readonly visitChild = this.visit.bind(this);

  constructor(private readonly routine: Routine) {
    this.scope = routine.scope;
  }

  visit(node: Node): void {
    if (++this.depth > DEEPEST) throw new LimitError('syntax depth', `line ${firstToken(node).line}`);
    const { scope, parent, routine } = this;
    node.parent = parent;
    routine.nodes.push(node);
    const answers = answersOf(node);
    answers.scope = scope;
    answers.routine = routine;
    this.enter(node);
    this.parent = node;
    forEachChild(node, this.visitChild);
    this.parent = parent;
    this.scope = scope;
    this.depth--;
  }

  private enter(node: Node): void {
    // prettier-ignore
    switch (node.kind) {
      case 'name':
        return this.noteChange(node);
      case 'block': case 'if': case 'loop': case 'switch':
        this.scope = new LocalScope(this.scope);
        return;
      case 'lambda': case 'handler': {
        const scope = (this.scope = new LocalScope(this.scope));
        answersOf(node).scope = scope;
        declareParameters(node.parameters, scope);
        return node.kind === 'lambda' ? this.declareCaptures(node.captures, scope) : undefined;
      }
      case 'declaration':
        return this.scope instanceof LocalScope ? this.declare(node, this.scope) : undefined;
      case 'opaque': case 'broken':
        return this.loseTrack(node);
    }
  }

  private declare(statement: DeclarationStatement, scope: LocalScope): void {
    const { declaration, variables, parent } = statement;
    const { program } = scope;
    const imported = importedScope(declaration, scope);
    if (imported) scope.imports.push(imported);
    const loop = parent?.kind === 'loop' && parent.init === statement && parent.range ? parent : undefined;
    const nodes =
      variables.length > 8 ? new Map(variables.map((node) => [node.declarator, node])) : undefined;
    for (const symbol of declare(declaration, scope, 'local')) {
      const node =
        symbol.kind === 'variable' && symbol.declarator
          ? (nodes?.get(symbol.declarator) ??
            variables.find(({ declarator }) => declarator === symbol.declarator))
          : undefined;
      if (symbol.kind === 'variable' && node) {
        symbol.init = always(node.init);
        if (loop) this.declareLoopVariable(symbol, node.declarator, loop);
        program.declared.set(node, symbol);
      }
      scope.add(symbol, node?.declarator.name?.at ?? statement.from);
    }
    for (const { declarator, init } of variables) {
      const whole = (): Type =>
        loop?.range
          ? elementOfRange(program.typeOf(loop.range), program)
          : init
            ? program.typeOf(init)
            : UNKNOWN;
      declarator.bindings?.forEach((token, index) => {
        if (token?.name)
          scope.add(
            simpleVariable(token, token.name, scope, 'local', () => bindingType(whole(), index)),
            declarator.from,
          );
      });
    }
  }

  private declareLoopVariable(variable: Variable, { type }: Declarator, { range }: Loop): void {
    const { scope } = variable;
    variable.modified = true;
    if (!range || !usesAuto(type)) return;
    const { program } = scope;
    const element = (): Type => deduce(type, elementOfRange(program.typeOf(range), program), scope);
    const guarded = (): Type => program.guard(element, UNKNOWN);
    variable.type = guarded;
  }

  /** `[total = 0]` declares a name; `[&total]` lets the lambda change one. */
  private declareCaptures(captures: Range, scope: LocalScope): void {
    this.loseTrack(captures);
    const { program, parent = scope } = scope;
    for (const { tokens, from, to } of splitList(captures, true)) {
      const at = from + Number(!tokens[from].name);
      const token = tokens[at];
      if (at + 2 >= to || !token.name || tokens[at + 1].text !== '=') continue;
      const type = (): Type => {
        const value = program.typeOf(program.expression({ tokens, from: at + 2, to }, parent));
        return at === from ? decay(value) : { ...value, reference: true };
      };
      scope.add(simpleVariable(token, token.name, scope, 'local', type));
    }
  }

  /** Unparsed code may change the variables that it names, and a broken statement may declare them anew. */
  private loseTrack(range: Range | Node): void {
    const { scope } = this;
    const declares = 'kind' in range && range.kind === 'broken' && scope instanceof LocalScope;
    for (let at = range.from; at < range.to; at++) {
      const token = range.tokens[at];
      if (!token.name || !isName(token)) continue;
      const [symbol] = scope.lookup(token.name, at, 'ordinary');
      if (symbol?.kind !== 'variable') continue;
      if (isLocal(symbol)) symbol.modified = true;
      const mayBeDeclarator =
        at > range.from &&
        (range.tokens[at - 1].kind === Kind.Identifier || /^[*&]$/.test(range.tokens[at - 1].text));
      if (declares && mayBeDeclarator)
        scope.add(
          simpleVariable(token, token.name, scope, 'local', () => UNKNOWN),
          at,
        );
    }
  }

  private noteChange(name: Expr): void {
    const use = withParens(name);
    const { parent } = use;
    const { program } = this.scope;
    const changed =
      (parent?.kind === 'assign' && parent.left === use) ||
      (parent?.kind === 'unary' && /^(?:\+\+|--|&)$/.test(parent.operator)) ||
      (parent?.kind === 'binary' &&
        parent.right === use &&
        (parent.operator === '&' || parent.operator === '>>')) ||
      (program.cpp && parent?.kind === 'variable' && parent.declarator.type.kind === 'reference');
    const variable = changed ? program.variableOf(name) : undefined;
    if (variable && isLocal(variable)) variable.modified = true;
  }
}

function always<T>(value: T): () => T {
  return () => value;
}

function bindingType(whole: Type, index: number): Type {
  if (whole.kind !== 'record') return whole.kind === 'array' ? whole.of : UNKNOWN;
  const standard = standardName(whole);
  if (standard === undefined) return whole.record.fields()?.[index]?.type() ?? UNKNOWN;
  if (standard === 'tuple') return whole.record.args[index] ?? UNKNOWN;
  const member = standard === 'pair' && index < 2 ? whole.record.own(TUPLE_MEMBERS[index])[0] : undefined;
  return member?.kind === 'variable' ? member.type() : UNKNOWN;
}
