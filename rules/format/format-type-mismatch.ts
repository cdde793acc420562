import {
  atArgument,
  betterDirective,
  type Change,
  closest,
  decay,
  describeExpectation,
  describeType,
  type Expr,
  type FormatCall,
  type FormatUse,
  isMismatch,
  isPassedByValueSafely,
  LITERAL,
  LITERAL_HOLDER,
  type Node,
  type Program,
  quoteCode,
  type Rule,
  type Suggestion,
  tokensOf,
  type Type,
} from '../../src/engine/rule-api';

export default {
  id: 'format-type-mismatch',
  family: 'format',
  level: 'error',
  summary: 'An argument is not of the kind or size that its directive expects.',
  explanation:
    'A format function reads each argument as the type that its directive names. With another type it prints rubbish or crashes, and `scanf` overwrites memory. Sizes are those of the target, so `%lu` for a `size_t` is right on Linux and wrong on Windows.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\n#include <string.h>\nvoid f(const char *s) { printf("%d\\n", strlen(s)); }',
    right: '#include <stdio.h>\n#include <string.h>\nvoid f(const char *s) { printf("%zu\\n", strlen(s)); }',
  },
  exceptions: [
    'Differences in signedness alone.',
    'Types of the same size on the target, such as `long` and `long long` on Linux or an enum and `int`, which GCC reports: see format-nonportable.',
    'Any pointer for `%p`, and `void *` for any pointer, which GCC reports.',
    'A null pointer constant for `%s`.',
    'Narrow against wide text where `TCHAR` decides which it is.',
  ],
  references: { cert: ['FIO47-C'], cwe: [686] },
  securitySeverity: 7,
  warnings: ['-Wformat'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report }) {
      for (const use of call.uses) {
        const type = decay(program.typeOf(use.argument));
        if (
          !isMismatch(use, call, program) ||
          isPassedByValueSafely(type) ||
          isGuarded(use.argument, program)
        )
          continue;
        const { slot, spelling, argument } = use;
        const addressable =
          /^(?:name|member|index)$/.test(argument.kind) &&
          slot.expects.kind === 'pointer-to' &&
          type.kind !== 'pointer';
        const better = betterDirective(use, call, program, true);
        const subject =
          slot.role === 'value' ? `\`${spelling}\`` : `the ${slot.role.replace('-', ' ')} of \`${spelling}\``;
        report({
          ...atArgument(use, call),
          message: `${subject} expects ${describeExpectation(slot.expects)}, but ${quoteCode(argument)} is ${describeType(type)}`,
          help: better
            ? `use \`${better.text}\``
            : addressable
              ? 'pass its address, with `&`'
              : `pass ${describeExpectation(slot.expects)}`,
          fix: isMisaligned(use, call) ? undefined : (better?.fix ?? argumentFix(use, type, addressable)),
        });
        // When an argument is missing or extra, one mismatch shows where; the rest only follow from it.
        if (isMisaligned(use, call)) return;
      }
    },
  },
} satisfies Rule;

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
  const bare = /^(?:name|member|index|call|paren)$/.test(argument.kind);
  const changes: Change[] = [{ at: argument, text: bare ? '(int)' : '(int)(', side: 'before' }];
  return {
    description: 'cast to `int`',
    safe: true,
    changes: bare ? changes : [...changes, { at: argument, text: ')', side: 'after' }],
  };
}
