/** The machines that code can be judged for. docs/targets.md describes them to users. */

export type TargetName =
  | 'linux-x64'
  | 'windows-x64'
  | 'macos-arm64'
  | 'ilp32'
  | 'linux-arm64'
  | 'linux-x86'
  | 'linux-arm'
  | 'windows-x86'
  | 'mingw-x64'
  | 'mingw-x86'
  | 'arm-none-eabi'
  | 'riscv32-elf'
  | 'xtensa-elf'
  | 'esp8266'
  | 'avr'
  | 'msp430'
  | 'wasm32';

export type IntegerName =
  | 'short'
  | 'unsigned short'
  | 'int'
  | 'unsigned int'
  | 'long'
  | 'unsigned long'
  | 'long long'
  | 'unsigned long long';

/** Whose `printf` it is. `mingw` is MinGW-w64's own, and `esp8266` a newlib that reads strings from flash. */
export type CLibrary = 'glibc' | 'musl' | 'darwin' | 'msvcrt' | 'mingw' | 'newlib' | 'esp8266' | 'avr-libc';

/** Sizes are in bytes; `short`, `float` and `long long` are 2, 4 and 8 everywhere. */
export interface DataModel {
  intSize: number;
  longSize: number;
  pointerSize: number;
  wcharSize: number;
  doubleSize: number;
  longDoubleSize: number;
  charSigned: boolean;
  sizeType: IntegerName;
  ptrdiffType: IntegerName;
  intmaxType: IntegerName;
  int16Type: IntegerName;
  int32Type: IntegerName;
  int64Type: IntegerName;
  wcharType: IntegerName;
  wintType: IntegerName;
}

export interface Target extends DataModel {
  name: TargetName;
  os: 'linux' | 'windows' | 'macos' | 'none';
  compiler: 'gcc' | 'clang' | 'msvc';
  library: CLibrary;
  /** Undefined where it depends on the library's release. */
  timeSize: number | undefined;
  /** What the compiler predefines for the processor, and for a system that `os` does not name. */
  macros: Readonly<Record<string, number>>;
  /** Set on the copy that rules are given, if the code is not known to be built for just this target. */
  doubt?: Doubt;
}

export interface Doubt {
  /** Nothing chose this target over the others of its system or, for the default, over any other. */
  assumed: boolean;
  /** The evidence allows these too, so a finding must hold on each. */
  alternatives: readonly Target[];
}

const ILP32: DataModel = {
  intSize: 4,
  longSize: 4,
  pointerSize: 4,
  wcharSize: 4,
  doubleSize: 8,
  longDoubleSize: 8,
  charSigned: true,
  sizeType: 'unsigned int',
  ptrdiffType: 'int',
  intmaxType: 'long long',
  int16Type: 'short',
  int32Type: 'int',
  int64Type: 'long long',
  wcharType: 'int',
  wintType: 'unsigned int',
};

const LP64: DataModel = {
  ...ILP32,
  longSize: 8,
  pointerSize: 8,
  longDoubleSize: 16,
  sizeType: 'unsigned long',
  ptrdiffType: 'long',
  intmaxType: 'long',
  int64Type: 'long',
};

const IP16: DataModel = { ...ILP32, intSize: 2, pointerSize: 2, int16Type: 'int', int32Type: 'long' };

const UTF16 = { wcharSize: 2, wcharType: 'unsigned short' } as const;
const WIN32: DataModel = { ...ILP32, ...UTF16, wintType: 'unsigned short' };
const WIN64: DataModel = {
  ...WIN32,
  pointerSize: 8,
  sizeType: 'unsigned long long',
  ptrdiffType: 'long long',
};
const ARM = { charSigned: false, wcharType: 'unsigned int' } as const;

const LINUX = { os: 'linux', compiler: 'gcc', library: 'glibc' } as const;
const MSVC = { os: 'windows', compiler: 'msvc', library: 'msvcrt', timeSize: 8 } as const;
const MINGW = { os: 'windows', compiler: 'gcc', library: 'mingw' } as const;
const NEWLIB = { os: 'none', compiler: 'gcc', library: 'newlib' } as const;

const LP64_MACROS = { __LP64__: 1, _LP64: 1 };
const X64_MACROS = { __x86_64__: 1, __x86_64: 1, __amd64__: 1, __amd64: 1 };
const X86_MACROS = { __i386__: 1, __i386: 1, __ILP32__: 1, _ILP32: 1 };
const ARM_MACROS = { __arm__: 1, __ARM_EABI__: 1, __ARMEL__: 1 };
const XTENSA_MACROS = { __XTENSA__: 1, __xtensa__: 1, __XTENSA_EL__: 1 };

type Facts = Omit<Target, 'name'>;

const LINUX_X86: Facts = {
  ...LINUX,
  ...ILP32,
  longDoubleSize: 12,
  wcharType: 'long',
  timeSize: 4,
  macros: X86_MACROS,
};

/** As GCC has them, but MSVC for `windows-*`, and Clang for macOS and WebAssembly. */
const FACTS: Record<TargetName, Facts> = {
  'linux-x64': { ...LINUX, ...LP64, timeSize: 8, macros: { ...X64_MACROS, ...LP64_MACROS } },
  'windows-x64': { ...MSVC, ...WIN64, macros: { _M_X64: 100, _M_AMD64: 100, _WIN64: 1 } },
  'macos-arm64': {
    ...LP64,
    os: 'macos',
    compiler: 'clang',
    library: 'darwin',
    longDoubleSize: 8,
    int64Type: 'long long',
    wintType: 'int',
    timeSize: 8,
    macros: { __aarch64__: 1, __arm64__: 1, __arm64: 1, __LITTLE_ENDIAN__: 1, ...LP64_MACROS },
  },
  ilp32: LINUX_X86,
  'linux-arm64': {
    ...LINUX,
    ...LP64,
    ...ARM,
    timeSize: 8,
    macros: { __aarch64__: 1, __AARCH64EL__: 1, ...LP64_MACROS },
  },
  'linux-x86': LINUX_X86,
  'linux-arm': { ...LINUX, ...ILP32, ...ARM, timeSize: 4, macros: ARM_MACROS },
  'windows-x86': { ...MSVC, ...WIN32, macros: { _M_IX86: 600 } },
  'mingw-x64': {
    ...MINGW,
    ...WIN64,
    longDoubleSize: 16,
    timeSize: 8,
    macros: { ...X64_MACROS, __MINGW64__: 1, _WIN64: 1, __WIN64: 1, __WIN64__: 1 },
  },
  'mingw-x86': { ...MINGW, ...WIN32, longDoubleSize: 12, timeSize: 4, macros: { ...X86_MACROS, _X86_: 1 } },
  'arm-none-eabi': { ...NEWLIB, ...ILP32, ...ARM, int32Type: 'long', timeSize: 8, macros: ARM_MACROS },
  'riscv32-elf': {
    ...NEWLIB,
    ...ILP32,
    longDoubleSize: 16,
    charSigned: false,
    int32Type: 'long',
    timeSize: 8,
    macros: { __riscv: 1, __riscv_xlen: 32 },
  },
  'xtensa-elf': {
    ...NEWLIB,
    ...ILP32,
    ...UTF16,
    charSigned: false,
    int32Type: 'long',
    timeSize: undefined,
    macros: XTENSA_MACROS,
  },
  esp8266: {
    ...NEWLIB,
    ...ILP32,
    ...UTF16,
    library: 'esp8266',
    charSigned: false,
    timeSize: undefined,
    macros: XTENSA_MACROS,
  },
  avr: {
    ...IP16,
    os: 'none',
    compiler: 'gcc',
    library: 'avr-libc',
    wcharSize: 2,
    doubleSize: 4,
    longDoubleSize: 4,
    wintType: 'int',
    timeSize: 4,
    macros: { __AVR__: 1, __AVR: 1 },
  },
  msp430: {
    ...NEWLIB,
    ...IP16,
    charSigned: false,
    wcharType: 'long',
    timeSize: undefined,
    macros: { __MSP430__: 1 },
  },
  wasm32: {
    ...ILP32,
    os: 'none',
    compiler: 'clang',
    library: 'musl',
    longDoubleSize: 16,
    sizeType: 'unsigned long',
    ptrdiffType: 'long',
    wintType: 'int',
    timeSize: 8,
    macros: { __wasm__: 1, __wasm: 1, __wasm32__: 1, __wasm32: 1, __ILP32__: 1, _ILP32: 1 },
  },
};

export const TARGET_NAMES = Object.keys(FACTS) as TargetName[];

export const TARGETS = Object.fromEntries(
  TARGET_NAMES.map((name) => [name, { name, ...FACTS[name] }]),
) as Record<TargetName, Target>;

export const ALL_TARGETS: readonly Target[] = Object.values(TARGETS);

/** Those that a skipped `#if` branch is tried for. Each costs time in every file that has such branches. */
export const GUESSED_TARGETS: readonly Target[] = [
  TARGETS['linux-x64'],
  TARGETS['windows-x64'],
  TARGETS['macos-arm64'],
  TARGETS.ilp32,
];

/** The same on every host, so that a laptop and CI agree. */
export const DEFAULT_TARGET: TargetName = 'linux-x64';

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(TARGETS, name);
}

/** Equal for the targets of one run that give the same findings. */
export function targetKey({ name, doubt }: Target): string {
  return doubt ? [name, doubt.assumed, ...doubt.alternatives.map((other) => other.name)].join() : name;
}

/** The size of one of the types that a data model names. */
export function sizeOfInteger(type: IntegerName, { intSize, longSize }: DataModel): number {
  if (type.endsWith('long long')) return 8;
  if (type.endsWith('long')) return longSize;
  return type.endsWith('short') ? 2 : intSize;
}

export function unsignedOf(type: IntegerName): IntegerName {
  return `unsigned ${type}` as IntegerName;
}
