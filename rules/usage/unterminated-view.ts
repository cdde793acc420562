import {
  calleeName,
  encloses,
  type Expr,
  isStorage,
  lastChange,
  lengthOf,
  type Program,
  quoteCode,
  type Rule,
  sourceOf,
  spelled,
  standardName,
  stringReaderOf,
} from '../../src/engine/rule-api';

export default {
  id: 'unterminated-view',
  family: 'usage',
  level: 'warning',
  summary: 'The `data()` of a view that was cut from a longer text is read as a C string.',
  explanation:
    'A `std::string_view` is a pointer and a length, and no NUL marks its end. A function that is given only the pointer reads on, through the rest of the longer text or past its end.',
  examples: {
    language: 'c++',
    wrong:
      '#include <cstdio>\n#include <string_view>\nvoid f(std::string_view s) { std::puts(s.substr(0, 4).data()); }',
    right:
      '#include <cstdio>\n#include <string>\n#include <string_view>\nvoid f(std::string_view s) { std::puts(std::string(s.substr(0, 4)).c_str()); }',
  },
  exceptions: [
    'A view of a whole string or literal, or of its end.',
    '`%.*s`, and functions that are given the length too.',
  ],
  strictForms: 'A view that is a parameter, which its callers may or may not have cut.',
  references: { cert: ['STR32-C'], cwe: [170] },
  securitySeverity: 6,
  wakes: [spelled('data')],
  checks: {
    call(call, { program, report, strict }) {
      const { callee } = call;
      if (callee.kind !== 'member' || callee.name.last.text !== 'data' || !isView(callee.object, program))
        return;
      const cut = cutOf(callee.object, program);
      const isParameter = strict && program.variableOf(callee.object)?.storage === 'parameter';
      const reader = cut || isParameter ? stringReaderOf(call, program) : undefined;
      if (!reader) return;
      report({
        at: call,
        message: `no NUL ${cut ? 'ends' : 'need end'} the view ${quoteCode(callee.object)}, so ${reader} ${cut ? 'reads' : 'may read'} past it`,
        help: 'pass its length too, as with `%.*s`, or copy it into a `std::string`',
        related: cut && !encloses(call, cut) ? [{ at: cut, message: 'it is cut here' }] : [],
        strict: !cut,
      });
    },
  },
} satisfies Rule;

function isView(expr: Expr, program: Program): boolean {
  return standardName(program.typeOf(expr)) === 'basic_string_view';
}

/** The `substr` with a count, or the `remove_suffix`, that gave a view its end. */
function cutOf(view: Expr, program: Program): Expr | undefined {
  const source = sourceOf(view, program);
  const change = isStorage(view) ? lastChange(view, program, true) : undefined;
  if (change?.kind === 'call' && calleeName(change.callee) === 'remove_suffix') return change;
  if (source.kind !== 'call' || source.callee.kind !== 'member' || calleeName(source.callee) !== 'substr')
    return undefined;
  const { object } = source.callee;
  if (!isView(object, program)) return undefined;
  const count = source.args.at(1);
  const reachesEnd =
    !count ||
    calleeName(count) === 'npos' ||
    (lengthOf(count, program).terms.some(({ text, factor }) => text && factor > 0) &&
      program.constantOf(source.args[0]) !== 0n);
  return reachesEnd ? cutOf(object, program) : source;
}
