import {
  calleeName,
  type CallExpr,
  describeType,
  type Expr,
  isComparison,
  isStringClass,
  keeperOf,
  lengthOf,
  occurrencesOf,
  pointee,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sameCode,
  sizeOf,
  sourceOf,
  type Term,
  UNKNOWN,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

const FIND = /^(?:r?find|find_(?:first|last)_(?:not_)?of)$/;

export default {
  id: 'find-result',
  family: 'usage',
  level: 'warning',
  summary: "The position that a string's `find` returns is used as a truth value or a signed number.",
  explanation:
    '`find` returns `npos`, the largest `size_t`, when it finds nothing, and 0 for a match at the start. So `if (s.find(x))` is true where `x` is absent, `>= 0` is always true, and a copy in a narrower unsigned type never equals `npos`. Nor is a position the count that `substr` takes after a start, and `find_first_of` does not look for a word.',
  examples: {
    language: 'c++',
    wrong: "#include <string>\nbool f(const std::string &s) { return s.find('?') >= 0; }",
    right: "#include <string>\nbool f(const std::string &s) { return s.find('?') != std::string::npos; }",
  },
  exceptions: [
    'Tests for a prefix: `== 0`, `!s.find(x)` and `s.rfind(x, 0)`.',
    'A copy in a signed type.',
    'Other classes.',
  ],
  references: { cwe: [253] },
  wakes: [{ spelling: (text) => FIND.test(text) }],
  checks: {
    call(call, { program, report }) {
      const { callee } = call;
      if (callee.kind !== 'member' || !FIND.test(callee.name.last.text)) return;
      const type = program.typeOf(callee.object);
      if (!isStringClass(callee.arrow ? (pointee(type) ?? UNKNOWN) : type)) return;
      const name = callee.name.last.text;
      const [sought] = call.args;
      if (/^find_(?:first|last)_of$/.test(name) && sought?.kind === 'string' && isWord(sought.literal.value))
        return report({
          at: sought,
          cause: [call],
          message: `\`${name}\` looks for any one of the characters of ${quoteCode(sought)}, not for the text`,
          help: `call \`${name === 'find_first_of' ? 'find' : 'rfind'}\``,
        });
      const isPrefixTest =
        name === 'rfind' && call.args.length > 1 && program.constantOf(call.args[1]) === 0n;
      if (!isPrefixTest && isTruthValue(withParens(call), program))
        return report({
          at: call,
          message: `\`${name}\` returns a position, which is true when nothing is found and false for a match at the start`,
          help: 'compare it with `npos`, or with 0 to test for a prefix',
        });
      for (const position of [call, ...copiesOf(call, program)]) {
        const fault = wrongTest(position, name, program) ?? positionAsCount(position, callee.object, program);
        if (fault) report(fault);
      }
    },
  },
} satisfies Rule;

/** An extension, or lower-case text that repeats a character, which a set has no need to. */
function isWord(text: string): boolean {
  return (
    /^\.[a-z]{3,4}$/.test(text) || (/^\W?[a-z]{3,12}\W{0,3}$/.test(text) && new Set(text).size < text.length)
  );
}

function isTruthValue(value: Expr, program: Program): boolean {
  const { parent } = value;
  if (parent?.kind === 'binary') return parent.operator === '&&' || parent.operator === '||';
  if (parent && 'test' in parent && parent.kind !== 'switch') return parent.test === value;
  const type =
    parent?.kind === 'return' || parent?.kind === 'variable' ? program.destinationOf(value) : UNKNOWN;
  return type.kind === 'integer' && type.name === 'bool';
}

/** The mentions of a variable while it holds the result. */
function copiesOf(call: CallExpr, program: Program): Expr[] {
  const { parent } = withParens(call);
  const keeper = keeperOf(call, program);
  const uses = keeper ? occurrencesOf(keeper, program).filter((use) => sourceOf(use, program) === call) : [];
  return parent?.kind === 'assign' ? [parent, ...uses] : uses;
}

function wrongTest(position: Expr, name: string, program: Program): Report | undefined {
  const value = withParens(position);
  const test = value.parent;
  const type = program.typeOf(position);
  if (!test || !isComparison(test) || type.kind !== 'integer' || !type.name.startsWith('unsigned'))
    return undefined;
  const other = withoutParens(test.left === value ? test.right : test.left);
  const operator = test.left === value ? test.operator : { '>': '<', '<=': '>=' }[test.operator];
  if (program.constantOf(other) === 0n && (operator === '<' || operator === '>='))
    return {
      at: test,
      message: `the position from \`${name}\` is unsigned, so this is ${operator === '<' ? 'never' : 'always'} true`,
      help: 'compare it with `npos`',
    };
  const isNpos = calleeName(other) === 'npos' && /^[=!]=$/.test(test.operator);
  if (!isNpos || (sizeOf(type, program.target) ?? Infinity) >= program.target.pointerSize) return undefined;
  return {
    at: test,
    message: `${describeType(type)} is too narrow to hold \`npos\`, so the two are never equal`,
    help: 'keep the position in a `size_t`',
  };
}

/** `s.substr(start, end)`, where both are positions that were found in `s`. */
function positionAsCount(position: Expr, text: Expr, program: Program): Report | undefined {
  const cut = position.parent;
  if (cut?.kind !== 'call' || cut.args[1] !== position || cut.callee.kind !== 'member') return undefined;
  if (!/^(?:substr|erase)$/.test(cut.callee.name.last.text) || !sameCode(cut.callee.object, text))
    return undefined;
  const isFound = ({ expr }: Term): boolean =>
    expr.kind === 'call' && FIND.test(calleeName(expr.callee) ?? '');
  if (
    !lengthOf(cut.args[0], program).terms.some(isFound) ||
    lengthOf(position, program).terms.every(({ key }) =>
      lengthOf(cut.args[0], program).terms.some((term) => term.key === key),
    )
  )
    return undefined;
  return {
    at: position,
    message: `${quoteCode(position)} is a position, but \`${cut.callee.name.last.text}\` takes a count`,
    help: 'subtract the start from it',
  };
}
