import {
  calleeName,
  quoteCode,
  type Rule,
  sourceOf,
  spelled,
  withoutParens,
} from '../../src/engine/rule-api';

const READERS = ['getc', 'fgetc', 'getchar', 'getc_unlocked', 'getchar_unlocked', 'getopt', 'getopt_long'];

export default {
  id: 'eof-in-char',
  family: 'usage',
  level: 'warning',
  summary: 'The result of `getc` or `getopt` is kept in a `char`, and compared with `EOF`.',
  explanation:
    '`getc` and `getopt` return an `int`, so that their -1 differs from every byte. In a `char` it either equals the byte 0xFF or, where `char` is unsigned, as on ARM, is never seen.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) {\n  char c;\n  while ((c = getchar()) != EOF) putchar(c);\n}',
    right: '#include <stdio.h>\nvoid f(void) {\n  int c;\n  while ((c = getchar()) != EOF) putchar(c);\n}',
  },
  exceptions: ['A `char` that is never compared with `EOF` or -1.'],
  references: { cert: ['FIO34-C'], cwe: [197] },
  warnings: ['-Wtype-limits'],
  wakes: [spelled(...READERS)],
  checks: {
    binary(test, { program, report }) {
      if (test.operator !== '==' && test.operator !== '!=') return;
      const [value, end] = [withoutParens(test.left), withoutParens(test.right)];
      if (end.kind !== 'unary' || value.kind === 'cast' || program.constantOf(end) !== -1n) return;
      const type = program.typeOf(value);
      if (type.kind !== 'integer' || !/^(?:unsigned )?char$/.test(type.name)) return;
      const source = sourceOf(value, program);
      const name = source.kind === 'call' ? (calleeName(source.callee) ?? '') : '';
      if (!READERS.includes(name)) return;
      report({
        at: test,
        message: `the result of \`${name}\` has been cut to a \`${type.name}\`, which cannot tell ${quoteCode(test.right)} from a byte`,
        help: 'keep it in an `int`',
      });
    },
  },
} satisfies Rule;
