import {
  type CodeContext,
  type Expr,
  formatCallOf,
  isStringClass,
  isText,
  LITERAL,
  LITERAL_HOLDER,
  parseBrace,
  parsePrintf,
  type Program,
  quoteCode,
  type Rule,
  standardName,
  type Type,
  typeName,
} from '../../src/engine/rule-api';

export default {
  id: 'format-wrong-family',
  family: 'format',
  level: 'warning',
  summary: 'A format is written for another kind of function than the one that gets it.',
  explanation:
    '`system` and `puts` do not format, `printf` does not know `{}`, and `std::format` does not know `%d`. The placeholders come out as they are, and the values are lost.',
  examples: {
    language: 'c++',
    wrong: '#include <cstdio>\nvoid f(int n) { std::printf("got {}\\n", n); }',
    right: '#include <cstdio>\nvoid f(int n) { std::printf("got %d\\n", n); }',
  },
  exceptions: ['Calls with no argument left over for the placeholders.'],
  supersedes: ['format-argument-count', 'brace-format', 'literal-length-mismatch'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format({ call, name, signature, args, formats, formatArgument, countUnknown }, { report }) {
      if (!args || countUnknown || formats.length !== 1 || !formats[0].whole) return;
      const { text, argumentCount } = formats[0];
      const isBrace = signature.style === 'brace';
      const own = isBrace ? '{}' : signature.notation?.placeholder;
      const hasPercent = own !== undefined && text.includes('%') && (isBrace || !text.includes('{'));
      if (signature.style === 'scanf' || (!hasPercent && (isBrace || !text.includes('{')))) return;
      const fields = parseBrace(text, 'fmt');
      if (fields.hasNames) return;
      const used = isBrace ? fields.argumentCount : argumentCount;
      const foreign = hasPercent
        ? printfCount(text)
        : fields.problems.length === 0
          ? fields.argumentCount
          : 0;
      if (foreign === 0 || used + foreign !== args.length) return;
      report({
        at: formatArgument,
        cause: [call],
        message: `\`${name}\` does not know ${hasPercent ? (isBrace ? '`%` directives' : "`printf`'s directives") : '`{}`'}: it prints them as they are, and drops ${quoteCode(args[used])}`,
        help: own ? `write \`${own}\`` : 'write `%d`, `%s` and so on, or call `std::format`',
        related: [{ at: args[used], message: 'this is not printed' }],
      });
    },
    call(call, context) {
      const { program } = context;
      const index = formatCallOf(call, program) ? -1 : indexOfFormat(call.args);
      if (index < 0) return;
      const { symbols, name, constructs } = program.calleeOf(call);
      const functions = symbols.filter((symbol) => symbol.kind === 'function').map(({ syntax }) => syntax);
      const takesNoMore = ({ parameters, variadic }: (typeof functions)[number]): boolean =>
        !variadic &&
        parameters.length > index &&
        parameters.length < call.args.length &&
        !parameters.some(({ pack }) => pack);
      if (
        constructs
          ? index === 0 && takesPlainText(constructs, call.args, program)
          : functions.length > 0 && functions.every(takesNoMore)
      )
        reportPlain(call, call.args, index, name, context);
    },
    binary(node, { program, report }) {
      if (node.operator !== ',' || node.parent?.kind !== 'paren') return;
      const operands = commaOperands(node);
      if (indexOfFormat(operands) !== 0) return;
      const type = program.destinationOf(node);
      if (!isText(type) && !isStringClass(type)) return;
      report({
        at: operands[0],
        cause: [node],
        message: 'parentheses format nothing: the comma operator drops this text',
        help: 'build the text with `snprintf` first',
      });
    },
    list(list, context) {
      if (list.braced || indexOfFormat(list.elements) !== 0) return;
      const type = context.program.destinationOf(list);
      if (takesPlainText(type, list.elements, context.program))
        reportPlain(list, list.elements, 0, typeName(type), context);
    },
  },
} satisfies Rule;

/** How many arguments the text's plain `printf` directives would take. `100% done` and `{}%done` have none. */
function printfCount(text: string): number {
  if (!text.includes('%')) return 0;
  const { directives, problems, argumentCount } = parsePrintf(text, { os: 'any', wide: false });
  const plain = directives.every(
    ({ flags, conversion, end }) =>
      !flags.includes(' ') && /[diuxXfgscp%]/.test(conversion) && !/^[a-z]{3}/.test(text.slice(end)),
  );
  return plain && problems.length === 0 ? argumentCount : 0;
}

function commaOperands(expr: Expr): Expr[] {
  return expr.kind === 'binary' && expr.operator === ',' ? [...commaOperands(expr.left), expr.right] : [expr];
}

/** The literal that is followed by just as many arguments as it has directives. */
function indexOfFormat(args: Expr[]): number {
  return args.findIndex(
    (arg, index) =>
      index < args.length - 1 &&
      arg.kind === 'string' &&
      printfCount(arg.literal.value) === args.length - index - 1,
  );
}

/** `std::string("%d", n)` takes `n` for a length. */
function takesPlainText(type: Type, args: Expr[], program: Program): boolean {
  const [text, second] = args;
  const isLength =
    args.length === 2 &&
    text.kind === 'string' &&
    (program.numberOf(second) ?? Infinity) <= text.literal.value.length + 1;
  return (
    /^(?:basic_string|(?!system)\w+_error|invalid_argument|out_of_range)$/.test(standardName(type) ?? '') &&
    !isLength
  );
}

function reportPlain(user: Expr, args: Expr[], index: number, name: string, { report }: CodeContext): void {
  report({
    at: args[index],
    cause: [user],
    message: `\`${name}\` does not format its text, so ${quoteCode(args[index + 1])} is never put into it`,
    help: 'build the text with `snprintf` first',
    related: [{ at: args[index + 1], message: 'this is not formatted' }],
  });
}
