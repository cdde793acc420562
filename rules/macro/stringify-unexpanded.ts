import {
  bodiesOf,
  calleeName,
  Flag,
  FUNCTION_NAMES,
  Kind,
  LITERAL,
  type Macro,
  makerOf,
  type Operation,
  type Piece,
  type Rule,
  spanOf,
  type StringExpr,
  tokensOf,
} from '../../src/engine/rule-api';

const VALUE_NAME =
  /VERSION|MAJOR|MINOR|PATCH|REVISION|BUILD|SIZE?|MAX|MIN|LEN|WIDTH|LIMIT|COUNT|PORT|TIMEOUT|DIR|PATH|PREFIX/;

export default {
  id: 'stringify-unexpanded',
  family: 'macro',
  level: 'warning',
  summary: "`#` gives a macro's name where its value was meant.",
  explanation:
    'The operand of `#` is not expanded first: `STR(__LINE__)` is `"__LINE__"`. Pass the argument through a second macro, which expands it.',
  examples: {
    language: 'c',
    wrong: '#define STR(x) #x\n#define WIDTH 20\nconst char *format = "%" STR(WIDTH) "s";',
    right:
      '#define STR_(x) #x\n#define STR(x) STR_(x)\n#define WIDTH 20\nconst char *format = "%" STR(WIDTH) "s";',
  },
  exceptions: [
    'Tables of names.',
    'Macros that use the value too, such as assertions.',
    'Messages about the macro itself.',
  ],
  references: { cert: ['PRE05-C'] },
  supersedes: ['format-invalid', 'format-argument-count', 'scanf-overflow'],
  wakes: [LITERAL],
  checks: {
    string(node, context) {
      for (const piece of node.literal.pieces) {
        const operation = piece.token.has(Flag.Synthetic) ? makerOf(piece.token) : undefined;
        if (operation?.type !== 'operation' || operation.operands.length !== 1) continue;
        const [macro] = operation.macros;
        const { text } = operation.operands[0];
        if (
          FUNCTION_NAMES.test(text) &&
          onlyStringifies(operation) &&
          operation.expansion.macro.body.length === 2
        )
          context.report({
            at: piece.token,
            message: `\`${text}\` is a variable, not a macro, so \`#\` gives \`"${text}"\` and never the function's name`,
            help: 'pass it as an argument for `%s`',
          });
        if (
          !macro ||
          macro.parameters ||
          macro.assumed !== undefined ||
          !onlyStringifies(operation) ||
          !isValueMeant(macro, piece, operation, node)
        )
          continue;
        const [name, outer] = [macro.name.text, operation.expansion.macro.name.text];
        context.report({
          at: piece.token,
          message: `\`${outer}\` gives \`"${name}"\`, not the value of \`${name}\``,
          help: `expand the argument first, through a second macro: \`#define X${outer}(x) ${outer}(x)\``,
        });
      }
    },
  },
} satisfies Rule;

function onlyStringifies({ expansion: { macro, args }, operands }: Operation): boolean {
  const parameter = args.findIndex((argument) => argument === operands);
  return macro.slots.every((slot, index) => slot !== parameter || macro.body[index - 1]?.kind === Kind.Hash);
}

function isValueMeant(macro: Macro, piece: Piece, operation: Operation, node: StringExpr): boolean {
  const { value, pieces } = node.literal;
  const name = macro.name.text;
  const stringifier = operation.expansion.macro;
  if (!macro.directive) return name === '__LINE__' || name === '__COUNTER__';
  if (
    macro.body.length === 0 ||
    macro.body[0].kind === Kind.String ||
    /NAME/i.test(stringifier.name.text) ||
    macro.body.some(({ text }) => text === name)
  )
    return false;
  if (/%[-.0]?$/.test(value.slice(0, piece.offset))) return true;
  const { file, start } = spanOf(operation.operands[0]);
  const isTested =
    file.branchAt(start)?.operands.some(({ text }) => text === name) === true &&
    file.branchAt(start)?.isGuard === false;
  if (
    isTested ||
    speaksOfMacro(value.slice(0, piece.offset), value.slice(piece.offset + name.length)) ||
    isInNameTable(macro, node)
  )
    return false;
  const [before, after] = [value.slice(0, piece.offset), value.slice(piece.offset + name.length)];
  if (isNumber(macro) && /(?:^| )--?[a-zA-Z][\w-]*[ =]$|\w:$/.test(before) && !/^ ?[:=]/.test(after))
    return true;
  const isPlain = stringifier.body.length === 2;
  if (
    !isPlain ||
    macro.directive.file.path.startsWith('<built-in') ||
    (macro.directive.file.ownership === 'system' && !macro.directive.file.path.startsWith('<'))
  ) {
    return (
      VALUE_NAME.test(name) &&
      pieces.length > 1 &&
      !/[:=] ?$|^ ?[:=]/.test(value.slice(piece.offset + name.length, piece.offset + name.length + 2))
    );
  }
  return pieces.length > 1 || VALUE_NAME.test(name) || (isNumber(macro) && isShown(node));
}

function isNumber({ body }: Macro): boolean {
  return body.length === 1 && body[0].kind === Kind.Number;
}

/** It is printed or kept as it is. Elsewhere, a name may well be the key to something. */
function isShown({ parent }: StringExpr): boolean {
  return (
    parent?.kind === 'variable' ||
    (parent?.kind === 'call' && /printf$|puts$/.test(calleeName(parent.callee) ?? ''))
  );
}

function speaksOfMacro(before: string, after: string): boolean {
  return (
    /defin|macro/i.test(before + after) ||
    /\b(?:option|enable|disable|increase|raise|set)\W*$/i.test(before) ||
    /^\W*(?:option|(?:is |was |must be )?(?:not )?(?:set|enabled|disabled))\b/i.test(after)
  );
}

/** The macro's value stands close by, or other names are stringified alike. */
function isInNameTable(macro: Macro, node: StringExpr): boolean {
  const near = node.tokens.slice(Math.max(0, node.from - 12), node.to + 12);
  const own = tokensOf(node);
  const others = near.filter((token) => !own.includes(token));
  if (others.some((token) => bodiesOf(token).some((expansion) => expansion.macro === macro))) return true;
  return (
    node.literal.pieces.length === 1 &&
    node.parent?.kind === 'list' &&
    others.some((token) => token.kind === Kind.String && makerOf(token)?.type === 'operation')
  );
}
