import {
  bodiesOf,
  closest,
  type CodeContext,
  Flag,
  FUNCTION_NAMES,
  Kind,
  LITERAL,
  makerOf,
  type Report,
  type Rule,
  type StringExpr,
  type Token,
} from '../../src/engine/rule-api';

export default {
  id: 'concat-non-literal',
  family: 'concatenation',
  level: 'error',
  summary: 'Something that is not a string literal stands beside one.',
  explanation:
    'Only literals are joined. `__func__` is a variable and `__LINE__` a number; `__FUNCTION__` is a literal only in MSVC. Since C++11, a name that touches the closing quote, as in `"%"PRId64`, is a suffix and not a macro.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) { puts("in " __func__); }',
    right: '#include <stdio.h>\nvoid f(void) { printf("in %s\\n", __func__); }',
  },
  fixes: { safe: 'Puts a blank between a literal and a macro.' },
  exceptions: [
    'Undeclared names, which may be macros from a header that was not found.',
    '`__FUNCTION__` for MSVC.',
  ],
  supersedes: ['format-argument-count'],
  wakes: [LITERAL],
  checks: {
    string(node, context) {
      const { strangers, pieces, tokens } = node.literal;
      if (tokens.length < 2) return;
      const touching = [
        ...strangers,
        ...pieces.flatMap(({ token }) => bodiesOf(token).map(({ name }) => name)),
      ].filter((token) => token.has(Flag.Suffix));
      for (const name of new Set(touching))
        if (!strangers.includes(name) || /^(?:PRI|SCN)/.test(name.text)) context.report(describeSuffix(name));
      for (const token of strangers) {
        const nature = token.has(Flag.Suffix) ? undefined : natureOf(token, node, context);
        if (!nature) continue;
        const name = makerOf(token)?.expansion.macro.name.text;
        const help =
          token.kind === Kind.Number
            ? 'turn it into a literal with two levels of `#`, or print it with `%d`'
            : 'pass it as an argument, such as for `%s`, or add the missing comma or semicolon';
        const shown = token.kind === Kind.Number && name ? name : token.text;
        return context.report({
          at: token,
          cause: [node],
          related: [{ at: node, message: 'these stand side by side' }],
          message: `\`${shown}\` is ${nature}, not a literal, and cannot be joined to one`,
          help,
        });
      }
    },
  },
} satisfies Rule;

function natureOf(
  token: Token,
  node: StringExpr,
  { program, target, targetUncertain }: CodeContext,
): string | undefined {
  // A macro that is not seen may put its argument's tokens to any use.
  const call = closest(node, ({ kind }) => kind === 'call');
  const unseen =
    call?.kind === 'call' && program.calleeOf(call).symbols.length === 0 && !program.calleeOf(call).library;
  if (!token.name)
    return unseen && makerOf(token) === undefined
      ? undefined
      : token.kind === Kind.Number
        ? 'a number'
        : 'a character';
  if (FUNCTION_NAMES.test(token.text)) {
    const isLiteral =
      /^__FUNC(?:TION|SIG)__$/.test(token.text) &&
      (target.compiler === 'msvc' || targetUncertain || token.text === '__FUNCSIG__');
    return isLiteral ? undefined : 'a variable';
  }
  // What takes arguments is a macro or a function.
  if (node.literal.tokens[node.literal.tokens.indexOf(token) + 1]?.kind === Kind.OpenParen) return undefined;
  const [symbol] = program.scopeOf(node).lookup(token.name, node.from, 'ordinary');
  if (symbol?.kind === 'variable')
    return symbol.type().kind === 'unknown' || unseen ? undefined : 'a variable';
  return symbol?.kind === 'enumerator' && !unseen ? 'an enumerator' : undefined;
}

function describeSuffix(name: Token): Report {
  return {
    at: name,
    message: `\`${name.text}\` touches the literal, so C++11 reads it as a suffix and not as a macro`,
    help: 'put a blank before it',
    fix: { description: 'add a blank', safe: true, changes: [{ at: name, text: ' ', side: 'before' }] },
  };
}
