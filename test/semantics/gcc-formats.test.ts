import { Random } from '../../bench/random';
import { describeWithGcc, gcc } from '../platform/compiler';
import { findingsIn } from '../rules/harness';

const PRELUDE = `#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>
enum e { E }; struct s { unsigned bits : 3; };
extern char c; extern signed char sc; extern unsigned char uc; extern short h; extern unsigned short uh;
extern int i; extern unsigned u; extern long l; extern unsigned long ul; extern long long ll;
extern size_t z; extern ssize_t sz; extern ptrdiff_t t; extern int32_t i32; extern uint64_t u64; extern enum e e;
extern float f; extern double d; extern long double ld; extern struct s s;
extern char *text, array[8]; extern int *ints; extern long *longs;
void check(void) {
`;
const FIRST_LINE = PRELUDE.split('\n').length;

const INTEGER_VARIABLES = 'c sc uc h uh i u l ul ll z sz t i32 u64 e'.split(' ');
const INTEGERS = [...INTEGER_VARIABLES, ..."s.bits E 1 1u 1l 1ull 'a' 0x80000000 4294967296".split(' ')];
const REALS = 'f d ld 1.0f 1.0 1.0L'.split(' ');
const OTHERS = ['text', 'array', '"a"', '&i', 'longs', 's', '*text', 'ints[1]', 'text + i', 'text - array'];
const INTEGER_FORMATS = ['', 'hh', 'h', 'l', 'll', 'z', 't', 'j'].flatMap((size) =>
  [...'dux'].map((conversion) => size + conversion),
);

function integer(random, depth) {
  if (depth === 0) return random.pick(INTEGERS);
  const inner = () => integer(random, depth - 1);
  return random.pick([
    () => `(${inner()} ${random.pick('+ - * & | << < &&'.split(' '))} ${inner()})`,
    () => `(${random.pick([...'-~!'])}${inner()})`,
    () => `(i ? ${inner()} : ${inner()})`,
    () => `(${random.pick(['int', 'long', 'size_t', 'short'])})${inner()}`,
    () => `sizeof(+${inner()})`,
  ])();
}

function argument(random) {
  return random.pick([
    () => integer(random, random.below(3)),
    () => integer(random, random.below(3)),
    () => random.pick(REALS),
    () => `${integer(random, 1)} * ${random.pick(REALS)}`,
    () => random.pick(OTHERS),
  ])();
}

/** The calls that gcc warns about. */
function warnedByGcc(calls) {
  const flags = ['-xc', '-fsyntax-only', '-Wformat', '-fno-diagnostics-show-caret'];
  const { stderr, status } = gcc(flags, `${PRELUDE}${calls.join('\n')}}`);
  expect(status).toBe(0);
  const warnings = stderr.matchAll(/:(\d+):\d+: warning: .*\[-Wformat=\]/g);
  return new Set([...warnings].map(([, line]) => calls[line - FIRST_LINE]));
}

/**
 * The documented difference: a type of the right size passes. So a call is faulty if gcc rejects it with each of the
 * directives that read the same size as its own.
 */
async function expectAgreement(pairs, name, equivalents) {
  const call = (format, value) => `${name}("%${format}", ${value});`;
  const variants = pairs.map(([format, value]) => equivalents(format).map((other) => call(other, value)));
  const warned = warnedByGcc(variants.flat());
  const calls = pairs.map(([format, value]) => call(format, value));
  const faulty = calls.filter((_, index) => variants[index].every((variant) => warned.has(variant)));
  const findings = await findingsIn(`${PRELUDE}${calls.join('\n')}}`, 'pairs.c', {
    rules: ['format-type-mismatch'],
  });
  expect(findings.map(({ location }) => calls[location.line - FIRST_LINE])).toEqual(faulty);
  expect(faulty.length).toBeGreaterThan(calls.length / 4);
  expect(faulty.length).toBeLessThan(calls.length);
}

function sameSize(format) {
  if (/^[dux]$/.test(format)) return ['d', 'u'];
  return /^(?:ll?|[ztj])[dux]$/.test(format) ? ['ld', 'lld'] : [format];
}

describeWithGcc('format-type-mismatch agrees with gcc -Wformat', () => {
  test('on printf', async () => {
    const random = new Random(1);
    const formats = [INTEGER_FORMATS, INTEGER_FORMATS, ['f', 'lf', 'Lf', 'g'], ['s', 'c', 'p']];
    const pairs = Array.from({ length: 1500 }, () => [random.pick(random.pick(formats)), argument(random)]);
    await expectAgreement(pairs, 'printf', sameSize);
  });

  test('on scanf', async () => {
    const random = new Random(2);
    const formats = [...INTEGER_FORMATS, 'f', 'lf', 'Lf', '7s', 'c'];
    const values = [...INTEGER_VARIABLES, 'f', 'd', 'ld', 's', 'text'].map((name) => `&${name}`);
    const pairs = Array.from({ length: 600 }, () => [
      random.pick(formats),
      random.pick([...values, 'i', 'd', 'text', 'array', 'ints', 'longs']),
    ]);
    await expectAgreement(pairs, 'scanf', sameSize);
  });
});
