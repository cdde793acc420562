import {
  calleeName,
  type Expr,
  flowAt,
  independentEarlierUse,
  lastToken,
  managesList,
  quoteCode,
  type Rule,
  VA_LIST,
  VARIADIC_FUNCTION,
  withParens,
} from '../../src/engine/rule-api';

export default {
  id: 'va-list-misuse',
  family: 'format',
  level: 'error',
  summary: 'A `va_list` is passed to `...`, or is used again after it was used up.',
  explanation:
    '`printf` takes a `va_list` as one meaningless argument; `vprintf` is the function that reads it. Once a function has read a `va_list`, its state is undefined, and a second use reads past the arguments. Two uses under conditions that have nothing to do with each other are a warning.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdarg.h>\n#include <stdio.h>\nvoid f(char *out, const char *fmt, va_list ap) {\n  int n = vsnprintf(NULL, 0, fmt, ap);\n  vsnprintf(out, n + 1, fmt, ap);\n}',
    right:
      '#include <stdarg.h>\n#include <stdio.h>\nvoid f(char *out, const char *fmt, va_list ap) {\n  va_list copy;\n  va_copy(copy, ap);\n  int n = vsnprintf(NULL, 0, fmt, copy);\n  va_end(copy);\n  vsnprintf(out, n + 1, fmt, ap);\n}',
  },
  exceptions: [
    'Uses in branches that exclude each other.',
    'A list that is started again with `va_start`.',
    'A second use in code for Windows, where a `va_list` is passed by value.',
  ],
  fixes: { safe: 'Calls the `v` form of the function.' },
  references: { cert: ['MSC39-C'] },
  supersedes: ['format-argument-count', 'format-type-mismatch'],
  wakes: [VA_LIST, VARIADIC_FUNCTION],
  checks: {
    format({ call, name, args = [], formatArgument, signature, uses }, { program, report }) {
      const list =
        signature.style === 'brace' ? undefined : args.find((arg) => program.typeOf(arg).kind === 'va_list');
      if (!list || uses.some(({ argument, slot }) => argument === list && slot.expects.kind === 'pointer'))
        return;
      const renames =
        args.length === 1 &&
        /^(?:f|s|sn|d|as)?(?:printf|scanf)$|^syslog$/.test(name) &&
        signature.source === 'library' &&
        call.callee.kind === 'name';
      report({
        at: list,
        cause: [call],
        message: `\`${name}\` takes ${quoteCode(list)} as one argument, and does not read the arguments in it`,
        help: renames ? `call \`v${name}\`` : 'call a function that takes a `va_list`',
        related: [{ at: formatArgument, message: 'the format is here' }],
        fix: renames
          ? {
              description: `call \`v${name}\``,
              safe: true,
              changes: [{ at: lastToken(call.callee), text: `v${name}` }],
            }
          : undefined,
      });
    },
    name(node, { program, target, report }) {
      const { parent } = withParens(node);
      if ((parent?.kind !== 'call' && parent?.kind !== 'cast') || target.os === 'windows') return;
      const variable =
        parent.kind === 'call' && parent.callee === node ? undefined : program.variableOf(node);
      if (!variable || variable.syntax?.kind === 'pointer' || program.typeOf(node).kind !== 'va_list') return;
      if (!program.usesOf(variable, node).some(isPassedOn)) return;
      const consumed = flowAt(node, program)
        ?.contents.get(withParens(node))
        ?.origins.find((origin) => origin.kind === 'consumed');
      const earlier = consumed?.call ?? independentEarlierUse(node, variable, program);
      if (!earlier) return;
      const repeats = earlier === parent;
      report({
        at: node,
        cause: [earlier],
        level: consumed ? 'error' : 'warning',
        message: `${quoteCode(node)} has been used up by ${repeats ? 'this call in the previous round of the loop' : `\`${program.calleeOf(earlier).name}\``}${consumed ? '' : ', if both conditions hold'}`,
        help: 'make a copy with `va_copy` for each use',
        related: repeats ? [] : [{ at: earlier, message: 'it is used up here' }],
      });
    },
  },
} satisfies Rule;

/** Only a function can use a list up. */
function isPassedOn(use: Expr): boolean {
  const { parent } = withParens(use);
  return parent?.kind === 'call' && !managesList(calleeName(parent.callee));
}
