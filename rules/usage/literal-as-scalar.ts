import {
  BOOL,
  type CallExpr,
  closest,
  contains,
  describeType,
  type Expr,
  firstToken,
  isCharacter,
  isCharacterConstant,
  isComparison,
  isNullConstant,
  isStringClass,
  isWrittenTogether,
  Kind,
  LITERAL,
  makerOf,
  type Node,
  originsOf,
  parameterType,
  type Program,
  quoteCode,
  type Rule,
  sizeOf,
  spelled,
  type StringExpr,
  type Type,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'literal-as-scalar',
  family: 'usage',
  level: 'warning',
  summary: 'A string literal is used as a condition or as a character.',
  explanation:
    'A literal stands for its address. As a condition that is always true, as in `s == "yes" || "y"`; as a character it is some byte of the address. C++ converts it to `bool` sooner than to `std::string`. A character constant after `||` or `&&` is a forgotten comparison too, and in `out << "on: " << on ? "yes" : "no"` the text is part of the condition.',
  examples: {
    language: 'c',
    wrong: 'void f(char *out) { out[0] = "a"; }',
    right: "void f(char *out) { out[0] = 'a'; }",
  },
  exceptions: [
    'Messages in assertions: `assert(n > 0 && "why")` and `assert(!"why")`.',
    'A literal that a macro tests as it would any pointer.',
  ],
  references: { cwe: [571] },
  fixes: {
    safe: 'Uses single quotes where a character is wanted.',
    unsafe: 'The same where another integer is.',
  },
  wakes: [LITERAL, { ...spelled('||', '&&'), when: (tokens, at) => tokens[at + 1]?.kind === Kind.Character }],
  checks: {
    binary({ operator, left, right }, { program, report }) {
      if (
        (operator !== '||' && operator !== '&&') ||
        !isCharacterConstant(right) ||
        makerOf(firstToken(right))
      )
        return;
      if (!contains(left, (node) => isComparison(node) && isCharacterConstant(withoutParens(node.right))))
        return;
      report({
        at: right,
        message: `${quoteCode(right)} is used as a condition, and is ${program.constantOf(right) ? 'always' : 'never'} true`,
        help: 'repeat the comparison for each character',
      });
    },
    conditional({ test, whenTrue, whenFalse }, { report }) {
      if (test.kind !== 'binary' || !/^(?:\+|<<)$/.test(test.operator) || whenTrue?.kind !== 'string') return;
      const joinsText = (part: Expr): boolean =>
        part.kind === 'string' ||
        (part.kind === 'binary' &&
          part.operator === test.operator &&
          (joinsText(part.left) || joinsText(part.right)));
      if (!joinsText(test.left) || makerOf(test.tokens[test.to])) return;
      report({
        at: test.right,
        cause: [test, whenFalse],
        message: `\`${test.operator}\` binds tighter than \`?\`, so the condition is all the text before it, not ${quoteCode(test.right)}`,
        help: 'put parentheses around the choice',
      });
    },
    string(node, { program, report }) {
      const value = withParens(node);
      const { parent } = value;
      if (!parent || node.literal.suffix) return;
      if (isCondition(value, node, program)) {
        return report({
          at: node,
          cause: [parent],
          message: `${quoteCode(node)} is used as a condition, and is always true`,
          help: 'compare something with it; in an assertion, join a message with `&&`',
        });
      }
      const compared =
        parent.kind === 'binary' && /^[=!]=$/.test(parent.operator)
          ? parent.left === value
            ? parent.right
            : parent.left
          : undefined;
      const isFlag = parent.kind === 'call' && program.cpp && becomesFlag(parent, value, program);
      const type = isFlag ? BOOL : compared ? program.typeOf(compared) : program.destinationOf(node);
      if (
        type.kind !== 'integer' ||
        (compared && isNullConstant(compared)) ||
        !(isFlag || isSurelyScalar(parent, type, program))
      )
        return;
      const { pieces, value: text } = node.literal;
      const isBool = type.name === 'bool';
      const body = pieces[0].token.text.slice(pieces[0].bodyStart, pieces[0].bodyEnd);
      const character =
        pieces.length === 1 && !pieces[0].raw && /^[\0-\x7f]$/.test(text) && !isBool
          ? `${pieces[0].prefix}'${body === "'" ? "\\'" : body}'`
          : undefined;
      report({
        at: node,
        cause: [parent],
        message: isBool
          ? `${quoteCode(node)} becomes a \`bool\`, and is always true`
          : `${quoteCode(node)} is an address, but is used as ${describeType(type)}`,
        help: isBool
          ? 'write `true` or `false`'
          : character
            ? `write \`${character}\``
            : 'use single quotes for a character, or a pointer for a string',
        fix: character
          ? {
              description: 'use single quotes',
              safe: isCharacter(type),
              changes: [{ at: pieces[0].token, text: character }],
            }
          : undefined,
      });
    },
  },
} satisfies Rule;

function isCondition(value: Expr, literal: StringExpr, program: Program): boolean {
  const { parent, tokens } = value;
  const token = firstToken(literal);
  if (parent?.kind !== 'binary') {
    if (!parent || !('test' in parent) || parent.test !== value) return false;
    return originsOf(token).some(({ expansion }) => expansion.macro.name.text === 'assert')
      ? makerOf(token) === undefined
      : isWrittenTogether(token, tokens[value.to]);
  }
  if (!/^(?:\|\||&&)$/.test(parent.operator) || !isWrittenTogether(token, tokens[parent.left.to]))
    return false;
  if (program.typeOf(parent.left === value ? parent.right : parent.left).kind === 'record') return false;
  if (parent.operator === '||') return true;
  // `&& "why"` is a comment, except after a comparison with another literal.
  const other = withoutParens(parent.left);
  return (
    parent.right === value &&
    token.origin === undefined &&
    !closest(parent, ({ kind }) => kind === 'call') &&
    contains(other, ({ kind }) => kind === 'string')
  );
}

/** Integers as wide as a pointer may carry one; overloads and templates may take what the one found does not. */
function isSurelyScalar(user: Node, type: Type, program: Program): boolean {
  if ((sizeOf(type, program.target) ?? 8) > 4 || user.kind === 'list' || user.kind === 'conditional')
    return false;
  if (user.kind !== 'call') return true;
  const { symbols, library, constructs } = program.calleeOf(user);
  const isBool = type.kind === 'integer' && type.name === 'bool';
  return (
    library !== undefined ||
    !program.cpp ||
    (symbols.length === 1 &&
      !constructs &&
      !isBool &&
      symbols[0].kind === 'function' &&
      symbols[0].token.file.own)
  );
}

/** The project's function takes a `bool` there, and any other overload a string class, which loses to it. */
function becomesFlag(call: CallExpr, argument: Expr, program: Program): boolean {
  const { candidates, symbols } = program.calleeOf(call);
  const index = call.args.indexOf(argument);
  const types = candidates.map((candidate) => parameterType(candidate, index));
  const isBool = (type: Type): boolean => type.kind === 'integer' && type.name === 'bool';
  if (!types.some(isBool) || !types.every((type) => isBool(type) || isStringClass(type))) return false;
  const isOwn = symbols.every((symbol) => symbol.kind === 'function' && symbol.token.file.own);
  // A macro may test a literal as it would any pointer, as assertions do.
  return isOwn && isWrittenTogether(firstToken(argument), call.tokens[call.to - 1]);
}
