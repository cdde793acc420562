import {
  type BinaryExpr,
  calleeName,
  contains,
  type Expr,
  type Format,
  type FormatCall,
  LITERAL,
  LITERAL_HOLDER,
  type Loop,
  type Node,
  plural,
  type Program,
  quoteCode,
  type Rule,
  withParens,
} from '../../src/engine/rule-api';

const MIRRORED: Readonly<Record<string, string | undefined>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '>': '<',
  '<=': '>=',
  '>=': '<=',
};

export default {
  id: 'scanf-result',
  family: 'format',
  level: 'warning',
  summary: "The test of `scanf`'s result does not agree with its format.",
  explanation:
    '`scanf` returns the number of values that it stored. `%*d` and `%n` do not count, so a test for a higher number always goes the same way. At the end of the input it returns `EOF`, which is true, so `while (fscanf(...))` never ends.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\nint f(const char *s, int *w, int *h) { return sscanf(s, "%dx%d", w, h) == 3; }',
    right:
      '#include <stdio.h>\nint f(const char *s, int *w, int *h) { return sscanf(s, "%dx%d", w, h) == 2; }',
  },
  exceptions: [
    '`if (sscanf(...))`.',
    'A loop that can be left in another way.',
    'A result that is kept and tested more than once.',
  ],
  references: { cert: ['ERR33-C'], cwe: [253] },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report }) {
      const { signature, formats, exhaustive, name } = call;
      if (signature.style !== 'scanf' || signature.source !== 'library' || signature.grammar) return;
      const result = withParens(call.call);
      const { parent } = result;
      if (parent?.kind === 'loop' && parent.test === result && neverEnds(parent, call)) {
        return report({
          at: result,
          message: `\`${name}\` returns \`EOF\` at the end of the input, which is true, so this loop never ends`,
          help: 'compare the result with the number of values to store',
        });
      }
      if (!exhaustive || formats.some(({ whole, problems }) => !whole || problems.length > 0)) return;
      const most = Math.max(...formats.map(storedCount));
      const test = soleComparison(result, program);
      const outcome = test && fixedOutcome(test, most, program);
      if (!test || outcome === undefined) return;
      const uncounted = formats[0].directives.some(
        ({ suppressed, conversion }) => suppressed ?? conversion === 'n',
      );
      report({
        at: test.comparison,
        cause: [call.call, test.comparison],
        message: `\`${name}\` stores at most ${plural(most, 'value')} with this format${uncounted ? ' (`%*` and `%n` do not count)' : ''}, so the comparison with ${quoteCode(test.other)} is always ${outcome}`,
        help: `compare the result with ${most}, or mend the format`,
      });
    },
  },
} satisfies Rule;

interface Comparison {
  comparison: BinaryExpr;
  /** With the result on its left. */
  operator: string;
  other: Expr;
}

function storedCount({ directives }: Format): number {
  return directives.filter(({ slots, conversion }) => slots.length > 0 && conversion !== 'n').length;
}

/** Of the result itself; or of a local that holds nothing else, and is compared only once. */
function soleComparison(result: Expr, program: Program): Comparison | undefined {
  const { parent } = result;
  const variable =
    parent?.kind === 'variable'
      ? program.declared.get(parent)
      : parent?.kind === 'assign' && parent.operator === '='
        ? program.variableOf(parent.left)
        : undefined;
  if (!variable) return comparisonOf(result);
  if (variable.storage !== 'local') return undefined;
  const reads = program.usesOf(variable, result).filter((use) => use.parent !== parent);
  const stored = parent?.kind === 'assign' ? comparisonOf(withParens(parent)) : undefined;
  if (stored) return reads.length === 0 ? stored : undefined;
  const isSetOnce = parent?.kind === 'variable' || variable.init() === undefined;
  return isSetOnce && reads.length === 1 ? comparisonOf(withParens(reads[0])) : undefined;
}

function comparisonOf(value: Expr): Comparison | undefined {
  const { parent: comparison } = value;
  const mirrored = comparison?.kind === 'binary' ? MIRRORED[comparison.operator] : undefined;
  if (comparison?.kind !== 'binary' || !mirrored) return undefined;
  return comparison.left === value
    ? { comparison, operator: comparison.operator, other: comparison.right }
    : { comparison, operator: mirrored, other: comparison.left };
}

function fixedOutcome({ operator, other }: Comparison, most: number, program: Program): boolean | undefined {
  const wanted = program.numberOf(other);
  if (wanted === undefined || (wanted <= most && !(operator === '>' && wanted === most))) return undefined;
  return operator === '!=' || operator.startsWith('<');
}

/** A string has no end of input to run into, unless it is empty. */
function neverEnds({ body, step }: Loop, { name }: FormatCall): boolean {
  const mayLeave = (node: Node): boolean =>
    node.kind === 'return' ||
    node.kind === 'broken' ||
    (node.kind === 'jump' && node.keyword !== 'continue') ||
    (node.kind === 'unary' && node.operator === 'throw') ||
    (node.kind === 'call' &&
      /exit|abort|longjmp|feof|die|fatal|^errx?$|assert/i.test(calleeName(node.callee) ?? ''));
  return !/sn?w?scanf/.test(name) && ![body, step].some((part) => part && contains(part, mayLeave));
}
