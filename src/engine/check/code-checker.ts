/** Parses the declarations that wake a rule, and shows their nodes to the rules. */
import { Flag, isOpener, Kind } from '../../preprocessor/token';
import { tagOf, templateScope } from '../../semantics/declarations/declare';
import type { FormatSite } from '../../semantics/format/census/site';
import { discardedIn } from '../../semantics/format/discarded';
import { macroUsesIn } from '../../semantics/macro-uses';
import { NamespaceScope } from '../../semantics/namespace-scope';
import type { Program } from '../../semantics/program';
import { RecordScope } from '../../semantics/record-scope';
import { type Routine, scopeOfDeclarator } from '../../semantics/routine';
import { membersOf as membersScope, type Scope } from '../../semantics/scope';
import { LimitError, LIMITS } from '../../source/limits';
import type { Range } from '../../syntax/ast';
import type { Declaration, TypeSyntax } from '../../syntax/declaration';
import { firstToken } from '../../syntax/nodes';
import { type Entry, membersOf } from '../../syntax/outline';
import type { CodeContext } from '../rules/rule';
import type { RuleSet } from '../rules/rule-set';
import { ALL_WOKEN, type Woken } from '../rules/waker';
import { FormatChecker, type FormatSink } from './format-checker';

export interface CodeCheckOptions {
  /** Code that wakes no rule is passed over. */
  wakes: (range: Range) => Woken;
  /** Set if only the findings count that involve some code: whether a range may hold any of it. */
  wanted: ((range: Range) => boolean) | undefined;
  /** Receives the format calls. */
  sites: FormatSite[];
  onBody?(entry: Entry, failed: boolean): void;
}

export class CodeChecker {
  private readonly emit: ReturnType<RuleSet['emitter']>;
  private readonly wakes: (range: Range) => Woken;
  private readonly formats: FormatChecker | undefined;
  /** The declaration being checked has a watched token. */
  private isWatched = false;
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly rules: RuleSet,
    sink: FormatSink,
    private readonly options: CodeCheckOptions,
  ) {
    const { target, targetUncertain } = program.setting;
    this.emit = rules.emitter<CodeContext>({ program, target, targetUncertain }, sink);
    this.formats = rules.wants('format') ? new FormatChecker(program, rules, sink, options.sites) : undefined;
    this.wakes = options.wakes;
  }

  check(entry: Entry): void {
    if (this.options.wanted?.(entry) === false) return;
    const scope = this.program.namespace(entry.namespace);
    const { tokens, from, to } = entry;
    this.isWatched = false;
    for (let at = from; at < to; at++) {
      if (!(tokens[at].flags & Flag.Watched)) continue;
      this.isWatched = true;
      this.emit('watchedToken', at, ALL_WOKEN, { tokens, from, to, scope });
    }
    this.checkEntry(entry, scope);
  }

  private checkEntry(entry: Entry, scope: Scope): void {
    const { program } = this;
    if (entry.bodyAt >= 0) return this.checkFunction(entry, scope);
    const isClass = program.cpp && entry.tokens[entry.to - 2]?.text === '}';
    if (!isClass && !this.mayWake(entry)) return;
    const { declaration } = entry;
    this.checkParts(declaration, scope);
    for (const declarator of declaration.declarators) {
      const woken = declarator.init ? this.wakes(declarator.init) : 0;
      if (woken === 0) continue;
      const node = program.variable(declarator, scopeOfDeclarator(declarator, declaration, scope));
      const symbols =
        scope instanceof RecordScope || scope instanceof NamespaceScope ? scope.symbolsOf(entry) : [];
      const variable = symbols.find(
        (symbol) => symbol.kind === 'variable' && symbol.declarator === declarator,
      );
      if (variable?.kind === 'variable') program.declared.set(node, variable);
      this.checkRoutine(program.routineAround(node), woken);
    }
  }

  /** Most declarations have no expression at all, and need not be read. */
  private mayWake(entry: Entry): boolean {
    const { tokens, from, to } = entry;
    for (let at = from; at < to; at++) {
      const { kind, text } = tokens[at];
      const opensValue = kind === Kind.OpenBracket || (kind === Kind.Operator && text === '=');
      if (opensValue || (this.program.cpp && isOpener(tokens[at])))
        return this.wakes({ tokens, from: at + 1, to }) !== 0;
    }
    return false;
  }

  private checkFunction(entry: Entry, scope: Scope): void {
    const discarded = this.formats ? discardedIn(entry, this.program) : [];
    const woken = this.wakes(entry);
    if (woken === 0 && discarded.length === 0) return;
    const routine = this.program.function(entry, scope);
    this.options.onBody?.(entry, routine.failed);
    this.checkRoutine(routine, woken);
    this.formats?.checkDiscarded(discarded, routine);
  }

  /** The members of a class that a declaration defines, and the constant expressions in its types. */
  private checkParts(declaration: Declaration, scope: Scope): void {
    const tag = tagOf(declaration);
    for (const { type } of declaration.declarators) this.checkSizes(type, scope);
    if (tag?.kind === 'enum') for (const { value } of tag.enumerators ?? []) this.checkConstant(value, scope);
    if (tag?.kind !== 'record' || !tag.body) return;
    if (++this.depth > LIMITS.nesting.max)
      throw new LimitError('nesting', `line ${firstToken(tag.body).line}`);
    const outer = templateScope(
      declaration.templateParameters,
      [],
      (tag.name && scope.qualifierOf(tag.name)) ?? scope,
      firstToken(tag.body),
    );
    const record = membersScope(this.program.definedType(tag, outer)) ?? outer;
    for (const member of membersOf(tag))
      if (this.options.wanted?.(member) !== false) this.checkEntry(member, record);
    this.depth--;
  }

  private checkSizes(type: TypeSyntax, scope: Scope): void {
    for (let array = type; array.kind === 'array'; array = array.of) this.checkConstant(array.size, scope);
  }

  private checkConstant(range: Range | undefined, scope: Scope): void {
    const woken = range ? this.wakes(range) : 0;
    if (range && woken !== 0)
      this.checkRoutine(this.program.routineAround(this.program.expression(range, scope)), woken);
  }

  private checkRoutine({ root, nodes }: Routine, woken: Woken): void {
    const { program, emit } = this;
    const formats = this.rules.wants('format', woken) ? this.formats : undefined;
    for (const node of nodes) {
      const { kind } = node;
      emit(kind, node, woken);
      if (kind === 'declaration') this.checkParts(node.declaration, program.scopeOf(node));
      else if (kind !== 'name') formats?.check(node);
    }
    if (this.isWatched && this.rules.wants('macroUse', woken))
      for (const use of macroUsesIn(root)) emit('macroUse', use);
  }
}
