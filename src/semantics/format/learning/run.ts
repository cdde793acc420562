/**
 * One run of a formatter on a trial format, to see which arguments it reads.
 *
 * Only the format is known, so the run follows the code that depends on it. Code that touches neither the format nor
 * the arguments is passed over. At any other condition that is not known, `choices` says which way to go.
 */
import type {
  IfStatement,
  Label,
  Loop,
  Node,
  Statement,
  Switch,
  Test,
  VariableNode,
} from '../../../syntax/ast';
import { contains, forEachChild } from '../../../syntax/nodes';
import type { Code, Definition } from './code';
import { Evaluator } from './expressions';
import { Cell, isAddress, isCursor, isTracked, LIST, Lost, operate, truthOf, type Value } from './values';

/** How a statement ends, if not by reaching its end. A label is where a `goto` leads. */
type Exit = 'break' | 'continue' | 'return' | Label | undefined;

/** A helper that was only being tried has met a condition that is not known. */
class Undecided extends Error {}
const UNDECIDED = new Undecided();

const DEEPEST_CALL = 6;

export interface Budget {
  steps: number;
}

export class Run extends Evaluator {
  private decisions = 0;
  private depth = 0;
  private mayChoose = true;
  private body: Statement | undefined = undefined;
  private result: Value = undefined;

  constructor(
    code: Code,
    /** It is extended with `true` for each further decision. */
    private readonly choices: boolean[],
    private readonly budget: Budget,
  ) {
    super(code);
  }

  /** `format` and `list` are indexes of parameters. Throws Lost. */
  start(text: string, format: number, list: number): this {
    const { main } = this.code;
    const args = main.parameters.map((_, index): Value => {
      if (index === format) return { kind: 'cursor', text, at: 0, inFormat: true };
      return index === list ? LIST : { kind: 'address', cell: new Cell(), index: 0 };
    });
    this.invoke(main, args);
    return this;
  }

  protected decide(value: Value): boolean {
    const truth = truthOf(value);
    if (truth !== undefined) return truth;
    if (!this.mayChoose) throw UNDECIDED;
    return (this.choices[this.decisions++] ??= true);
  }

  /** A helper that can move neither the format nor the list is only tried, in case it tells a digit from a letter. */
  protected enter(definition: Definition, args: readonly Value[]): { result: Value } | false {
    if (this.depth >= DEEPEST_CALL) return false;
    const { mayChoose } = this;
    const isNeeded = args.some((arg) => isTracked(arg) && !isCursor(arg));
    this.mayChoose &&= isNeeded;
    try {
      return { result: this.invoke(definition, args) };
    } catch (error) {
      if (error !== UNDECIDED || isNeeded) throw error;
      return false;
    } finally {
      this.mayChoose = mayChoose;
    }
  }

  private invoke(definition: Definition, args: readonly Value[]): Value {
    const { variables, body: outer } = this;
    const body = (this.body = this.code.bodyOf(definition));
    this.variables = new Map(
      definition.parameters.flatMap((name, index) => (name ? [[name, new Cell(args[index])] as const] : [])),
    );
    this.depth++;
    try {
      let exit = this.execute(body);
      while (typeof exit === 'object') exit = this.execute(body, exit);
      return exit === 'return' ? this.result : undefined;
    } finally {
      this.depth--;
      this.variables = variables;
      this.body = outer;
    }
  }

  /** From its start, or from a label inside it. */
  private execute(statement: Statement, from?: Label): Exit {
    if (--this.budget.steps < 0) throw new Lost();
    // prettier-ignore
    switch (statement.kind) {
      case 'block': return this.sequence(statement.statements, from);
      case 'try': return this.execute(statement.body, from);
      case 'if': return this.branch(statement, from);
      case 'loop': return this.loop(statement, from);
      case 'switch': return this.select(statement, from);
      case 'label': return undefined;
      case 'expression': return void (statement.expression && this.evaluate(statement.expression));
      case 'declaration': return void statement.variables.map((variable) => this.declare(variable));
      case 'jump': return statement.keyword === 'goto' ? this.labelNamed(statement.label) : statement.keyword;
      case 'return':
        this.result = statement.value && this.evaluate(statement.value);
        return 'return';
      case 'broken':
        if (this.matters(statement)) throw new Lost();
        return undefined;
    }
  }

  private sequence(statements: readonly Statement[], from: Label | undefined): Exit {
    const first = from ? statements.findIndex((each) => holds(each, from)) : 0;
    for (let index = first; index < statements.length; index++) {
      const exit = this.execute(statements[index], index === first ? from : undefined);
      if (exit) return exit;
    }
    return undefined;
  }

  private declare({ declarator: { name, type }, init }: VariableNode): Value {
    const cell = new Cell(init && this.evaluate(init));
    if (init?.kind === 'list' && init.elements.every((element) => this.evaluate(element) === 0))
      cell.reset(0);
    if (type.kind === 'array' && !isCursor(cell.value))
      cell.value = { kind: 'address', cell: new Cell(), index: 0 };
    if (name) this.variables.set(name.last, cell);
    return cell.value;
  }

  private test(test: Test): Value {
    return test.kind === 'declaration'
      ? test.variables.map((each) => this.declare(each)).at(-1)
      : this.evaluate(test);
  }

  private branch(statement: IfStatement, from: Label | undefined): Exit {
    const { init, test, then, otherwise } = statement;
    if (from) return this.execute(holds(then, from) || !otherwise ? then : otherwise, from);
    if (init) this.execute(init);
    const value = this.test(test);
    if (truthOf(value) === undefined) {
      const arms = otherwise ? [then, otherwise] : [then];
      if (!arms.some((arm) => this.matters(arm) || contains(arm, isJump)))
        return void arms.map((arm) => this.passOver(arm));
      // A full buffer or a failed write says nothing about the format.
      if (this.depth === 1 && !otherwise && endsInReturn(then) && !this.matters(then)) return undefined;
    }
    const arm = this.decide(value) ? then : otherwise;
    return arm && this.execute(arm);
  }

  private loop(loop: Loop, from: Label | undefined): Exit {
    const { init, test, step, body, testsFirst, range } = loop;
    const runsOnce = !testsFirst && test?.kind === 'constant';
    if (!from && !runsOnce && !this.matters(loop)) return this.passOver(loop);
    if (range) throw new Lost();
    if (init && !from) {
      if (init.kind === 'declaration' || init.kind === 'expression') this.execute(init);
      else this.evaluate(init as Exclude<typeof init, Statement>);
    }
    for (let first = true; ; first = false) {
      const skipsTest = first && (from !== undefined || !testsFirst);
      if (test && !skipsTest && !this.decide(this.test(test))) return undefined;
      const exit = this.execute(body, first ? from : undefined);
      if (exit && exit !== 'continue') return exit === 'break' ? undefined : exit;
      if (step) this.evaluate(step);
    }
  }

  private select(statement: Switch, from: Label | undefined): Exit {
    const { test, body } = statement;
    let entry = from;
    if (!entry) {
      const value = this.test(test);
      const leaves = (node: Node): boolean =>
        isJump(node) && !(node.kind === 'jump' && node.keyword === 'break');
      if (typeof value !== 'number' && !this.matters(body) && !contains(body, leaves))
        return this.passOver(body);
      const labels = labelsIn(body, false);
      entry =
        labels.find((label) => label.name === 'case' && this.decide(this.selects(label, value))) ??
        labels.find(({ name }) => name === 'default');
    }
    const exit = entry && this.execute(body, entry);
    return exit === 'break' ? undefined : exit;
  }

  private selects(label: Label, value: Value): Value {
    const [low, high = low] = this.code.boundsOf(label).map((bound) => this.evaluate(bound));
    if (isAddress(value)) return undefined;
    return operate('&', operate('>=', value, low), operate('<=', value, high));
  }

  private labelNamed(name: string): Label {
    const label = this.body && labelsIn(this.body, true).find((each) => each.name === name);
    if (!label) throw new Lost();
    return label;
  }
}

function holds(statement: Statement, label: Label): boolean {
  return statement.from <= label.from && label.from < statement.to;
}

function isJump({ kind }: Node): boolean {
  return kind === 'jump' || kind === 'return';
}

function endsInReturn(statement: Statement | undefined): boolean {
  return statement?.kind === 'block'
    ? endsInReturn(statement.statements.at(-1))
    : statement?.kind === 'return';
}

function labelsIn(statement: Statement, entersSwitches: boolean): Label[] {
  const labels: Label[] = [];
  const visit = (node: Node): void => {
    if (node.kind === 'label') labels.push(node);
    else if (node.kind !== 'expression' && (entersSwitches || node.kind !== 'switch'))
      forEachChild(node, visit);
  };
  visit(statement);
  return labels;
}
