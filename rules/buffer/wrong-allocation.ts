import {
  accessesOf,
  allocationFactors,
  calleeName,
  type CallExpr,
  type Expr,
  extentOf,
  isAtStart,
  isCharacter,
  isIntegral,
  isMeasure,
  isSizeof,
  isText,
  keeperOf,
  mayRun,
  operationCall,
  operationOf,
  pointee,
  type Program,
  quoteCode,
  type Report,
  type Rule,
  sourceOf,
  spelled,
  textOf,
  withCasts,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'wrong-allocation',
  family: 'usage',
  level: 'warning',
  summary: 'A slip in the size of an allocation for text.',
  explanation:
    'In `strlen(s + 1)` the arithmetic moves the pointer, not the length. `sizeof` of a sum or of a length is the size of a number, and `sizeof(char *)` that of a pointer. `new char(n)` makes one character, whose value is `n`.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdlib.h>\n#include <string.h>\nchar *f(const char *s) { return malloc(strlen(s + 1)); }',
    right:
      '#include <stdlib.h>\n#include <string.h>\nchar *f(const char *s) { return malloc(strlen(s) + 1); }',
  },
  exceptions: ['`strlen(s + 1) + 1`, which is the size of a text without its first character.'],
  references: { cert: ['MEM35-C'], cwe: [131] },
  securitySeverity: 7.5,
  wakes: [
    spelled('sizeof'),
    operationCall(({ action }) => action === 'measure'),
    {
      ...spelled('new'),
      when: (tokens, at) => /char/i.test(tokens[at + 1]?.text) && tokens[at + 2]?.text === '(',
    },
  ],
  checks: {
    call(call, { program, report }) {
      const mayBeOne =
        /alloc/i.test(calleeName(call.callee) ?? '') ||
        call.args.some((arg) => withoutCasts(arg).kind === 'call');
      for (const factor of (mayBeOne && allocationFactors(call, program)) || []) {
        const size = sourceOf(factor, program);
        const fault =
          sizeOfNumber(size, program) ??
          movedPointer(withoutCasts(factor), program) ??
          sizeOfPointer(size, call, program);
        if (fault && mayRun(call, program)) report({ cause: [call], ...fault });
      }
    },
    construct(node, { program, report }) {
      const [value] =
        node.allocates && node.type.kind !== 'array' && node.init?.braced === false ? node.init.elements : [];
      const keeper = value && isText(program.typeOf(node)) ? keeperOf(node, program) : undefined;
      if (!keeper || isCharacter(program.typeOf(value)) || (program.numberOf(value) ?? 2) < 2) return;
      const isUsedAsArray = accessesOf(keeper, program).some((access) =>
        access.kind === 'argument'
          ? operationOf(access.call, program)?.roles.some(
              (role, index) => index === access.index && role !== 'freed',
            )
          : access.kind === 'store' && access.index && program.constantOf(access.index) !== 0n,
      );
      if (isUsedAsArray)
        report({
          at: node,
          message: `this makes one character, whose value is ${quoteCode(value)}, but it is used as an array`,
          help: 'write the size in square brackets',
        });
    },
  },
} satisfies Rule;

/** `sizeof(strlen(s))` and `sizeof(n * 3 + 1)`. */
function sizeOfNumber(size: Expr, program: Program): Report | undefined {
  if (!isSizeof(size)) return undefined;
  const operand = withoutParens(size.operand);
  const isSum =
    operand.kind === 'binary' && /^[-+*]$/.test(operand.operator) && isIntegral(program.typeOf(operand));
  if (!isSum && !isMeasure(operand, program)) return undefined;
  return {
    at: size,
    message: `${quoteCode(size)} is the size of a number, not of the text`,
    help: 'remove `sizeof`',
  };
}

/** `strlen(s + 1)`, and `strlen(s - n)` of a pointer that has not been moved forwards. */
function movedPointer(size: Expr, program: Program): Report | undefined {
  const text = isMeasure(size, program) ? withoutCasts(size.args[0]) : undefined;
  const step = text?.kind === 'binary' ? program.numberOf(text.right) : undefined;
  if (text?.kind !== 'binary' || !step) return undefined;
  const isSlip =
    text.operator === '+' ? step === 1 : text.operator === '-' && isAtStart(extentOf(text.left, program));
  if (!isSlip) return undefined;
  return {
    at: size,
    message: `in ${quoteCode(size)} the \`${text.operator} ${step}\` moves the pointer, which makes the length ${text.operator === '+' ? 'less' : 'greater'}`,
    help: 'move it out of the parentheses',
  };
}

/** `(char *)malloc(n * sizeof(char *))`. */
function sizeOfPointer(size: Expr, call: CallExpr, program: Program): Report | undefined {
  const measure = (size.kind === 'binary' && size.operator === '*' ? [size.left, size.right] : [size])
    .map(withoutParens)
    .find((part) => part.kind === 'sizeof-type' && /^sizeof ?\( ?char ?\* ?\)$/.test(textOf(part)));
  if (!measure) return undefined;
  const result = withCasts(call);
  const element = pointee(result === call ? program.destinationOf(call) : program.typeOf(result));
  if (element?.kind !== 'integer' || element.name !== 'char') return undefined;
  return {
    at: measure,
    message: `${quoteCode(measure)} is the size of a pointer, but the memory is for characters`,
    help: 'write `sizeof(char)`, or leave the factor out',
  };
}
