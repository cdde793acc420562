/** Conditions as a programmer would write them: negations pushed inwards, and no parentheses but those needed. */
import type { Condition } from '../../preprocessor/condition';

const OPPOSITES: Readonly<Record<string, string>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '>=': '<',
  '>': '<=',
  '<=': '>',
};

/** The terms that must all be true for `condition` to have the outcome `holds`. Undefined if it calls a macro. */
export function termsOf(condition: Condition, holds: boolean): string[] | undefined {
  return callsMacro(condition) ? undefined : split(condition, holds, '&&');
}

/** Joins terms with `&&`, each once, and leaves out those that always hold. */
export function conjunction(terms: readonly string[]): string {
  const distinct = [...new Set(terms)].filter((term) => term !== '1' && term !== '!0');
  return distinct.map((term) => (distinct.length > 1 && isLoose(term) ? `(${term})` : term)).join(' && ');
}

/** It has `||` or `?` outside all parentheses. */
function isLoose(term: string): boolean {
  let depth = 0;
  for (const [sign] of term.matchAll(/[()?]|\|\|/g)) {
    if (sign === '(' || sign === ')') depth += sign === '(' ? 1 : -1;
    else if (depth === 0) return true;
  }
  return false;
}

function callsMacro(condition: Condition): boolean {
  if (condition.kind === 'unary') return callsMacro(condition.operand);
  if (condition.kind === 'binary') return callsMacro(condition.left) || callsMacro(condition.right);
  if (condition.kind === 'choice')
    return [condition.test, condition.whenTrue, condition.whenFalse].some(callsMacro);
  return condition.kind === 'name' && condition.called;
}

/** The operands of a chain of `joiner`. */
function split(condition: Condition, holds: boolean, joiner: '&&' | '||'): string[] {
  if (condition.kind === 'unary' && condition.operator === '!')
    return split(condition.operand, !holds, joiner);
  if (condition.kind !== 'binary' || !/^(?:&&|\|\|)$/.test(condition.operator))
    return [test(condition, holds)];
  if ((condition.operator === joiner) === holds)
    return [condition.left, condition.right].flatMap((side) => split(side, holds, joiner));
  return [
    joiner === '&&'
      ? split(condition, holds, '||').join(' || ')
      : `(${conjunction(split(condition, holds, '&&'))})`,
  ];
}

function test(condition: Condition, holds: boolean): string {
  if (holds) return value(condition);
  return condition.kind === 'binary' && condition.operator in OPPOSITES
    ? value({ ...condition, operator: OPPOSITES[condition.operator] })
    : `!${operand(condition)}`;
}

function value(condition: Condition): string {
  // prettier-ignore
  switch (condition.kind) {
    case 'defined': return `defined(${condition.token.text})`;
    case 'unary': return condition.operator + operand(condition.operand);
    case 'binary': return `${operand(condition.left)} ${condition.operator} ${operand(condition.right)}`;
    case 'choice': return `${operand(condition.test)} ? ${operand(condition.whenTrue)} : ${operand(condition.whenFalse)}`;
    default: return condition.token.text;
  }
}

function operand(condition: Condition): string {
  return condition.kind === 'binary' || condition.kind === 'choice'
    ? `(${value(condition)})`
    : value(condition);
}
