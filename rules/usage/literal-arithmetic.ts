import {
  type BinaryExpr,
  type Change,
  changesOf,
  decay,
  type Expr,
  isArithmetic,
  isCharacter,
  isCharacterConstant,
  isComparison,
  isStdString,
  isStringClass,
  isText,
  LITERAL,
  type Program,
  quoteCode,
  type Rule,
  settingBy,
  type StringLiteral,
  type Type,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'literal-arithmetic',
  family: 'usage',
  level: 'warning',
  summary: 'A number, character or literal is added to a string literal.',
  explanation:
    '`+` does not append to a literal. It moves a pointer: `"index " + n` skips `n` characters, or points past the end.',
  examples: {
    language: 'c++',
    wrong: '#include <string>\nstd::string f(int n) { return "bad index " + n; }',
    right: '#include <string>\nstd::string f(int n) { return "bad index " + std::to_string(n); }',
  },
  exceptions: [
    'Deliberate offsets: a constant within the literal, a truth value, padding, a lookup table, or a computed index.',
  ],
  strictForms: 'A plain integer added to a literal that does not read like the start of a message.',
  references: { cwe: [665] },
  warnings: ['-Wstring-plus-int'],
  fixes: { unsafe: 'Converts the number with `std::to_string`.' },
  wakes: [LITERAL],
  checks: {
    binary(node, { program, report }) {
      if (node.operator !== '+') return;
      const [left, right] = [withoutParens(node.left), withoutParens(node.right)];
      const [text, other] = left.kind === 'string' ? [left, right] : [right, left];
      if (text.kind !== 'string' || text.literal.suffix) return;
      const type = decay(program.typeOf(other));
      if (isText(type))
        return report({
          at: node,
          message: '`+` cannot join two C strings',
          help: 'write literals side by side, or make one operand a `std::string`',
        });
      const verdict = isArithmetic(type) ? judge(node, text.literal, other, type, program) : undefined;
      if (!verdict) return;
      const help = !program.cpp
        ? 'build the text with `snprintf`'
        : isCharacter(type)
          ? 'make the literal a `std::string` first'
          : 'convert the number with `std::to_string`';
      const converts =
        program.cpp &&
        type.kind !== 'enum' &&
        !isCharacter(type) &&
        !text.literal.wide &&
        isStdString(program.destinationOf(node));
      const changes: Change[] = [
        { at: other, text: 'std::to_string(', side: 'before' },
        { at: other, text: ')', side: 'after' },
      ];
      report({
        at: node,
        message: `adding ${quoteCode(other)} moves a pointer along the literal; it appends nothing`,
        help,
        fix: converts ? { description: 'use `std::to_string`', safe: false, changes } : undefined,
        strict: verdict === 'possibly',
      });
    },
  },
} satisfies Rule;

function judge(
  sum: BinaryExpr,
  { value, complete }: StringLiteral,
  offset: Expr,
  type: Type,
  program: Program,
): 'surely' | 'possibly' | undefined {
  const constant = program.constantOf(offset);
  const isLetter = isCharacterConstant(offset);
  if (!complete || isLetter) return isLetter ? 'surely' : undefined;
  const { parent } = withParens(sum);
  const joinsString =
    (parent?.kind === 'binary' || parent?.kind === 'assign') &&
    [parent.left, parent.right].some((side) => isStringClass(program.typeOf(side)));
  const makesString =
    joinsString ||
    isStringClass(program.destinationOf(sum)) ||
    (parent?.kind === 'call' && program.calleeOf(parent).constructs !== undefined);
  const readsAsMessage = /\p{L}.*[ :=#(]$/u.test(value);
  if (constant !== undefined && !(type.kind === 'enum' && readsAsMessage)) {
    const moved = parent?.kind === 'binary' && parent.operator === '-';
    return constant > Buffer.byteLength(value) + 1 && !moved ? 'surely' : undefined;
  }
  const isTruth = holdsTruth(offset, program);
  const isTable =
    value.includes('\0') ||
    /^(.{1,4}?)\1{2,}$|0123|abcd|ABCD/su.test(value) ||
    (parent?.kind === 'unary' && parent.operator === '*') ||
    parent?.kind === 'index';
  const isComputed =
    offset.kind === 'conditional' ||
    (offset.kind === 'binary' &&
      !(readsAsMessage && (makesString ? /^[-+*/]$/ : /^\+$/).test(offset.operator)));
  // `__FILE__ + n` cuts the folders off.
  const isSourcePath = /\.(?:[ch](?:pp|xx)?|cc|hh)$/.test(value);
  if (isTruth || isTable || isComputed || isSourcePath) return undefined;
  if (type.kind === 'integer' && type.name === 'char') return 'surely';
  return readsAsMessage || type.kind === 'floating' || (makesString && value !== 's')
    ? 'surely'
    : value.length > 2
      ? 'possibly'
      : undefined;
}

/** A `bool`, a test, or a local that is only ever given one of those, 0 or 1. */
function holdsTruth(offset: Expr, program: Program): boolean {
  const isTruth = (value: Expr): boolean => {
    const plain = withoutParens(value);
    const type = program.typeOf(plain);
    if (plain.kind === 'unary' && plain.operator === '!') return true;
    return (type.kind === 'integer' && type.name === 'bool') || isComparison(plain);
  };
  if (offset.kind !== 'name' || program.variableOf(offset)?.storage !== 'local') return isTruth(offset);
  const settings = changesOf(offset, program).map((change) => settingBy(change, offset, program));
  const values = settings.flatMap((setting) => setting?.value ?? []);
  const isFlag = (value: Expr): boolean => isTruth(value) || (program.numberOf(value) ?? 2) <= 1;
  const isPlain = settings.every((setting) => setting?.operator === '=');
  return isTruth(offset) || (isPlain && values.length > 0 && values.every(isFlag));
}
