import {
  closest,
  describeType,
  isCharacter,
  LITERAL,
  type Program,
  type Rule,
  type StringExpr,
  typeName,
  variableOfNode,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'mutable-literal-pointer',
  family: 'usage',
  level: 'warning',
  summary: 'A string literal is bound to a pointer to non-const characters.',
  explanation:
    'Nothing then stops a write to the literal, which crashes. C++11 forbids the conversion, though compilers still accept it.',
  examples: { language: 'c++', wrong: 'char *name = "house";', right: 'const char *name = "house";' },
  exceptions: ['Arrays.', 'Explicit casts.'],
  strictForms: 'The same in C, which allows it. Naming this rule in `--rules` or `--enable` turns it on too.',
  strictInC: true,
  references: { cert: ['STR05-C'], misra: ['C:2012 7.4'] },
  warnings: ['-Wwrite-strings', '-Wwritable-strings'],
  wakes: [LITERAL],
  checks: {
    string(node, { program, report, strict }) {
      if ((!program.cpp && !strict) || node.literal.suffix) return;
      const type = program.destinationOf(node);
      if (type.kind !== 'pointer' || !isCharacter(type.to) || type.to.const || mayBeConst(node, program))
        return;
      report({
        at: node,
        cause: [closest(node, ({ kind }) => !/^(?:paren|conditional|list|designated)$/.test(kind)) ?? node],
        message: `the literal is bound to ${describeType(type)}, through which it could be written to`,
        help: `make the pointer \`const ${typeName(type.to)} *\`, or use an array`,
        strict: !program.cpp,
      });
    },
  },
} satisfies Rule;

/** An unseen macro in the declaration may stand for `const`. */
function mayBeConst(node: StringExpr, program: Program): boolean {
  const { parent } = withParens(node);
  if (parent?.kind === 'call') {
    const parameters = program.calleeOf(parent).candidates.flatMap(({ type }) => type.syntax.parameters);
    return parameters.some(({ attributes }) => attributes.some(({ name }) => name === 'doubtful'));
  }
  const holder = closest(node, ({ kind }) => kind === 'variable' || kind === 'assign');
  const variable =
    holder?.kind === 'variable'
      ? variableOfNode(holder, program)
      : holder?.kind === 'assign'
        ? program.variableOf(holder.left)
        : undefined;
  return variable?.declaration?.doubtful === true;
}
