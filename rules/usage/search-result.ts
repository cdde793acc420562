import {
  type BufferOperation,
  type CallExpr,
  closest,
  contains,
  type Expr,
  isNullTest,
  isText,
  keeperOf,
  lastChange,
  type Node,
  occurrencesAfter,
  occurrencesOf,
  operationCall,
  operationOf,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sameCode,
  sourceOf,
  withCasts,
  withoutCasts,
} from '../../src/engine/rule-api';

const PARSER = /^(?:str|wcs)to(?:u?ll?|[df]|ld|[iu]max)$/;

/** Where they find nothing, they lead to the NUL. */
const NEVER_NULL = /^(?:strchrnul|(?:str|wcs)c?spn)$/;

export default {
  id: 'search-result',
  family: 'usage',
  level: 'warning',
  summary: 'The pointer from `strchr`, `strstr` or `strtol` is tested in a way that cannot fail.',
  explanation:
    'A search returns a null pointer if it finds nothing. Once a number has been added, the result is never null; and the character that it points to is always the one that was sought. `strtol` never sets its end pointer to null: the character there tells whether all the text was read.',
  examples: {
    language: 'c',
    wrong:
      "#include <string.h>\nconst char *f(const char *s) {\n  const char *leaf = strrchr(s, '/') + 1;\n  return leaf ? leaf : s;\n}",
    right:
      "#include <string.h>\nconst char *f(const char *s) {\n  const char *slash = strrchr(s, '/');\n  return slash ? slash + 1 : s;\n}",
  },
  exceptions: ['A needless test beside one that does the work, as in `!end || *end`.'],
  references: { cert: ['ERR34-C'], cwe: [253, 476] },
  wakes: [
    operationCall(({ action }) => action === 'search'),
    { spelling: (text) => PARSER.test(text) || NEVER_NULL.test(text) },
  ],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      if (!operation) return;
      const fault = NEVER_NULL.test(operation.name)
        ? nullSpan(call, operation, program)
        : PARSER.test(operation.name)
          ? nullEnd(call, operation, program)
          : operation.action === 'search'
            ? (steppedResult(call, operation, program) ?? soughtCharacter(call, operation, program))
            : undefined;
      if (fault) report(fault);
    },
  },
} satisfies Rule;

/** The mentions of the variable that a value is put in, while it holds that value. */
function usesOfResult(value: Expr, program: Program): Expr[] {
  const keeper = keeperOf(value, program);
  return keeper
    ? occurrencesAfter(value, keeper, program).filter((use) => sourceOf(use, program) === value)
    : [];
}

function steppedResult(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const sum = withCasts(call).parent;
  if (sum?.kind !== 'binary' || sum.operator !== '+' || !program.numberOf(sum.right)) return undefined;
  const [first] = usesOfResult(sum, program);
  if (!first || !isNullTest(first)) return undefined;
  return {
    at: first,
    cause: [first, sum],
    message: `${quoteCode(first)} is not null even where \`${name}\` has found nothing`,
    help: 'test the result before you add to it',
    related: [{ at: sum, message: 'the number is added here' }],
  };
}

/** `end = s + strcspn(s, ","); if (!end)`. */
function nullSpan(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const sum = withCasts(call).parent;
  const end = name === 'strchrnul' ? call : sum?.kind === 'binary' && sum.operator === '+' ? sum : undefined;
  const [first] = end && isText(program.typeOf(end)) ? usesOfResult(end, program) : [];
  if (!first || !isNullTest(first)) return undefined;
  const condition = closest(
    first,
    (node) => node.kind !== 'unary' && node.kind !== 'binary' && node.kind !== 'paren',
  );
  const reads = (node: Node): boolean =>
    node.kind === 'unary' && node.operator === '*' && sameCode(node.operand, first);
  if (condition && 'test' in condition && condition.test && contains(condition.test, reads)) return undefined;
  return {
    at: first,
    cause: [first, call],
    message: `${quoteCode(first)} is never null: where \`${name}\` finds nothing, it points to the NUL`,
    help: 'test the character that it points to',
  };
}

function soughtCharacter(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const sought = name.endsWith('chr') ? program.constantOf(call.args[1]) : undefined;
  if (!sought || withCasts(call).parent?.parent?.kind === 'paren') return undefined;
  const [first] = usesOfResult(call, program);
  const read = first?.parent?.kind === 'unary' && first.parent.operator === '*' ? first.parent : undefined;
  const test = read?.parent;
  if (test?.kind !== 'binary' || !/^[=!]=$/.test(test.operator) || program.constantOf(test.right) !== sought)
    return undefined;
  return {
    at: test,
    cause: [test, call],
    message: `\`${name}\` points to ${quoteCode(test.right)} or is null, so this is decided already, or crashes`,
    help: 'test the pointer',
  };
}

function nullEnd(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const address = withoutCasts(call.args[1]);
  if (address.kind !== 'unary' || address.operator !== '&' || address.operand.kind !== 'name')
    return undefined;
  const uses = occurrencesOf(address.operand, program).filter(
    (use) =>
      use.from >= call.to && lastChange(use, program) === call && withCasts(use).parent?.kind !== 'call',
  );
  const isAll = occurrencesOf(address.operand, program)
    .filter(({ from }) => from >= call.to)
    .every((use) => uses.includes(use));
  if (uses.length === 0 || !isAll || !uses.every(isNullTest)) return undefined;
  return {
    at: uses[0],
    cause: [uses[0], call],
    message: `\`${name}\` never sets ${quoteCode(uses[0])} to null, so this does not tell whether the text was a number`,
    help: 'test the character that it points to',
  };
}
