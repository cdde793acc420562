import {
  type CallExpr,
  type Expr,
  isStringClass,
  type LibraryFunction,
  LITERAL,
  type Program,
  quoteText,
  type Report,
  type Rule,
  type StringExpr,
  type Type,
  typeName,
  variableOfNode,
  withoutParens,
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
    variable(node, { program, report }) {
      const text = node.init && withoutParens(node.init);
      if (text?.kind !== 'string' || !losesText(text)) return;
      const variable = variableOfNode(node, program);
      if (variable?.storage !== 'local' || variable.modified || variable.type().kind !== 'pointer') return;
      // Any other use may be the one that reads the rest.
      const readers = program.usesOf(variable, node).map((use) => readerOf(withParens(use), program));
      if (readers[0] && readers.every(Boolean)) report({ ...loss(text, readers[0], program), cause: [node] });
    },
    string(node, { program, report }) {
      if (!losesText(node)) return;
      const argument = withParens(node);
      const reader = readerOf(argument, program);
      if (reader && argument.parent) report({ ...loss(node, reader, program), cause: [argument.parent] });
    },
  },
} satisfies Rule;

function losesText({ literal: { value, cString, suffix } }: StringExpr): boolean {
  return cString !== value && !suffix && /[^\0]/.test(value.slice(cString.length));
}

function loss({ literal }: StringExpr, reader: string, { cpp }: Program): Report {
  const { value, cString } = literal;
  return {
    at: literal.characters(cString.length, value.length),
    message: `${reader} stops at the first NUL, so ${quoteText(value.slice(cString.length + 1))} is lost`,
    help: cpp
      ? 'pass the length too, or use the `s` or `sv` suffix'
      : 'use a function that takes a length, such as `memcmp` or `memcpy`',
  };
}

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
