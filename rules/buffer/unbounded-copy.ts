import {
  calleeName,
  type CallExpr,
  callsAround,
  contains,
  destinationIn,
  exactly,
  excess,
  type Expr,
  extentOf,
  fixedLength,
  formatCallOf,
  isMeasuredBefore,
  keyOf,
  lengthOfText,
  longestOutput,
  longestString,
  mayRun,
  operationCall,
  operationOf,
  outcomesAt,
  plural,
  type Program,
  quoteCode,
  type Rule,
  sourceIn,
  sourceOf,
  writes,
} from '../../src/engine/rule-api';

/** The system's short fields for the name of an interface or a socket. */
const ADDRESS_FIELD = /^(?:ifrn?_name|sun_path)$/;
/** What the databases of users and hosts give. */
const DATABASE_FIELD = /^(?:pw_(?:dir|gecos|shell)|h_name|ai_canonname)$/;
const ARGUMENTS = /^(?:_*w?argv|av)$/;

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
  strictForms: 'Any other text that nothing in the function limits, such as a parameter.',
  references: { cert: ['STR31-C'], cwe: [120] },
  securitySeverity: 8,
  wakes: [operationCall(({ roles }) => roles.some(writes) && !roles.includes('length'))],
  checks: {
    call(call, { program, report, strict }) {
      const operation = operationOf(call, program);
      const destination = operation && destinationIn(call, operation);
      if (
        !operation ||
        !destination ||
        operation.roles.some((role) => role === 'length' || role === 'append limit')
      )
        return;
      const extent = extentOf(destination, program);
      const size = exactly(extent.origin?.size);
      if (size === undefined) return;
      const copied = sourceIn(call, operation);
      const sources = copied
        ? [copied].filter((text) => longestString(text, program) === undefined)
        : (longestOutput(formatCallOf(call, program), program)?.unbounded ?? []);
      const unlimited = sources.filter((text) => !isMeasured(text, program));
      const isAddress = ADDRESS_FIELD.test(calleeName(extent.base) ?? '');
      const foreign = unlimited.find(
        (text) => (isAddress && program.typeOf(text).kind === 'pointer') || isFromOutside(text, program),
      );
      const source = foreign ?? (strict ? unlimited[0] : undefined);
      if (!source || excess(lengthOfText(source, program), fixedLength(size)) > 0 || !mayRun(call, program))
        return;
      report({
        at: source,
        cause: [call],
        message: `${quoteCode(source)} may be of any length, and \`${operation.name}\` copies all of it into ${plural(size, 'byte')}`,
        help: 'use `snprintf`, or test the length first',
        strict: !foreign,
      });
    },
  },
} satisfies Rule;

function isFromOutside(text: Expr, program: Program): boolean {
  const source = sourceOf(text, program);
  if (source.kind === 'call') return /^(?:secure_|_w|_t)?getenv$/.test(calleeName(source.callee) ?? '');
  if (source.kind === 'binary') return source.operator === '+' && isFromOutside(source.left, program);
  if (source.kind === 'name') return source.name.last.text === 'optarg' && !isMatched(text, program);
  if (source.kind === 'member') return DATABASE_FIELD.test(source.name.last.text);
  const vector =
    source.kind === 'index'
      ? source.object
      : source.kind === 'unary' && source.operator === '*'
        ? source.operand
        : undefined;
  const name = vector?.kind === 'unary' ? vector.operand : vector;
  const variable = name && program.variableOf(name);
  if (
    !variable ||
    !ARGUMENTS.test(variable.name.text) ||
    variable.type().kind !== 'pointer' ||
    variable.storage === 'local'
  )
    return false;
  const isFirst = !variable.modified && (source.kind !== 'index' || program.constantOf(source.index) === 0n);
  return !isFirst && !isMatched(text, program);
}

/** A condition on the way has looked at the text, and may have found it to be a known word. */
function isMatched(text: Expr, program: Program): boolean {
  return [...outcomesAt(text, program).keys()].some((test) =>
    contains(
      test,
      (node) => node.kind === 'call' && node.args.some((arg) => keyOf(arg, program) === keyOf(text, program)),
    ),
  );
}

/** Whoever measures a text before copying it has thought of its length. */
function isMeasured(text: Expr, program: Program): boolean {
  const keys = [text, sourceOf(text, program)].map((each) => keyOf(each, program));
  const measures = (call: CallExpr): boolean =>
    call.to <= text.from &&
    /len|size/i.test(calleeName(call.callee) ?? '') &&
    call.args.some((arg) => keys.includes(keyOf(arg, program)));
  return isMeasuredBefore(text, program) || callsAround(text, program).some(measures);
}
