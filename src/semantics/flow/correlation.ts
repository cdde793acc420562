/**
 * Which conditions may have something to do with which variables. In `if (own) p = strdup(s); ... if (own) free(p);`
 * the second test rules one of `p`'s origins out. Proving that takes a solver; suspecting it only takes grouping the
 * variables that are computed from each other, or assigned under each other's conditions.
 */
import type { Node } from '../../syntax/ast';
import { walk, withoutCasts } from '../../syntax/nodes';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isLocal, type Variable } from '../symbols';

/** Globals, members and whatever a call looks at. */
const WORLD = {};

export class Correlation {
  private readonly leaders = new Map<object, object>();
  private readonly mentioned = new Map<Node, object[]>();

  constructor(
    private readonly routine: Routine,
    private readonly program: Program,
  ) {
    for (const node of routine.nodes) {
      const changed = this.changedBy(node);
      if (changed.length === 0) continue;
      const sources =
        node.kind === 'assign'
          ? this.subjects(node.right)
          : node.kind === 'variable' && node.init
            ? this.subjects(node.init)
            : [];
      this.unite([...changed, ...sources, ...(node.kind === 'variable' ? [] : this.controls(node))]);
    }
  }

  /** Whether a condition may tell something about a variable. */
  bearsOn(test: Node, variable: Variable): boolean {
    const group = this.leader(subjectOf(variable));
    return this.subjects(test).some((subject) => this.leader(subject) === group);
  }

  /** Whether a condition may depend on more than the parameter at `index`. */
  dependsOnOthers(test: Node, index: number): boolean {
    // The value of a character parameter is looked up at each call: see guards.ts.
    const others = [
      WORLD,
      ...this.routine.parameters.filter((parameter, at) => parameter && at !== index && !isLetter(parameter)),
    ];
    const groups = new Set(others.map((other) => this.leader(other ?? WORLD)));
    return this.subjects(test).some((subject) => groups.has(this.leader(subject)));
  }

  private changedBy(node: Node): object[] {
    if (node.kind === 'variable') return [this.program.declared.get(node) ?? WORLD];
    if (node.kind === 'assign') return this.subjects(node.left).slice(0, 1);
    if (node.kind === 'unary')
      return /^(?:\+\+|--|&)$/.test(node.operator) ? this.subjects(node.operand).slice(0, 1) : [];
    if (node.kind !== 'call') return [];
    const lists = node.args.filter(
      (arg) => withoutCasts(arg).kind === 'name' && this.program.typeOf(arg).kind === 'va_list',
    );
    return lists.flatMap((list) => this.subjects(list));
  }

  /** The subjects of the nearest condition around a node. That one's group takes in those further out. */
  private controls(node: Node): object[] {
    for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
      const logical =
        parent.kind === 'binary' && (parent.operator === '&&' || parent.operator === '||')
          ? parent.left
          : undefined;
      const test = parent.kind === 'if' || parent.kind === 'conditional' ? parent.test : logical;
      if (!test || test === child) continue;
      const outer = parent;
      return this.program.memo(
        this,
        test,
        () => this.unite([...this.subjects(test), ...this.controls(outer)]),
        [],
      );
    }
    return [];
  }

  private subjects(root: Node): object[] {
    const known = this.mentioned.get(root);
    if (known) return known;
    const found: object[] = [];
    walk(root, (node) => {
      if (node.kind === 'name') {
        const variable = this.program.variableOf(node);
        if (variable) found.push(subjectOf(variable));
        else if (
          this.program
            .symbolsOf(node)
            .every((symbol) => symbol.kind === 'function' && symbol.token.file.ownership !== 'system')
        )
          found.push(WORLD);
      } else if (node.kind === 'opaque' || (node.kind === 'constant' && node.token.text === 'this'))
        found.push(WORLD);
    });
    this.mentioned.set(root, found);
    return found;
  }

  /** Returns one member of the group, if it has any. */
  private unite(subjects: object[]): object[] {
    for (const subject of subjects) {
      const [from, to] = [this.leader(subject), this.leader(subjects[0])];
      if (from !== to) this.leaders.set(from, to);
    }
    return subjects.slice(0, 1);
  }

  private leader(subject: object): object {
    let leader = subject;
    for (let next = this.leaders.get(leader); next; next = this.leaders.get(leader)) leader = next;
    if (leader !== subject) this.leaders.set(subject, leader);
    return leader;
  }
}

function subjectOf(variable: Variable): object {
  return isLocal(variable) ? variable : WORLD;
}

function isLetter(parameter: Variable): boolean {
  const type = parameter.type();
  return (
    type.kind === 'integer' &&
    type.name === 'char' &&
    !parameter.modified &&
    !/flag|own|free|^is/i.test(parameter.name.text)
  );
}
