import {
  type CallExpr,
  type Change,
  decay,
  type Expr,
  firstToken,
  intern,
  isNullConstant,
  isText,
  isUnevaluated,
  isWrittenTogether,
  LITERAL,
  makerOf,
  quoteCode,
  type Rule,
  sameType,
  textOf,
  withoutCasts,
  withParens,
  writtenText,
} from '../../src/engine/rule-api';

export default {
  id: 'literal-comparison',
  family: 'usage',
  level: 'warning',
  summary: 'A pointer is compared with a string literal.',
  explanation:
    "`==` on pointers compares addresses, not text. Whether equal literals share an address is up to the compiler and linker. GoogleTest's `EXPECT_EQ` and its kin compare pointers in the same way.",
  examples: {
    language: 'c',
    wrong: 'int f(char **argv) { return argv[1] == "--help"; }',
    right: '#include <string.h>\nint f(char **argv) { return strcmp(argv[1], "--help") == 0; }',
  },
  exceptions: [
    'String classes, and in C++, types that are not known.',
    'Comparisons with a null pointer.',
    'A macro that compares addresses as a shortcut before it compares text.',
  ],
  references: { cwe: [595] },
  warnings: ['-Waddress', '-Wstring-compare'],
  fixes: { unsafe: 'Compares the texts, with `strcmp` or its kin.' },
  wakes: [LITERAL],
  checks: {
    call(call, { program, report }) {
      const compared = program.cpp ? assertedEqual(call) : undefined;
      const text = compared?.find((side) => side.kind === 'string');
      const other = compared?.find((side) => side.kind !== 'string');
      if (!text || !other || program.typeOf(other).kind !== 'pointer' || !isText(program.typeOf(other)))
        return;
      report({
        at: text,
        cause: [other],
        message: `this assertion compares the address of ${quoteCode(other)} with that of the literal, not their text`,
        help: 'use the `_STREQ` or `_STRNE` form',
      });
    },
    binary(node, { program, report }) {
      const { operator, left, right } = node;
      if (!/^(?:[=!<>]=|[<>])$/.test(operator)) return;
      const [side, other] = withoutCasts(right).kind === 'string' ? [right, left] : [left, right];
      const text = withoutCasts(side);
      if (text.kind !== 'string' || text.literal.suffix || isNullConstant(other)) return;
      // C has no class whose `==` could take a literal.
      const isCall =
        !program.cpp && withoutCasts(other).kind === 'call' && /[a-z]/.test(firstToken(other).text);
      const type = program.typeOf(other);
      if (!isText(program.typeOf(side)) || !(isText(type) || (isCall && type.kind === 'unknown'))) return;
      const sign = node.tokens[left.to];
      const { parent } = withParens(node);
      const isShortcut =
        parent?.kind === 'conditional' ||
        (parent?.kind === 'binary' && /^(?:\|\||&&)$/.test(parent.operator));
      if ((isShortcut && makerOf(sign) && !isWrittenTogether(sign, firstToken(text))) || isUnevaluated(node))
        return;
      const compare = text.literal.wide ? 'wcscmp' : 'strcmp';
      const changes: Change[] = [
        { at: node, text: `${compare}(${writtenText(left)}, ${writtenText(right)}) ${operator} 0` },
      ];
      const declared =
        program.find(intern(compare)).length > 0 &&
        sameType(decay(program.typeOf(other)), decay(program.typeOf(text)));
      report({
        at: node,
        message: `\`${operator}\` compares the address of ${quoteCode(other)} with that of the literal, not their text`,
        help: `write \`${compare}(a, b) ${operator} 0\``,
        fix: declared ? { description: `use \`${compare}\``, safe: false, changes } : undefined,
      });
    },
  },
} satisfies Rule;

/** The two values of a GoogleTest assertion: as it is written, or as its header expands it. */
function assertedEqual({ callee, args }: CallExpr): Expr[] | undefined {
  if (callee.kind !== 'name') return undefined;
  if (args.length === 2)
    return /^(?:ASSERT|EXPECT)_(?:EQ|NE)$/.test(callee.name.last.text) ? args : undefined;
  return args.length === 4 && /EqHelper.*Compare$|CmpHelperNE$/.test(textOf(callee))
    ? args.slice(2)
    : undefined;
}
