/**
 * The one flow analysis that all usage rules share. It runs over a routine's statements in order, carrying what is
 * known of pointers, buffers and `va_list`s, and joins that where paths meet. A loop is run twice, so that its second
 * round sees what the first left. What it cannot follow it forgets, which silences the rules.
 */
import type { Expr, Loop, Node, Statement, Switch, Test, Try } from '../../syntax/ast';
import type { Program } from '../program';
import { isText, pointee } from '../types';
import { Evaluator } from './evaluator';
import { isShared } from './places';
import { EMPTY, join, joinUnlikely, type State } from './state';
import { certainly, Doubt, type Flow, soleOrigin } from './values';

/** Loops nested deeper than this start from nothing known, instead of being run twice. */
const DEEPEST_REPEATED_LOOP = 3;

/** The analysis of the routine around a node; undefined to a recursive call's own analysis. */
export function flowAt(node: Node, program: Program): Flow | undefined {
  const routine = program.routineAround(node);
  return program.memo(flowAt, routine, () => new Analysis(routine, program).run(), undefined);
}

interface Jumps {
  broken: State;
  continued: State;
  /** The state on entering the innermost `switch`, and whether it has a `default`. */
  selection: { state: State; exhaustive: boolean };
}

class Analysis extends Evaluator {
  private jumps: Jumps = {
    broken: undefined,
    continued: undefined,
    selection: { state: undefined, exhaustive: false },
  };
  private labels = new Map<string, State>();
  private exits: State[] = [];
  private loopDepth = 0;
  /** The last `goto` to each label. */
  private readonly lastJumps = new Map<string, number>();

  run(): Flow {
    const { root, nodes, parameters } = this.routine;
    for (const node of nodes) if (node.kind === 'jump') this.lastJumps.set(node.label, node.from);
    parameters.forEach((parameter, index) => {
      const type = parameter?.type();
      if (!parameter || !type || type.reference || !(isText(type) || pointee(type)?.kind === 'void')) return;
      this.set(
        this.places.ofVariable(parameter),
        certainly({ kind: 'parameter', index, offset: 0, steps: [] }),
      );
    });
    if (root.kind === 'block') this.statement(root);
    else if (root.kind === 'variable') this.initialize(root);
    else this.evaluate(root as Expr);
    this.summarize([...this.exits, this.state].filter((state) => state !== undefined));
    return this.flow;
  }

  private summarize(exits: NonNullable<State>[]): void {
    for (const state of exits) {
      for (const [key, { origins }] of state)
        if (isShared(key)) for (const origin of origins) this.flow.leftBehind.add(origin);
    }
    this.routine.parameters.forEach((parameter, index) => {
      const key = parameter?.type().kind === 'va_list' ? this.places.ofVariable(parameter) : undefined;
      if (key && exits.every((state) => soleOrigin(state.get(key))?.kind === 'consumed'))
        this.flow.consumes.add(index);
    });
  }

  protected detached(body: Statement): void {
    const { state, exits, labels } = this;
    this.state = EMPTY;
    this.exits = [];
    this.labels = new Map();
    this.statement(body);
    Object.assign(this, { state, exits, labels });
  }

  protected statement(node: Statement): void {
    switch (node.kind) {
      case 'block':
        return node.statements.forEach((statement) => this.statement(statement));
      case 'expression':
        if (node.expression) this.evaluate(node.expression);
        if (node.tokens[node.from].text === 'throw') this.state = undefined;
        return;
      case 'declaration':
        return node.variables.forEach((variable) => this.initialize(variable));
      case 'if':
        this.head(node.init, node.test);
        return void this.branch(
          node.test,
          () => this.statement(node.then),
          () => node.otherwise && this.statement(node.otherwise),
        );
      case 'loop':
        return this.loop(node);
      case 'switch':
        return this.selection(node);
      case 'label':
        return this.label(node.name, node.from);
      case 'jump':
        return this.jump(node.keyword, node.label);
      case 'return':
        if (node.value) this.evaluate(node.value);
        this.exits.push(this.state);
        this.state = undefined;
        return;
      case 'try':
        return this.attempt(node);
      case 'broken':
        this.state = EMPTY;
    }
  }

  private head(...parts: (Statement | Test | undefined)[]): void {
    for (const part of parts) {
      if (part?.kind === 'declaration' || part?.kind === 'expression' || part?.kind === 'broken')
        this.statement(part);
      else if (part) this.evaluate(part as Expr);
    }
  }

  private jump(keyword: string, label: string): void {
    if (keyword === 'break') this.jumps.broken = join(this.jumps.broken, this.state, Doubt.Path);
    else if (keyword === 'continue')
      this.jumps.continued = join(this.jumps.continued, this.state, Doubt.Path);
    else this.labels.set(label, join(this.labels.get(label), this.state, Doubt.Path));
    this.state = undefined;
  }

  private label(name: string, at: number): void {
    const { selection } = this.jumps;
    selection.exhaustive ||= name === 'default';
    if (name === 'case' || name === 'default') this.state = join(this.state, selection.state, Doubt.Path);
    else if ((this.lastJumps.get(name) ?? Infinity) > at) this.state = EMPTY;
    else this.state = join(this.state, this.labels.get(name), Doubt.Path);
  }

  private selection({ init, test, body }: Switch): void {
    this.head(init, test);
    this.hide(test);
    const { broken, selection } = this.jumps;
    const inner = { state: this.state, exhaustive: false };
    Object.assign(this.jumps, { broken: undefined, selection: inner });
    this.state = undefined;
    this.statement(body);
    const after = join(this.state, this.jumps.broken, Doubt.Path);
    this.state = inner.exhaustive ? after : joinUnlikely(after, inner.state);
    Object.assign(this.jumps, { broken, selection });
  }

  private loop(node: Loop): void {
    this.head(node.range, node.init);
    const { broken, continued } = this.jumps;
    const constant =
      node.test && node.test.kind !== 'declaration' ? this.program.constantOf(node.test) : undefined;
    const endless = !node.range && (!node.test || (constant !== undefined && constant !== 0n));
    const repeats = constant !== 0n;
    if (repeats && ++this.loopDepth > DEEPEST_REPEATED_LOOP) this.state &&= EMPTY;
    const entry = this.state;
    this.round(node, repeats);
    if (repeats && this.loopDepth-- <= DEEPEST_REPEATED_LOOP && this.state && this.state !== entry) {
      this.state = join(entry, this.state, Doubt.Path);
      this.round(node, repeats);
    }
    if (node.testsFirst && repeats) this.state = joinUnlikely(this.state, entry);
    this.state = join(
      endless ? undefined : node.testsFirst && !repeats ? entry : this.state,
      this.jumps.broken,
      Doubt.Path,
    );
    Object.assign(this.jumps, { broken, continued });
  }

  private round({ testsFirst, test, body, step }: Loop, repeats: boolean): void {
    Object.assign(this.jumps, { broken: undefined, continued: undefined });
    if (testsFirst && test) {
      this.head(test);
      this.hide(test, true);
      if (!repeats) this.state = undefined;
    }
    this.statement(body);
    this.state = join(this.state, this.jumps.continued, Doubt.Path);
    this.head(step, testsFirst ? undefined : test);
  }

  private attempt({ body, handlers }: Try): void {
    const reachable = this.state && EMPTY;
    this.statement(body);
    for (const handler of handlers) {
      const after = this.state;
      this.state = reachable;
      this.statement(handler.body);
      this.state = join(after, this.state, Doubt.Path);
    }
  }
}
