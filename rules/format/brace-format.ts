import {
  type BraceCategory,
  braceSpecProblem,
  calleeName,
  type CallExpr,
  type CodeContext,
  decay,
  describeType,
  firstToken,
  type Format,
  type FormatCall,
  inFormat,
  isStringClass,
  isText,
  LITERAL,
  LITERAL_HOLDER,
  originsOf,
  parseBrace,
  quote,
  quoteCode,
  type Rule,
  type Type,
} from '../../src/engine/rule-api';

export default {
  id: 'brace-format',
  family: 'format',
  level: 'error',
  summary: 'A `{}` format is malformed, or does not suit its arguments.',
  explanation:
    'It covers `std::format`, `std::print`, {fmt} and spdlog. Before C++20 these libraries find such faults only when the call runs, and throw. An argument that no field uses is a warning, since it is silently dropped.',
  examples: {
    language: 'c++',
    wrong: '#include <format>\nauto f(int x) { return std::format("({}, {})", x); }',
    right: '#include <format>\nauto f(int x, int y) { return std::format("({}, {})", x, y); }',
  },
  exceptions: [
    'Named arguments.',
    'The specifications of types that have a formatter of their own.',
    'A lone message given to spdlog, which is not formatted.',
    'Calls that a test expects to throw.',
  ],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, context) {
      if (call.signature.style !== 'brace' || isExpectedToThrow(call.call)) return;
      const used = call.formats.map((format) =>
        format.whole ? checkFormat(format, call, context) : undefined,
      );
      const extra = call.args?.find((_, index) =>
        used.every((indexes) => indexes && index > Math.max(-1, ...indexes)),
      );
      if (!extra || !call.exhaustive || call.countUnknown) return;
      context.report({
        at: extra,
        cause: [call.call.callee, call.formatArgument],
        countsArguments: true,
        level: 'warning',
        message: `no field of the format uses ${quoteCode(extra)}`,
        help: 'add `{}` for it, or remove it',
      });
    },
  },
} satisfies Rule;

function isExpectedToThrow(call: CallExpr): boolean {
  const names = originsOf(firstToken(call)).map(({ expansion }) => expansion.macro.name.text);
  return [...names, call.parent?.kind === 'call' ? (calleeName(call.parent.callee) ?? '') : ''].some((name) =>
    /THROW/.test(name),
  );
}

/** Returns the indexes of the arguments that the format uses; undefined if it is faulty or names some. */
function checkFormat(
  format: Format,
  call: FormatCall,
  { program, report }: CodeContext,
): number[] | undefined {
  const { args = [], signature, countUnknown } = call;
  const library = signature.library ?? 'fmt';
  const { fields, problems, hasNames } = parseBrace(format.text, library);
  const fail = (start: number, end: number, message: string, help: string): undefined => {
    report({ ...inFormat(format, start, end, call), message, help, countsArguments: true });
    return undefined;
  };
  if (problems.length > 0)
    return fail(problems[0].start, problems[0].end, problems[0].message, problems[0].help);
  if (
    hasNames ||
    countUnknown ||
    args.some((arg) => arg.kind === 'assign' || (arg.kind === 'call' && calleeName(arg.callee) === 'arg'))
  )
    return undefined;
  for (const { start, end, index = 0, nested, spec } of fields) {
    const field = quote(format.text.slice(start, end));
    const highest = Math.max(index, ...nested.map((inner) => inner.index ?? 0));
    if (highest >= args.length)
      return fail(
        start,
        end,
        `${field} has no argument: the call gives ${args.length}`,
        'pass the argument, or write `{{` and `}}` for braces',
      );
    const type = decay(program.typeOf(args[index]));
    const category = categoryOf(type);
    const problem = category && spec !== '' ? braceSpecProblem(spec, category, library) : undefined;
    if (problem) {
      const related = [{ at: format.expr.literal.characters(start, end), message: `${field} is here` }];
      report({
        at: args[index],
        cause: [call.call],
        related,
        message: `${field} does not suit ${describeType(type)}: ${problem}`,
        help: 'correct the specification, or write `{}`',
      });
      return undefined;
    }
    const size = nested
      .map((inner) => args[inner.index ?? 0])
      .find((arg) => /^(?:floating|string)$/.test(categoryOf(decay(program.typeOf(arg))) ?? ''));
    if (size)
      return fail(
        start,
        end,
        `${field} takes its width or precision from ${quoteCode(size)}, which is not an integer`,
        'pass an integer',
      );
  }
  return fields.flatMap(({ index = 0, nested }) => [index, ...nested.map((inner) => inner.index ?? 0)]);
}

function categoryOf(type: Type): BraceCategory | undefined {
  if (type.kind === 'integer')
    return type.name === 'bool'
      ? 'boolean'
      : type.name === 'char' || type.name === 'wchar_t'
        ? 'character'
        : 'integer';
  if (type.kind === 'floating') return 'floating';
  return isStringClass(type) || isText(type)
    ? 'string'
    : type.kind === 'pointer' && type.to.kind === 'void'
      ? 'pointer'
      : undefined;
}
