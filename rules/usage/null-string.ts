import {
  type CallExpr,
  callsAround,
  type CodeContext,
  type Expr,
  firstToken,
  isStringClass,
  isUnevaluated,
  type Node,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  spelled,
  type Token,
  type Type,
  typeName,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'null-string',
  family: 'usage',
  level: 'error',
  summary: 'A null pointer is made into a `std::string` or a `std::string_view`.',
  explanation:
    'Their constructors measure the text that they are given, so a null pointer crashes or throws. `0`, `NULL` and `nullptr` all compile before C++23, and `getenv` returns a null pointer for a variable that is not set.',
  examples: {
    language: 'c++',
    wrong: '#include <string>\nstd::string f() { return NULL; }',
    right: '#include <string>\nstd::string f() { return {}; }',
  },
  exceptions: [
    'A function that has an overload for a pointer.',
    'A null pointer with a length.',
    'A `getenv` whose variable is tested or set in the same function.',
  ],
  references: { cert: ['STR51-CPP'], cwe: [476] },
  wakes: [
    spelled('getenv'),
    { ...spelled('nullptr', '__null'), when: mayBeConverted },
    { ...spelled('string', 'wstring', 'string_view', 'wstring_view'), when: mayBeGivenZero },
    { ...spelled(':'), when: startsInitializersWithZero },
  ],
  checks: {
    constant: checkNull,
    name: checkNull,
    call(call, { program, report }) {
      if (!program.cpp || program.calleeOf(call).library?.name !== 'getenv') return;
      const type = stringMadeOf(call, program);
      if (!type || isCheckedElsewhere(call, program)) return;
      report({
        at: call,
        message: `\`getenv\` returns a null pointer if the variable is not set, and \`${typeName(type)}\` cannot be made of one`,
        help: 'keep the pointer, and test it first',
        level: 'warning',
      });
    },
  },
} satisfies Rule;

/** Not a pointer's test, nor the value of a declared pointer. */
function mayBeConverted(tokens: readonly Token[], at: number): boolean {
  return !(tokens[at - 1]?.text === '=' && tokens[at - 3]?.text === '*');
}

/** The type of a function's result, or of a variable that is initialised with 0. */
function mayBeGivenZero(tokens: readonly Token[], at: number): boolean {
  const [first, second, third] = [1, 2, 3].map((step) => tokens[at + step]?.text);
  return second === '(' || second === '::' || third === '0' || (first === '(' && second === '0');
}

function startsInitializersWithZero(tokens: readonly Token[], colon: number): boolean {
  if (tokens[colon - 1]?.text !== ')') return false;
  for (let at = colon; at < tokens.length && !/^[{;]$/.test(tokens[at].text); at++)
    if (tokens[at].text === '0' && tokens[at - 1].text === '(') return true;
  return false;
}

function checkNull(node: Expr, { program, report }: CodeContext): void {
  const { text } = firstToken(node);
  if (!program.cpp || !/^(?:0|nullptr|__null|NULL)$/.test(text)) return;
  // As an operand, 0 may be a character or a number, for which there are other overloads.
  const isOperand = text === '0' && /^(?:binary|assign)$/.test(node.parent?.kind ?? '');
  const type = isOperand ? undefined : stringMadeOf(node, program);
  if (!type || isUnevaluated(node)) return;
  report({
    at: node,
    cause: [withParens(node).parent ?? node],
    message: `${quoteCode(node)} is a null pointer, which \`${typeName(type)}\` reads as text`,
    help: 'write `""` or `{}` for an empty string, and `empty()` to test for one',
  });
}

/** The string class that a pointer is converted to or compared with. */
function stringMadeOf(pointer: Expr, program: Program): Type | undefined {
  const value = withParens(pointer);
  const { parent } = value;
  const type = parent && conversionBy(parent, value, program);
  return type && isStringClass(type) ? type : undefined;
}

function conversionBy(user: Node, value: Expr, program: Program): Type | undefined {
  switch (user.kind) {
    case 'binary':
      return /^[=!]=$/.test(user.operator)
        ? program.typeOf(user.left === value ? user.right : user.left)
        : undefined;
    case 'assign':
      return user.operator === '=' && user.right === value ? program.typeOf(user.left) : undefined;
    case 'conditional':
      return user.test === value ? undefined : stringMadeOf(user, program);
    case 'list':
      return user.elements.length === 1 &&
        !(user.braced && firstToken(value).text === '0') &&
        isStringClass(program.destinationOf(user))
        ? program.destinationOf(user)
        : undefined;
    case 'call': {
      const { constructs, symbols } = program.calleeOf(user);
      if (constructs && isStringClass(constructs)) return user.args.length === 1 ? constructs : undefined;
      const isSure =
        user.args.includes(value) &&
        !constructs &&
        symbols.every(
          (symbol) => symbol.kind === 'function' && symbol.token.file.own && sameShape(symbol, symbols),
        );
      return isSure && firstToken(value).text !== '0' ? program.destinationOf(value) : undefined;
    }
    case 'variable':
    case 'return':
      return program.destinationOf(value);
    default:
      return undefined;
  }
}

/** It is declared more than once, but not overloaded. */
function sameShape(symbol: Overload & { kind: 'function' }, all: readonly Overload[]): boolean {
  return (
    all.length === 1 ||
    (all.length === 2 &&
      all.some(
        (other) =>
          other !== symbol && other.kind === 'function' && !other.entry?.body !== !symbol.entry?.body,
      ))
  );
}

type Overload = ReturnType<Program['symbolsOf']>[number];

function isCheckedElsewhere(call: CallExpr, program: Program): boolean {
  return callsAround(call, program).some(
    (other) => other !== call && other.args.some((arg) => sameCode(arg, call.args[0])),
  );
}
