import {
  atDefinition,
  EXPANSION,
  firstToken,
  forEachChild,
  isName,
  type Node,
  type Rule,
  type Statement,
} from '../../src/engine/rule-api';

/** Statements that ask for the user's semicolon or quieten a warning, and a lone name, which is an unseen macro. */
const DOES_NOTHING =
  /^(?:[( ]*\( void \)[( ]*\w+[ )]*|do \{ \} while \( \w+ \)|(?:_Static_assert|static_assert|extern) .*|struct \w+|[A-Z_\d]*)$/;

export default {
  id: 'multi-statement-macro',
  family: 'macro',
  level: 'warning',
  summary: 'Only the first statement of a macro is under the `if` or loop.',
  explanation:
    'Without braces, a condition or loop controls one statement. The rest of the expansion runs always, and once. Wrap the body in `do { ... } while (0)`.',
  examples: {
    language: 'c',
    wrong: '#define SWAP(a, b) t = a; a = b; b = t\nint t, x, y;\nvoid f(void) { if (x > y) SWAP(x, y); }',
    right:
      '#define SWAP(a, b) do { t = a; a = b; b = t; } while (0)\nint t, x, y;\nvoid f(void) { if (x > y) SWAP(x, y); }',
  },
  exceptions: [
    'Uses inside braces.',
    'Further statements that do nothing, such as `(void)0`.',
    'A body that starts with a macro whose definition was not found.',
  ],
  references: { cert: ['PRE10-C'] },
  wakes: [EXPANSION],
  checks: {
    macroUse(use, { report }) {
      const { tokens, from, to, expansion, slot } = use;
      if (slot !== undefined) return;
      const control = controlling(use.node, from);
      if (!control || control.owner.from >= from || control.body.to >= to) return;
      const rest = tokens
        .slice(control.body.to, to)
        .map(({ text }) => text)
        .join(' ')
        .split(';');
      const active = rest
        .map((statement) => statement.trim())
        .find((statement) => !DOES_NOTHING.test(statement));
      if (!active || /^(?:(?:else|while|case|default)\b|\})/.test(active)) return;
      // Unseen macros may be the `do` and the `while (0)`, or a `try` and its handler.
      if (startsUnseen(control.body)) return;
      const keyword =
        control.owner.kind === 'if' && control.owner.otherwise === control.body
          ? 'else'
          : firstToken(control.owner).text;
      report({
        at: expansion.name,
        cause: [firstToken(control.owner)],
        message: `\`${expansion.name.text}\` is several statements, and the \`${keyword}\` controls only the first`,
        related: atDefinition(expansion.macro),
        help: "wrap the macro's body in `do { ... } while (0)`, or put braces around the use",
      });
    },
  },
} satisfies Rule;

function startsUnseen(statement: Statement): boolean {
  const head = statement.kind === 'expression' ? statement.expression : 'test' in statement && statement.test;
  return head ? head.kind === 'opaque' && head.from === statement.from && isName(firstToken(head)) : false;
}

/** The `if` or loop whose unbraced statement holds the token at `at`, and starts there or with its expression. */
function controlling(root: Node, at: number): { owner: Node; body: Statement } | undefined {
  let found: { owner: Node; body: Statement } | undefined;
  const descend = (node: Node): void => {
    if (node.from > at || node.to <= at) return;
    const bodies =
      node.kind === 'if'
        ? [node.then, node.otherwise]
        : node.kind === 'loop' && node.testsFirst && node.test?.kind !== 'opaque'
          ? [node.body]
          : [];
    const body = bodies.find((each) => each && each.from <= at && each.to > at);
    if (body && node.from < at)
      found = body.from === at || body.kind === 'expression' ? { owner: node, body } : undefined;
    forEachChild(node, descend);
  };
  descend(root);
  return found;
}
