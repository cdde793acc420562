import type { Flag } from '../flags/flag-parser';

const THIRTY_TWO_BIT =
  /^(i[3-6]86|x86|arm(?!64)\w*|thumb\w*|mips(el)?|powerpc|ppc|riscv32|wasm32|xtensa|sparc|m68k)-/;

/** The target that a compiler's name (`x86_64-w64-mingw32-gcc`) and flags imply, if they imply one. */
export function targetOfCommand(compiler: string, flags: readonly Flag[]): string | undefined {
  const last = (...names: string[]): Flag | undefined => flags.findLast(({ name }) => names.includes(name));
  const program = compiler.replace(/^.*[\\/]/, '');
  const triple = (last('--target=', '--target', '-target')?.value ?? program).toLowerCase();
  if (/mingw|windows|msvc|win32/.test(triple) || /^[a-z]:.*[\\/](mingw|ucrt)\d*[\\/]/i.test(compiler))
    return 'windows-x64';
  if (last('-m32', '-mx32', '-m64')?.name.endsWith('32')) return 'ilp32';
  if (THIRTY_TWO_BIT.test(triple)) return 'ilp32';
  if (/apple|darwin/.test(triple) || last('-arch')) return 'macos-arm64';
  return undefined;
}

/** The target that a compiler's predefined macros imply, if they imply one. */
export function targetOfPredefines(predefines: string): string | undefined {
  if (/^#define _WIN32 /m.test(predefines)) return 'windows-x64';
  if (/^#define __SIZEOF_POINTER__ 4\b/m.test(predefines)) return 'ilp32';
  return /^#define __APPLE__ /m.test(predefines) ? 'macos-arm64' : undefined;
}
