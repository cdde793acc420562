import {
  calleeName,
  firstToken,
  makerOf,
  quoteCode,
  type Rule,
  sourceOf,
  spelled,
  withoutParens,
} from '../../src/engine/rule-api';

const READERS = ['getc', 'fgetc', 'getchar', 'getc_unlocked', 'getchar_unlocked', 'getopt', 'getopt_long'];

export default {
  id: 'char-range',
  family: 'usage',
  level: 'warning',
  summary: 'A `char` is compared with a value that it cannot hold everywhere.',
  explanation:
    '`getc` and `getopt` return an `int`, so that their -1 differs from every byte. In a `char` it either equals the byte 0xFF or, where `char` is unsigned, as on ARM, is never seen. Where `char` is signed, it never equals a byte such as 0xEF.',
  examples: {
    language: 'c',
    wrong: '#include <stdio.h>\nvoid f(void) {\n  char c;\n  while ((c = getchar()) != EOF) putchar(c);\n}',
    right: '#include <stdio.h>\nvoid f(void) {\n  int c;\n  while ((c = getchar()) != EOF) putchar(c);\n}',
  },
  exceptions: [
    "Character constants, such as `'\\xEF'`.",
    'Bytes from 0x80 up, on targets where `char` is unsigned.',
  ],
  references: { cert: ['FIO34-C', 'STR34-C'], cwe: [197] },
  warnings: ['-Wtype-limits'],
  wakes: [
    spelled(...READERS),
    { ...spelled('==', '!='), when: (tokens, at) => /^0x[89a-f][\da-f]$/i.test(tokens[at + 1]?.text ?? '') },
  ],
  checks: {
    binary(test, { program, target, targetUncertain, report }) {
      if (test.operator !== '==' && test.operator !== '!=') return;
      const other = withoutParens(test.right);
      const isByte = test.right.kind === 'constant' && /^0x[89a-f][\da-f]$/i.test(test.right.token.text);
      if (!isByte && (other.kind !== 'unary' || program.constantOf(other) !== -1n)) return;
      const value = withoutParens(test.left);
      const type = program.typeOf(value);
      if (type.kind !== 'integer' || !/^(?:unsigned )?char$/.test(type.name) || value.kind === 'cast') return;
      if (isByte) {
        const isSigned = [target, ...(target.doubt?.alternatives ?? [])].every(
          ({ charSigned }) => charSigned,
        );
        if (
          type.name !== 'char' ||
          !isSigned ||
          targetUncertain ||
          type.aliases ||
          makerOf(firstToken(other))
        )
          return;
        return report({
          at: test,
          message: `${quoteCode(value)} is a \`char\`, which is signed here, so it never equals ${quoteCode(other)}`,
          help: 'cast it to `unsigned char`',
        });
      }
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
