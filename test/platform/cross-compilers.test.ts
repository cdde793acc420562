import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { measuredTarget } from '../../src/platform/measured';
import { TARGETS } from '../../src/platform/targets';
import { findingsIn } from '../rules/harness';

function compile(command, args, input = '') {
  const [program, ...own] = command.split(' ');
  return spawnSync(program, [...own, '-xc', ...args, '-'], {
    input,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
    maxBuffer: 1 << 26,
  });
}

const CLANG = ['clang', 'clang-19'].find((name) => spawnSync(name, ['--version']).status === 0) ?? 'clang';
const PICOLIBC = '/usr/lib/picolibc/riscv64-unknown-elf/include';

/** Those that come with their C library. */
const TOOLCHAINS = [
  ['avr', 'avr-gcc -mmcu=atmega328p'],
  ['arm-none-eabi', 'arm-none-eabi-gcc'],
  [
    'riscv32-elf',
    `riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32${existsSync(PICOLIBC) ? ` -isystem ${PICOLIBC}` : ''}`,
  ],
  ['linux-arm64', 'aarch64-linux-gnu-gcc'],
  ['linux-x86', 'i686-linux-gnu-gcc'],
  ['mingw-x64', 'x86_64-w64-mingw32-gcc'],
  ['mingw-x86', 'i686-w64-mingw32-gcc'],
  ['wasm32', `${CLANG} --target=wasm32-wasi -ferror-limit=0`],
];

/** Those that have only the compiler's own headers. */
const BARE = [
  ['esp8266', 'xtensa-lx106-elf-gcc'],
  ['msp430', `${CLANG} --target=msp430 -ferror-limit=0`],
  ['linux-arm', `${CLANG} --target=arm-linux-gnueabihf -ferror-limit=0`],
  ['windows-x86', `${CLANG} --target=i686-pc-windows-msvc -ferror-limit=0`],
  ['windows-x64', `${CLANG} --target=x86_64-pc-windows-msvc -ferror-limit=0`],
];

const LANGUAGE_TYPES = [
  ...['char', 'short', 'int', 'long', 'long long', 'float', 'double', 'long double', 'size_t', 'ptrdiff_t'],
  ...['intptr_t', 'intmax_t', 'uint8_t', 'int16_t', 'int32_t', 'uint64_t', 'int_least32_t'],
];
const LIBRARY_TYPES = ['int_fast8_t', 'int_fast16_t', 'uint_fast32_t', 'wchar_t', 'time_t'];

/** Each directive with the type that it reads or stores. */
const SHARED = {
  d: 'int',
  ld: 'long',
  llu: 'long long',
  zu: 'size_t',
  td: 'ptrdiff_t',
  jd: 'intmax_t',
  Lf: 'long double',
};
const PRINTED = { ...SHARED, hd: 'int', c: 'int', f: 'double', s: 'char *' };
const SCANNED = { ...SHARED, hhd: 'char', hd: 'short', f: 'float', lf: 'double' };

/** A call, and the condition under which its argument is of the right size and kind. */
function matrix(types) {
  const fits = (value, type) =>
    `sizeof(${value}) == sizeof(${type}) && __builtin_classify_type(${value}) == __builtin_classify_type((${type})0)`;
  return types.flatMap((type) => [
    ...Object.entries(PRINTED).map(([directive, wanted]) => ({
      call: `(${type} x) { printf("%${directive}", x); }`,
      fits: fits(type === 'float' ? '0.0' : `+(${type})0`, wanted),
    })),
    ...Object.entries(SCANNED).map(([directive, wanted]) => ({
      call: `(${type} *x) { scanf("%${directive}", x); }`,
      fits: fits(`(${type})0`, wanted),
    })),
  ]);
}

/** Compilers also warn of another type of the same size, so only the warnings for a misfit count. */
function verdicts(command, head, cases) {
  const lines = cases.map(
    ({ call, fits }, index) => `void f${index}${call} _Static_assert(${fits}, "misfit");`,
  );
  const flags = ['-fsyntax-only', '-std=gnu11', '-Wformat', '-fno-diagnostics-show-caret'];
  const quiet = command.includes('clang') ? [...flags.slice(0, -1), '-fno-caret-diagnostics'] : flags;
  const { stderr } = compile(command, quiet, `${head}\n#line 1\n${lines.join('\n')}`);
  const linesWith = (pattern) => new Set([...stderr.matchAll(pattern)].map(([, line]) => Number(line)));
  const warned = linesWith(/^<stdin>:(\d+):\d+: warning: .*-Wformat/gm);
  const misfits = linesWith(/^<stdin>:(\d+):\d+: error: .*misfit/gm);
  return cases.filter((_, index) => warned.has(index + 1) && misfits.has(index + 1)).map(({ call }) => call);
}

async function reported(target, head, cases) {
  const text = `${head}\n${cases.map(({ call }, index) => `void f${index}${call}`).join('\n')}`;
  const options = { targets: [target], rules: ['format-type-mismatch'], inactiveBranches: false };
  const first = head.split('\n').length + 1;
  return (await findingsIn(text, 'a.c', options)).map(({ location }) => cases[location.line - first].call);
}

const including = (...names) => names.map((name) => `#include <${name}.h>`).join('\n');
const HOSTED = including('stddef', 'stdint', 'stdio', 'time');
const FREESTANDING = `${including('stddef', 'stdint')}
__attribute__((format(printf, 1, 2))) int printf(const char *, ...);
__attribute__((format(scanf, 1, 2))) int scanf(const char *, ...);`;

describe.each([
  ...TOOLCHAINS.map(([name, command]) => [name, command, HOSTED, [...LANGUAGE_TYPES, ...LIBRARY_TYPES]]),
  ...BARE.map(([name, command]) => [name, `${command} -ffreestanding`, FREESTANDING, LANGUAGE_TYPES]),
])('%s', (name, command, head, types) => {
  const testIfInstalled = compile(command, ['-fsyntax-only'], head).status === 0 ? test : test.skip;

  testIfInstalled('a matrix of directives and types gets the verdicts of its compiler', async () => {
    const cases = matrix(types);
    const expected = verdicts(command, head, cases);
    expect(expected.length).toBeGreaterThan(cases.length / 2);
    expect(await reported(name, head, cases)).toEqual(expected);
  });

  // Clang and GCC disagree on `char` and `wchar_t` for the MSP430, and the model is GCC's.
  (name === 'msp430' ? test.skip : testIfInstalled)(
    'has the sizes and types that its compiler predefines',
    () => {
      expect(measuredTarget(compile(command, ['-dM', '-E']).stdout)).toEqual(TARGETS[name]);
    },
  );
});

const testWithAvr = compile('avr-gcc', ['-fsyntax-only'], HOSTED).status === 0 ? test : test.skip;

testWithAvr('--compiler gives the sizes, with the typedefs of its own headers', async () => {
  const text = `${HOSTED}\nvoid f(uint32_t a, uint64_t b, size_t c) { printf("%lu %u %lu %u", a, a, b, c); }`;
  const findings = await findingsIn(text, 'a.c', { compiler: 'avr-gcc' });
  expect(findings.map(({ message }) => message.slice(0, 5))).toEqual(['`%u` ', '`%lu`']);
});

test("a compiler's own sizes win over those of the nearest target", () => {
  const predefines =
    '#define __AVR__ 1\n#define __SIZEOF_DOUBLE__ 8\n#define __SIZE_TYPE__ __int20 unsigned\n';
  expect(measuredTarget(predefines)).toMatchObject({ name: 'avr', doubleSize: 8, sizeType: 'unsigned int' });
});
