/** Buffers that belong to something else: a container, a smart pointer, or the struct that they are the tail of. */
import type { Expr, MemberExpr } from '../../../syntax/ast';
import { calleeName, isSizeof, textOf, withoutCasts } from '../../../syntax/nodes';
import { objectType } from '../../expression-type';
import type { Program } from '../../program';
import { isIntegral, isNarrowCharacter, standardName, UNKNOWN } from '../../types';
import { newArrayOrigin, sizedOrigin } from '../buffers';
import type { BufferOrigin } from '../values';
import { lengthOf } from './lengths';
import { occurrencesOf } from './storage';

/** Members that leave a container as large as it is. */
const KEEPS_SIZE = /^(?:data|get|size|c?begin|c?end|empty|front|back|at)$/;

/** The memory of a local `std::vector<char> v(n)` or `std::unique_ptr<char[]>`, which nothing resizes. */
export function containerOrigin(object: Expr, program: Program): BufferOrigin | undefined {
  const variable = program.cpp && object.kind === 'name' ? program.variableOf(object) : undefined;
  const init = variable?.storage === 'local' ? variable.init() : undefined;
  if (!variable || !init || !occurrencesOf(object, program).every(keepsSize)) return undefined;
  const type = variable.type();
  const [first, ...rest] = (init.kind === 'list' ? init.elements : [init]).map(withoutCasts);
  if (!first || type.reference) return undefined;
  if (first.kind === 'construct' && standardName(type) === 'unique_ptr')
    return newArrayOrigin(first, program);
  if (
    first.kind === 'call' &&
    /make_unique(?:_for_overwrite)? ?< ?char ?\[ ?\] ?>$/.test(textOf(first.callee))
  )
    return first.args.length === 1 ? sizedOrigin(first, lengthOf(first.args[0], program)) : undefined;
  const isCounted =
    init.kind === 'list' && !init.braced && rest.length <= 1 && isIntegral(program.typeOf(first));
  const element = type.kind === 'record' && standardName(type) === 'vector' ? type.record.args[0] : undefined;
  return isCounted && isNarrowCharacter(element ?? UNKNOWN)
    ? sizedOrigin(init, lengthOf(first, program))
    : undefined;
}

function keepsSize({ parent }: Expr): boolean {
  return parent?.kind === 'index' || (parent?.kind === 'member' && KEEPS_SIZE.test(calleeName(parent) ?? ''));
}

/** The last member of `malloc(sizeof *item + n)` has `n` bytes more than it declares. */
export function tailOrigin(
  member: MemberExpr,
  { expr, size }: BufferOrigin,
  program: Program,
): BufferOrigin | undefined {
  const [owner, type] = [objectType(member, program), program.typeOf(member)];
  if (!size || owner.kind !== 'record' || type.kind !== 'array' || !isNarrowCharacter(type.of))
    return undefined;
  const declared = type.length() ?? 0;
  if (declared > 1 || owner.record.fields()?.at(-1) !== program.variableOf(member)) return undefined;
  const terms = size.terms.filter((term) => !isSizeof(term.expr) && term.expr.kind !== 'sizeof-type');
  return terms.length === size.terms.length - 1 && terms.length > 0
    ? sizedOrigin(expr, { constant: size.constant + declared, terms })
    : undefined;
}
