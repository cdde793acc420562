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
import { answersOf, DECLARED } from './answers';
import { Callee } from './calls';
import { constantValue } from './constants';
import type { EntryFilter } from './declarations/declaration-index';
import { destinationOf } from './destination';
import { defineEnum } from './declarations/enums';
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

interface Results {
  program: Program;
  byKey: Map<unknown, unknown>;
}

/** Beyond this depth of lookups within lookups, such as a recursive template's, the answer is unknown. */
const DEEPEST_QUESTION = 48;
/** A bound on the lookups that one outermost question may set off. */
const MOST_QUESTIONS = 20_000;

export class Program {
  readonly cpp: boolean;
  readonly target: Target;
  readonly find: ProgramSetting['find'];
  readonly declared = DECLARED;
  private readonly namespaces = new Map<string, NamespaceScope>();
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

  /**
   * Computes once for each `table` and `key`. Asked again meanwhile, it gives `fallback`. A table is a function, which
   * names the question, or an object of this program, such as a scope. The answer lasts as long as that object, or as
   * a key that is a node or a routine.
   */
  memo<T>(table: object, key: unknown, compute: () => T, fallback: T): T {
    const node = typeof table === 'function' ? nodeOf(key) : undefined;
    if (node) {
      const memos = (answersOf(node).memos ??= []);
      for (let at = 0; at < memos.length; at += 2) if (memos[at] === table) return memos[at + 1] as T;
      const at = memos.push(table, fallback) - 1;
      return (memos[at] = compute());
    }
    const results = this.resultsOf(table);
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as T;
    results.set(key, fallback);
    const result = compute();
    results.set(key, result);
    return result;
  }

  private resultsOf(table: object & { results?: Results }): Map<unknown, unknown> {
    if (typeof table !== 'function') {
      if (table.results?.program !== this) table.results = { program: this, byKey: new Map() };
      return table.results.byKey;
    }
    let results = this.memos.get(table);
    if (!results) this.memos.set(table, (results = new Map()));
    return results;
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

  /** Parses and binds a function's body, unless a caller has had that done. The result is not kept. */
  function(entry: Entry, scope: Scope): Routine {
    return (this.resultsOf(scope).get(entry) as Routine | undefined) ?? functionRoutine(entry, scope);
  }

  routineOf({ entry, scope }: FunctionSymbol): Routine | undefined {
    return entry?.body && this.memo(scope, entry, () => functionRoutine(entry, scope), undefined);
  }

  /** Parses and binds the initialiser of a variable outside any function. */
  variable(declarator: Declarator, scope: Scope): VariableNode {
    const parse = (): VariableNode => {
      const parser = this.parser(scope);
      const node = parser.variable(declarator);
      fragmentRoutine(node, scope, parser.failed);
      return node;
    };
    return this.memo(scope, declarator, parse, variableNode(declarator, undefined));
  }

  expression(range: Range, scope: Scope): Expr {
    const parser = this.parser(scope);
    const expr = parser.expression(range);
    fragmentRoutine(expr, scope, parser.failed);
    return expr;
  }

  routineAround(node: Node): Routine {
    const { routine } = answersOf(node);
    if (routine) return routine;
    return node.parent ? this.routineAround(node.parent) : fragmentRoutine(node, this.namespace(''), false);
  }

  scopeOf(node: Node): Scope {
    return answersOf(node).scope ?? (node.parent ? this.scopeOf(node.parent) : this.namespace(''));
  }

  /** What a name or a member stands for. */
  symbolsOf(expr: Expr): readonly Symbol[] {
    if (expr.kind !== 'name' && expr.kind !== 'member') return NO_SYMBOLS;
    const answers = answersOf(expr);
    let { symbols } = answers;
    if (!symbols) {
      const object = expr.kind === 'member' ? objectType(expr, this) : undefined;
      if (!object) symbols = this.scopeOf(expr).resolve(expr.name, 'ordinary');
      else if (object.kind !== 'record') symbols = NO_SYMBOLS;
      else
        symbols =
          expr.name.parts.length > 1
            ? object.record.resolve(expr.name, 'ordinary')
            : object.record.own(expr.name.last);
      answers.symbols = symbols;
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
    const answers = answersOf(expr);
    if (!answers.type) {
      answers.type = UNKNOWN;
      answers.type = expressionType(expr, this);
    }
    return answers.type;
  }

  constantOf(expr: Expr): bigint | undefined {
    const answers = answersOf(expr);
    if (answers.constant === undefined) {
      answers.constant = null;
      answers.constant = constantValue(expr, this) ?? null;
    }
    return answers.constant ?? undefined;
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
    return (answersOf(call).callee ??= new Callee(call, this));
  }

  destinationOf(expr: Expr): Type {
    return expr.kind === 'list'
      ? this.memo(destinationOf, expr, () => destinationOf(expr, this), UNKNOWN)
      : destinationOf(expr, this);
  }
}

/** The node that a key is, or for a routine its root. */
function nodeOf(key: unknown): Node | undefined {
  if (typeof key !== 'object' || key === null) return undefined;
  return 'answers' in key ? (key as unknown as Node) : (key as Partial<Routine>).root;
}
