import {
  accessesOf,
  argumentAs,
  type BufferOperation,
  calleeName,
  type CallExpr,
  contains,
  exactly,
  excess,
  fixedLength,
  formatCallOf,
  isFormat,
  isSizeof,
  type Length,
  lengthOf,
  mayRun,
  type Node,
  operationCall,
  operationOf,
  plus,
  type Program,
  type Rule,
  shortestOutput,
  spelled,
  withCasts,
  writtenText,
} from '../../src/engine/rule-api';

/** `INET6_ADDRSTRLEN` is 46, and the longest address without an IPv4 part needs 40. */
const IPV6_SIZE = 40;

export default {
  id: 'format-truncation',
  family: 'format',
  level: 'warning',
  summary: 'The size that a format is given is too small for its shortest output.',
  explanation:
    'The size counts the NUL: `"%08x"` needs 9. `snprintf` cuts the text short whatever its arguments are, and `strftime` returns 0 and leaves the buffer undefined.',
  examples: {
    language: 'c',
    wrong:
      '#include <stdio.h>\nvoid f(unsigned crc) {\n  char hex[8];\n  snprintf(hex, sizeof hex, "%08x", crc);\n}',
    right:
      '#include <stdio.h>\nvoid f(unsigned crc) {\n  char hex[9];\n  snprintf(hex, sizeof hex, "%08x", crc);\n}',
  },
  exceptions: [
    'Output that only may be cut.',
    'A size of 0 or 1, which is used to measure.',
    'A text that is checked straight away, as in a test.',
    'A call whose result is kept or tested, and a lone `%s`: the cut is then likely to be meant.',
  ],
  references: { cwe: [131] },
  warnings: ['-Wformat-truncation'],
  wakes: [
    operationCall(({ roles }) => roles.includes('length') && roles.some(isFormat)),
    spelled('inet_ntop'),
  ],
  checks: {
    call(call, { program, report }) {
      const operation = operationOf(call, program);
      const size = operation && argumentAs('length', call, operation);
      if (!size || (operation.name !== 'inet_ntop' && !operation.roles.some(isFormat))) return;
      const room = lengthOf(size, program);
      if ((exactly(room) ?? 2) <= 1 || contains(size, (node) => isMisplacedSizeof(node, program))) return;
      const needed =
        operation.name === 'inet_ntop' ? addressSize(call) : outputSize(call, operation, program);
      const over = needed ? excess(needed, room) : 0;
      if (!needed || over <= 0 || isUnderTest(call, program) || !mayRun(call, program)) return;
      const amount =
        room.terms.length === 0
          ? `at least ${needed.constant} with the NUL, but is given ${room.constant}`
          : `${over} more than this, with the NUL`;
      report({
        at: size,
        cause: [call],
        message: `\`${operation.name}\` needs ${amount}`,
        help: 'enlarge the buffer and the size, and count the NUL',
      });
    },
  },
} satisfies Rule;

/** `sizeof` of a pointer or a number has its own rule. */
function isMisplacedSizeof(node: Node, program: Program): boolean {
  return isSizeof(node) && program.typeOf(node.operand).kind !== 'array';
}

/** The text is checked next, so the call is a test of the cut itself. */
function isUnderTest(call: CallExpr, program: Program): boolean {
  const next = accessesOf(call.args[0], program).find(({ mention }) => mention.from >= call.to);
  return (
    next?.kind === 'argument' &&
    /check|assert|expect|verify|cmp|equal/i.test(calleeName(next.call.callee) ?? '')
  );
}

function addressSize({ args }: CallExpr): Length | undefined {
  return writtenText(args[0]) === 'AF_INET6' ? fixedLength(IPV6_SIZE) : undefined;
}

function outputSize(call: CallExpr, { name, roles }: BufferOperation, program: Program): Length | undefined {
  const format = formatCallOf(call, program);
  const isChecked = roles.includes('printf format') && withCasts(call).parent?.kind !== 'expression';
  const output = shortestOutput(format, program);
  if (!output || format?.formats[0].text === '%s' || (isChecked && exactly(output) !== undefined))
    return undefined;
  // Microsoft's and nginx's write no NUL where the text fills the buffer.
  return plus(output, Number(!/^(?:_|ngx_)/.test(name) || name.startsWith('__')));
}
