import {
  certainOrigin,
  contains,
  type Expr,
  isNullConstant,
  LITERAL,
  LITERAL_HOLDER,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'format-overlap',
  family: 'format',
  level: 'error',
  summary: 'The destination of a format is also one of its `%s` arguments.',
  explanation:
    'Copying between objects that overlap is undefined. `sprintf(buf, "%s,x", buf)` seems to append, until the build is fortified or the call becomes `snprintf`, which clears the buffer first.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(char *buf, int n) { sprintf(buf, "%s,%d", buf, n); }',
    right:
      '#include <stdio.h>\n#include <string.h>\nvoid f(char *buf, int n) { sprintf(buf + strlen(buf), ",%d", n); }',
  },
  exceptions: [
    'A destination further on in the same buffer.',
    '`%p`.',
    "A project's own formatter, which may format into a buffer of its own first.",
  ],
  references: { cwe: [628] },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format({ call, uses, name }, { program, report }) {
      if (program.calleeOf(call).library?.roles[0] !== 'output') return;
      const [destination] = call.args;
      const use = uses.find(
        ({ slot, argument }) =>
          slot.expects.kind === 'string' && isSameBuffer(destination, argument, program),
      );
      if (!use) return;
      report({
        at: use.argument,
        cause: [call],
        message: `\`${name}\` reads ${quoteCode(use.argument)} for \`${use.spelling}\` while it writes to the same buffer`,
        help: 'format into another buffer, or append at the end of this one',
      });
    },
  },
} satisfies Rule;

function isSameBuffer(destination: Expr, source: Expr, program: Program): boolean {
  const changes = contains(
    destination,
    (node) =>
      node.kind === 'call' ||
      node.kind === 'assign' ||
      (node.kind === 'unary' && /^(?:\+\+|--)$/.test(node.operator)),
  );
  if (changes || isNullConstant(destination)) return false;
  const read = withoutCasts(source);
  // The text at `buf + 1` is overwritten as it is read; that at `buf + 64` may be another string.
  const start =
    read.kind === 'binary' && read.operator === '+' && program.numberOf(read.right) === 1 ? read.left : read;
  if (sameCode(withoutCasts(destination), start)) return true;
  const [a, b] = [certainOrigin(destination, program), certainOrigin(source, program)];
  return (
    a?.kind === 'buffer' &&
    b?.kind === 'buffer' &&
    a.key !== undefined &&
    a.key === b.key &&
    a.offset !== undefined &&
    a.offset === b.offset
  );
}
