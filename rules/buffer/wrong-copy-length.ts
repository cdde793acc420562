import {
  argumentAs,
  type BufferOperation,
  calleeName,
  type CallExpr,
  changesOf,
  destinationIn,
  difference,
  exactly,
  type Expr,
  extentOf,
  isAtStart,
  isCharacter,
  isMeasured,
  isMeasuredBefore,
  isSizeof,
  isStorage,
  isText,
  keyOf,
  lengthOf,
  lengthOfText,
  mayRun,
  type Node,
  occurrencesOf,
  operationCall,
  operationOf,
  type Program,
  quoteCode,
  type Report,
  roomAt,
  type Rule,
  sameCode,
  startsUncleared,
  subtractLengths,
  widthAt,
  withoutCasts,
} from '../../src/engine/rule-api';

export default {
  id: 'wrong-copy-length',
  family: 'usage',
  level: 'warning',
  summary: 'The length that is copied, or that was allocated, is not that of the text.',
  explanation:
    '`memcpy` reads as many bytes as it is told, so the size of a larger destination reads past the source. It counts bytes, where `wcslen` counts wide characters. A text that `memmove` shifts within its buffer needs its NUL shifted too. And memory that was measured for one string may be too small for another.',
  examples: {
    language: 'c',
    wrong:
      '#include <string.h>\n#include <wchar.h>\nvoid f(wchar_t *to, const wchar_t *from) { memcpy(to, from, wcslen(from) + 1); }',
    right:
      '#include <wchar.h>\nvoid f(wchar_t *to, const wchar_t *from) { wmemcpy(to, from, wcslen(from) + 1); }',
  },
  exceptions: ['A source of unknown size.', 'A string that may be a part of the one that was measured.'],
  references: { cert: ['ARR38-C', 'STR38-C'], cwe: [126, 131, 135] },
  securitySeverity: 6.5,
  wakes: [operationCall(({ roles, action }) => action === 'copy' || roles.includes('memory'))],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      if (!operation) return;
      const fault = operation.roles.includes('memory')
        ? (wrongCount(call, operation, program) ?? shiftWithoutNul(call, operation, program))
        : operation.action === 'copy' && operation.roles.length === 2
          ? otherString(call, operation, program)
          : undefined;
      if (fault && mayRun(call, program)) report({ cause: [call], ...fault });
    },
  },
} satisfies Rule;

function wrongCount(call: CallExpr, operation: BufferOperation, program: Program): Report | undefined {
  const [memory, size, factor] = (['memory', 'length', 'factor'] as const).map((role) =>
    argumentAs(role, call, operation),
  );
  const source = memory && withoutCasts(memory);
  if (!source || !size || operation.wide || source.kind === 'string' || !isText(program.typeOf(source)))
    return undefined;
  if (factor && program.numberOf(factor) !== 1) return undefined;
  const count = lengthOf(size, program);
  if ((widthAt(source, program) ?? 1) > 1) {
    const isUnscaled =
      count.terms.length > 0 && difference(count, lengthOfText(source, program)) !== undefined;
    return isUnscaled
      ? {
          at: size,
          message: `\`${operation.name}\` counts bytes, but this counts the wide characters of ${quoteCode(source)}`,
          help: 'multiply it by the size of a character',
        }
      : undefined;
  }
  const measure = withoutCasts(size);
  const [destination, given] = [destinationIn(call, operation), exactly(count)];
  if (!destination || given === undefined || !isSizeof(measure) || !sameCode(measure.operand, destination))
    return undefined;
  const room = program.typeOf(source).kind === 'array' ? exactly(roomAt(source, program)?.size) : undefined;
  const isString =
    source.kind === 'call' && calleeName(source.callee) === 'c_str' && !isMeasured(source, program);
  if (program.typeOf(destination).kind !== 'array' || !(isString || (room !== undefined && room < given)))
    return undefined;
  return {
    at: size,
    message: `\`${operation.name}\` reads ${given} bytes from ${quoteCode(source)}, which ${isString ? 'may be shorter' : `has ${room}`}`,
    help: 'copy the length of the source, or use `snprintf`',
  };
}

/** `p = malloc(strlen(a) + 1); strcpy(p, b);`, and `a` is never put there. */
function otherString(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  const [destination, source] = call.args;
  const room = isStorage(source) ? roomAt(destination, program) : undefined;
  const [term] = room?.size.terms ?? [];
  if (room?.size.constant !== 1 || room.size.terms.length !== 1 || !term.text || term.factor !== 1)
    return undefined;
  if (!isStorage(term.expr) || keyOf(term.expr, program) === keyOf(source, program)) return undefined;
  const isUntouched = (text: Expr): boolean =>
    program.typeOf(text).kind === 'pointer' &&
    changesOf(text, program).length === 0 &&
    !isMeasuredBefore(text, program);
  const isCopiedToo = occurrencesOf(term.expr, program).some(
    ({ from }) => from > room.origin.expr.to && from < call.to,
  );
  if (!isUntouched(source) || !isUntouched(term.expr) || isCopiedToo) return undefined;
  return {
    at: source,
    message: `\`${name}\` copies ${quoteCode(source)} into memory that was measured for ${quoteCode(term.expr)}`,
    help: 'measure the string that is copied',
    related: [{ at: room.origin.expr, message: 'allocated here' }],
  };
}

/** `memmove(s, s + 1, strlen(s + 1))`, in a routine that does not mend the text's end. */
function shiftWithoutNul(call: CallExpr, { name }: BufferOperation, program: Program): Report | undefined {
  if (!name.endsWith('memmove') || call.args.length !== 3) return undefined;
  const [destination, source, size] = call.args;
  const count = lengthOf(size, program);
  if (!count.terms.some(({ text }) => text) || difference(lengthOfText(source, program), count) !== 0)
    return undefined;
  const [to, from] = [destination, source].map((pointer) => extentOf(pointer, program));
  // Where a text moves up, a cleared buffer has a NUL waiting for it.
  const movesUp = subtractLengths(to.offset, from.offset).constant >= 0 && !isAtStart(to);
  if (to.key !== from.key || (movesUp && to.origin && !startsUncleared(to, program))) return undefined;
  const mayEnd = (node: Node): boolean =>
    node.kind === 'assign'
      ? isCharacter(program.typeOf(node.left)) &&
        (program.constantOf(node.right) === 0n || (!movesUp && node.from > call.to))
      : node.kind === 'call' && /memset|zero/i.test(calleeName(node.callee) ?? '');
  if (program.routineAround(call).nodes.some(mayEnd)) return undefined;
  return {
    at: size,
    message: `\`${name}\` moves the characters of ${quoteCode(source)}, and leaves its NUL behind`,
    help: 'add 1 to the length',
  };
}
