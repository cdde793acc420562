import {
  certainLiteral,
  type CodeContext,
  type Expr,
  LITERAL,
  LITERAL_HOLDER,
  mayWrite,
  possibleLiterals,
  quote,
  quoteCode,
  quoteText,
  type Remark,
  type Rule,
  withoutCasts,
  type Write,
  writesAt,
} from '../../src/engine/rule-api';

export default {
  id: 'write-to-literal',
  family: 'usage',
  level: 'error',
  summary: 'A string literal is written to or freed.',
  explanation:
    'Literals lie in read-only memory, so the program crashes. C lets a literal initialise a plain `char *`, and compilers do not follow it from there. strlint follows it through assignments, branches, members, file-scope variables and the functions of the same file.',
  examples: {
    language: 'c',
    wrong: '#include <stdlib.h>\nint f(void) {\n  char *name = "/tmp/aXXXXXX";\n  return mkstemp(name);\n}',
    right: '#include <stdlib.h>\nint f(void) {\n  char name[] = "/tmp/aXXXXXX";\n  return mkstemp(name);\n}',
  },
  exceptions: [
    'Arrays, which hold a copy.',
    'A pointer that has been reassigned, or whose address has been passed on.',
    'A write under a condition that may be related to the one that chose the literal, or under an ownership flag.',
    'A write that waits for a character that the literal lacks, such as cutting off a newline.',
  ],
  references: { cert: ['STR30-C'], cwe: [758] },
  supersedes: ['mutable-literal-pointer'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: { assign: check, unary: check, binary: check, call: check },
} satisfies Rule;

function check(node: Expr, { program, report }: CodeContext): void {
  for (const write of writesAt(node, program, (pointer) => possibleLiterals(pointer, program).length > 0)) {
    const origin = possibleLiterals(write.pointer, program).find(({ expr }) =>
      mayWrite(write, expr.literal.value, program),
    );
    if (!origin) continue;
    const literal = quoteText(origin.expr.literal.value);
    const certain = certainLiteral(write.pointer, program) !== undefined;
    const subject =
      withoutCasts(write.pointer) === origin.expr
        ? `the string literal ${literal}`
        : `${quoteCode(write.pointer)}, which ${certain ? 'points' : 'may point'} to the string literal ${literal}`;
    const message = `${write.by ? `\`${write.by}\`` : 'this'} ${write.frees ? 'frees' : write.by ? 'writes to' : 'writes through'} ${subject}`;
    const at = write.by ? write.pointer : node;
    return report({
      at,
      cause: [node, origin.expr],
      message,
      help: write.frees
        ? 'free only what was allocated: copy the literal with `strdup`'
        : 'make it an array, `char name[] = "..."`, or copy the text first',
      related: [{ at: origin.expr, message: 'the literal is here' }, ...innerSteps(write)],
      flow: [
        ...origin.steps.map(({ node: step, target }) => ({
          at: step,
          message: `${quote(target)} points to the literal`,
        })),
        { at, message },
      ],
    });
  }
}

function innerSteps({ inner, by }: Write): Remark[] {
  return inner
    ? [
        { at: inner.write.node, message: `\`${by}\` ${inner.write.frees ? 'frees' : 'writes to'} it here` },
        ...innerSteps(inner.write),
      ]
    : [];
}
