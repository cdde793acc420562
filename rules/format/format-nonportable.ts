import {
  atArgument,
  betterDirective,
  decay,
  firstToken,
  hasAlias,
  isMismatch,
  LITERAL,
  LITERAL_HOLDER,
  makerOf,
  quoteCode,
  type Rule,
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
  exceptions: ['A length that a macro supplies.', "A project's own typedefs, which may differ by platform."],
  fixes: {
    safe: 'Writes a length that is right on every target, or casts the argument to a type that has one.',
    unsafe: 'The same, where an `#if` may change the type of the argument.',
  },
  supersedes: ['format-platform-size'],
  wakes: [LITERAL, LITERAL_HOLDER],
  checks: {
    format(call, { program, report, strict }) {
      for (const use of strict ? call.uses : []) {
        const { argument, spelling, place, directive, slot } = use;
        if (
          slot.role !== 'value' ||
          place.first !== place.last ||
          makerOf(place.first) !== makerOf(firstToken(call.call)) ||
          isMismatch(use, call, program)
        )
          continue;
        const passed = decay(program.typeOf(argument));
        const type = passed.kind === 'pointer' ? passed.to : passed;
        const targets = wrongSizeTargets(use, program).map(({ name }) => name);
        const differs =
          targets.length > 0
            ? `has another size on ${targets.join(' and ')}`
            : hasAlias(type, /^u?int64_t$/) && directive.length === 'll'
              ? 'is not `long long` on linux-x64'
              : undefined;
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
