import {
  calleeName,
  changesOf,
  type CodeContext,
  contains,
  difference,
  dominates,
  encloses,
  type Expr,
  extentOf,
  holderOf,
  type IndexExpr,
  inputInto,
  isCharacter,
  isCharacterConstant,
  isFromOutside,
  isMeasure,
  keeperOf,
  keyOf,
  lastChange,
  type Length,
  lengthOf,
  lengthOfText,
  type Loop,
  mayRun,
  type Node,
  occurrencesAfter,
  operationCall,
  operationOf,
  possibleLiterals,
  type Program,
  quoteCode,
  receivesBytes,
  repeats,
  type Rule,
  subtractLengths,
  type Term,
  walk,
  widthAt,
  withCasts,
  withoutCasts,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'index-before-start',
  family: 'usage',
  level: 'warning',
  summary: 'An index into a string may be negative.',
  explanation:
    '`read`, `recv` and `readlink` return -1 when they fail, and a NUL that is stored at their untested result lands before the buffer. `s[strlen(s) - 1]` lies there too if `s` is empty, and so does the suffix `s + strlen(s) - 4` of a shorter text. A loop that trims blanks from the end, and tests nothing else, runs past the start of a text that is all blanks.',
  examples: {
    language: 'c',
    wrong:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line - 1);\n  line[n] = 0;\n}',
    right:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line - 1);\n  if (n >= 0) line[n] = 0;\n}',
  },
  exceptions: [
    'The last character of a line, where the result of `fgets` is used.',
    'A length or a text that any earlier condition has looked at.',
    'Text that does not come from input, an argument or the environment, unless its extension is compared.',
  ],
  references: { cert: ['ARR30-C', 'FIO37-C'], cwe: [124, 786] },
  securitySeverity: 6.5,
  wakes: [{ spelling: receivesBytes }, operationCall(({ action }) => action === 'measure')],
  checks: {
    index(element, context) {
      if (element.index.kind === 'constant') return;
      const isStored = element.parent?.kind === 'assign' && element.parent.left === element;
      if (!isCharacter(context.program.typeOf(element))) return;
      const index = lengthOf(element.index, context.program);
      if (isStored) checkFailure(element, index, context);
      checkEnd(element, element.object, index, isStored ? 'store' : 'read', context);
    },
    loop(loop, { program, report }) {
      const element =
        loop.test && loop.test.kind !== 'declaration' ? testedForBlank(loop.test, program) : undefined;
      const trimmed = element && trimmedText(loop, element, program);
      if (!trimmed || contains(loop.body, ({ kind }) => /^(?:if|jump|return)$/.test(kind))) return;
      const { text, length } = trimmed;
      if (
        isExamined(text, length, loop, program) ||
        (!inputInto(text, program) && isBuiltBefore(text, loop, program))
      )
        return;
      report({
        at: element,
        cause: [loop],
        message: `nothing stops this loop at the start of ${quoteCode(text)}, if that is empty or all blanks`,
        help: 'test the position too',
      });
    },
    call(call, context) {
      const { program } = context;
      if (operationOf(call, program)?.action !== 'compare') return;
      for (const arg of call.args.slice(0, 2)) {
        const holder = holderOf(arg);
        if (!holder || holder === withoutCasts(arg) || widthAt(holder, program) !== 1) continue;
        const offset = subtractLengths(extentOf(arg, program).offset, extentOf(holder, program).offset);
        const isExtension = call.args.some(
          (other) => other.kind === 'string' && /^\.\w+$/.test(other.literal.value),
        );
        checkEnd(arg, holder, offset, isExtension ? 'extension' : 'suffix', context);
      }
    },
  },
} satisfies Rule;

/** `n = read(...); buffer[n] = 0;` */
function checkFailure(
  element: IndexExpr,
  { constant, terms }: Length,
  { program, report }: CodeContext,
): void {
  const read = terms.length === 1 && terms[0].factor === 1 && constant <= 0 ? terms[0].expr : undefined;
  const name = read?.kind === 'call' && read.callee.kind === 'name' ? (calleeName(read.callee) ?? '') : '';
  if (read?.kind !== 'call' || !receivesBytes(name) || name === 'fread') return;
  const { key } = extentOf(element.object, program);
  if (!read.args.some((arg) => extentOf(arg, program).key === key)) return;
  const keeper = keeperOf(read, program);
  const uses = keeper ? occurrencesAfter(read, keeper, program).filter(({ to }) => to <= element.from) : [];
  const assignment = withCasts(read).parent;
  if (assignment?.kind === 'assign' && assignment.parent?.kind !== 'expression') uses.push(assignment);
  if (!uses.every((use) => isVoidTest(use, program)) || !mayRun(read, program)) return;
  report({
    at: element,
    cause: [element, read],
    message: `\`${name}\` returns -1 when it fails, and ${quoteCode(element)} is then outside the buffer`,
    help: 'keep the result in a signed type, and test it first',
    related: [{ at: read, message: 'the result comes from here' }],
  });
}

/** `n < 0` and `n <= 0` let an unsigned -1 through. */
function isVoidTest(value: Expr, program: Program): boolean {
  const { parent } = withParens(value);
  const type = program.typeOf(value);
  return (
    type.kind === 'integer' &&
    /^unsigned (?:int|long)/.test(type.name) &&
    parent?.kind === 'binary' &&
    /^[<>]=?$/.test(parent.operator) &&
    program.constantOf(parent.right) === 0n
  );
}

/** `text[strlen(text) - n]`, where nothing shows that the text is that long. */
function checkEnd(
  place: Expr,
  text: Expr,
  offset: Length,
  use: 'read' | 'store' | 'suffix' | 'extension',
  { program, report }: CodeContext,
): void {
  if (offset.terms.length !== 1 || !offset.terms[0].text || offset.constant >= 0) return;
  const short = difference(lengthOfText(text, program), offset);
  if (short === undefined || short <= 0) return;
  const read = inputInto(text, program);
  // A line that `fgets` is known to have read is empty only if it starts with a NUL.
  const isLine =
    read && !receivesBytes(calleeName(read.callee) ?? '') && withCasts(read).parent?.kind !== 'expression';
  const isInput = isFromOutside(text, program) || (read !== undefined && (!isLine || short > 1));
  if (!(isInput && use !== 'read') && use !== 'extension') return;
  if (isExamined(text, offset.terms[0], place, program) || (!isInput && isBuiltHere(text, program))) return;
  report({
    at: place,
    message: `${quoteCode(place)} lies before the start of ${quoteCode(text)} if that ${short === 1 ? 'is empty' : `has fewer than ${short} characters`}`,
    help: 'test the length first',
  });
}

/** An earlier test reads the text or its length. */
function isExamined(text: Expr, length: Term, place: Node, program: Program): boolean {
  const read = inputInto(text, program);
  const isAbout = (node: Node): boolean => {
    if (
      node.to > place.from ||
      (read && encloses(read, node)) ||
      !(
        'operator' in node ||
        node.kind === 'name' ||
        node.kind === 'member' ||
        node.kind === 'index' ||
        node.kind === 'call'
      )
    )
      return false;
    if (lengthOf(node, program).terms.some(({ key }) => key === length.key)) return true;
    const user = withCasts(node).parent;
    const isRead =
      user?.kind === 'call' || user?.kind === 'index' || (user?.kind === 'unary' && user.operator === '*');
    return isRead && keyOf(node, program) === keyOf(text, program);
  };
  return program.routineAround(place).nodes.some((node) => {
    const test =
      'test' in node
        ? node.test
        : node.kind === 'binary' && /^(?:&&|\|\|)$/.test(node.operator)
          ? node.left
          : undefined;
    const isAssertion =
      node.kind === 'call' && /assert|bug|check|verify/i.test(calleeName(node.callee) ?? '');
    return (
      node.from < place.from &&
      ((test && contains(test, isAbout)) || (isAssertion && contains(node, isAbout)))
    );
  });
}

function isBuiltHere(text: Expr, program: Program): boolean {
  const change = lastChange(text, program, true);
  return change?.kind === 'call' || change?.kind === 'loop' || possibleLiterals(text, program).length > 0;
}

function isBuiltBefore(text: Expr, loop: Loop, program: Program): boolean {
  return changesOf(text, program, true).some(({ kind, to }) => to <= loop.from && kind === 'call');
}

/** The character of `isspace(c)` or of `c == ' ' || c == '\n'`, where that is the whole test. */
function testedForBlank(test: Expr, program: Program): Expr | undefined {
  const plain = withoutCasts(test);
  if (plain.kind === 'call')
    return /is_?w?(?:space|blank)$/i.test(calleeName(plain.callee) ?? '') && plain.args.length === 1
      ? withoutCasts(plain.args[0])
      : undefined;
  if (plain.kind !== 'binary') return undefined;
  if (plain.operator === '||')
    return testedForBlank(plain.right, program) && testedForBlank(plain.left, program);
  const isBlank =
    isCharacterConstant(plain.right) && /^(?:9|10|13|32)$/.test(`${program.constantOf(plain.right)}`);
  return plain.operator === '==' && isBlank ? withoutCasts(plain.left) : undefined;
}

/** The text at whose end the element's position starts, if the loop only moves that backwards. */
function trimmedText(loop: Loop, element: Expr, program: Program): { text: Expr; length: Term } | undefined {
  if ((element.kind !== 'index' && element.kind !== 'unary') || !isCharacter(program.typeOf(element)))
    return undefined;
  let measure: Expr | undefined;
  const note = (node: Node): void => {
    if (isMeasure(node, program)) measure = node;
  };
  walk(element, (node) => {
    note(node);
    if (node.kind !== 'name') return;
    const changes = changesOf(node, program);
    const steps = changes.filter((change) => repeats(loop, change, program));
    if (steps.length === 0 || !steps.every((step) => 'operator' in step && step.operator === '--')) return;
    const start = changes.findLast((change) => change.to <= element.from && !steps.includes(change));
    if (start && dominates(start, element, program)) walk(start, note);
  });
  const [length] = measure ? lengthOf(measure, program).terms : [];
  return length && { text: length.expr, length };
}
