import {
  atArgument,
  type Change,
  describeType,
  type Expr,
  type FormatCall,
  type FormatUse,
  hasAlias,
  isClassType,
  isPassedByValueSafely,
  isStdString,
  isStringClass,
  isUnevaluated,
  isUnseenObject,
  type Program,
  quoteCode,
  type Rule,
  sdkStringClass,
  steadinessOf,
  type Suggestion,
  type Type,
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
    'Types that depend on a template parameter or cannot be seen, unless the function calls a member of the variable.',
    "MSVC's `CString`, which is laid out to allow it.",
  ],
  fixes: {
    safe: 'Adds `.c_str()`.',
    unsafe:
      'The same, where the format is not known or an `#if` may change the type; and what gives the text of a `QString`, `FString` or the like.',
  },
  references: { cert: ['FIO47-C'], cwe: [686] },
  securitySeverity: 7,
  supersedes: ['format-type-mismatch', 'format-argument-count'],
  wakes: [VARIADIC_FUNCTION],
  checks: {
    format(call, { program, report }) {
      const { style, typeSafe, grossOnly } = call.signature;
      const mayTakeObjects = typeSafe ?? grossOnly;
      if (!program.cpp || style === 'brace' || mayTakeObjects || isUnevaluated(call.call)) return;
      for (const argument of call.args ?? []) {
        const type = program.typeOf(argument);
        const use = call.uses.find((each) => each.argument === argument);
        const wantsText = style !== 'scanf' && (use ? isForText(use) : call.formats.length === 0);
        const isSeen = isClassType(type);
        if (isSeen ? isPassedByValueSafely(type) : !(use && wantsText && isPlainObject(use, call, program)))
          continue;
        const text = wantsText ? textOf(type, use, program) : undefined;
        report({
          at: argument,
          cause: [call.call.callee],
          related: use && atArgument(use, call).related,
          message: `${quoteCode(argument)} is ${isSeen ? `a ${describeType(type)}` : 'an object'}, and \`${call.name}\` gets its raw bytes${wantsText ? ', not its text' : ''}`,
          help: text
            ? `pass \`${text.replace(/^\$/, '').replace('$', '...')}\``
            : isStringClass(type) && wantsText
              ? 'use `%.*s` with `static_cast<int>(v.size()), v.data()`'
              : 'pass a number or a pointer that the object gives',
          fix: text ? fixTo(text, argument, use !== undefined && isStdString(type), program) : undefined,
        });
      }
    },
  },
} satisfies Rule;

function isForText({ slot: { expects } }: FormatUse): boolean {
  return (
    expects.kind === 'string' ||
    (expects.kind === 'loose' && expects.accepts.some((kind) => /text/.test(kind)))
  );
}

/** Where Microsoft's libraries are about, a class that cannot be seen may be a `CString`. */
function isPlainObject({ argument }: FormatUse, { signature }: FormatCall, program: Program): boolean {
  const mayBeSafe = program.target.os === 'windows' || hasAlias(program.typeOf(argument), /^C[A-Z]|bstr/);
  return signature.source !== 'guessed' && !mayBeSafe && isUnseenObject(argument, program);
}

/** What to pass instead, with `$` for the object. */
function textOf(type: Type, use: FormatUse | undefined, program: Program): string | undefined {
  if (!isStdString(type)) return sdkStringClass(type, program)?.text;
  return use?.slot.expects.kind === 'loose' ? undefined : '$.c_str()';
}

function fixTo(text: string, argument: Expr, isSure: boolean, program: Program): Suggestion {
  const [before, after] = text.split('$');
  const isTight =
    before.endsWith('(') || /^(?:name|member|index|call|paren|string|construct)$/.test(argument.kind);
  const changes: Change[] = [
    { at: argument, text: isTight ? before : `${before}(`, side: 'before' },
    { at: argument, text: isTight ? after : `)${after}`, side: 'after' },
  ];
  return {
    description: `add \`${text.replace('$', '')}\``,
    safe: isSure && steadinessOf(argument, program) === 'steady',
    changes: changes.filter((change) => change.text !== ''),
  };
}
