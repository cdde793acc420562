/** The target that a compiler's name and flags imply. */
import type { TargetName } from '../../platform/targets';

/** For a triple, or a compiler's name. The first match counts. A processor with no model gets the nearest one. */
const NAMES: [RegExp, TargetName][] = [
  [/^(?:x86_64|amd64|aarch64|arm64)-.*(?:mingw|windows-gnu)/, 'mingw-x64'],
  [/mingw|windows-gnu/, 'mingw-x86'],
  [/^(?:i[3-6]86|x86|arm(?!64)\w*|thumb\w*)-.*(?:windows|msvc|win32)/, 'windows-x86'],
  [/windows|msvc|win32/, 'windows-x64'],
  [/^avr(?:-|$)|^iccavr$/, 'avr'],
  [/^msp430|^(?:icc430|cl430|sdcc|xc8(?:-cc)?|xc16-gcc|icc(?:8051|stm8|rl78)|c51|rl78-.*)$/, 'msp430'],
  [/^wasm32|^em(?:cc|\+\+)(?:\.bat|\.py)?$/, 'wasm32'],
  [/^xtensa-(?:lx106|esp8266)/, 'esp8266'],
  [/^xtensa(?!.*linux)|^xt-(?:xcc|xc\+\+|clang)/, 'xtensa-elf'],
  [/^riscv(?:32)?(?:-|$)(?!.*linux)|^iccriscv$/, 'riscv32-elf'],
  [/^(?:aarch64|arm64)\w*(?:-|$)(?!.*(?:apple|darwin))/, 'linux-arm64'],
  [/^(?:arm(?!64)|thumb)\w*-.*(?:linux|android|bsd|qnx)/, 'linux-arm'],
  [/^(?:arm(?!64)|thumb)\w*-(?!apple)|^(?:iccarm|armcc|armclang|armcl|tiarmclang)$/, 'arm-none-eabi'],
  [/^(?:i[3-6]86|x86)-/, 'linux-x86'],
  [
    /^(?:arm(?!64)\w*|mips(?:el|isa32\w*)?|powerpc|ppc|riscv32|xtensa|sparc|m68k|sh4?|or1k|nios2|microblaze(?:el)?|tricore|rx|xc32|psp|avr32)-/,
    'ilp32',
  ],
  [/apple|darwin/, 'macos-arm64'],
  [/^x86_64-.*linux/, 'linux-x64'],
];

/** Flags that only one family's compilers take. The last such flag counts. */
const FLAGS: [RegExp, TargetName][] = [
  [/^-mmcu=(?:at|avr)/i, 'avr'],
  [/^-mmcu=(?:msp|cc)430/i, 'msp430'],
  [
    /^(?:-mcpu|--cpu)=cortex-[mr]\d|^-march=armv[678](?:\.1|e|s)?-m|^--?specs=(?:nano|nosys|rdimon)\.specs$/i,
    'arm-none-eabi',
  ],
  [/^-march=rv32|^-mabi=ilp32[efd]$/i, 'riscv32-elf'],
  [/^-mlongcalls$/, 'xtensa-elf'],
];

const NARROWED: Partial<Record<TargetName, TargetName>> = {
  'linux-x64': 'linux-x86',
  'windows-x64': 'windows-x86',
  'mingw-x64': 'mingw-x86',
  'macos-arm64': 'ilp32',
};

const WIDENED: Partial<Record<TargetName, TargetName>> = {
  'linux-x86': 'linux-x64',
  'windows-x86': 'windows-x64',
  'mingw-x86': 'mingw-x64',
};

const COMPILER = /(?:^|-)(?:g?cc|[gc]\+\+|clang(?:\+\+)?|tcc)(?:-[\w.]+)?$/;

export function programName(path: string): string {
  return path
    .slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
    .toLowerCase()
    .replace(/\.exe$/, '');
}

export function isMsvc(compiler: string, args: readonly string[]): boolean {
  return /^(clang-)?cl(-\d+)?$/.test(programName(compiler)) || args.includes('--driver-mode=cl');
}

/** Whether a word of a build script runs a C or C++ compiler. */
export function isCompiler(word: string): boolean {
  const name = programName(word);
  return COMPILER.test(name) || /^(?:em(?:cc|\+\+)|icc\w+|arm(?:cc|clang)|xt-xcc|sdcc|xc8|cl430)$/.test(name);
}

/** Undefined for the compiler of whichever machine runs the build. */
export function targetOfCommand(compiler: string, args: readonly string[]): TargetName | undefined {
  const target = isMsvc(compiler, args) ? msvcTarget(compiler, args) : gccTarget(compiler, args);
  const width = args.findLast((arg) => /^-m(?:x?32|64)$/.test(arg));
  if (!width) return target;
  return (width === '-m64' ? WIDENED : NARROWED)[target ?? 'linux-x64'] ?? target;
}

/** For a build file, where a desktop's compiler or flags are only what one of its users would get. */
export function crossTarget(compiler: string, args: readonly string[]): TargetName | undefined {
  const target = targetOfCommand(compiler, args);
  return target === 'linux-x64' || target === 'macos-arm64' ? undefined : target;
}

function gccTarget(compiler: string, args: readonly string[]): TargetName | undefined {
  const name = tripleOf(args) ?? programName(compiler);
  const named = targetOfName(name);
  if (named && named !== 'linux-x64') return named;
  const flagged = targetOfFlags(args, name);
  if (flagged ?? named) return flagged ?? named;
  if (args.includes('-arch'))
    return /^(?:i386|armv7)/.test(args[args.lastIndexOf('-arch') + 1]) ? 'ilp32' : 'macos-arm64';
  const folder = /^[a-z]:.*[\\/](?:mingw|ucrt|clang)(32|64|)[\\/]/i.exec(compiler)?.[1];
  return folder === undefined ? undefined : folder === '64' ? 'mingw-x64' : 'mingw-x86';
}

/** Each of MSVC's compilers lies in a folder that is named after its target: `Hostx64/x86`, or `VC/bin` of old. */
function msvcTarget(compiler: string, args: readonly string[]): TargetName {
  const is32 =
    /[\\/](?:(?:\w+_)?(?:x86|arm)|vc(?:98|7)?[\\/]bin)[\\/]cl(?:\.exe)?$/i.test(compiler) ||
    args.some((arg) => /^[/-]arch:IA32$/.test(arg));
  const triple = tripleOf(args);
  return (triple ? targetOfName(triple) === 'windows-x86' : is32) ? 'windows-x86' : 'windows-x64';
}

function targetOfName(name: string): TargetName | undefined {
  return NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

function targetOfFlags(args: readonly string[], name: string): TargetName | undefined {
  const found = args.flatMap(
    (arg) => (arg.startsWith('-') && FLAGS.find(([pattern]) => pattern.test(arg))?.[1]) || [],
  );
  // RISC-V's compilers take the same `specs` as ARM's.
  const target = found.includes('riscv32-elf')
    ? 'riscv32-elf'
    : name.startsWith('riscv')
      ? undefined
      : found.at(-1);
  return target && name.includes('linux') ? 'ilp32' : target;
}

function tripleOf(args: readonly string[]): string | undefined {
  const at = args.findLastIndex(
    (arg) => arg === '-target' || arg === '--target' || arg.startsWith('--target='),
  );
  return at < 0 ? undefined : (args[at].split('=')[1] ?? args[at + 1])?.toLowerCase();
}
