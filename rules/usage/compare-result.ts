import {
  accessesOf,
  argumentAs,
  type BinaryExpr,
  type BufferOperation,
  type CallExpr,
  callsAround,
  contains,
  encloses,
  type Expr,
  firstToken,
  isStorage,
  lastChange,
  lengthOfText,
  makerOf,
  type Node,
  occurrencesAfter,
  operationCall,
  operationOf,
  type Program,
  quoteCode,
  quoteText,
  type Report,
  type Rule,
  sameCode,
  textOf,
  TRUTH_OPERATORS,
  walk,
  withCasts,
  withoutCasts,
  withParens,
  writtenText,
} from '../../src/engine/rule-api';

export default {
  id: 'compare-result',
  family: 'usage',
  level: 'warning',
  summary: 'A comparison of strings is tested in a way that cannot be what was meant.',
  explanation:
    '`strcmp` and `memcmp` return 0 for equal texts, and otherwise any positive or negative number. So a test against 1 or -1 fails at random, and `strcmp(s, "a") || strcmp(s, "b")` is always true. This rule also reports a string that is compared with itself, a test that has slipped inside the length, an `else if` that an earlier test hides, a prefix that is skipped just where it is absent, and a line from `fgets` that is compared with a word.',
  examples: {
    language: 'c',
    wrong: '#include <string.h>\nint f(const char *s) { return strcmp(s, "tcp") || strcmp(s, "udp"); }',
    right: '#include <string.h>\nint f(const char *s) { return strcmp(s, "tcp") && strcmp(s, "udp"); }',
  },
  exceptions: [
    'A bare `if (strcmp(a, b))`.',
    'Equal arguments that come from a macro.',
    "A project's own function that returns -1, 0 or 1.",
  ],
  references: { cwe: [253, 570, 571] },
  wakes: [operationCall(({ action }) => action === 'compare')],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      if (operation?.action !== 'compare') return;
      const fault =
        againstOne(call, operation, program) ??
        withItself(call, operation, program) ??
        wrongLength(call, operation, program) ??
        (/cmp/i.test(operation.name)
          ? (contradiction(call, program) ??
            shadowed(call, program) ??
            skippedPrefix(call, program) ??
            keptNewline(call, operation, program))
          : undefined);
      if (fault) report(fault);
    },
  },
} satisfies Rule;

function againstOne(call: CallExpr, { name, kin }: BufferOperation, program: Program): Report | undefined {
  const value = withParens(call);
  const test = value.parent;
  if (kin || test?.kind !== 'binary' || !/^[=!]=$/.test(test.operator) || name.startsWith('lstr'))
    return undefined;
  const other = test.left === value ? test.right : test.left;
  const constant = program.constantOf(other);
  if (!constant || program.typeOf(other).kind !== 'integer') return undefined;
  return {
    at: test,
    message: `\`${name}\` may return any ${constant < 0n ? 'negative' : 'positive'} number, not just ${constant}`,
    help: 'compare the result with 0',
  };
}

function withItself(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const [a, b] = call.args;
  if (!isStorage(withoutCasts(a)) || !sameCode(a, b) || writtenText(a) !== writtenText(b)) return undefined;
  const hasEffect = contains(
    a,
    (node) => node.kind === 'call' || (node.kind === 'unary' && /^(?:\+\+|--)$/.test(node.operator)),
  );
  if (hasEffect || makerOf(call.tokens[a.to]) || program.constantOf(call.args[2] ?? a) === 0n)
    return undefined;
  return {
    at: call,
    message: `\`${name}\` compares ${quoteCode(a)} with itself`,
    help: 'one of the two must be another string',
  };
}

function wrongLength(call: CallExpr, operation: BufferOperation, program: Program): Report | undefined {
  const size = argumentAs('length', call, operation);
  const plain = size && withoutCasts(size);
  if (plain && program.typeOf(plain).kind === 'function')
    return {
      at: plain,
      cause: [call],
      message: `${quoteCode(plain)} is a function, so its address is the length`,
      help: 'pass the length',
    };
  if (plain?.kind !== 'binary' || !TRUTH_OPERATORS.test(plain.operator)) return undefined;
  return {
    at: plain,
    message: `this test is inside the length, so \`${operation.name}\` compares one character or none`,
    help: 'close the call before the test',
  };
}

interface Verdict {
  /** The call with its `!` or `== 0`. */
  test: Expr;
  /** The test is true for equal texts. */
  equal: boolean;
}

function verdictOf(call: CallExpr, program: Program): Verdict {
  const extend = (test: Expr, equal: boolean): Verdict => {
    const { parent } = test;
    if (parent?.kind === 'unary' && parent.operator === '!') return extend(withParens(parent), !equal);
    if (parent?.kind !== 'binary' || !/^[=!]=$/.test(parent.operator)) return { test, equal };
    const isZeroTest = [parent.left, parent.right].some((side) => program.constantOf(side) === 0n);
    return isZeroTest ? extend(withParens(parent), equal !== (parent.operator === '==')) : { test, equal };
  };
  return extend(withParens(call), false);
}

/** The string and the word of `strcmp(s, "word")`. */
function wordCompared(
  call: CallExpr,
  program: Program,
): { subject: Expr; word: string; isWhole: boolean } | undefined {
  const [a, b] = call.args.map(withoutCasts);
  const [subject, literal] = a.kind === 'string' ? [b, a] : [a, b];
  if (literal.kind !== 'string' || !literal.literal.complete || subject.kind === 'string') return undefined;
  const count = call.args.length > 2 ? program.numberOf(call.args[2]) : Infinity;
  const { cString } = literal.literal;
  return count === undefined
    ? undefined
    : { subject, word: cString.slice(0, count), isWhole: count > cString.length };
}

function firstCallIn(test: Node): CallExpr | undefined {
  let first: CallExpr | undefined;
  walk(test, (node) => void (first ??= node.kind === 'call' ? node : undefined));
  return first;
}

/** The operands of a chain of one operator that come before one of them. */
function linksBefore(link: Expr, { left, operator }: BinaryExpr): Expr[] {
  const links: Expr[] = [];
  let rest = left;
  for (; rest.kind === 'binary' && rest.operator === operator; rest = rest.left) links.push(rest.right);
  return left === link ? [] : [rest, ...links.reverse()];
}

function isCalledAlike(a: CallExpr, b: CallExpr): boolean {
  return sameCode(a.callee, b.callee) && a.args.length === b.args.length;
}

/** Two tests of one string, joined by one `&&` or `||`, of which one decides the other. */
function contradiction(call: CallExpr, program: Program): Report | undefined {
  const own = wordCompared(call, program);
  const { test, equal } = verdictOf(call, program);
  const joint = test.parent;
  if (!own || joint?.kind !== 'binary' || !/^(?:&&|\|\|)$/.test(joint.operator)) return undefined;
  const { operator } = joint;
  if (makerOf(joint.tokens[joint.left.to])) return undefined;
  let chain: BinaryExpr = joint;
  while (chain.parent?.kind === 'binary' && chain.parent.operator === operator) chain = chain.parent;
  const isOdd = (isEqual: boolean): boolean => isEqual === (operator === '&&');
  for (const link of linksBefore(test, joint)) {
    const other = firstCallIn(link);
    if (!other || !isCalledAlike(other, call)) continue;
    const [verdict, theirs] = [verdictOf(other, program), wordCompared(other, program)];
    if (!theirs || verdict.test !== link || !(isOdd(equal) || isOdd(verdict.equal))) continue;
    const key = ({ subject }: { subject: Expr }): string =>
      lengthOfText(subject, program)
        .terms.map((term) => term.key)
        .join() + textOf(subject);
    const [a, b] = [own.word.toLowerCase(), theirs.word.toLowerCase()];
    const exclude = a !== b && ((own.isWhole && theirs.isWhole) || (!a.startsWith(b) && !b.startsWith(a)));
    if (key(own) !== key(theirs) || !exclude) continue;
    const [first, second] = [quoteText(theirs.word), quoteText(own.word)];
    const outcome =
      isOdd(equal) && isOdd(verdict.equal)
        ? `this is ${operator === '&&' ? 'never' : 'always'} true`
        : 'one of the two tests makes no difference';
    return {
      at: test,
      cause: [chain],
      message: `${quoteCode(own.subject)} cannot match both ${first} and ${second}, so ${outcome}`,
      help: 'the result is 0 for equal texts: check each `!` and `== 0`, and the `&&` or `||`',
    };
  }
  return undefined;
}

/** An earlier arm of the same `else if` chain takes every text that this one would. */
function shadowed(call: CallExpr, program: Program): Report | undefined {
  const own = wordCompared(call, program);
  const { test, equal } = verdictOf(call, program);
  const arm = test.parent;
  if (!own || !equal || arm?.kind !== 'if' || makerOf(firstToken(arm)) || !isStorage(own.subject))
    return undefined;
  for (
    let later: Node = arm;
    later.parent?.kind === 'if' && later.parent.otherwise === later;
    later = later.parent
  ) {
    const earlier = later.parent.test;
    const other = firstCallIn(earlier);
    if (!other || !isCalledAlike(other, call)) continue;
    const [verdict, theirs] = [verdictOf(other, program), wordCompared(other, program)];
    if (!theirs?.word || verdict.test !== earlier || !verdict.equal || !sameCode(theirs.subject, own.subject))
      continue;
    const covers = theirs.isWhole
      ? own.isWhole && own.word === theirs.word
      : own.word.startsWith(theirs.word);
    if (
      covers &&
      [call, other].every(({ args }) =>
        args.every((arg) => arg.kind !== 'string' || !makerOf(firstToken(arg))),
      )
    )
      return {
        at: test,
        cause: [test, earlier],
        message: `this is never true: the test for ${quoteText(theirs.word)} has taken such a text already`,
        help: 'correct the literal, or put the longer test first',
        related: [{ at: earlier, message: 'the earlier test is here' }],
      };
  }
  return undefined;
}

/** `if (strncmp(s, "key=", 4)) use(s + 4);` */
function skippedPrefix(call: CallExpr, program: Program): Report | undefined {
  const compared = wordCompared(call, program);
  const { test, equal } = verdictOf(call, program);
  const { parent } = test;
  if (!compared || compared.isWhole || compared.word.length < 2 || equal || parent?.kind !== 'if')
    return undefined;
  const next = occurrencesAfter(call, compared.subject, program).at(0);
  const step = next && encloses(parent.then, next) ? withCasts(next).parent : undefined;
  const skips =
    (step?.kind === 'binary' || step?.kind === 'assign') &&
    /^\+=?$/.test(step.operator) &&
    program.numberOf(step.right) === compared.word.length;
  if (
    !skips ||
    (withCasts(step).parent?.kind === 'call' &&
      operationOf(withCasts(step).parent as CallExpr, program)?.action === 'compare')
  )
    return undefined;
  return {
    at: test,
    cause: [test, step],
    message: `this is true where ${quoteText(compared.word)} is absent, but the code then skips it`,
    help: 'add `== 0`',
    related: [{ at: step, message: 'it is skipped here' }],
  };
}

/** A line from `fgets` still ends in its newline. */
function keptNewline(call: CallExpr, { raw }: BufferOperation, program: Program): Report | undefined {
  const compared = wordCompared(call, program);
  if (
    raw ||
    !compared?.isWhole ||
    !/^[^\r\n]+$/.test(compared.word) ||
    program.typeOf(compared.subject).kind !== 'array'
  )
    return undefined;
  const read = lastChange(compared.subject, program, true);
  if (
    read?.kind !== 'call' ||
    program.calleeOf(read).library?.name !== 'fgets' ||
    writtenText(read.args[2]) !== 'stdin'
  )
    return undefined;
  const knowsOfNewline = accessesOf(compared.subject, program).some(
    (access) =>
      access.mention.from > read.to &&
      access.mention.from < compared.subject.from &&
      access.kind !== 'look' &&
      !(access.kind === 'argument' && operationOf(access.call, program)?.action === 'compare'),
  );
  const triesNewline = callsAround(call, program).some((other) =>
    other.args.some((arg) => arg.kind === 'string' && arg.literal.value === `${compared.word}\n`),
  );
  if (knowsOfNewline || triesNewline || (program.numberOf(read.args[1]) ?? 0) <= compared.word.length + 1)
    return undefined;
  return {
    at: call,
    cause: [call, read],
    message: `\`fgets\` keeps the newline, so a line that is typed never equals ${quoteText(compared.word)}`,
    help: 'cut the newline off first',
  };
}
