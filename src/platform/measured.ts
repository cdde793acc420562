/** A target as a compiler describes it, in its predefined macros. */
import { type DataModel, type IntegerName, type Target, type TargetName, TARGETS } from './targets';

/** The first row whose macros are all defined names the target. `32` stands for 32-bit pointers. */
const SIGNS: [string[], TargetName][] = [
  [['__AVR__'], 'avr'],
  [['__MSP430__'], 'msp430'],
  [['__wasm32__'], 'wasm32'],
  [['__MINGW64__'], 'mingw-x64'],
  [['__MINGW32__'], 'mingw-x86'],
  [['_WIN64'], 'windows-x64'],
  [['_WIN32'], 'windows-x86'],
  [['__APPLE__'], 'macos-arm64'],
  [['__aarch64__'], 'linux-arm64'],
  [['__arm__', '__linux__'], 'linux-arm'],
  [['__arm__'], 'arm-none-eabi'],
  [['__i386__'], 'linux-x86'],
  [['__linux__', '32'], 'ilp32'],
  [['__riscv', '32'], 'riscv32-elf'],
  [['__XTENSA_CALL0_ABI__'], 'esp8266'],
  [['__XTENSA__'], 'xtensa-elf'],
  [['32'], 'ilp32'],
];

const SIZES = {
  intSize: 'INT',
  longSize: 'LONG',
  pointerSize: 'POINTER',
  wcharSize: 'WCHAR_T',
  doubleSize: 'DOUBLE',
  longDoubleSize: 'LONG_DOUBLE',
} as const;

const TYPES = {
  sizeType: 'SIZE',
  ptrdiffType: 'PTRDIFF',
  intmaxType: 'INTMAX',
  int16Type: 'INT16',
  int32Type: 'INT32',
  int64Type: 'INT64',
  wcharType: 'WCHAR',
  wintType: 'WINT',
} as const;

const measured = new Map<string, Target>();

/** The nearest named target, with the compiler's own sizes and types. `predefines` is the output of `-dM -E`. */
export function measuredTarget(predefines: string): Target {
  const target = measured.get(predefines) ?? measure(predefines);
  measured.set(predefines, target);
  return target;
}

function measure(predefines: string): Target {
  const macros = new Map(
    [...predefines.matchAll(/^#define (\w+) (.*)/gm)].map(([, name, body]) => [name, body]),
  );
  const has = (sign: string): boolean =>
    sign === '32' ? macros.get('__SIZEOF_POINTER__') === '4' : macros.has(sign);
  const named = TARGETS[SIGNS.find(([signs]) => signs.every(has))?.[1] ?? 'linux-x64'];
  const model: Partial<DataModel> = { charSigned: !macros.has('__CHAR_UNSIGNED__') };
  for (const field of keysOf(SIZES))
    model[field] = Number(macros.get(`__SIZEOF_${SIZES[field]}__`)) || named[field];
  for (const field of keysOf(TYPES))
    model[field] = integerName(macros.get(`__${TYPES[field]}_TYPE__`)) ?? named[field];
  return keysOf(model).every((field) => model[field] === named[field]) ? named : { ...named, ...model };
}

function keysOf<T extends object>(table: T): (keyof T)[] {
  return Object.keys(table) as (keyof T)[];
}

/** From GCC's `long unsigned int`. Undefined for a type such as `__int20`. */
function integerName(spelling = ''): IntegerName | undefined {
  if (!/^(?:(?:unsigned|signed|short|long|int)\s*)+$/.test(spelling)) return undefined;
  const base = spelling.match(/short|long/g)?.join(' ') ?? 'int';
  return (spelling.includes('unsigned') ? `unsigned ${base}` : base) as IntegerName;
}
