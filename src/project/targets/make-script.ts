/** A makefile as a plain `make` would see it, with no arguments, no environment and no shell. */
import { resolve } from 'node:path';
import type { BuildFile } from './evidence';
import { Variables } from './variables';

const MOST_INCLUDES = 12;
const ASSIGNMENT = /^(?:(?:export|override)\s+)*([\w.$(){}-]+)\s*(\?|\+|:{1,3}|!|)=\s*(.*)/;
const CONDITIONAL = /^(else\s+)?if(n?)(eq|def)\b\s*(.*)/;

interface Group {
  active: boolean;
  /** One of its branches has been taken, or none can be. */
  settled: boolean;
}

export class MakeScript {
  readonly variables = new Variables(callFunction);
  /** Not yet expanded. */
  readonly recipes: { rule: string; command: string }[] = [];
  readonly rules: string[] = [];
  /** The assignments that were made, or that other settings would make. */
  readonly assignments: { name: string; value: string; active: boolean }[] = [];
  /** As they are written. */
  readonly missingIncludes: string[] = [];
  /** It reaches an `$(error)`, and so needs some setting. */
  fails = false;
  private includes = 0;

  constructor(private readonly file: BuildFile) {
    this.variables.values.set('CURDIR', '.');
    this.read(file.text);
  }

  private read(text: string): void {
    const groups: Group[] = [];
    let defining = false;
    for (const raw of text.replace(/\\\r?\n/g, ' ').split('\n')) {
      const active = groups.at(-1)?.active ?? true;
      const line = raw.split('#', 1)[0].trim();
      const rule = this.rules.at(-1);
      if (defining || /^define\s/.test(line)) defining = line !== 'endef';
      else if (this.branch(line, groups)) continue;
      else if (raw.startsWith('\t') && rule !== undefined && !ASSIGNMENT.test(line)) {
        if (active) this.recipes.push({ rule, command: line });
      } else if (!this.assign(line, active) && active) this.statement(line);
    }
  }

  /** Whether the line belongs to a conditional. */
  private branch(line: string, groups: Group[]): boolean {
    const [matched, chained, negated, test, operand] = CONDITIONAL.exec(line) ?? [];
    if (matched && !chained) groups.push({ active: false, settled: !(groups.at(-1)?.active ?? true) });
    const group = groups.at(-1);
    if (line === 'endif') groups.pop();
    else if (!matched && line !== 'else') return false;
    else if (group) {
      group.active = !group.settled && (!matched || this.holds(test, operand) !== (negated === 'n'));
      group.settled ||= group.active;
    }
    return true;
  }

  private holds(test: string, operand: string): boolean {
    const text = this.variables.expand(operand);
    if (test === 'def') return Boolean(this.variables.values.get(text.trim()));
    const sides = text.startsWith('(')
      ? text.slice(1, -1).split(',')
      : (text.match(/"[^"]*"|'[^']*'/g) ?? []);
    const [left, right] = sides.map((side) => side.replace(/["']/g, '').trim());
    return left === right;
  }

  private assign(line: string, active: boolean): boolean {
    const [matched, written, operator, value] = ASSIGNMENT.exec(line) ?? [];
    if (!matched) return false;
    const { variables } = this;
    const name = variables.expand(written);
    const old = variables.values.get(name);
    this.assignments.push({ name, value, active });
    if (!active || (operator === '?' && old !== undefined)) return true;
    if (operator === '+') variables.values.set(name, `${old ?? ''} ${value}`);
    // To expand it now matters only if it refers to itself.
    else if (operator.startsWith(':') && value.includes(name))
      variables.values.set(name, variables.expand(value));
    else variables.values.set(name, operator === '!' ? '' : value);
    return true;
  }

  private statement(line: string): void {
    const [, optional, names] = /^([-s]?)include\s+(.*)/.exec(line) ?? [];
    if (names !== undefined) this.include(names, optional !== '');
    else if (line.startsWith('$(error')) this.fails = true;
    else if (line.includes(':')) this.rules.push(line);
  }

  private include(names: string, optional: boolean): void {
    // Lists of dependencies, which the build writes.
    if (/\.d\b|DEP/.test(names)) return;
    for (const name of this.variables.expand(names).match(/\S+/g) ?? ['']) {
      const text =
        name && this.includes++ < MOST_INCLUDES ? this.file.read(resolve(this.file.folder, name)) : undefined;
      if (text !== undefined) this.read(text);
      else if (!optional) this.missingIncludes.push(names);
    }
  }
}

/** The functions that pass names on. Any other gives nothing. */
function callFunction(reference: string): string {
  const [, name, operands = ''] = /^([a-z]+)\s+(.*)/.exec(reference) ?? [];
  const [first, second = '', third = ''] = operands.split(',').map((operand) => operand.trim());
  // prettier-ignore
  switch (name) {
    case 'strip': case 'wildcard': case 'abspath': case 'realpath': case 'sort': return first;
    case 'if': return first ? second : third;
    case 'or': return first || second || third;
    case 'findstring': return second.includes(first) ? first : '';
    case 'filter': return second.split(/\s+/).filter((word) => first.split(/\s+/, 32).includes(word)).join(' ');
    default: return '';
  }
}
