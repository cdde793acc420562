import {
  atArgument,
  betterDirective,
  decay,
  type FormatUse,
  hasAlias,
  hasWrongSizeOn,
  isMismatch,
  LITERAL,
  LITERAL_HOLDER,
  portsAt,
  type Program,
  quoteCode,
  type Rule,
  type Target,
  type Type,
  typeName,
  wrongSizeTargets,
} from '../../src/engine/rule-api';

/** Types that have 64 bits on 32-bit systems too, once those are built for large files. */
const LARGE_TYPE = /(?:^|_)l?off_t$|^(?:ino|blkcnt)_t$|64(?:_t)?$/;

export default {
  id: 'format-platform-size',
  family: 'format',
  level: 'warning',
  summary: 'A directive has the wrong size on another platform, in a file that is written to be portable.',
  explanation:
    '`%lu` happens to fit `uint64_t` and `size_t` on 64-bit Linux. On 32-bit systems it is too short for the first, and on 64-bit Windows for both, so the arguments after it are read wrongly too. A file that uses `%zu` or `PRIu64` elsewhere, or tests for Windows, is meant to work there.',
  examples: {
    language: 'c',
    wrong: '#include <inttypes.h>\n#include <stdio.h>\nvoid f(uint64_t n) { printf("%lu\\n", n); }',
    right: '#include <inttypes.h>\n#include <stdio.h>\nvoid f(uint64_t n) { printf("%" PRIu64 "\\n", n); }',
  },
  exceptions: [
    'A file that mostly writes `%lu`, or is named for one processor: see format-nonportable.',
    'Code whose target was named or found.',
    'A line under an `#if` that tests the sizes, or that rules the other system out.',
    '`%ld` for a `time_t` or a difference of pointers.',
  ],
  fixes: {
    safe: 'Writes a length that is right on every target, or casts the argument to a type that has one.',
    unsafe: 'The same, where an `#if` may change the type of the argument.',
  },
  references: { cert: ['FIO47-C', 'INT15-C'], cwe: [686] },
  warnings: ['-Wformat'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, target, targetUncertain, report }) {
      if (!target.doubt?.assumed || targetUncertain || target.os !== 'linux' || target.pointerSize < 8)
        return;
      if (call.signature.grossOnly || call.signature.typeSafe) return;
      for (const use of call.uses) {
        if (use.slot.role !== 'value' || !/^(?:ll?|[zj])$/.test(use.directive.length)) continue;
        const passed = decay(program.typeOf(use.argument));
        const type = passed.kind === 'pointer' ? passed.to : passed;
        const ports = type.kind === 'integer' ? wrongPorts(use, type, program) : [];
        if (ports.length === 0 || isMismatch(use, call, program)) continue;
        const better = betterDirective(use, call, program);
        const where = ports.map(({ os }) => (os === 'windows' ? '64-bit Windows' : '32-bit systems'));
        report({
          ...atArgument(use, call),
          message: `${use.place.first === use.place.last ? `\`${use.spelling}\`` : 'this directive'} does not fit ${quoteCode(use.argument)}, a \`${typeName(type)}\`, on ${where.join(' or ')}`,
          help: better?.help ?? 'cast the argument to the type that the directive names',
          fix: better?.fix,
        });
      }
    },
  },
} satisfies Rule;

function wrongPorts(use: FormatUse, type: Type, program: Program): Target[] {
  const { place, directive, argument } = use;
  if (hasAlias(type, /^(?:time_t|ptrdiff_t)$/) || program.constantOf(argument) !== undefined) return [];
  const isLarge = directive.length === 'l' && place.first === place.last && hasAlias(type, LARGE_TYPE);
  if (!isLarge && (hasAlias(type, /off_t$/) || wrongSizeTargets(use, program).length === 0)) return [];
  const isWrong = hasWrongSizeOn(use, program);
  return portsAt(place.first, program).filter(
    (port) => isWrong(port) === true || (isLarge && port.pointerSize < 8),
  );
}
