import {
  contains,
  type Expr,
  isCharacter,
  isText,
  pointee,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  withoutCasts,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'sizeof-string-pointer',
  family: 'usage',
  level: 'warning',
  summary: "`sizeof` of a character pointer is used as a string's size.",
  explanation:
    'It gives the size of the pointer, 4 or 8, whatever that points to. A parameter that is declared as an array is a pointer too.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(char *out, int n) { snprintf(out, sizeof out, "%d", n); }',
    right: '#include <stdio.h>\nvoid f(char *out, size_t size, int n) { snprintf(out, size, "%d", n); }',
  },
  exceptions: ['Room for pointers, such as `malloc(n * sizeof(s))`.', 'Copies of the pointer itself.'],
  references: { cwe: [467] },
  securitySeverity: 6,
  supersedes: ['string-overflow', 'literal-length-mismatch'],
  checks: {
    unary(node, { program, target, report }) {
      if (node.operator !== 'sizeof') return;
      const pointer = withoutParens(node.operand);
      const type = program.typeOf(pointer);
      if (type.kind !== 'pointer' || !isCharacter(type.to) || pointer.kind === 'cast') return;
      const size = wholeSize(node, program);
      if (!isUsedAsLength(size, node, pointer, program)) return;
      const decayed = program.variableOf(pointer)?.decayed
        ? 'is a pointer although it is declared as an array'
        : 'is a pointer';
      report({
        at: node,
        cause: [size.parent ?? size],
        message: `${quoteCode(pointer)} ${decayed}, so this is ${target.pointerSize}, not the size of the text`,
        help: "pass the buffer's size along with it, or measure the text with `strlen`",
      });
    },
  },
} satisfies Rule;

/** The sum, or the `sizeof p / sizeof *p`, that a `sizeof` is part of. */
function wholeSize(size: Expr, program: Program): Expr {
  const { parent } = size;
  if (parent?.kind === 'paren' || parent?.kind === 'cast') return wholeSize(parent, program);
  if (parent?.kind !== 'binary') return size;
  const adds =
    parent.operator === '+' || (parent.left === size && (parent.operator === '-' || parent.operator === '/'));
  return adds && program.typeOf(parent).kind !== 'pointer' ? wholeSize(parent, program) : size;
}

function isUsedAsLength(size: Expr, term: Expr, pointer: Expr, program: Program): boolean {
  const { parent } = size;
  if (parent?.kind !== 'call') {
    const { parent: next } = withParens(term);
    const lessOne =
      next?.kind === 'binary' &&
      next.operator === '-' &&
      withParens(next) === size &&
      program.constantOf(next.right) === 1n;
    return (
      lessOne &&
      (parent?.kind === 'variable' ||
        (parent?.kind === 'assign' && parent.operator === '=') ||
        parent?.kind === 'index')
    );
  }
  const { args } = parent;
  const index = args.indexOf(size);
  const { library } = program.calleeOf(parent);
  const isIt = (arg: Expr | undefined): boolean => arg !== undefined && sameCode(withoutCasts(arg), pointer);
  const copiesPointer = args.some((arg) => {
    const plain = withoutCasts(arg);
    return (
      (plain.kind === 'unary' && plain.operator === '&') || pointee(program.typeOf(plain))?.kind === 'pointer'
    );
  });
  if (!library)
    return (
      isIt(args[index - 1]) &&
      !copiesPointer &&
      program.calleeOf(parent).candidates.length > 0 &&
      !program.formatCallOf(parent)
    );
  if (!/[nlm]/.test(library.roles[index] ?? '') || copiesPointer) return false;
  if (library.action !== 'allocate') return args.some(isIt) || library.roles.includes('b');
  const result = withParens(parent);
  const destination =
    result.parent?.kind === 'cast' ? program.typeOf(result.parent) : program.destinationOf(result);
  const alone = !library.roles.includes('m') || args.some((arg) => program.constantOf(arg) === 1n);
  return alone && isText(destination) && !contains(size, ({ kind }) => kind === 'sizeof-type');
}
