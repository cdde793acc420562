import {
  atArgument,
  betterDirective,
  decay,
  firstToken,
  type FormatUse,
  hasAlias,
  isMismatch,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  type Program,
  quoteCode,
  type Rule,
  type Type,
  typeName,
  wrongSizeTargets,
} from '../../src/engine/rule-api';

export default {
  id: 'format-nonportable',
  family: 'format',
  level: 'strict',
  summary: 'A directive suits its argument on this target, but not on every one.',
  explanation:
    '`size_t` is `unsigned long` on Linux and `unsigned long long` on Windows; `int64_t` is `long` on Linux and `long long` elsewhere. `%zu` and the `<inttypes.h>` macros are right everywhere.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(size_t n) { printf("%lu\\n", n); }',
    right: '#include <stdio.h>\nvoid f(size_t n) { printf("%zu\\n", n); }',
  },
  exceptions: [
    "A length that a project's own macro supplies.",
    "A project's own typedefs, which may differ by platform.",
  ],
  fixes: {
    safe: 'Writes a length that is right on every target, or casts the argument to a type that has one.',
    unsafe: 'The same, where an `#if` may change the type of the argument.',
  },
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report, strict }) {
      for (const use of strict ? call.uses : []) {
        const { argument, spelling, place, slot } = use;
        if (
          slot.role !== 'value' ||
          makerOf(place.first) !== makerOf(firstToken(call.call)) ||
          isMismatch(use, call, program)
        )
          continue;
        const passed = decay(program.typeOf(argument));
        const type = passed.kind === 'pointer' ? passed.to : passed;
        const differs = differenceOf(use, type, program);
        if (!differs) continue;
        const better = betterDirective(use, call, program);
        report({
          ...atArgument(use, call),
          message: `\`${spelling}\` fits ${quoteCode(argument)} here, but \`${typeName(type)}\` ${differs}`,
          help: better?.help ?? 'cast the argument to the type that the directive names',
          fix: better?.fix,
        });
      }
    },
  },
} satisfies Rule;

function differenceOf(use: FormatUse, type: Type, program: Program): string | undefined {
  const written = use.place.first === use.place.last ? use.directive.length : undefined;
  const targets = wrongSizeTargets(use, program).map(({ name }) => name);
  if (hasAlias(type, /(?:^|_)l?off_t$/)) {
    if (written === 'l') return 'has 64 bits on 32-bit systems that are built for large files';
    if (written === undefined) return undefined;
  }
  if (targets.length > 0) return `has another size on ${targets.join(' and ')}`;
  return written === 'll' && hasAlias(type, /^u?int64_t$/) ? 'is not `long long` on linux-x64' : undefined;
}
