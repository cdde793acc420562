/** What must be true of the macros for a branch to be taken. */
import { type Condition, ConditionError, parseCondition } from '../../preprocessor/condition';
import type { Directive } from '../../preprocessor/lexed-file';
import { spell } from '../../preprocessor/token';
import { conjunction, termsOf } from './condition-text';

export interface Requirement {
  /** The directive whose condition it is. */
  branch: Directive;
  condition: Condition;
  holds: boolean;
}

/** A chain of `#elif`s longer than this is a table, and nobody's configuration. */
const MOST_REQUIREMENTS = 48;
const LONGEST_CONDITION = 200;

/** Outermost first. Undefined if a condition makes no sense before expansion, or there are too many. */
export function requirementsOf(goal: Directive): Requirement[] | undefined {
  const requirements: Requirement[] = [];
  for (let taken: Directive | undefined = goal; taken; taken = taken.parent) {
    for (let branch: Directive | undefined = taken; branch && !taken.isGuard; branch = branch.previous) {
      if (branch.name === 'else') continue;
      const condition = conditionOf(branch);
      if (
        !condition ||
        requirements.unshift({ branch, condition, holds: branch === taken }) > MOST_REQUIREMENTS
      )
        return undefined;
    }
  }
  return requirements;
}

function conditionOf(branch: Directive): Condition | undefined {
  if (branch.condition === undefined) branch.condition = parse(branch) ?? null;
  return branch.condition ?? undefined;
}

function parse({ name, operands }: Directive): Condition | undefined {
  if (name.endsWith('def')) {
    const defined: Condition | undefined = operands[0]?.name && { kind: 'defined', token: operands[0] };
    return defined && name.endsWith('ndef') ? { kind: 'unary', operator: '!', operand: defined } : defined;
  }
  if (operands.length > LONGEST_CONDITION) return undefined;
  try {
    return parseCondition(operands);
  } catch (error) {
    if (error instanceof ConditionError) return undefined;
    throw error;
  }
}

/** The branch's condition as one expression, leaving out what the given configuration already makes true. */
export function describeBranch(goal: Directive, isGiven: (branch: Directive) => boolean): string {
  const parts: string[] = [];
  for (let taken: Directive | undefined = goal; taken && !isGiven(taken); taken = taken.parent) {
    const own = taken.name === 'else' ? [] : describe(taken, true);
    for (let earlier = taken.previous; earlier && taken.name === 'else'; earlier = earlier.previous)
      own.unshift(...describe(earlier, false));
    parts.unshift(...own);
  }
  return conjunction(parts);
}

function describe(branch: Directive, holds: boolean): string[] {
  const condition = conditionOf(branch);
  const terms = condition && termsOf(condition, holds);
  if (terms) return terms;
  const text = spell(branch.operands);
  return [holds ? text : /^\w+\([^()]*\)$/.test(text) ? `!${text}` : `!(${text})`];
}
