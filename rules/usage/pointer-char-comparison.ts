import {
  type AssignExpr,
  type BinaryExpr,
  type CodeContext,
  type Expr,
  isCharacterConstant,
  isStorage,
  isText,
  Kind,
  quoteCode,
  type Rule,
  spelled,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'pointer-char-comparison',
  family: 'usage',
  level: 'warning',
  summary: 'A pointer is compared with a character, or is assigned one.',
  explanation:
    "`'\\0'` is also a null pointer constant, so `s == '\\0'` compiles. It tests the pointer, where its first character was meant; and `s = '\\0'` loses the pointer and leaves the text as it was.",
  examples: {
    language: 'c',
    wrong: "int f(const char *s) { return s == '\\0'; }",
    right: "int f(const char *s) { return *s == '\\0'; }",
  },
  exceptions: ['`NULL` and `0`.'],
  references: { cwe: [480] },
  warnings: ['-Wpointer-compare'],
  fixes: { unsafe: 'Puts `*` before the pointer.' },
  wakes: [
    {
      ...spelled('==', '!=', '='),
      when: (tokens, at) =>
        [tokens[at - 1], tokens[at + 1], tokens[at + 2]].some((token) => token?.kind === Kind.Character),
    },
  ],
  checks: {
    binary(node, context) {
      if (node.operator !== '==' && node.operator !== '!=') return;
      check(node, node.left, node.right, context);
      check(node, node.right, node.left, context);
    },
    assign(node, context) {
      if (node.operator === '=') check(node, node.left, node.right, context);
    },
  },
} satisfies Rule;

function check(
  node: BinaryExpr | AssignExpr,
  pointer: Expr,
  other: Expr,
  { program, report }: CodeContext,
): void {
  if (!isCharacterConstant(withoutParens(other))) return;
  if (withoutCasts(pointer).kind === 'string' || !isText(program.typeOf(pointer))) return;
  const isSimple = isStorage(pointer);
  report({
    at: node,
    message:
      node.kind === 'assign'
        ? `this sets the pointer ${quoteCode(pointer)}, not the character that it points to`
        : `this compares the address ${quoteCode(pointer)} with ${quoteCode(other)}, not the character there`,
    help: 'put `*` before the pointer, or write `NULL` if the pointer is meant',
    fix: isSimple
      ? { description: 'add `*`', safe: false, changes: [{ at: pointer, text: '*', side: 'before' }] }
      : undefined,
  });
}
