import {
  argumentAs,
  argumentsFor,
  type AssignExpr,
  type BufferOperation,
  calleeName,
  type CallExpr,
  closest,
  type CodeContext,
  contains,
  destinationIn,
  difference,
  exactly,
  excess,
  type Expr,
  type Extent,
  extentOf,
  fixedLength,
  formatCallOf,
  isCharacter,
  isComparison,
  isFromOutside,
  isMeasured,
  isTested,
  isText,
  lengthOf,
  lengthOfText,
  longestOutput,
  longestString,
  type Loop,
  loopAround,
  mayRun,
  type Node,
  occurrencesOf,
  operationCall,
  operationOf,
  plural,
  type Program,
  quoteCode,
  roomAt,
  type Rule,
  sameCode,
  sizeParameter,
  sourceIn,
  spelled,
  withoutCasts,
  writes,
} from '../../src/engine/rule-api';

/** The system's short fields for the name of an interface or a socket. */
const ADDRESS_FIELD = /^(?:ifrn?_name|sun_path)$/;
/** Names for text that is as long as the user likes. */
const USERS_TEXT =
  /(?:path|file_?name|file|fname|dir|dirname|url|uri|host|host_?name|user|user_?name)$|^fn$/i;
/** A buffer of this size holds any path that the system accepts. */
const PATH_SIZES = [260, 520, 1024, 4096];

export default {
  id: 'unbounded-copy',
  family: 'usage',
  level: 'warning',
  summary: 'Text of any length, from outside the program, is copied into a buffer of fixed size.',
  explanation:
    '`strcpy`, `strcat` and `sprintf` write all that they are given. A command-line argument, an environment variable, a home directory or a host name may be as long as its sender likes, so the buffer can be made to overflow. So may a path, a URL or the name of a user that a function is given, and whatever `vsprintf` makes of a format that is passed in. The name of a network interface or a socket has very little room, whatever it comes from.',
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
    'A path that is copied, with nothing added, into a buffer of the size of `PATH_MAX`.',
    "The program's own name, `argv[0]`.",
  ],
  strictForms: 'Any other text that nothing in the function limits, such as a parameter of another name.',
  references: { cert: ['STR31-C'], cwe: [120] },
  securitySeverity: 8,
  wakes: [
    { ...spelled('='), when: (tokens, at) => tokens[at - 1]?.text === ']' && tokens[at - 2]?.text === '++' },
    operationCall(
      ({ roles, action }) => roles.some(writes) && (!roles.includes('length') || action === 'copy'),
    ),
  ],
  checks: {
    assign: checkLoop,
    call(call, context) {
      const { program, report, strict } = context;
      const operation = operationOf(call, program);
      const destination = operation && destinationIn(call, operation);
      if (!operation || !destination) return;
      const extent = extentOf(destination, program);
      const size = exactly(extent.origin?.size);
      if (size === undefined) return checkIgnoredSize(call, operation, extent, context);
      const unlimited = unlimitedSources(call, operation, program);
      const isAddress = ADDRESS_FIELD.test(calleeName(extent.base) ?? '');
      const isSure = (text: Expr): boolean =>
        text === call ||
        (isAddress && program.typeOf(text).kind === 'pointer') ||
        isForeign(text, program) ||
        (extent.base.kind === 'name' &&
          isUsersText(text, program) &&
          !(operation.action === 'copy' && PATH_SIZES.some((least) => size >= least && size <= least + 8)));
      const foreign = unlimited.find(isSure);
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
  if (name === 'gets' || (format && mayFormatText(format, program))) return [call];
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

/** A parameter or a member that is named as a path, a host or a user is, and that no caller is seen to limit. */
function isUsersText(text: Expr, program: Program): boolean {
  const [{ expr } = { expr: text }] = lengthOfText(text, program).terms;
  const variable = program.variableOf(expr);
  if (!variable || !/^(?:parameter|member)$/.test(variable.storage) || !USERS_TEXT.test(variable.name.text))
    return false;
  const isUnlimited = (arg: Expr): boolean =>
    longestString(arg, program) === undefined && !isMeasured(arg, program);
  return argumentsFor(expr, program)?.some(isUnlimited) ?? true;
}

/** A format that is passed in, unless all the callers are seen to print no string that is not theirs. */
function mayFormatText(format: Expr, program: Program): boolean {
  const printsUnknown = (arg: Expr): boolean =>
    arg.kind !== 'string' ||
    arg.parent?.kind !== 'call' ||
    arg.parent.args.some(
      (value) =>
        value.from > arg.from && isText(program.typeOf(value)) && longestString(value, program) === undefined,
    );
  return (
    program.variableOf(format)?.storage === 'parameter' &&
    (argumentsFor(format, program)?.some(printsUnknown) ?? true)
  );
}

/** The routine is told the size of the buffer, and never looks at it. */
function checkIgnoredSize(
  call: CallExpr,
  operation: BufferOperation,
  { base }: Extent,
  { program, report }: CodeContext,
): void {
  const size = sizeParameter(base, call, program);
  if (!size || program.usesOf(size, call).length > 0) return;
  const [source] = unlimitedSources(call, operation, program);
  if (!source || !mayRun(call, program)) return;
  report({
    at: source,
    cause: [call],
    message: `\`${operation.name}\` writes a text of any length to ${quoteCode(base)}, whose size \`${size.name.text}\` is never used`,
    help: 'use `snprintf` with that size',
  });
}

/** `while (*s) word[i++] = *s++;`, where nothing looks at `i`. */
function checkLoop(store: AssignExpr, { program, report }: CodeContext): void {
  const { left } = store;
  if (left.kind !== 'index' || left.index.kind !== 'unary' || left.index.operator !== '++') return;
  const array = left.object.kind === 'name' ? program.variableOf(left.object) : undefined;
  const loop =
    array?.storage === 'local' && array.type().kind === 'array' ? loopAround(store, program) : undefined;
  const size = loop && exactly(roomAt(left.object, program)?.size);
  const read = withoutCasts(store.right);
  const cursor =
    read.kind === 'index'
      ? read.object
      : read.kind === 'unary' && read.operator === '*'
        ? read.operand
        : undefined;
  const text = cursor?.kind === 'unary' ? cursor.operand : cursor;
  if (loop?.kind !== 'loop' || !size || !text || !isText(program.typeOf(text))) return;
  const isParameter = program.variableOf(text)?.storage === 'parameter' && !argumentsFor(text, program);
  if (
    !(isParameter || isForeign(text, program)) ||
    isTested(lengthOfText(text, program), loop.init ?? loop, program)
  )
    return;
  const counter = left.index.operand;
  const isLooked = occurrencesOf(counter, program).some((use) => {
    const user = closest(
      use,
      (node) => isComparison(node) || node.kind === 'assign' || node.kind === 'block',
    );
    return user?.kind === 'binary' && use.from < loop.to;
  });
  if (isLooked || !runsToEnd(loop, text, program) || !mayRun(store, program)) return;
  report({
    at: store,
    message: `${quoteCode(text)} may be of any length, and this loop copies it into ${plural(size, 'element')}`,
    help: `stop before ${quoteCode(counter)} reaches the size`,
  });
}

/** Only the text itself, or its length, ends the loop. */
function runsToEnd({ test }: Loop, text: Expr, program: Program): boolean {
  if (!test || test.kind === 'declaration') return false;
  const length = lengthOfText(text, program);
  const isOtherLimit = (node: Node): boolean =>
    node.kind === 'binary' &&
    /^[<>]=?$/.test(node.operator) &&
    !isCharacter(program.typeOf(node.left)) &&
    difference(lengthOf(node.right, program), length) !== 0;
  const reads = (node: Node): boolean =>
    isComparison(node) ? /^[<>]/.test(node.operator) : node.kind === 'name' && sameCode(node, text);
  return (
    contains(test, reads) &&
    !contains(test, isOtherLimit) &&
    !contains(test, (node) => node.kind === 'unary' && node.operator === '--')
  );
}
