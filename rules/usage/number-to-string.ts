import {
  calleeName,
  describeType,
  type Expr,
  isCharacter,
  isStdString,
  Kind,
  type Program,
  quoteCode,
  type Rule,
  sizeOf,
  spelled,
  steadinessOf,
  type Token,
  typeName,
  UNKNOWN,
  withoutParens,
  withParens,
} from '../../src/engine/rule-api';

const CHARACTER_NAME =
  /^(?:[a-z]|c\d|cp|ch\w?|chr|wc)$|char|byte|code|letter|digit|key|sym|ascii|sep|delim|quote|octet|rune/i;
const NUMBER_NAME =
  /(?:^|_|[a-z](?=[A-Z]))(?:n|num|number|count|id|size|len|length|total|index|port|age|year|score|line|errno|pid|sum|width|height|amount)(?:$|_|(?=[A-Z]))/i;

/** A number that is compared with one of these runs through characters. */
const BYTE_BOUNDS = [32, 65, 97, 126, 127, 128, 255, 256];

/** A counter that stays below this is meant as a digit, not as a control character. */
const MAX_DIGIT_BOUND = 10;

export default {
  id: 'number-to-string',
  family: 'usage',
  level: 'warning',
  summary: 'A number is assigned or appended to a `std::string`.',
  explanation:
    'The number is converted to one character: `s += 65` appends `A`, not `65`. It compiles without a warning.',
  examples: {
    language: 'c++',
    wrong: '#include <string>\nvoid f(std::string &s, long id) { s += id; }',
    right: '#include <string>\nvoid f(std::string &s, long id) { s += std::to_string(id); }',
  },
  exceptions: [
    'An `int` that may hold a character, by its name or its use.',
    'Arithmetic on characters, and bit operations that pack bytes.',
  ],
  strictForms: 'An `int` of which nothing tells whether it is a character or a number.',
  fixes: {
    safe: 'Converts a floating-point number with `std::to_string`.',
    unsafe: 'The same for an integer, which may have been meant as a character.',
  },
  wakes: [{ ...spelled('=', '+='), when: mayAssignNumber }],
  checks: {
    assign(node, { program, report }) {
      const { operator, left, right } = node;
      if (!program.cpp || (operator !== '=' && operator !== '+=')) return;
      const text = program.typeOf(left);
      const type = isStdString(text) ? program.typeOf(right) : UNKNOWN;
      if (
        (type.kind !== 'integer' && type.kind !== 'floating') ||
        isCharacter(type) ||
        mayBeCharacter(right, program, true)
      )
        return;
      const narrow = type.kind === 'integer' && type.name !== 'bool' && !type.name.includes('long');
      const convert = typeName(text) === 'std::wstring' ? 'std::to_wstring' : 'std::to_string';
      report({
        at: right,
        cause: [node],
        message: `${quoteCode(right)} is ${describeType(type)}, and is ${operator === '=' ? 'assigned' : 'appended'} as one character, not as digits`,
        help: `write \`${convert}(...)\`; if a character is meant, cast to \`char\``,
        fix: {
          description: `use \`${convert}\``,
          safe: type.kind === 'floating' && steadinessOf(right, program) === 'steady',
          changes: [
            { at: right, text: `${convert}(`, side: 'before' },
            { at: right, text: ')', side: 'after' },
          ],
        },
        strict: narrow && withoutParens(right).kind !== 'constant' && !isNumber(right, program),
      });
    },
  },
} satisfies Rule;

/** By its name, or as a counter that is compared with a small constant. */
function isNumber(expr: Expr, program: Program): boolean {
  const plain = withoutParens(expr);
  if (plain.kind === 'binary') return isNumber(plain.left, program) || isNumber(plain.right, program);
  if (NUMBER_NAME.test(calleeName(plain.kind === 'call' ? plain.callee : plain) ?? '')) return true;
  const variable = program.variableOf(plain);
  const start = variable?.init();
  if (!variable || !start || program.numberOf(start) === undefined) return false;
  return program
    .usesOf(variable, plain)
    .map(withParens)
    .filter(({ parent }) => parent?.kind === 'binary' && parent.operator.startsWith('<'))
    .flatMap(partnerOf)
    .some((bound) => (program.numberOf(bound) ?? Infinity) <= MAX_DIGIT_BOUND);
}

/** With `follow`, also by what the variables in it are set to and compared with. */
function mayBeCharacter(expr: Expr, program: Program, follow: boolean): boolean {
  if (program.typeOf(expr).kind === 'floating') return false;
  const plain = withoutParens(expr);
  if (plain.kind === 'constant')
    return plain.token.kind === Kind.Character || /^0[xX\d]|^(?:0|9|10|13|32)$/.test(plain.token.text);
  if (plain.kind === 'binary')
    return (
      /^(?:[&|^%]|<<|>>)$/.test(plain.operator) ||
      [plain.left, plain.right].some(
        (side) => mayBeCharacter(side, program, follow) || program.constantOf(side) === 48n,
      )
    );
  if (plain.kind === 'conditional') return mayBeCharacter(plain.whenFalse, program, follow);
  if (isCharacter(program.typeOf(plain))) return true;
  if (plain.kind === 'call')
    return /^to(?:w?upper|w?lower)$|getw?c|^(?:get|peek|s\w+c|strtou?l|stou?[il])$|char|byte|hex/i.test(
      calleeName(plain.callee) ?? '',
    );
  const name = calleeName(plain) ?? '';
  if (
    CHARACTER_NAME.test(name) &&
    !/^[ijn]$/.test(name) &&
    !(name.length === 1 && (sizeOf(program.typeOf(plain), program.target) ?? 0) > 4)
  )
    return true;
  const variable = follow ? program.variableOf(plain) : undefined;
  const partners = variable
    ? program.usesOf(variable, plain).flatMap((use) => partnerOf(withParens(use)))
    : [];
  if (partners.some((other) => BYTE_BOUNDS.includes(program.numberOf(other) ?? 0))) return true;
  return [variable?.init() ?? [], partners]
    .flat()
    .some(
      (other) =>
        (other.kind !== 'constant' || other.token.kind === Kind.Character) &&
        !isStdString(program.typeOf(other)) &&
        mayBeCharacter(other, program, false),
    );
}

function partnerOf(use: Expr): Expr[] {
  const { parent } = use;
  return parent?.kind === 'binary' || parent?.kind === 'assign'
    ? [parent.left === use ? parent.right : parent.left]
    : [];
}

/** Not a declarator's `=`, as in `int count = 1`, and only in C++. */
function mayAssignNumber(tokens: readonly Token[], sign: number): boolean {
  const type = tokens[sign - 2] as Token | undefined;
  return tokens[sign].file.mode.cpp && (!type?.name || /^(?:else|do|return)$/.test(type.text));
}
