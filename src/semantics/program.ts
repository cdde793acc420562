/** The meaning of one translation unit, worked out on demand and remembered. Rules ask it their questions. */
import type { Target } from '../platform/targets';
import type { Name } from '../preprocessor/name';
import { parseInteger } from '../preprocessor/evaluate';
import type { Token } from '../preprocessor/token';
import { addTo } from '../source/multimap';
import type { CallExpr, Expr, NameExpr, Node, Range, VariableNode } from '../syntax/ast';
import { variableNode } from '../syntax/build-statement';
import type { Declarator, EnumSyntax, RecordSyntax } from '../syntax/declaration';
import { withoutParens } from '../syntax/nodes';
import type { Entry } from '../syntax/outline';
import { Parser } from '../syntax/parser';
import { type Callee, resolveCall } from './calls';
import { constantValue } from './constants';
import type { EntryFilter } from './declaration-index';
import { destinationOf } from './destination';
import { defineEnum } from './enums';
import { expressionType, objectType } from './expression-type';
import { NamespaceScope } from './namespace-scope';
import { RecordScope } from './record-scope';
import { fragmentRoutine, functionRoutine, type Routine } from './routine';
import { NO_SYMBOLS, type Scope } from './scope';
import type { FunctionSymbol, Symbol, Variable } from './symbols';
import { type Type, UNKNOWN } from './types';

/** The later layers add what they need from outside the unit, by merging into this interface. */
export interface ProgramSetting {
  cpp: boolean;
  target: Target;
  /** The code is for some other platform than `target`, so only what holds on all of them may be reported. */
  targetUncertain: boolean;
  /** A header is missing, so any undeclared name may be a macro. */
  incomplete: boolean;
  /**
   * The entries that may declare a name. A header's findings are reused while these answers are the same, so the less
   * that `keep` keeps, the more often they are.
   */
  find(name: Name, keep?: EntryFilter): readonly Entry[];
  /** The code being checked, for what is inferred from all uses of a name. */
  code: readonly (readonly Token[])[];
  /** `code` is all the code that could see the file's static variables. */
  wholeUnit: boolean;
}

/** Beyond this depth of lookups within lookups, such as a recursive template's, the answer is unknown. */
const DEEPEST_QUESTION = 48;
/** A bound on the lookups that one outermost question may set off. */
const MOST_QUESTIONS = 20_000;

export class Program {
  readonly cpp: boolean;
  readonly target: Target;
  readonly find: ProgramSetting['find'];
  /** Filled by the binder: the scope of each node that holds a name, and the variable of each declarator. */
  readonly scopes = new Map<Node, Scope>();
  readonly declared = new Map<VariableNode, Variable>();
  private readonly namespaces = new Map<string, NamespaceScope>();
  private readonly routines = new Map<Node, Routine>();
  private readonly symbols = new Map<Expr, readonly Symbol[]>();
  private readonly types = new Map<Expr, Type>();
  private readonly constants = new Map<Expr, bigint | undefined>();
  private readonly callees = new Map<CallExpr, Callee>();
  private readonly memos = new Map<object, Map<unknown, unknown>>();
  private depth = 0;
  private questions = 0;

  constructor(readonly setting: ProgramSetting) {
    ({ cpp: this.cpp, target: this.target, find: this.find } = setting);
  }

  /** Bounds a computation that may be circular in faulty or deliberately recursive code. */
  guard<T>(compute: () => T, fallback: T): T {
    if (this.depth === 0) this.questions = 0;
    if (this.depth >= DEEPEST_QUESTION || ++this.questions > MOST_QUESTIONS) return fallback;
    this.depth++;
    const result = compute();
    this.depth--;
    return result;
  }

  /** Computes once for each `table` and `key`. Asked again meanwhile, it gives `fallback`. */
  memo<T>(table: object, key: unknown, compute: () => T, fallback: T): T {
    let results = this.memos.get(table);
    if (!results) this.memos.set(table, (results = new Map()));
    if (!results.has(key)) {
      results.set(key, fallback);
      results.set(key, compute());
    }
    return results.get(key) as T;
  }

  namespace(path: string): NamespaceScope {
    let scope = this.namespaces.get(path);
    if (!scope) this.namespaces.set(path, (scope = new NamespaceScope(this, path)));
    return scope;
  }

  /** The type that a `struct` or `enum` specifier defines in a scope. */
  definedType(syntax: RecordSyntax | EnumSyntax, scope: Scope): Type {
    const define = (): Type =>
      syntax.kind === 'enum' ? defineEnum(syntax, scope) : new RecordScope(syntax, scope, []).type;
    return this.memo(scope, syntax, define, UNKNOWN);
  }

  parser(scope: Scope): Parser {
    return new Parser((name) => {
      const [symbol] = scope.resolve(name, 'ordinary');
      return symbol ? symbol.kind === 'type' : /^(?:bool|\w+_t)$/.test(name.last.text);
    });
  }

  /** Parses and binds a function's body. */
  function(entry: Entry, scope: Scope): Routine | undefined {
    return this.memo(scope, entry, () => this.register(functionRoutine(entry, scope)), undefined);
  }

  routineOf({ entry, scope }: FunctionSymbol): Routine | undefined {
    return entry?.body && this.function(entry, scope);
  }

  /** Parses and binds the initialiser of a variable outside any function. */
  variable(declarator: Declarator, scope: Scope): VariableNode {
    const parse = (): VariableNode => {
      const parser = this.parser(scope);
      const node = parser.variable(declarator);
      this.register(fragmentRoutine(node, scope, parser.failed));
      return node;
    };
    return this.memo(scope, declarator, parse, variableNode(declarator, undefined));
  }

  expression(range: Range, scope: Scope): Expr {
    const parser = this.parser(scope);
    const expr = parser.expression(range);
    this.register(fragmentRoutine(expr, scope, parser.failed));
    return expr;
  }

  routineAround(node: Node): Routine {
    let root = node;
    while (root.parent) root = root.parent;
    return this.routines.get(root) ?? this.register(fragmentRoutine(root, this.namespace(''), false));
  }

  scopeOf(node: Node): Scope {
    return this.scopes.get(node) ?? (node.parent ? this.scopeOf(node.parent) : this.namespace(''));
  }

  /** What a name or a member stands for. */
  symbolsOf(expr: Expr): readonly Symbol[] {
    if (expr.kind !== 'name' && expr.kind !== 'member') return NO_SYMBOLS;
    let symbols = this.symbols.get(expr);
    if (!symbols) {
      const object = expr.kind === 'member' ? objectType(expr, this) : undefined;
      if (!object) symbols = this.scopeOf(expr).resolve(expr.name, 'ordinary');
      else if (object.kind !== 'record') symbols = NO_SYMBOLS;
      else
        symbols =
          expr.name.parts.length > 1
            ? object.record.resolve(expr.name, 'ordinary')
            : object.record.own(expr.name.last);
      this.symbols.set(expr, symbols);
    }
    return symbols;
  }

  /** The variable or member that an expression names; of several declarations, the one with the initialiser. */
  variableOf(expr: Expr): Variable | undefined {
    const symbols = this.symbolsOf(withoutParens(expr));
    const symbol =
      symbols.length > 1
        ? (symbols.find((each) => each.kind === 'variable' && each.declarator?.init) ?? symbols[0])
        : symbols[0];
    return symbol?.kind === 'variable' ? symbol : undefined;
  }

  /** Every mention of a variable in the routine around a node. */
  usesOf(variable: Variable, near: Node): NameExpr[] {
    const routine = this.routineAround(near);
    const group = (): Map<Name, NameExpr[]> => {
      const names = new Map<Name, NameExpr[]>();
      for (const node of routine.nodes) {
        if (node.kind === 'name') addTo(names, node.name.last, node);
      }
      return names;
    };
    const named = this.memo(routine, 'names', group, undefined)?.get(variable.name) ?? [];
    return this.memo(routine, variable, () => named.filter((use) => this.variableOf(use) === variable), []);
  }

  typeOf(expr: Expr): Type {
    let type = this.types.get(expr);
    if (!type) {
      this.types.set(expr, UNKNOWN);
      this.types.set(expr, (type = expressionType(expr, this)));
    }
    return type;
  }

  constantOf(expr: Expr): bigint | undefined {
    if (!this.constants.has(expr)) {
      this.constants.set(expr, undefined);
      this.constants.set(expr, constantValue(expr, this));
    }
    return this.constants.get(expr);
  }

  /** A constant that is a size or a count. */
  numberOf(expr: Expr | undefined): number | undefined {
    const value = expr && this.constantOf(expr);
    return value === undefined || value < 0n || value > Number.MAX_SAFE_INTEGER ? undefined : Number(value);
  }

  constantIn(range: Range, scope: Scope): bigint | undefined {
    const plain = range.to === range.from + 1 ? parseInteger(range.tokens[range.from].text) : undefined;
    return plain ? plain.value : this.guard(() => this.constantOf(this.expression(range, scope)), undefined);
  }

  calleeOf(call: CallExpr): Callee {
    let callee = this.callees.get(call);
    if (!callee) this.callees.set(call, (callee = resolveCall(call, this)));
    return callee;
  }

  destinationOf(expr: Expr): Type {
    return expr.kind === 'list'
      ? this.memo(destinationOf, expr, () => destinationOf(expr, this), UNKNOWN)
      : destinationOf(expr, this);
  }

  private register(routine: Routine): Routine {
    this.routines.set(routine.root, routine);
    return routine;
  }
}
