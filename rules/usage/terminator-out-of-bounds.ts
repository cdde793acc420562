import {
  difference,
  exactly,
  type Expr,
  fixedLength,
  isCharacter,
  isStorage,
  Kind,
  lengthOf,
  mayRun,
  overshoot,
  plural,
  plus,
  type Program,
  quoteCode,
  type Room,
  roomAt,
  type Rule,
  spelled,
  type Token,
  withoutCasts,
  withoutParens,
} from '../../src/engine/rule-api';

export default {
  id: 'terminator-out-of-bounds',
  family: 'usage',
  level: 'error',
  summary: "A string's NUL is stored past the end of its buffer.",
  explanation:
    'The last element of a buffer of `n` is `n - 1`. The index is the size itself, or it may be: it comes from `read`, `recv` or `readlink` of the whole size, or from a test, a clamp or a loop that stops one too late.',
  examples: {
    language: 'c',
    wrong:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line);\n  if (n > 0) line[n] = 0;\n}',
    right:
      '#include <unistd.h>\nvoid f(int fd) {\n  char line[64];\n  ssize_t n = read(fd, line, sizeof line - 1);\n  if (n > 0) line[n] = 0;\n}',
  },
  exceptions: [
    'An index that some other test may keep within the buffer.',
    'The short last array of a struct, which is often allocated longer.',
  ],
  references: { cert: ['ARR30-C', 'STR31-C'], cwe: [193, 787] },
  securitySeverity: 8,
  wakes: [{ ...spelled('='), when: mayStoreNul }],
  checks: {
    assign(store, { program, report }) {
      const element = withoutParens(store.left);
      const isElement = element.kind === 'index' || (element.kind === 'unary' && element.operator === '*');
      if (!isElement || store.operator !== '=' || withoutCasts(store.right).kind !== 'constant') return;
      if (program.constantOf(store.right) !== 0n) return;
      const pointer = element.kind === 'index' ? element.object : element.operand;
      const room = isCharacter(program.typeOf(element))
        ? roomAt(pointer, program)
        : unknownArray(pointer, program);
      if (!room) return;
      const needed = plus(element.kind === 'index' ? lengthOf(element.index, program) : fixedLength(0), 1);
      const over = difference(needed, room.size);
      const possible = over === undefined ? overshoot(needed, room.size, store, program) : undefined;
      if (((over ?? 0) <= 0 && !possible) || !mayRun(store, program)) return;
      const size = exactly(room.size);
      const buffer =
        size === undefined ? 'its buffer' : `${quoteCode(pointer)}, which has ${plural(size, 'element')}`;
      const expr = room.origin?.expr ?? pointer;
      report({
        at: element,
        cause: [store, expr],
        message: possible
          ? `at the most that ${quoteCode(possible.by)} allows, ${quoteCode(element)} is past the end of ${buffer}`
          : `${quoteCode(element)} is past the end of ${buffer}`,
        help: 'keep one element for the NUL: lower the limit, or enlarge the buffer',
        related: [
          ...(possible ? [{ at: possible.by, message: 'the limit is set here' }] : []),
          ...(isStorage(expr) ? [] : [{ at: expr, message: 'allocated here' }]),
        ],
      });
    },
  },
} satisfies Rule;

/** An array of a type from a missing header, such as `TCHAR` or `u8`. */
function unknownArray(array: Expr, program: Program): (Partial<Room> & Pick<Room, 'size'>) | undefined {
  const type = program.typeOf(array);
  const length =
    array.kind === 'name' && type.kind === 'array' && type.of.kind === 'unknown' ? type.length() : undefined;
  return length && length > 1 ? { size: fixedLength(length) } : undefined;
}

/** `x[i] = 0`, `*(x + i) = 0` or `*x = '\0'`, with any cast or parentheses. */
function mayStoreNul(tokens: readonly Token[], at: number): boolean {
  const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]];
  const mayBeNul = after?.kind === Kind.Character || /^(?:0|0x0+|\()$/.test(after?.text ?? '');
  return mayBeNul && (before === ']' || before === ')' || before === '++' || tokens[at - 2]?.text === '*');
}
