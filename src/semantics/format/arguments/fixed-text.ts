/** Text that is built at run time, but only from literals and numbers, and so can hold no `%`. */
import { writes } from '../../../library';
import { characterValue } from '../../../literals/decode';
import { Kind } from '../../../preprocessor/token';
import type { CallExpr, Expr, Node } from '../../../syntax/ast';
import { calleeName, closest, isUnevaluated, withoutCasts, withParens } from '../../../syntax/nodes';
import { parameterType } from '../../calls';
import type { Program } from '../../program';
import type { Variable } from '../../symbols';
import { isArithmetic, isStringClass, isText, pointee } from '../../types';
import { formatCallOf } from '../format-call';
import { knownFormats } from '../known-formats';

/** What one mention of a buffer does to it. */
type Effect = 'reads' | 'adds fixed text' | 'sets fixed text' | 'unknown';

const NUMBER_TO_TEXT = /^(?:to_w?string|_?u?[il]toa|utoa|dtostrf|inet_ntoa|ctime|asctime)$/;

export function holdsNoPercent(expr: Expr, program: Program): boolean {
  const plain = withoutCasts(expr);
  const check = (part: Expr): boolean => program.guard(() => holdsNoPercent(part, program), false);
  const { literals, exhaustive } = knownFormats(plain, program);
  if (exhaustive) return literals.every(({ literal }) => !literal.value.includes('%'));
  if (plain.kind === 'constant')
    return plain.token.kind === Kind.Character && characterValue(plain.token, true) !== 37n;
  if (plain.kind === 'index') return isText(program.typeOf(plain.object)) && check(plain.object);
  if (plain.kind === 'conditional') return check(plain.whenTrue ?? plain.test) && check(plain.whenFalse);
  if (plain.kind === 'binary')
    return (
      plain.operator === '+' &&
      isStringClass(program.typeOf(plain)) &&
      check(plain.left) &&
      check(plain.right)
    );
  if (plain.kind === 'call') {
    const name = calleeName(plain.callee) ?? '';
    // What takes nothing but a format and its values, and gives text, gives that text.
    if (formatCallOf(plain, program)?.signature.format === 0) return printsFixedText(plain, program);
    return plain.callee.kind === 'member'
      ? /^(?:c_str|data)$/.test(name) && check(plain.callee.object)
      : NUMBER_TO_TEXT.test(name);
  }
  const variable = plain.kind === 'name' ? program.variableOf(plain) : undefined;
  if (variable?.storage !== 'local' && variable?.storage !== 'static local') return false;
  return program.memo(holdsNoPercent, plain, () => isFixedAt(plain, variable, program), true);
}

function isFixedAt(name: Expr, variable: Variable, program: Program): boolean {
  const type = variable.type();
  const init = variable.init();
  if (type.kind !== 'array' && (!isStringClass(type) || type.reference)) return false;
  const uses = program.usesOf(variable, name).filter((use) => use !== name);
  const effects = uses.map((use) => effectOf(use, program));
  const startsFixed = !init || isBlank(init, program) || holdsNoPercent(init, program);
  if (startsFixed && !effects.includes('unknown'))
    return init !== undefined || effects.some((each) => each !== 'reads');
  // The buffer has other uses too, so the statements just before this one must fill it.
  const set = uses.findLast((use, index) => effects[index] === 'sets fixed text' && dominates(use, name));
  const loop = closest(name, ({ kind }) => kind === 'loop');
  const end = set && loop && loop.from > set.from ? loop.to : name.from;
  return (
    set !== undefined &&
    !uses.some((use, index) => effects[index] === 'unknown' && use.from > set.from && use.from < end)
  );
}

function isBlank(init: Expr, program: Program): boolean {
  return init.kind === 'list' && init.elements.every((element) => program.constantOf(element) === 0n);
}

/** `earlier` is in a plain statement of a block that also holds `later`. */
function dominates(earlier: Node, later: Node): boolean {
  const statement = closest(earlier, ({ kind }) => kind === 'expression' || kind === 'if' || kind === 'loop');
  const block = statement?.kind === 'expression' ? statement.parent : undefined;
  return block?.kind === 'block' && earlier.from < later.from && later.to <= block.to;
}

function effectOf(name: Expr, program: Program): Effect {
  if (isUnevaluated(name)) return 'reads';
  let use = withParens(name);
  let atStart = true;
  for (
    let { parent } = use;
    parent?.kind === 'cast' || (parent?.kind === 'binary' && parent.operator === '+');
  ) {
    if (isStringClass(program.typeOf(parent))) return 'reads';
    atStart &&= parent.kind === 'cast';
    ({ parent } = use = withParens(parent));
  }
  const { parent } = use;
  const adding = (value: Expr): Effect => (holdsNoPercent(value, program) ? 'adds fixed text' : 'unknown');
  if (parent?.kind === 'assign' && parent.left === use) return adding(parent.right);
  if (parent?.kind === 'member')
    return /^(?:c_str|size|length|empty)$/.test(parent.name.last.text) ? 'reads' : 'unknown';
  if (parent?.kind === 'index') {
    const { parent: user } = withParens(parent);
    if (user?.kind === 'assign' && user.left === withParens(parent))
      return program.constantOf(user.right) === 0n ? 'adds fixed text' : adding(user.right);
    return user?.kind === 'unary' && user.operator !== '!' ? 'unknown' : 'reads';
  }
  const effect =
    parent?.kind === 'call' ? effectOfCall(parent, parent.args.indexOf(use), program) : 'unknown';
  return effect === 'sets fixed text' && !atStart ? 'adds fixed text' : effect;
}

function effectOfCall(call: CallExpr, index: number, program: Program): Effect {
  const { library, candidates, name } = program.calleeOf(call);
  const format = formatCallOf(call, program);
  if (format && index >= format.signature.format)
    return format.signature.style === 'scanf' ? 'unknown' : 'reads';
  if (NUMBER_TO_TEXT.test(name)) return 'sets fixed text';
  const isRead = library
    ? !writes(library.roles[index])
    : candidates.length > 0 && candidates.every((each) => pointee(parameterType(each, index))?.const);
  if (isRead) return 'reads';
  if (format)
    return (library ?? /printf/i.test(name)) && printsFixedText(call, program)
      ? 'sets fixed text'
      : 'unknown';
  if (name === 'memset') return program.constantOf(call.args[1]) === 0n ? 'adds fixed text' : 'unknown';
  const source = call.args.find((_, at) => at !== index && /string|memory/.test(library?.roles[at] ?? ''));
  if (!source || !holdsNoPercent(source, program)) return 'unknown';
  return library?.action === 'copy' && call.args.length === 2 ? 'sets fixed text' : 'adds fixed text';
}

function printsFixedText(call: CallExpr, program: Program): boolean {
  const { formats = [], exhaustive, uses = [], signature, args } = formatCallOf(call, program) ?? {};
  const isPlain = formats.every(
    ({ whole, problems, directives }) =>
      whole && problems.length === 0 && directives.every(({ conversion }) => conversion !== '%'),
  );
  if (!exhaustive || !isPlain || signature?.style === 'strftime') return exhaustive === true && isPlain;
  return (
    args !== undefined &&
    uses.every(({ directive, slot, argument }) =>
      slot.role !== 'value' || /^[diouxXfFeEgGaAp]$/.test(directive.conversion)
        ? true
        : holdsNoPercent(argument, program) &&
          (directive.conversion === 'c' || !isArithmetic(program.typeOf(argument))),
    )
  );
}
