import {
  atArgument,
  calleeName,
  type Expr,
  type FormatUse,
  hasAlias,
  isStringClass,
  LITERAL,
  LITERAL_HOLDER,
  loopAround,
  type Node,
  type Program,
  quoteCode,
  type Rule,
  sameCode,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'format-sign-extension',
  family: 'format',
  level: 'warning',
  summary: 'A `char` is printed as a byte in hexadecimal or octal, but may be negative.',
  explanation:
    'Where `char` is signed, a byte from 0x80 up is negative, and stays so when it is passed as an `int`. `%02x` then prints `ffffff80`, which garbles an escape, and overruns a buffer that was sized for two digits.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(char *out, const char *in) { sprintf(out, "%02x", *in); }',
    right:
      '#include <stdio.h>\nvoid f(char *out, const char *in) { sprintf(out, "%02x", (unsigned char)*in); }',
  },
  exceptions: [
    'A width other than that of one byte, and `%hhx`.',
    'A number that is only shown, rather than put into a buffer or an escape, unless a loop shows a `std::string` so.',
    'A value whose range the function tests.',
    'Members, which often hold small numbers.',
    'Targets on which `char` is unsigned.',
  ],
  fixes: { unsafe: 'Casts the value to `unsigned char`.' },
  references: { cert: ['STR34-C'], cwe: [194] },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, target, targetUncertain, report }) {
      const { style, grammar, grossOnly, typeSafe } = call.signature;
      if (style !== 'printf' || grammar || grossOnly || typeSafe) return;
      const fillsBuffer = program.calleeOf(call.call).library?.roles.includes('output');
      const use = call.uses.find(
        (each) =>
          ((printsOneByte(each) && (fillsBuffer || isEscape(each))) || isDump(each, program)) &&
          mayBeNegative(each.argument, program),
      );
      const signed = [target, ...(target.doubt?.alternatives ?? [])].every(({ charSigned }) => charSigned);
      if (!use || !signed || targetUncertain) return;
      const printed = use.directive.conversion === 'o' ? '37777777600' : 'ffffff80';
      report({
        ...atArgument(use, call),
        message: `${quoteCode(use.argument)} is a \`char\`, so \`${use.spelling}\` prints the byte 0x80 as \`${printed}\``,
        help: 'cast it to `unsigned char`',
        fix: {
          description: 'cast to `unsigned char`',
          safe: false,
          changes: [{ at: use.argument, text: '(unsigned char)', side: 'before' }],
        },
      });
    },
  },
} satisfies Rule;

function printsOneByte({
  directive: { conversion, flags, width, precision, length },
  slot,
}: FormatUse): boolean {
  const digits = precision ?? (flags.includes('0') ? width : undefined);
  return (
    slot.role === 'value' &&
    length === '' &&
    digits === (conversion === 'o' ? 3 : 2) &&
    /[xXo]/.test(conversion)
  );
}

/** A loop prints the bytes of a `std::string` one by one. C programs that do so are often built with an unsigned `char`. */
function isDump(use: FormatUse, program: Program): boolean {
  const { argument, spelling } = use;
  const value = withoutParens(argument);
  const isElement = value.kind === 'index' && isStringClass(program.typeOf(value.object));
  return (
    isElement &&
    (printsOneByte(use) || /^%2?[xX]$/.test(spelling)) &&
    loopAround(argument, program) !== undefined
  );
}

/** As in a URL, a C string or quoted-printable text. */
function isEscape({ format, directive }: FormatUse): boolean {
  return /(?:%%|\\(?:x|u00)?|^=)$/.test(format.text.slice(0, directive.start));
}

/** A byte that comes straight from a text or a buffer, or a variable, and that nothing in the function tests. */
function mayBeNegative(argument: Expr, program: Program): boolean {
  const value = withoutParens(argument);
  const type = program.typeOf(value);
  if (type.kind !== 'integer' || type.name !== 'char' || hasAlias(type, /^u|int8/i)) return false;
  const isByte =
    value.kind === 'index' || value.kind === 'name' || (value.kind === 'unary' && value.operator === '*');
  if (!isByte || program.constantOf(value) !== undefined) return false;
  const isValue = (other: Expr): boolean => sameCode(withoutCasts(other), value);
  const bounds = (node: Node): boolean =>
    (node.kind === 'binary' &&
      /^(?:[<>]=?|&)$/.test(node.operator) &&
      [node.left, node.right].some(isValue)) ||
    (node.kind === 'call' && /ascii|cntrl/i.test(calleeName(node.callee) ?? '') && node.args.some(isValue));
  return !program.routineAround(value).nodes.some(bounds);
}
