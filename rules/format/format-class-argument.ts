import {
  atArgument,
  type Change,
  describeType,
  isClassType,
  isPassedByValueSafely,
  isStdString,
  isStringClass,
  isUnevaluated,
  quoteCode,
  type Rule,
  steadinessOf,
  VARIADIC_FUNCTION,
} from '../../src/engine/rule-api';

export default {
  id: 'format-class-argument',
  family: 'format',
  level: 'error',
  summary: "An object of a class is passed through a format function's `...`.",
  explanation:
    '`...` converts nothing. For a `std::string`, `%s` gets the bytes of the object instead of a pointer to its text, and prints rubbish or crashes.',
  examples: {
    language: 'c++',
    wrong:
      '#include <cstdio>\n#include <string>\nvoid f(const std::string &name) { std::printf("%s\\n", name); }',
    right:
      '#include <cstdio>\n#include <string>\nvoid f(const std::string &name) { std::printf("%s\\n", name.c_str()); }',
  },
  exceptions: [
    'Variadic templates.',
    'Types that depend on a template parameter.',
    "MSVC's `CString`, which is laid out to allow it.",
  ],
  fixes: {
    safe: 'Adds `.c_str()`.',
    unsafe: 'The same, where the format is not known or an `#if` may change the type.',
  },
  references: { cert: ['FIO47-C'], cwe: [686] },
  securitySeverity: 7,
  supersedes: ['format-type-mismatch', 'format-argument-count'],
  wakes: [VARIADIC_FUNCTION],
  checks: {
    format(call, { program, report }) {
      if (
        !program.cpp ||
        call.signature.style === 'brace' ||
        call.signature.typeSafe ||
        call.signature.grossOnly ||
        isUnevaluated(call.call)
      )
        return;
      for (const argument of call.args ?? []) {
        const type = program.typeOf(argument);
        if (!isClassType(type) || isPassedByValueSafely(type)) continue;
        const use = call.uses.find((each) => each.argument === argument);
        const wantsText =
          call.signature.style === 'printf' &&
          (use ? use.slot.expects.kind === 'string' : call.formats.length === 0);
        const isString = isStdString(type) && wantsText;
        const bare = /^(?:name|member|index|call|paren|string|construct)$/.test(argument.kind);
        const changes: Change[] = bare
          ? [{ at: argument, text: '.c_str()', side: 'after' }]
          : [
              { at: argument, text: '(', side: 'before' },
              { at: argument, text: ').c_str()', side: 'after' },
            ];
        report({
          at: argument,
          cause: [call.call.callee],
          related: use && atArgument(use, call).related,
          message: `${quoteCode(argument)} is a ${describeType(type)}, and \`${call.name}\` gets its raw bytes${wantsText ? ', not its text' : ''}`,
          help: isString
            ? 'pass `.c_str()`'
            : isStringClass(type) && wantsText
              ? 'use `%.*s` with `static_cast<int>(v.size()), v.data()`'
              : 'pass a number or a pointer that the object gives',
          fix: isString
            ? {
                description: 'add `.c_str()`',
                safe: use !== undefined && steadinessOf(argument, program) === 'steady',
                changes,
              }
            : undefined,
        });
      }
    },
  },
} satisfies Rule;
