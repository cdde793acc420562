import {
  type CallExpr,
  type Expr,
  isStringClass,
  type LibraryFunction,
  LITERAL,
  type Program,
  quoteText,
  type Rule,
  type Type,
  typeName,
  withParens,
} from '../../src/engine/rule-api';

const TAKES_C_STRING = /^(?:append|assign|insert|replace|compare|r?find\w*|starts_with|ends_with|contains)$/;

export default {
  id: 'embedded-nul',
  family: 'usage',
  level: 'warning',
  summary: 'The text after a `\\0` in a literal is lost.',
  explanation:
    'A literal that is passed as a pointer ends at its first NUL. `std::string("a\\0b")` has one character, and `strcmp` never sees the rest.',
  examples: {
    language: 'c++',
    wrong: '#include <string>\nstd::string key("a\\0b");',
    right: '#include <string>\nstd::string key("a\\0b", 3);',
  },
  exceptions: [
    'Calls that are given the length.',
    'The `s` and `sv` suffixes.',
    'Arrays.',
    'NULs at the end.',
  ],
  wakes: [LITERAL],
  checks: {
    string(node, { program, report }) {
      const { value, cString, suffix } = node.literal;
      if (cString === value || suffix || !/[^\0]/.test(value.slice(cString.length))) return;
      const argument = withParens(node);
      const reader = readerOf(argument, program);
      if (!reader || !argument.parent) return;
      report({
        at: node.literal.characters(cString.length, value.length),
        cause: [argument.parent],
        message: `${reader} stops at the first NUL, so ${quoteText(value.slice(cString.length + 1))} is lost`,
        help: program.cpp
          ? 'pass the length too, or use the `s` or `sv` suffix'
          : 'use a function that takes a length, such as `memcmp` or `memcpy`',
      });
    },
  },
} satisfies Rule;

function readerOf(argument: Expr, program: Program): string | undefined {
  const { parent } = argument;
  const named = (type: Type): string | undefined =>
    isStringClass(type) ? `\`${typeName(type)}\`` : undefined;
  if (parent?.kind === 'binary' || parent?.kind === 'assign') {
    return /^(?:\+=?|[=!]?=)$/.test(parent.operator)
      ? named(program.typeOf(parent.left === argument ? parent.right : parent.left))
      : undefined;
  }
  if (parent?.kind !== 'call')
    return named(parent?.kind === 'cast' ? program.typeOf(parent) : program.destinationOf(argument));
  const { library, constructs, name } = program.calleeOf(parent);
  const isLast = parent.args.at(-1) === argument;
  if (library) return stopsEarly(parent, argument, library, program) ? `\`${name}\`` : undefined;
  if (constructs && isStringClass(constructs)) return isLast ? named(constructs) : undefined;
  const { callee } = parent;
  const object =
    callee.kind === 'member' && TAKES_C_STRING.test(name) ? named(program.typeOf(callee.object)) : undefined;
  return object ? (isLast ? object : undefined) : named(program.destinationOf(argument));
}

/** A bound that reaches past the NUL shows that the rest was meant to be read. */
function stopsEarly(
  { args }: CallExpr,
  argument: Expr,
  { roles }: LibraryFunction,
  program: Program,
): boolean {
  const role = roles[args.indexOf(argument)];
  if (role !== 'bounded string' || argument.kind !== 'string') return role === 'string';
  return (program.numberOf(args[roles.indexOf('length')]) ?? 0) > argument.literal.cString.length + 1;
}
