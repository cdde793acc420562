import {
  atArgument,
  betterDirective,
  bodiesOf,
  castChanges,
  closest,
  decay,
  describeExpectation,
  describeType,
  encloses,
  type Expr,
  firstToken,
  type FormatCall,
  type FormatUse,
  isInline,
  isMismatch,
  isNullConstant,
  isPassedByValueSafely,
  isStorage,
  lastChange,
  LITERAL,
  LITERAL_HOLDER,
  mismatchHoldsOn,
  type Node,
  onTarget,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sameCode,
  type Suggestion,
  type Token,
  tokensOf,
  type Type,
} from '../../src/engine/rule-api';

export default {
  id: 'format-type-mismatch',
  family: 'format',
  level: 'error',
  summary: 'An argument is not of the kind or size that its directive expects.',
  explanation:
    'A format function reads each argument as the type that its directive names. With another type it prints rubbish or crashes, and `scanf` overwrites memory. Sizes are those of the target, so `%lu` for a `size_t` is right on Linux and wrong on Windows. A fault that holds only on some targets names the one that it was judged for, and is a warning if that was only the default.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\n#include <string.h>\nvoid f(const char *s) { printf("%d\\n", strlen(s)); }',
    right: '#include <stdio.h>\n#include <string.h>\nvoid f(const char *s) { printf("%zu\\n", strlen(s)); }',
  },
  exceptions: [
    'Differences in signedness alone.',
    'Types of the same size on the target, such as `long` and `long long` on Linux or an enum and `int`, which GCC reports: see format-nonportable.',
    'Any pointer for `%p`, and `void *` for any pointer, which GCC reports.',
    'A null pointer for `%s` that is neither written in the call itself nor tested just before it.',
    'What is right on one of the targets that the build files allow.',
    'Narrow against wide text where `TCHAR` decides which it is.',
  ],
  fixes: {
    safe: 'Writes a length that is right on every target, such as `%zu` or `PRIu32`, or casts the argument to a type that has one.',
    unsafe:
      'The same, where an `#if` may change the type of the argument. Changes the kind of conversion, or adds `&`.',
  },
  references: { cert: ['FIO47-C'], cwe: [686] },
  securitySeverity: 7,
  warnings: ['-Wformat'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, target, report }) {
      for (const use of call.uses) {
        const found = mismatchReport(use, call, program);
        const told = found
          ? onTarget(found, target, mismatchHoldsOn(use, call, program))
          : nullReport(use, call, program);
        if (told) report(told);
        // When an argument is missing or extra, one mismatch shows where; the rest only follow from it.
        if (found && isMisaligned(use, call)) return;
      }
    },
  },
} satisfies Rule;

function mismatchReport(use: FormatUse, call: FormatCall, program: Program): Report | undefined {
  const { slot, argument } = use;
  const type = decay(program.typeOf(argument));
  if (!isMismatch(use, call, program) || isPassedByValueSafely(type) || isGuarded(argument, program))
    return undefined;
  const addressable =
    /^(?:name|member|index)$/.test(argument.kind) &&
    slot.expects.kind === 'pointer-to' &&
    type.kind !== 'pointer';
  const better = betterDirective(use, call, program);
  const subject =
    slot.role === 'value'
      ? `\`${use.spelling}\``
      : `the ${slot.role.replace('-', ' ')} of \`${use.spelling}\``;
  return {
    ...atArgument(use, call),
    message: `${subject} expects ${describeExpectation(slot.expects)}, but ${quoteCode(argument)} is ${describeType(type)}`,
    help:
      better?.help ??
      (addressable ? 'pass its address, with `&`' : `pass ${describeExpectation(slot.expects)}`),
    fix: isMisaligned(use, call) ? undefined : (better?.fix ?? argumentFix(use, type, addressable)),
  };
}

/** A null that a macro was given may be tested before it is printed, and a project's own formatter may accept one. */
function nullReport(use: FormatUse, call: FormatCall, program: Program): Report | undefined {
  const { slot, argument, directive } = use;
  const { style, source, grammar } = call.signature;
  if (slot.expects.kind !== 'string' || style !== 'printf' || directive.precision !== undefined)
    return undefined;
  if (
    grammar ||
    (source !== 'library' && source !== 'wrapper') ||
    !(isNullConstant(argument) || isTestedNull(argument, program))
  )
    return undefined;
  const written = (token: Token): Token =>
    bodiesOf(token).findLast(({ name }) => name.text === 'NULL')?.name ?? token;
  if (
    !isInline(use.format, call) ||
    written(firstToken(argument)).origin !== firstToken(call.formatArgument).origin
  )
    return undefined;
  if (isGuarded(argument, program)) return undefined;
  return {
    ...atArgument(use, call),
    message: `\`${use.spelling}\` is given a null pointer, which crashes or prints \`(null)\`, as the C library and the optimiser choose`,
    help: 'pass a string',
    level: 'warning',
  };
}

/** `if (!name) printf("no %s", name);` */
function isTestedNull(argument: Expr, program: Program): boolean {
  const statement = argument.parent?.parent;
  const branch = statement?.parent?.kind === 'block' ? statement.parent.parent : statement?.parent;
  if (branch?.kind !== 'if' || !encloses(branch.then, argument)) return false;
  const { test } = branch;
  const isNullTest = test.kind === 'binary' && test.operator === '==' && isNullConstant(test.right);
  const tested = isNullTest
    ? test.left
    : test.kind === 'unary' && test.operator === '!'
      ? test.operand
      : undefined;
  return (
    tested !== undefined &&
    isStorage(argument) &&
    sameCode(tested, argument) &&
    lastChange(argument, program) === lastChange(tested, program)
  );
}

function isMisaligned({ format }: FormatUse, { args }: FormatCall): boolean {
  return format.whole && format.argumentCount !== args?.length;
}

/** `sizeof(x) == 8 ? printf("%ld", x) : printf("%d", x)`, or the same with `if` or `_Generic`. */
function isGuarded(argument: Expr, program: Program): boolean {
  const choosesByType = (node: Node): boolean =>
    node.kind === 'generic' ||
    ((node.kind === 'if' || node.kind === 'conditional' || node.kind === 'switch') &&
      asksAboutTypes(node.test, program));
  return closest(argument, choosesByType) !== undefined;
}

function asksAboutTypes(test: Node, program: Program): boolean {
  const tokens = tokensOf(test);
  if (tokens.some(({ text }) => /^(?:__builtin_types_compatible_p|is_same(?:_v)?|typeid)$/.test(text)))
    return true;
  return (
    tokens.some(({ text }) => text === 'sizeof') &&
    test.kind !== 'declaration' &&
    program.constantOf(test as Expr) !== undefined
  );
}

function argumentFix(
  { slot, argument }: FormatUse,
  type: Type,
  addressable: boolean,
): Suggestion | undefined {
  if (addressable)
    return { description: 'add `&`', safe: false, changes: [{ at: argument, text: '&', side: 'before' }] };
  if ((slot.role !== 'width' && slot.role !== 'precision') || type.kind !== 'integer') return undefined;
  return { description: 'cast to `int`', safe: true, changes: castChanges(argument, 'int') };
}
