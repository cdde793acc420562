import {
  argumentAs,
  calleeName,
  type CallExpr,
  callsAround,
  callsOf,
  certainLiteral,
  type CodeContext,
  constantText,
  contains,
  type Expr,
  firstToken,
  formatCallOf,
  isCharacter,
  isCharacterConstant,
  isMeasure,
  isSizeof,
  isStringClass,
  isText,
  Kind,
  type LibraryFunction,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  type Node,
  operationOf,
  plural,
  pointee,
  type Program,
  quoteCode,
  quoteText,
  type Range,
  type Report,
  type Rule,
  sameCode,
  sizeOf,
  spelled,
  standardName,
  type StringExpr,
  type Suggestion,
  type Token,
  UNKNOWN,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

/** A hand-written count is off by no more than this; a number that is further off means something else. */
const MOST_MISCOUNT = 3;
const COUNTED_METHOD = /^(?:compare|append|assign|write|insert)$/;

export default {
  id: 'literal-length-mismatch',
  family: 'usage',
  level: 'warning',
  summary: 'A length does not match the literal that it is given with.',
  explanation:
    'A length that is too large reads past the literal. One that is too small compares only a part of it: `strncmp(s, "https://", 7)` also accepts `https:/x`, and `s.substr(0, 3) == "file"` is never true. `sizeof` of a prefix counts its NUL, and `std::string(\'=\', 40)` has its count and its character swapped.',
  examples: {
    language: 'c',
    wrong: '#include <string.h>\nint f(const char *s) { return !strncmp(s, "https://", 7); }',
    right: '#include <string.h>\nint f(const char *s) { return !strncmp(s, "https://", 8); }',
  },
  exceptions: [
    'A `strncmp` bound that is longer than the literal.',
    "A project's own function, unless its other calls show that the number is the literal's length.",
    'Abbreviations: a word that is cut well short, or several that are cut alike.',
  ],
  references: { cwe: [125] },
  securitySeverity: 6,
  supersedes: ['literal-offset-mismatch'],
  fixes: { unsafe: 'Writes the length of the literal.' },
  wakes: [
    LITERAL,
    LITERAL_HOLDER,
    { ...spelled('string', 'wstring', 'append', 'assign'), when: startsWithCharacter },
  ],
  checks: {
    call(call, context) {
      const { callee, args } = call;
      if (args.length < 2) return;
      const operation = operationOf(call, context.program);
      if (operation?.action !== 'compare' && checkOtherLiteral(call, context)) return;
      if (operation?.roles.includes('memory') && operation.action !== 'compare')
        checkLostEnd(call, operation, context);
      if (operation) return checkLibrary(call, operation, context);
      const name = calleeName(callee) ?? '';
      if (!context.program.cpp || (callee.kind === 'member' && !COUNTED_METHOD.test(name)))
        return checkHabit(call, context);
      const constructs = callee.kind === 'member' ? undefined : context.program.calleeOf(call).constructs;
      const object = callee.kind === 'member' ? context.program.typeOf(callee.object) : constructs;
      const isStream = object && name === 'write' && /stream$/.test(standardName(object) ?? '');
      if (!object || !(isStringClass(object) || isStream)) return checkHabit(call, context);
      if (name === 'compare' && args.length === 3) checkWindow(args[2], args[1], call, context);
      else if (name !== 'compare') checkCounted(args.slice(Number(name === 'insert')), call, context);
    },
    list(list, context) {
      const { program } = context;
      const { elements, braced } = list;
      if (elements.length !== 2 || program.numberOf(elements[1]) === undefined) return;
      if ((!braced || elements[0].kind !== 'constant') && isStringClass(program.destinationOf(list)))
        checkCounted(elements, list, context);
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
    if (action === 'compare' && given === length + 1 && isPrefix(origin.expr, count, call, program))
      return context.report({
        at: count,
        cause: [call],
        message: `this counts the NUL, so \`${name}\` matches only ${quoteText(origin.expr.literal.value)} itself, not a text that starts with it`,
        help: 'subtract 1',
      });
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

/** It ends as the start of a longer text does, and is not all that a string of its own might be. */
function isPrefix({ literal }: StringExpr, count: Expr, call: CallExpr, program: Program): boolean {
  const isMeasured = contains(count, isSizeof);
  const isString = !operationOf(call, program)?.raw;
  return /\w(?:=|:\/*|: )$/.test(literal.value) && (isMeasured || isString);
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
  // The literal serves as a line or a format too, and the count stops at the end of its word.
  if (/^(?:\n|\W*%)/.test(text.slice(given))) return false;
  if (/[=:/ _]$/.test(text)) return true;
  const cutsAlike = (other: Node): boolean =>
    other !== call &&
    other.kind === 'call' &&
    other.args.length === 3 &&
    program.numberOf(other.args[2]) === given &&
    other.args.some((arg) => (literalOf(arg)?.literal.value.length ?? 0) > given + 1);
  const comparesAll = (other: Node): boolean =>
    other.kind === 'call' &&
    other.args.length === 3 &&
    other.args.slice(0, 2).every((arg, index) => sameCode(arg, call.args[index])) &&
    program.numberOf(other.args[2]) === text.length;
  const isDeliberate = (other: Node): boolean => cutsAlike(other) || comparesAll(other);
  const { nodes } = program.routineAround(call);
  const previous = callsAround(call, program).findLast(
    (other) => other.to <= call.from && other.args.length === 3 && sameCode(other.callee, call.callee),
  );
  // The line was copied from one whose literal had that length.
  const isInherited =
    previous !== undefined &&
    program.numberOf(previous.args[2]) === given &&
    previous.args.some((arg) => literalOf(arg)?.literal.value.length === given);
  return (given === text.length - 1 || (isInherited && given > 3)) && given > 1 && !nodes.some(isDeliberate);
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
  const given = args.length === 2 ? program.numberOf(args[1]) : undefined;
  if (given === undefined) return;
  if (isCharacterConstant(args[0]) && !isCharacter(program.typeOf(args[1])) && !isCharacterConstant(args[1]))
    return report({
      at: args[0],
      cause: [user],
      message: `the count comes first, so this makes ${program.constantOf(args[0])} characters of code ${given}`,
      help: 'swap the two arguments',
    });
  const type = program.typeOf(args[0]);
  const text = literalOf(args[0]) ?? (isText(type) ? constantText(args[0], program) : undefined);
  const length = text?.literal.length(target.wcharSize);
  const size = type.kind === 'array' ? type.length() : length && length + 1;
  const isWhole = type.kind === 'array' || certainLiteral(args[0], program);
  if (text && isWhole && !text.literal.suffix && size !== undefined && given > size)
    report(overread(text, args[1], given, size, user));
}

/** `string('=', 40)`, with or without a variable's name. */
function startsWithCharacter(tokens: readonly Token[], at: number): boolean {
  return [2, 3].some(
    (step) => tokens[at + step]?.kind === Kind.Character && tokens[at + step + 1]?.text === ',',
  );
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

/** `append(out, "Host: ", sizeof("From: x") - 1)`. */
function checkOtherLiteral(call: CallExpr, { program, report }: CodeContext): boolean {
  const index = call.args.findIndex((arg, at) => at < call.args.length - 1 && literalOf(arg));
  const text = index < 0 ? undefined : literalOf(call.args[index]);
  const count = text && withoutCasts(call.args[index + 1]);
  const measure =
    count?.kind === 'binary' && program.numberOf(count.right) === 1 ? withoutCasts(count.left) : count;
  const isLength = measure !== undefined && isMeasure(measure, program);
  const operand = isLength ? measure.args[0] : measure && isSizeof(measure) ? measure.operand : undefined;
  const other = operand && literalOf(operand)?.literal;
  if (!text?.literal.complete || !count || !other?.complete || formatCallOf(call, program)) return false;
  const { value } = text.literal;
  if (other.value.length === value.length || value.startsWith(other.value) || !value) return false;
  const roles = operationOf(call, program)?.roles;
  // A bound may be longer than the text, and an overread has its own message.
  if (other.value.length > value.length && roles) return false;
  report({
    at: count,
    cause: [call],
    message: `this is the length of ${quoteText(other.value)}, but it is passed with ${quoteText(value)}`,
    help: 'measure the same literal',
  });
  return true;
}

/** `write(fd, "done\n", 4)`. */
function checkLostEnd(
  call: CallExpr,
  operation: LibraryFunction,
  { program, target, report }: CodeContext,
): void {
  const [memory, count] = [argumentAs('memory', call, operation), argumentAs('length', call, operation)];
  const text = memory && literalOf(memory);
  const length = text?.literal.length(target.wcharSize);
  if (
    !text ||
    !length ||
    count?.kind !== 'constant' ||
    makerOf(count.token) ||
    !/\S.*\n$|^[ -~]{5,}$/.test(text.literal.value)
  )
    return;
  const factor = argumentAs('factor', call, operation);
  if (program.numberOf(count) !== length - 1 || (factor && program.numberOf(factor) !== 1)) return;
  report({
    at: count,
    cause: [call],
    message: `this leaves out the ${text.literal.value.endsWith('\n') ? 'newline' : 'last character'} of ${quoteText(text.literal.value)}, which has ${length} characters`,
    help: `pass ${length}`,
    fix: correction(count, length),
  });
}

/** The file's other calls of the function follow a literal with its length, and this one with nearly that. */
function checkHabit(call: CallExpr, { program, report }: CodeContext): void {
  const { args, callee } = call;
  const index = args.findIndex((arg, at) => arg.kind === 'string' && args[at + 1]?.kind === 'constant');
  const own = index < 0 ? undefined : countedText(args, index);
  if (!own || own.given === own.length || own.given < 2 || Math.abs(own.given - own.length) > MOST_MISCOUNT)
    return;
  if (callee.kind !== 'name' && callee.kind !== 'member') return;
  const all = callsOf(callee.name.last, program).flatMap((other) => countedText(other, index) ?? []);
  const exact = all.filter(({ given, length }) => given === length);
  const isHabit =
    new Set(exact.map(({ length }) => length)).size >= 2 && exact.length >= Math.max(3, all.length * 0.9 - 1);
  // One more may be the NUL, on purpose.
  if (!isHabit || own.given === own.length + 1) return;
  report({
    at: args[index + 1],
    cause: [call],
    message: `${quoteCode(args[index])} has ${plural(own.length, 'character')}, not ${own.given}; the other calls of \`${callee.name.last.text}\` pass the literal's length`,
    help: `pass ${own.length}`,
    fix: correction(args[index + 1], own.length),
  });
}

/** A literal of plain ASCII at `index`, and a decimal number after it. */
function countedText(args: readonly Range[], index: number): { length: number; given: number } | undefined {
  const [text, count] = args
    .slice(index, index + 2)
    .map((arg) => (arg.to === arg.from + 1 ? firstToken(arg) : undefined));
  if (
    !text ||
    !count ||
    makerOf(count) ||
    !/^"(?:[ !#-[\]-~]|\\[nrt"\\])+"$/.test(text.text) ||
    !/^[1-9]\d*$/.test(count.text)
  )
    return undefined;
  return { length: text.text.replace(/\\./g, '_').length - 2, given: Number(count.text) };
}
