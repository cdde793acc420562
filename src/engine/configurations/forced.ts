/**
 * No setting reaches a branch under a file's own `#define DEBUG 0`, and the guesses may run out before others. Formats
 * rot in such code, so it is entered by force, and searched for gross faults in format calls alone.
 */
import { isDead } from '../../literals/source-literal';
import type { Directive, LexedFile } from '../../preprocessor/lexed-file';
import { Kind, spell } from '../../preprocessor/token';

export interface Forcing {
  /** The branches with formats that it is meant to reach. */
  branches: Directive[];
  /** What some conditions are to give, whatever the macros are. */
  outcomes: Map<Directive, boolean>;
}

/** As many of the branches with formats that no run has reached as can be compiled together. */
export function nextForcing(file: LexedFile, reached: ReadonlySet<Directive>): Forcing | undefined {
  const byCondition = new Map<string, boolean>();
  const branches = branchesWithFormats(file, reached).filter((branch) => {
    const needs = outcomesFor(branch);
    if (!needs?.every(([key, outcome]) => byCondition.get(key) !== !outcome)) return false;
    for (const [key, outcome] of needs) byCondition.set(key, outcome);
    return true;
  });
  if (branches.length === 0) return undefined;
  // A variable is often declared under the same condition as its use.
  const outcomes = new Map<Directive, boolean>();
  for (const directive of file.directives) {
    const test = testOf(directive);
    const outcome = test && byCondition.get(test.key);
    if (test && outcome !== undefined) outcomes.set(directive, outcome !== test.negated);
  }
  return { branches, outcomes };
}

function branchesWithFormats(file: LexedFile, reached: ReadonlySet<Directive>): Directive[] {
  const { directives, tokens } = file;
  const branches = new Set<Directive>();
  directives.forEach((directive, index) => {
    const branch = directive.opensGroup || directive.continuesGroup ? directive : directive.parent;
    if (!branch || reached.has(branch)) return;
    for (let at = directive.to; at < (directives[index + 1]?.from ?? 0); at++)
      if (tokens[at].kind === Kind.String && /%[-#\d.*]*[a-z]/.test(tokens[at].text))
        return void branches.add(branch);
  });
  return [...branches];
}

/** Undefined for a branch that no compiler ever reads, or that is for the other language. */
function outcomesFor(goal: Directive): [key: string, outcome: boolean][] | undefined {
  const outcomes: [string, boolean][] = [];
  for (let branch: Directive | undefined = goal; branch; branch = branch.parent) {
    if (isDead(branch)) return undefined;
    for (let each: Directive | undefined = branch; each; each = each.previous) {
      const test = testOf(each);
      if (test && /__cplusplus|__OBJC__/.test(test.key)) return undefined;
      if (test) outcomes.push([test.key, (each === branch) !== test.negated]);
    }
  }
  return outcomes;
}

/** `#ifdef A`, `#if defined(A)`, `#if A` and their negations have one key. */
function testOf(directive: Directive): { key: string; negated: boolean } | undefined {
  const { name, opensGroup, continuesGroup } = directive;
  if ((!opensGroup && !continuesGroup) || name === 'else') return undefined;
  const text = spell(directive.operands).replace(/\bdefined\b|\s/g, '');
  const [, not, macro] = /^\(?(!?)\(?(\w+)\)*$/.exec(text) ?? [];
  return { key: macro ?? text, negated: name.endsWith('ndef') || not === '!' };
}
