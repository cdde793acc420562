import {
  argumentAs,
  argumentsFor,
  type BufferOperation,
  calleeName,
  type CallExpr,
  destinationIn,
  difference,
  exactly,
  excess,
  type Expr,
  extentOf,
  fixedLength,
  formatCallOf,
  isFromOutside,
  isMeasured,
  isTested,
  lengthOf,
  lengthOfText,
  longestOutput,
  longestString,
  mayRun,
  operationCall,
  operationOf,
  plural,
  type Program,
  quoteCode,
  type Rule,
  sourceIn,
  writes,
} from '../../src/engine/rule-api';

/** The system's short fields for the name of an interface or a socket. */
const ADDRESS_FIELD = /^(?:ifrn?_name|sun_path)$/;

export default {
  id: 'unbounded-copy',
  family: 'usage',
  level: 'warning',
  summary: 'Text of any length, from outside the program, is copied into a buffer of fixed size.',
  explanation:
    '`strcpy`, `strcat` and `sprintf` write all that they are given. A command-line argument, an environment variable, a home directory or a host name may be as long as its sender likes, so the buffer can be made to overflow. The name of a network interface or a socket has very little room, whatever it comes from.',
  examples: {
    language: 'c',
    wrong:
      '#include <string.h>\nint main(int argc, char **argv) {\n  char path[64];\n  if (argc > 1) strcpy(path, argv[1]);\n}',
    right:
      '#include <stdio.h>\nint main(int argc, char **argv) {\n  char path[64];\n  if (argc > 1) snprintf(path, sizeof path, "%s", argv[1]);\n}',
  },
  exceptions: [
    'Text whose length has been tested.',
    'A `%s` with a precision.',
    "The program's own name, `argv[0]`.",
  ],
  strictForms:
    'Any other text that nothing in the function limits, such as a parameter, or what `vsprintf` makes of a format that is passed in.',
  references: { cert: ['STR31-C'], cwe: [120] },
  securitySeverity: 8,
  wakes: [
    operationCall(
      ({ roles, action }) => roles.some(writes) && (!roles.includes('length') || action === 'copy'),
    ),
  ],
  checks: {
    call(call, { program, report, strict }) {
      const operation = operationOf(call, program);
      const destination = operation && destinationIn(call, operation);
      if (!operation || !destination) return;
      const extent = extentOf(destination, program);
      const size = exactly(extent.origin?.size);
      if (size === undefined) return;
      const unlimited = unlimitedSources(call, operation, program);
      const isAddress = ADDRESS_FIELD.test(calleeName(extent.base) ?? '');
      const foreign = unlimited.find((text) =>
        text === call
          ? operation.name === 'gets'
          : (isAddress && program.typeOf(text).kind === 'pointer') || isForeign(text, program),
      );
      const source = foreign ?? (strict ? unlimited[0] : undefined);
      if (!source || excess(lengthOfText(source, program), fixedLength(size)) > 0 || !mayRun(call, program))
        return;
      report({
        at: source,
        cause: [call],
        message: `${source === call ? 'the text' : quoteCode(source)} may be of any length, and \`${operation.name}\` copies all of it into ${plural(size, 'byte')}`,
        help: `use \`${operation.roles.includes('va_list') ? 'v' : ''}snprintf\`, or test the length first`,
        strict: !foreign,
      });
    },
  },
} satisfies Rule;

/** The texts that a call writes whole. The call itself stands for those that no argument shows. */
function unlimitedSources(call: CallExpr, operation: BufferOperation, program: Program): Expr[] {
  const { roles, name, raw } = operation;
  const copied = sourceIn(call, operation);
  const count = argumentAs('length', call, operation) ?? argumentAs('append limit', call, operation);
  if (count) {
    const length = raw && copied ? lengthOf(count, program) : undefined;
    const isWhole =
      length &&
      copied &&
      length.terms.length > 0 &&
      difference(length, lengthOfText(copied, program)) !== undefined;
    return isWhole && !isTested(length, call, program) && longestString(copied, program) === undefined
      ? [copied]
      : [];
  }
  const format = roles.includes('va_list') ? argumentAs('printf format', call, operation) : undefined;
  if (name === 'gets' || (format && program.variableOf(format)?.storage === 'parameter')) return [call];
  const sources = copied
    ? [copied].filter((text) => longestString(text, program) === undefined)
    : (longestOutput(formatCallOf(call, program), program)?.unbounded ?? []);
  return sources.filter((text) => !isMeasured(text, program));
}

/** It comes from outside, here or through the callers of a static function. */
function isForeign(text: Expr, program: Program): boolean {
  const isPassed = (arg: Expr): boolean => !isMeasured(arg, program) && isForeign(arg, program);
  return (
    isFromOutside(text, program) ||
    program.guard(() => argumentsFor(text, program)?.some(isPassed) === true, false)
  );
}
