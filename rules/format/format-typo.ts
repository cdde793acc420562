import {
  calleeName,
  type CallExpr,
  type Expr,
  type FormatCall,
  type FormatUse,
  inFormat,
  isFormat,
  LITERAL,
  LITERAL_HOLDER,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sameCode,
  standardName,
  withoutCasts,
} from '../../src/engine/rule-api';

const LENGTH_NAME = /len|size/i;
/** A function of such a name takes a finished message. */
const PLAIN_PRINTER = /puts$|error|msg|die$|warn|exception/i;
/** A directive where a message would have its value. */
const UNFILLED = /(?<=[a-z]{2}:? |[a-z]{2} ['"`])%(?:s|l{0,2}[du])(?=['"]?(?:[.:!]?\n?$|: ))/;

export default {
  id: 'format-typo',
  family: 'format',
  level: 'warning',
  summary: 'A directive is valid, but is not the one that was meant.',
  explanation:
    '`0x%d` shows a decimal number as a hexadecimal one, and `%ul` prints an `l` after the number. `%*s` pads a text where `%.*s` would cut it, `%*.s` prints none of it, and `%d.%3d` puts blanks into a fraction. A function that does not format prints `%s` and `%%` as they stand, and a full stop after the `\\n` lands on the next line.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(unsigned flags) { printf("flags 0x%u\\n", flags); }',
    right: '#include <stdio.h>\nvoid f(unsigned flags) { printf("flags 0x%x\\n", flags); }',
  },
  exceptions: [
    'A width that is not the length of its own text, and `%*.s` of a literal, which pads.',
    'Formatters with a grammar of their own.',
  ],
  references: { cwe: [628] },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report }) {
      const { style, formatter, grossOnly } = call.signature;
      if (style !== 'printf' || formatter || grossOnly) return;
      for (const format of call.formats)
        if (format.whole && /[a-z]{2} [^\n]*[^\s.]\n[.,]$/.test(format.text))
          report({
            ...inFormat(format, format.text.length - 2, format.text.length, call),
            message: `the \`${format.text.at(-1)}\` follows the newline, and so starts the next line`,
            help: 'put the newline last',
          });
      for (const use of call.uses) {
        if (use.slot.role !== 'value') continue;
        const typo = use.directive.conversion === 's' ? textTypo(use, call, program) : numberTypo(use);
        if (typo) report({ ...inFormat(use.format, use.directive.start, use.directive.end, call), ...typo });
      }
    },
    string(node, { program, report }) {
      const { parent: call, literal } = node;
      if (call?.kind !== 'call' || !literal.value.includes('%')) return;
      const name = calleeName(call.callee) ?? '';
      const match =
        UNFILLED.exec(literal.value) ?? /(?<!%)%%(?!%)(?=.*[a-z] [a-z])|(?<=\d)%%/.exec(literal.value);
      if (!match || !PLAIN_PRINTER.test(name) || call.args.length > (name === 'fputs' ? 2 : 1)) return;
      if (!printsPlainly(call, program) || /%%.*%[a-z]|format|\n./i.test(literal.value)) return;
      report({
        at: literal.characters(match.index, match.index + match[0].length),
        cause: [call],
        message: `\`${name}\` does not format its text, so it prints \`${match[0]}\` as it stands`,
        help: match[0] === '%%' ? 'write `%`' : 'build the text first, or call a function that formats',
      });
    },
  },
} satisfies Rule;

type Typo = Pick<Report, 'message' | 'help'>;

function numberTypo({ directive, format: { text } }: FormatUse): Typo | undefined {
  const { start, end, conversion, flags, width, precision, length } = directive;
  if (precision === 0 && text[end - 2] === '.' && /^[diux]$/.test(conversion) && width !== undefined)
    return {
      message: `\`${text.slice(start, end)}\` has a precision of 0, and prints no digit for a zero`,
      help: 'remove the `.`',
    };
  if (text[start - 1] !== 'x' && text[start - 1] !== '.' && text[end] !== 'l') return undefined;
  const [before, spelling] = [text.slice(0, start), text.slice(start, end)];
  // Several decimal fields in a row are the digits of one number, as in a version.
  if (text[start - 1] === 'x' && text[end] === '%') return undefined;
  const isDecimal = /^[diu]$/.test(conversion);
  if (/(?<![\w%.])0x$/.test(before) && (isDecimal || (flags.includes('#') && /x/i.test(conversion))))
    return isDecimal
      ? {
          message: `\`0x${spelling}\` prints a decimal number after the \`0x\``,
          help: 'write `x` as the conversion',
        }
      : { message: `\`0x${spelling}\` prints \`0x\` twice`, help: 'remove the `0x` or the `#`' };
  if (isDecimal && !length && /^ll?(?!\w)/.test(text.slice(end)) && before.includes(' '))
    return {
      message: `\`${spelling}l\` prints the letter \`l\` after the number`,
      help: 'remove it: a length goes before the conversion',
    };
  const isFraction = /(?<![.\w])%[\dlz]*[diu]\.$/.test(before) && !/^[.:]/.test(text.slice(end));
  if (isDecimal && isFraction && !flags && precision === undefined && typeof width === 'number' && width > 1)
    return { message: `\`${spelling}\` pads this fraction with blanks, not zeros`, help: 'add the flag `0`' };
  return undefined;
}

function textTypo(
  { directive, argument, spelling }: FormatUse,
  call: FormatCall,
  program: Program,
): Typo | undefined {
  const { width, precision, flags } = directive;
  if (width === undefined || flags.includes('-') || withoutCasts(argument).kind === 'string')
    return undefined;
  if (spelling.endsWith('.s'))
    return {
      message: `\`${spelling}\` has a precision of 0, and prints nothing of ${quoteCode(argument)}`,
      help: 'put the `.` first',
    };
  if (precision !== undefined) return undefined;
  const given = call.uses.find((use) => use.directive === directive && use.slot.role === 'width')?.argument;
  const type = program.typeOf(argument);
  const isField =
    argument.kind === 'member' &&
    call.uses.every((use) => use.directive === directive || use.directive.width === undefined) &&
    type.kind === 'array' &&
    type.length() === (program.numberOf(given) ?? width);
  if (!isField && !(given && isLengthOf(withoutCasts(given), withoutCasts(argument)))) return undefined;
  return {
    message: `the length in \`${spelling}\` is a width, which does not stop it at the end of ${quoteCode(argument)}`,
    help: `write \`%.${spelling.slice(1)}\``,
  };
}

/** `s.len` for `s.data`, `s.size()` for `s.data()`, or `name_len` for `name`. */
function isLengthOf(length: Expr, text: Expr): boolean {
  const [count, characters] = [length, text].map((each) => (each.kind === 'call' ? each.callee : each));
  const [countName = '', textName] = [count, characters].map(calleeName);
  if (!LENGTH_NAME.test(countName) || textName === undefined || /max|min/i.test(countName)) return false;
  if (
    count.kind === 'member' &&
    characters.kind === 'member' &&
    sameCode(count.object, characters.object) &&
    /^_?(?:data|buf|ptr|str|s|p|base|name|c_str)_?$/.test(textName) &&
    /^_?(?:len|length|size)_?$/.test(countName)
  )
    return true;
  return (
    length.kind !== 'call' &&
    countName.toLowerCase().replace(/_?(?:len|length|size)$/, '') === textName.toLowerCase()
  );
}

function printsPlainly(call: CallExpr, program: Program): boolean {
  const { library, candidates, constructs } = program.calleeOf(call);
  if (library) return !library.roles.some(isFormat);
  if (constructs) return standardName(constructs) !== undefined;
  return (
    candidates.length > 0 &&
    candidates.every(
      ({ type: { syntax } }) =>
        !syntax.variadic &&
        syntax.parameters.length === 1 &&
        !/f(?:or)?ma?t/i.test(syntax.parameters[0].name?.text ?? ''),
    )
  );
}
