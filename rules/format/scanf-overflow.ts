import {
  argumentsFor,
  certainOrigin,
  comparisonsAround,
  escapeText,
  type Expr,
  fixedLength,
  type FormatCall,
  hasSteadyLength,
  inFormat,
  isInline,
  isMeasuredBefore,
  isText,
  type Length,
  lengthOf,
  LITERAL,
  LITERAL_HOLDER,
  type Program,
  quoteCode,
  roomAt,
  type Rule,
  textLength,
} from '../../src/engine/rule-api';

export default {
  id: 'scanf-overflow',
  family: 'format',
  level: 'warning',
  summary: 'A `scanf` directive can store more than its buffer holds.',
  explanation:
    '`%s` and `%[` store as much as the input has, unless they are given a width. The width does not count the NUL, so it must be less than the size of the buffer.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) {\n  char word[16];\n  scanf("%s", word);\n}',
    right: '#include <stdio.h>\nvoid f(void) {\n  char word[16];\n  scanf("%15s", word);\n}',
  },
  exceptions: [
    'An `sscanf` whose source is no longer than the buffer or has had its length tested, or whose buffer is of unknown size.',
    'The same, where the source is a parameter of a static function and every caller passes such a text.',
    '`%ms`, and the `scanf_s` family.',
  ],
  fixes: {
    safe: 'Gives the directive the width that the buffer allows.',
    unsafe: 'The same, where the size of the buffer may depend on the target or an `#if`.',
  },
  references: { cert: ['STR31-C'], cwe: [120] },
  securitySeverity: 8,
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report }) {
      if (call.signature.style !== 'scanf' || call.signature.secure) return;
      for (const use of call.uses) {
        const { slot, directive, argument, spelling, format } = use;
        if (slot.expects.kind !== 'string' || !isText(program.typeOf(bufferOf(argument, program)))) continue;
        const room = roomOf(bufferOf(argument, program), program);
        const size = room?.terms.length === 0 ? room.constant : undefined;
        const width =
          typeof directive.width === 'number'
            ? directive.width
            : directive.conversion === 'c'
              ? 1
              : undefined;
        const stored = width === undefined ? Infinity : width + Number(directive.conversion !== 'c');
        if ((width !== undefined && stored <= (size ?? Infinity)) || isSourceShort(call, room, program))
          continue;
        const head = /^%(?:\d+\$)?/.exec(spelling)?.[0] ?? '%';
        const fitting =
          size !== undefined && size > 1
            ? `${head}${size - Number(directive.conversion !== 'c')}`
            : undefined;
        const at = format.expr.literal.characters(directive.start, directive.lengthStart);
        const place = inFormat(format, directive.start, directive.end, call);
        report({
          ...place,
          cause: [...(place.cause ?? []), argument],
          message: `\`${escapeText(spelling)}\` ${width === undefined ? 'has no width, and can store any length' : `can store ${stored} characters`} in ${quoteCode(argument)}${size === undefined ? '' : `, which holds ${size}`}`,
          help: fitting
            ? `write \`${fitting}${escapeText(format.text.slice(directive.lengthStart, directive.end))}\``
            : 'give it a width one less than the size of the buffer',
          fix:
            fitting && isInline(format, call)
              ? {
                  description: 'set the width',
                  safe: hasSteadyLength(bufferOf(argument, program), program),
                  changes: [{ at, text: fitting }],
                }
              : undefined,
        });
      }
    },
  },
} satisfies Rule;

/** `&array` means the array. */
function bufferOf(argument: Expr, program: Program): Expr {
  const addressed = argument.kind === 'unary' && argument.operator === '&' ? argument.operand : argument;
  return program.typeOf(addressed).kind === 'array' ? addressed : argument;
}

function roomOf(buffer: Expr, program: Program): Length | undefined {
  const addressed = buffer.kind === 'unary' && buffer.operator === '&' ? buffer.operand : undefined;
  const isOneCharacter = addressed?.kind === 'name' && !program.typeOf(addressed).reference;
  return isOneCharacter ? fixedLength(1) : roomAt(buffer, program)?.size;
}

/** With `sscanf`, a buffer of unknown size may well have been made to fit the source. */
function isSourceShort(
  { call, name, signature }: FormatCall,
  room: Length | undefined,
  program: Program,
): boolean {
  const source = call.args[signature.format - 1] as Expr | undefined;
  if (!source || !(/sw?scanf/.test(name) || isText(program.typeOf(source)))) return false;
  if (!room || room.terms.length > 0) return true;
  return fits(source, room.constant, program);
}

function fits(source: Expr, room: number, program: Program): boolean {
  if (isMeasuredBefore(source, program) && !isMeasuredForMore(source, room, program)) return true;
  const length = textLength(source, program);
  const origin = certainOrigin(source, program);
  const capacity =
    origin?.kind === 'buffer' && origin.size?.terms.length === 0
      ? (roomAt(source, program)?.size ?? origin.size).constant
      : Infinity;
  if ((length.terms.length === 0 ? length.constant + 1 : capacity) <= room) return true;
  const text = source.kind === 'binary' && source.operator === '+' ? source.left : source;
  const passed = (): boolean =>
    argumentsFor(text, program)?.every((arg) => fits(arg, room, program)) ?? false;
  return program.guard(passed, false);
}

/** Each test of its length is against a constant so far above the room that it must guard another buffer. */
function isMeasuredForMore(source: Expr, room: number, program: Program): boolean {
  const { terms } = textLength(source, program);
  const measures = (side: Expr): boolean =>
    lengthOf(side, program).terms.some(({ key }) => terms.some((term) => term.key === key));
  const bounds = comparisonsAround(source, program)
    .filter(({ to, left, right }) => to <= source.from && (measures(left) || measures(right)))
    .map(({ left, right }) => program.numberOf(measures(left) ? right : left));
  return bounds.length > 0 && bounds.every((bound) => bound !== undefined && bound >= 4 * room);
}
