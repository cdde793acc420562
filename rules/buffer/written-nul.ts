import {
  calleeName,
  type CallExpr,
  changesOf,
  constantText,
  type Expr,
  extentOf,
  formatCallOf,
  historyOf,
  initialLiteral,
  isSizeof,
  lastChange,
  LITERAL,
  LITERAL_HOLDER,
  longestOutput,
  occurrencesOf,
  operationOf,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  shortestOutput,
  type StringExpr,
  withCasts,
  withoutCasts,
  writtenText,
} from '../../src/engine/rule-api';

const WRITER = /write|send|transmit|append/i;
/** A line, or a sentence of several words. */
const MESSAGE = /^[\t\r\n -~]*(?:[A-Za-z]{2}[\r -~]*\n|(?: [a-z]+){4}\.)$/;

export default {
  id: 'written-nul',
  family: 'usage',
  level: 'warning',
  summary: 'A message is written with its `sizeof`, and so with its NUL.',
  explanation:
    '`sizeof` of a literal, or of the array that it initialises, counts the NUL. A function that writes that many bytes puts a NUL into the terminal, the log or the protocol. `sizeof` of an array that `snprintf` has filled in part sends what follows the NUL too.',
  examples: {
    language: 'c',
    wrong:
      '#include <unistd.h>\nvoid f(void) {\n  static const char text[] = "out of memory\\n";\n  write(2, text, sizeof text);\n}',
    right:
      '#include <unistd.h>\nvoid f(void) {\n  static const char text[] = "out of memory\\n";\n  write(2, text, sizeof text - 1);\n}',
  },
  exceptions: [
    'Text that is neither a line nor a sentence, whose NUL may be a separator.',
    'Text that the function also compares, as a test does with what it reads back.',
  ],
  references: { cwe: [193] },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    call(call, { program, report }) {
      const size = call.args.map(withoutCasts).find(isSizeof);
      const name = calleeName(call.callee) ?? '';
      if (!size || !WRITER.test(name)) return;
      const text = call.args.find((arg) => arg.to <= size.from && sameCode(withoutCasts(arg), size.operand));
      const printer = text && printedInto(text, call, program);
      if (text && printer)
        return report({
          at: size,
          cause: [call, printer],
          message: `\`${name}\` writes all of ${quoteCode(text)}: the text, its NUL, and whatever lies after that`,
          help: 'pass the length of the text',
          related: [{ at: printer, message: 'the text is made here' }],
        });
      const value = text && (constantText(text, program) ?? unchangedText(text, program))?.literal.value;
      if (
        !text ||
        !value ||
        program.numberOf(size) !== value.length + 1 ||
        !(MESSAGE.test(value) || isShown(value, call))
      )
        return;
      if (isCompared(text, call, program)) return;
      report({
        at: size,
        cause: [call],
        message: `${quoteCode(size)} counts the NUL, so \`${name}\` writes one after the message`,
        help: 'subtract 1, or use `strlen`',
      });
    },
  },
} satisfies Rule;

/** Words that go to the terminal. */
function isShown(text: string, { args }: CallExpr): boolean {
  return (
    /^[ -~]+ [ -~]+$/.test(text) &&
    args.some((arg) => /^(?:std(?:out|err)|STD(?:OUT|ERR)_FILENO)$/.test(writtenText(arg)))
  );
}

/** The `snprintf` that has put a text of no fixed length into an array, which nothing has cleared. */
function printedInto(array: Expr, write: CallExpr, program: Program): CallExpr | undefined {
  if (program.typeOf(array).kind !== 'array' || !operationOf(write, program)) return undefined;
  const history = historyOf(array, extentOf(array, program), program);
  const [first] = history ?? [];
  const format =
    first?.kind === 'argument' && first.index === 0 ? formatCallOf(first.call, program) : undefined;
  const output = longestOutput(format, program);
  const isVariable = output !== undefined && output.length !== shortestOutput(format, program)?.constant;
  return isVariable && lastChange(array, program, true) === format?.call ? format?.call : undefined;
}

/** The initialiser of a local array that nothing writes to. */
function unchangedText(array: Expr, program: Program): StringExpr | undefined {
  const variable = program.variableOf(array);
  const isUnchanged =
    variable?.storage === 'local' &&
    variable.type().kind === 'array' &&
    changesOf(array, program, true).every(({ kind }) => kind === 'variable');
  return isUnchanged ? initialLiteral(variable.init()) : undefined;
}

function isCompared(text: Expr, write: CallExpr, program: Program): boolean {
  return occurrencesOf(text, program).some((use) => {
    const { parent } = withCasts(use);
    return (
      parent !== write && parent?.kind === 'call' && /cmp|compare|eq/i.test(calleeName(parent.callee) ?? '')
    );
  });
}
