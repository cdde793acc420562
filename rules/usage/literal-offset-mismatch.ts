import {
  calleeName,
  type CallExpr,
  callsAround,
  changesOf,
  difference,
  encloses,
  type Expr,
  extentOf,
  holderOf,
  isComparison,
  isNullTest,
  isSizeof,
  isStorage,
  isStringClass,
  keeperOf,
  lastChange,
  lengthOf,
  lengthOfText,
  type Node,
  occurrencesAfter,
  operationCall,
  operationOf,
  outcomesAt,
  plural,
  type Program,
  quoteText,
  type Report,
  type Rule,
  sameCode,
  sourceOf,
  spelled,
  type StringExpr,
  stringReaderOf,
  subtractLengths,
  widthAt,
  withCasts,
  withoutCasts,
  withParens,
} from '../../src/engine/rule-api';

/** A hand-written count is off by no more than this; a number that is further off means something else. */
const MOST_MISCOUNT = 3;

export default {
  id: 'literal-offset-mismatch',
  family: 'usage',
  level: 'warning',
  summary: 'A number that goes with a comparison is not the length of its literal.',
  explanation:
    'Code that has matched `"--out="` skips 6 characters, a text that ends in `".html"` has it 5 from its end, and one that equals `"hello"` is 5 long. With another number the code cuts the value, reads past the NUL, or never matches.',
  examples: {
    language: 'c',
    wrong:
      '#include <string.h>\nconst char *f(const char *s) {\n  if (!strncmp(s, "--out=", 6)) return s + 5;\n  return 0;\n}',
    right:
      '#include <string.h>\nconst char *f(const char *s) {\n  if (!strncmp(s, "--out=", 6)) return s + 6;\n  return 0;\n}',
  },
  exceptions: [
    'A skip over one more character, such as a blank, after a prefix that does not end in a separator.',
    'A skip that keeps a part of the prefix other than its `=`.',
    'Code that looks at the characters in between.',
  ],
  strictForms: 'A skip by a number that goes past a separator, where the code may know what follows it.',
  references: { cwe: [125, 193] },
  wakes: [operationCall(({ action }) => action === 'compare' || action === 'search'), spelled('substr')],
  checks: {
    call(call, { program, report }) {
      const match = matchBy(call, program);
      const fault =
        match && (wrongSuffix(match, program) ?? wrongGuard(match, program) ?? wrongSkip(match, program));
      if (fault) report(fault);
    },
  },
} satisfies Rule;

interface Match {
  call: CallExpr;
  subject: Expr;
  word: string;
  /** `whole`: up to the NUL. `prefix`: all of the word and no more. `found`: the call's result points to the word. */
  kind: 'whole' | 'prefix' | 'found';
}

function matchBy(call: CallExpr, program: Program): Match | undefined {
  const text = call.args.find((arg) => withoutCasts(arg).kind === 'string');
  const literal = text && (withoutCasts(text) as StringExpr).literal;
  if (!literal?.complete || !/^[ -~]{2,}$/.test(literal.value)) return undefined;
  const word = literal.value;
  const { callee } = call;
  const args = call.args.map(withoutCasts);
  if (callee.kind === 'member') {
    const isPrefix =
      callsAround(call, program).some((other) => calleeName(other.callee) === 'substr') &&
      startsWith(call, word, program) &&
      isStringClass(program.typeOf(callee.object));
    return isPrefix ? { call, subject: callee.object, word, kind: 'prefix' } : undefined;
  }
  const operation = operationOf(call, program);
  const subject = args.slice(0, 2).find(({ kind }) => kind !== 'string');
  if (!operation || !subject) return undefined;
  if (operation.action === 'search')
    return /str$/i.test(operation.name) && subject === args[0]
      ? { call, subject, word, kind: 'found' }
      : undefined;
  if (operation.action !== 'compare') return undefined;
  const count = args.length > 2 ? program.numberOf(args[2]) : Infinity;
  return count !== undefined && count >= word.length
    ? { call, subject, word, kind: count === word.length ? 'prefix' : 'whole' }
    : undefined;
}

/** `s.starts_with(word)`, `s.find(word) == 0` or `s.compare(0, n, word)`. */
function startsWith(call: CallExpr, word: string, program: Program): boolean {
  const name = calleeName(call.callee) ?? '';
  if (name === 'compare')
    return program.numberOf(call.args[0]) === 0 && program.numberOf(call.args[1]) === word.length;
  const { parent } = withParens(call);
  return (
    name === 'starts_with' ||
    (/^r?find$/.test(name) && parent?.kind === 'binary' && program.numberOf(parent.right) === 0)
  );
}

/** The condition has been found to mean a match, on every path to a node. */
function isMatchedAt(node: Node, call: CallExpr, program: Program): boolean {
  return [...outcomesAt(node, program)].some(([test, truth]) => {
    if (test === call) return truth === !/cmp|compare/i.test(calleeName(call.callee) ?? '');
    const isZeroTest =
      test.kind === 'binary' && withoutCasts(test.left) === call && program.numberOf(test.right) === 0;
    return isZeroTest && test.operator === (truth ? '==' : '!=');
  });
}

function miscount(at: Expr, given: number, { call, word }: Match, what: string): Report {
  return {
    at,
    cause: [at, call],
    message: `this ${what} ${plural(given, 'character')}, but ${quoteText(word)} has ${word.length}`,
    help: `write ${word.length}, or take the length from the literal`,
    related: encloses(call, at) ? [] : [{ at: call, message: 'the literal is matched here' }],
  };
}

/** `strcmp(s + strlen(s) - 4, ".html")`. */
function wrongSuffix(match: Match, program: Program): Report | undefined {
  const { subject, word, kind } = match;
  const holder = holderOf(subject);
  if (kind === 'found' || !holder || holder === subject || widthAt(holder, program) !== 1) return undefined;
  const offset = subtractLengths(extentOf(subject, program).offset, extentOf(holder, program).offset);
  const tail = offset.terms.length > 0 ? difference(lengthOfText(holder, program), offset) : undefined;
  const isWrong =
    tail !== undefined && tail > 0 && (kind === 'whole' ? tail !== word.length : tail < word.length);
  return isWrong ? miscount(subject, tail, match, 'takes the last') : undefined;
}

/** `s.len == 4 && !strncmp(s.data, "hello", 5)`, and a least length that is less than what is compared. */
function wrongGuard(match: Match, program: Program): Report | undefined {
  const { call, subject, word, kind } = match;
  if (kind !== 'prefix' || !isStorage(subject)) return undefined;
  const guards = [...outcomesAt(call, program)].flatMap(([test, truth]) => {
    if (!isComparison(test) || !isLengthOf(withoutCasts(test.left), subject, program)) return [];
    const bound = program.numberOf(test.right);
    const relation = truth ? test.operator : { '!=': '==', '<': '>=', '<=': '>' }[test.operator];
    const isSame =
      lastChange(test.left, program) === changesOf(test.left, program).findLast(({ to }) => to <= call.from);
    return bound === undefined || !isSame || !/^(?:==|>=?)$/.test(relation ?? '')
      ? []
      : { test, least: bound + Number(relation === '>'), isExact: relation === '==' };
  });
  const [guard] = guards.sort((a, b) => b.least - a.least);
  const short = guard ? word.length - guard.least : 0;
  if (short <= 0 || short > MOST_MISCOUNT || guard.least < 3) return undefined;
  const joint = withParens(guard.test).parent;
  return guard.isExact || (joint?.kind === 'binary' && encloses(joint, call))
    ? miscount(guard.test, guard.least, match, guard.isExact ? 'asks for' : 'lets through')
    : undefined;
}

/** `s.len` for `s.data`, the parameter after `s`, or `strlen(s)`. */
function isLengthOf(length: Expr, text: Expr, program: Program): boolean {
  if (difference(lengthOf(length, program), lengthOfText(text, program)) === 0) return true;
  if (!/len|size|^n$/i.test(calleeName(length) ?? '')) return false;
  if (length.kind === 'member' && text.kind === 'member')
    return sameCode(length.object, text.object) && /^(?:len|length|size)$/.test(length.name.last.text);
  const { parameters } = program.routineAround(text);
  const [first, second] = [text, length].map((each) => program.variableOf(each));
  return (
    first?.storage === 'parameter' && !first.modified && parameters[parameters.indexOf(first) + 1] === second
  );
}

/** The first thing that is done with the text after the match is to step on by another number. */
function wrongSkip(match: Match, program: Program): Report | undefined {
  const { call, subject, word, kind } = match;
  const start = kind === 'found' ? keeperOf(call, program) : subject;
  const mentions = start ? occurrencesAfter(call, start, program) : [call];
  const next = mentions.find((mention) => kind !== 'found' || !isNullTest(mention));
  const step = next && stepFrom(next);
  const given = step && program.numberOf(step);
  if (!next || !step || given === undefined) return undefined;
  if (kind === 'whole') return given >= word.length ? emptyRest(match, step, next, program) : undefined;
  if (!isSuspect(given, match)) return undefined;
  const isAfterMatch = kind === 'found' ? sourceOf(next, program) === call : isMatchedAt(next, call, program);
  const isSteppedRight = mentions
    .slice(0, 4)
    .some((mention) => program.numberOf(stepFrom(mention)) === word.length);
  if (!isAfterMatch || isSteppedRight) return undefined;
  // The code may know what follows the literal, unless it has counted a NUL by mistake.
  const strict = given > word.length && !isSizeof(withoutCasts(step));
  return { ...miscount(step, given, match, 'skips'), strict };
}

/** `!strncmp(s, "refs", sizeof "refs")` matches no longer text, but the code goes on to read the rest. */
function emptyRest({ call, word }: Match, step: Expr, use: Expr, program: Program): Report | undefined {
  const count = call.args.at(2);
  const reads = step.parent?.kind === 'binary' && stringReaderOf(step.parent, program);
  if (!count || !reads || operationOf(call, program)?.raw || !isMatchedAt(use, call, program))
    return undefined;
  if (program.numberOf(step) !== word.length && program.numberOf(step) !== word.length + 1) return undefined;
  return {
    at: count,
    cause: [call, step],
    message: `this takes in the NUL of ${quoteText(word)}, so nothing can follow it, but the code goes on to read the rest`,
    help: `pass ${word.length}`,
    related: [{ at: step, message: 'the word is skipped here' }],
  };
}

function isSuspect(given: number, { word }: Match): boolean {
  const over = given - word.length;
  if (over === 0 || Math.abs(over) > MOST_MISCOUNT) return false;
  return over > 0 ? /[-=/ _]$/.test(word) : /\w{3}=$/.test(word) && given > 2;
}

/** The `n` of `text + n`, `text += n`, `&text[n]` or `text.substr(n)`. */
function stepFrom(text: Expr): Expr | undefined {
  const value = withCasts(text);
  const { parent } = value;
  if (parent?.kind === 'binary' || parent?.kind === 'assign') {
    const isSum = withParens(parent).parent?.kind === 'binary';
    return /^\+=?$/.test(parent.operator) && parent.left === value && !isSum ? parent.right : undefined;
  }
  const user = parent?.parent;
  if (parent?.kind === 'index')
    return user?.kind === 'unary' && user.operator === '&' ? parent.index : undefined;
  return parent?.kind === 'member' && parent.name.last.text === 'substr' && user?.kind === 'call'
    ? user.args[0]
    : undefined;
}
