import {
  calleeName,
  type CallExpr,
  certainLiteral,
  type CodeContext,
  contains,
  type Expr,
  firstToken,
  isStringClass,
  type LibraryFunction,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  type Node,
  plural,
  pointee,
  type Program,
  quoteText,
  type Report,
  type Rule,
  sizeOf,
  standardName,
  type StringExpr,
  type Suggestion,
  UNKNOWN,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'literal-length-mismatch',
  family: 'usage',
  level: 'warning',
  summary: 'A length does not match the literal that it is given with.',
  explanation:
    'A length that is too large reads past the literal. One that is too small compares only a part of it: `strncmp(s, "https://", 7)` also accepts `https:/x`, and `s.substr(0, 3) == "file"` is never true.',
  examples: {
    language: 'c',
    wrong: '#include <string.h>\nint f(const char *s) { return !strncmp(s, "https://", 7); }',
    right: '#include <string.h>\nint f(const char *s) { return !strncmp(s, "https://", 8); }',
  },
  exceptions: [
    'A `strncmp` bound that is longer than the literal.',
    'Abbreviations: a word that is cut well short, or several that are cut alike.',
  ],
  references: { cwe: [125] },
  securitySeverity: 6,
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    call(call, context) {
      const { library, constructs, name } = context.program.calleeOf(call);
      const { callee, args } = call;
      if (library) return checkLibrary(call, library, context);
      const object = callee.kind === 'member' ? context.program.typeOf(callee.object) : constructs;
      if (
        !object ||
        !(isStringClass(object) || (name === 'write' && /stream$/.test(standardName(object) ?? '')))
      )
        return;
      if (name === 'compare' && args.length === 3) checkWindow(args[2], args[1], call, context);
      else if (constructs || /^(?:append|assign|write|insert)$/.test(name))
        checkCounted(args.slice(Number(name === 'insert')), call, context);
    },
    list(list, context) {
      if (
        list.elements.length === 2 &&
        list.elements[0].kind === 'string' &&
        isStringClass(context.program.destinationOf(list))
      )
        checkCounted(list.elements, list, context);
    },
    binary(node, context) {
      if (node.operator !== '==' && node.operator !== '!=') return;
      const [left, right] = [withoutParens(node.left), withoutParens(node.right)];
      const [call, text] = left.kind === 'call' ? [left, right] : [right, left];
      if (
        call.kind !== 'call' ||
        call.callee.kind !== 'member' ||
        calleeName(call.callee) !== 'substr' ||
        call.args.length !== 2
      )
        return;
      if (isStringClass(context.program.typeOf(call.callee.object)))
        checkWindow(text, call.args[1], node, context);
    },
  },
} satisfies Rule;

function literalOf(expr: Expr): StringExpr | undefined {
  const plain = withoutCasts(expr);
  return plain.kind === 'string' ? plain : undefined;
}

function correction(count: Expr, length: number): Suggestion | undefined {
  return count.kind === 'constant'
    ? { description: `use ${length}`, safe: false, changes: [{ at: count.token, text: String(length) }] }
    : undefined;
}

function checkLibrary(
  call: CallExpr,
  { roles, action, wide, name }: LibraryFunction,
  context: CodeContext,
): void {
  const { program, target } = context;
  const count = call.args[roles.indexOf('length')];
  if (!count || !(roles.includes('memory') || action === 'compare')) return;
  const factor = roles.includes('factor') ? program.numberOf(call.args[roles.indexOf('factor')]) : 1;
  const given = (program.numberOf(count) ?? NaN) * (factor ?? NaN);
  if (!(given > 0)) return;
  for (const [index, arg] of call.args.entries()) {
    const origin =
      roles[index] === 'memory' || roles[index] === 'bounded string'
        ? certainLiteral(arg, program)
        : undefined;
    const length =
      origin?.kind === 'literal' && origin.offset === 0
        ? origin.expr.literal.length(target.wcharSize)
        : undefined;
    if (origin?.kind !== 'literal' || length === undefined) continue;
    const width = wide ? 1 : (sizeOf(pointee(program.typeOf(origin.expr)) ?? UNKNOWN, target) ?? 1);
    if (roles[index] === 'memory' && given > (length + 1) * width)
      return context.report(overread(origin.expr, count, given, (length + 1) * width, call));
    if (
      action !== 'compare' ||
      width > 1 ||
      !literalOf(arg) ||
      !isCutShort(origin.expr, given, count, call, program)
    )
      continue;
    return context.report({
      at: count,
      cause: [call],
      message: `\`${name}\` compares only ${given} of the ${length} characters of ${quoteText(origin.expr.literal.value)}`,
      help: `pass ${length}, or compute it with \`sizeof\` or \`strlen\``,
      fix: correction(count, length),
    });
  }
}

function isCutShort(
  { literal }: StringExpr,
  given: number,
  count: Expr,
  call: CallExpr,
  program: Program,
): boolean {
  const text = literal.value.replace(/\0+$/, '');
  if (given >= text.length || /[^\0-\xff]|\0/.test(text) || call.args.filter(literalOf).length > 1)
    return false;
  const measuresAnother = contains(
    count,
    (node) => node.kind === 'string' && !text.startsWith(node.literal.value),
  );
  if (measuresAnother || contains(count, ({ kind }) => kind === 'string')) return measuresAnother;
  if (withoutParens(count).kind !== 'constant' || makerOf(firstToken(count)) !== undefined) return false;
  if (/[=:/ ]$/.test(text)) return true;
  const cutsAlike = (other: Node): boolean =>
    other !== call &&
    other.kind === 'call' &&
    other.args.length === 3 &&
    program.numberOf(other.args[2]) === given &&
    other.args.some((arg) => (literalOf(arg)?.literal.value.length ?? 0) > given + 1);
  return given === text.length - 1 && given > 1 && !program.routineAround(call).nodes.some(cutsAlike);
}

function overread(text: StringExpr, count: Expr, given: number, size: number, user: Expr): Report {
  return {
    at: count,
    cause: [user, text],
    message: `this reads ${given} from ${quoteText(text.literal.value)}, which has only ${size} with its NUL`,
    help: 'take the length from the literal, with `sizeof`',
  };
}

/** `std::string(text, count)` and its kin. */
function checkCounted(args: Expr[], user: Expr, { program, target, report }: CodeContext): void {
  const text = args.length === 2 ? literalOf(args[0]) : undefined;
  const [length, given] = [text?.literal.length(target.wcharSize), text && program.numberOf(args[1])];
  if (text && !text.literal.suffix && length !== undefined && given !== undefined && given > length + 1)
    report(overread(text, args[1], given, length + 1, user));
}

/** `s.substr(at, count) == text` and `s.compare(at, count, text)`. */
function checkWindow(other: Expr, count: Expr, user: Expr, { program, target, report }: CodeContext): void {
  const text = literalOf(other);
  const [length, given] = [text?.literal.cLength(target.wcharSize), text && program.numberOf(count)];
  if (
    !text ||
    text.literal.suffix ||
    !length ||
    given === undefined ||
    given === length ||
    given > length + 4
  )
    return;
  report({
    at: count,
    cause: [user],
    message: `${plural(given, 'character')} ${given < length ? 'can never equal' : 'equal only at the end of the string'} ${quoteText(text.literal.value)}, which has ${length}`,
    help: `pass ${length}`,
    fix: correction(count, length),
  });
}
