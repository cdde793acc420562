import {
  accessesOf,
  type BinaryExpr,
  callsAround,
  contains,
  difference,
  type Expr,
  isCharacterConstant,
  isIntegral,
  isStringClass,
  Kind,
  lengthOf,
  lengthOfText,
  LITERAL,
  makerOf,
  type Node,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sameCode,
  spelled,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'impossible-match',
  family: 'usage',
  level: 'warning',
  summary: 'A test of a character or a string has the same result for every text.',
  explanation:
    'Nothing equals two different things, so `c != \'a\' || c != \'b\'` is always true, and `s == "a" && s == "b"` never is. `s[strlen(s)]` is the NUL, not the last character.',
  examples: {
    language: 'c',
    wrong: "int f(const char *s) { return *s != ' ' || *s != '\\t'; }",
    right: "int f(const char *s) { return *s != ' ' && *s != '\\t'; }",
  },
  exceptions: [
    'A value that may change between the tests, such as `*p++` or the result of a call.',
    'Tests that come from a macro.',
  ],
  references: { cwe: [570, 571] },
  warnings: ['-Wlogical-op', '-Wtautological-overlap-compare'],
  wakes: [LITERAL, { ...spelled('==', '!='), when: (tokens, at) => tokens[at + 1]?.kind === Kind.Character }],
  checks: {
    binary(node, { program, report }) {
      const match = matchOf(node);
      const fault = match && (againstNul(match, program) ?? contradiction(match, program));
      if (fault) report(fault);
    },
  },
} satisfies Rule;

/** `subject == constant` or `subject != constant`. */
interface Match {
  test: BinaryExpr;
  subject: Expr;
  constant: Expr;
}

function matchOf(test: Expr): Match | undefined {
  if (test.kind !== 'binary' || (test.operator !== '==' && test.operator !== '!=')) return undefined;
  const { left, right } = test;
  const isPlain = (isCharacterConstant(right) || right.kind === 'string') && !makerOf(test.tokens[left.to]);
  return isPlain ? { test, subject: withoutParens(left), constant: right } : undefined;
}

function againstNul({ test, subject, constant }: Match, program: Program): Report | undefined {
  if (subject.kind !== 'index' || subject.index.kind === 'constant' || !program.constantOf(constant))
    return undefined;
  const index = lengthOf(subject.index, program);
  if (!index.terms.some(({ text }) => text) || difference(index, lengthOfText(subject.object, program)) !== 0)
    return undefined;
  // Through another pointer, the text may have grown since it was measured.
  const [{ expr: measured }] = index.terms;
  const mayGrow = accessesOf(subject.object, program).some(({ kind }) => kind === 'escape' || kind === 'set');
  if (mayGrow && callsAround(test, program).some(({ from }) => from > measured.to && from < test.from))
    return undefined;
  return {
    at: test,
    message: `${quoteCode(subject)} is the NUL, so this is ${test.operator === '==' ? 'never' : 'always'} true`,
    help: 'the last character is at the length less 1',
  };
}

/** An earlier link of the same `&&` or `||` matches the subject with another constant. */
function contradiction({ test, subject, constant }: Match, program: Program): Report | undefined {
  const operator = test.operator === '==' ? '&&' : '||';
  const joint = withParens(test).parent;
  if (joint?.kind !== 'binary' || joint.operator !== operator || joint.right !== withParens(test))
    return undefined;
  const { left } = joint;
  const earlier = matchOf(
    withoutParens(left.kind === 'binary' && left.operator === operator ? left.right : left),
  );
  if (earlier?.test.operator !== test.operator || !sameCode(earlier.subject, subject)) return undefined;
  const mayChange = (node: Node): boolean =>
    /^(?:call|assign|opaque)$/.test(node.kind) ||
    (node.kind === 'unary' && /^(?:\+\+|--)$/.test(node.operator));
  const type = program.typeOf(subject);
  const isValue = constant.kind === 'string' ? isStringClass(type) : isIntegral(type);
  const [first, second] = [earlier.constant, constant].map((each) =>
    each.kind === 'string' ? each.literal.value : program.constantOf(each),
  );
  if (!isValue || first === second || contains(subject, mayChange)) return undefined;
  return {
    at: test,
    cause: [joint],
    message: `${quoteCode(subject)} cannot equal both ${quoteCode(earlier.constant)} and ${quoteCode(constant)}, so this is ${operator === '&&' ? 'never' : 'always'} true`,
    help: `write \`${operator === '&&' ? '||' : '&&'}\` between the tests, or check what each one looks at`,
  };
}
