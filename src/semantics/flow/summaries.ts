/** What a function that is defined in the translation unit does for its callers. */
import type { CallExpr, Expr } from '../../syntax/ast';
import { closest, withoutCasts } from '../../syntax/nodes';
import { type Callee, definitionOf } from '../calls';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isText } from '../types';
import { flowAt } from './analysis';
import { entryHoldsLiteral } from './literal-holders';
import { Doubt, type LiteralOrigin, type Value } from './values';

export function routineOf(callee: Callee, program: Program): Routine | undefined {
  const definition = definitionOf(callee);
  return definition && program.routineOf(definition);
}

export function consumesList(callee: Callee, index: number, program: Program): boolean {
  return program.guard(() => {
    const routine = routineOf(callee, program);
    return routine !== undefined && flowAt(routine.root, program)?.consumes.has(index) === true;
  }, false);
}

/** The literals that a call gives, if it gives nothing else. */
export function returnedLiterals(call: CallExpr, callee: Callee, program: Program): Value | undefined {
  const entry = definitionOf(callee)?.entry;
  if (!entry || !entryHoldsLiteral(entry) || !isText(program.typeOf(call))) return undefined;
  const routine = program.guard(() => routineOf(callee, program), undefined);
  const results = routine?.nodes.flatMap((node) =>
    node.kind === 'return' && !closest(node, ({ kind }) => kind === 'lambda') ? choices(node.value) : [],
  );
  if (!results?.length || !results.every((result) => result?.kind === 'string')) return undefined;
  const origins = results.map((expr): LiteralOrigin => ({
    kind: 'literal',
    expr,
    offset: 0,
    steps: [{ node: expr, target: `${callee.name}()` }],
  }));
  return { origins: origins.slice(0, 6), doubt: origins.length === 1 ? Doubt.None : Doubt.Branch };
}

function choices(value: Expr | undefined): (Expr | undefined)[] {
  const plain = value && withoutCasts(value);
  return plain?.kind === 'conditional' ? [...choices(plain.whenTrue), ...choices(plain.whenFalse)] : [plain];
}
