import {
  type CallExpr,
  contains,
  type Expr,
  formatCallOf,
  isCharacter,
  isLocal,
  isText,
  type Node,
  operationOf,
  pointee,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  spelled,
  textOf,
  type Token,
  variableOfNode,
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
  supersedes: ['string-overflow', 'literal-length-mismatch', 'wrong-buffer-size', 'unterminated-copy'],
  wakes: [{ ...spelled('sizeof'), when: mayMeasurePointer }],
  checks: {
    unary(node, { program, target, report }) {
      if (node.operator !== 'sizeof') return;
      const pointer = withoutParens(node.operand);
      const type = program.typeOf(pointer);
      if (type.kind !== 'pointer' || !isCharacter(type.to) || pointer.kind === 'cast') return;
      const size = wholeSize(node, program);
      if (
        !countsElements(node, pointer) &&
        !usesOfSize(size, program).some((use) => isLength(use, pointer, program))
      )
        return;
      const decayed =
        program.variableOf(pointer)?.syntax?.kind === 'array'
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

/** `sizeof p / sizeof *p`. */
function countsElements(size: Expr, pointer: Expr): boolean {
  const { parent } = withParens(size);
  const divisor =
    parent?.kind === 'binary' && parent.operator === '/' ? withoutParens(parent.right) : undefined;
  if (divisor?.kind !== 'unary' || divisor.operator !== 'sizeof' || divisor === size) return false;
  return isElementOf(withoutParens(divisor.operand), pointer);
}

function isElementOf(node: Node, pointer: Expr): boolean {
  if (node.kind === 'index') return sameCode(withoutParens(node.object), pointer);
  return node.kind === 'unary' && node.operator === '*' && sameCode(withoutParens(node.operand), pointer);
}

/** The size itself, or where the local that keeps it is used. */
function usesOfSize(size: Expr, program: Program): Expr[] {
  const { parent } = size;
  const assigned =
    parent?.kind === 'assign' && parent.operator === '=' ? program.variableOf(parent.left) : undefined;
  const variable = parent?.kind === 'variable' ? variableOfNode(parent, program) : assigned;
  if (!variable || !isLocal(variable)) return [size];
  return program
    .usesOf(variable, size)
    .filter(({ from }) => from > size.from)
    .map((use) => wholeSize(use, program));
}

function isLength(size: Expr, pointer: Expr, program: Program): boolean {
  const { parent } = size;
  // `sizeof p - 1` leaves out a NUL, unless it is a mask.
  if (parent?.kind === 'return') return size.kind === 'binary' && size.operator === '-';
  if (parent?.kind === 'call') return isLengthArgument(size, parent, pointer, program);
  if (parent?.kind === 'index') return isElementOf(parent, pointer);
  const loop = parent?.parent;
  if (loop?.kind !== 'loop' || loop.test !== parent) return false;
  return contains(loop.body, (node) => isElementOf(node, pointer));
}

function isLengthArgument(size: Expr, call: CallExpr, pointer: Expr, program: Program): boolean {
  const { args } = call;
  const index = args.indexOf(size);
  const library = operationOf(call, program);
  const isIt = (arg: Expr | undefined): boolean => arg !== undefined && sameCode(withoutCasts(arg), pointer);
  const copiesPointer = args.some((arg) => {
    const plain = withoutCasts(arg);
    return (
      (plain.kind === 'unary' && plain.operator === '&') || pointee(program.typeOf(plain))?.kind === 'pointer'
    );
  });
  const passesPointer = args.some(
    (arg) => textOf(withoutCasts(arg)).replace(/[ ()]/g, '') === `&${textOf(pointer)}`,
  );
  if (!library)
    return (
      isIt(args[index - 1]) &&
      !passesPointer &&
      !formatCallOf(call, program)?.args?.includes(size) &&
      !isMacroLike(call, program)
    );
  if (!/^(?:length|append limit|factor)$/.test(library.roles[index] ?? '') || copiesPointer) return false;
  if (library.action !== 'allocate') return args.some(isIt) || library.roles.includes('bounded string');
  const result = withParens(call);
  const destination =
    result.parent?.kind === 'cast' ? program.typeOf(result.parent) : program.destinationOf(result);
  const alone = !library.roles.includes('factor') || args.some((arg) => program.constantOf(arg) === 1n);
  return alone && isText(destination) && !contains(size, ({ kind }) => kind === 'sizeof-type');
}

/** An unseen macro may take the address of its argument. */
function isMacroLike(call: CallExpr, program: Program): boolean {
  const { candidates, name } = program.calleeOf(call);
  return candidates.length === 0 && !/[a-z]/.test(name);
}

function mayMeasurePointer(tokens: readonly Token[], at: number): boolean {
  return !/^(?:struct|union|unsigned|int|long|char)$/.test(tokens[at + 2]?.text ?? '');
}
