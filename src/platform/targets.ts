export type TargetName = 'linux-x64' | 'windows-x64' | 'macos-arm64' | 'ilp32';

export type IntegerName =
  | 'short'
  | 'unsigned short'
  | 'int'
  | 'unsigned int'
  | 'long'
  | 'unsigned long'
  | 'long long'
  | 'unsigned long long';

/** A platform's data model. Sizes are in bytes; `short`, `int` and `long long` are 2, 4 and 8 everywhere. */
export interface Target {
  name: TargetName;
  os: 'linux' | 'windows' | 'macos';
  longSize: number;
  pointerSize: number;
  wcharSize: number;
  longDoubleSize: number;
  charSigned: boolean;
  sizeType: IntegerName;
  ptrdiffType: IntegerName;
  intmaxType: IntegerName;
  int64Type: IntegerName;
  wcharType: IntegerName;
  wintType: IntegerName;
}

/** As GCC has them on Linux (`ilp32` is i386), MSVC on Windows and Apple Clang on macOS. */
export const TARGETS: Record<TargetName, Target> = {
  'linux-x64': {
    name: 'linux-x64',
    os: 'linux',
    longSize: 8,
    pointerSize: 8,
    wcharSize: 4,
    longDoubleSize: 16,
    charSigned: true,
    sizeType: 'unsigned long',
    ptrdiffType: 'long',
    intmaxType: 'long',
    int64Type: 'long',
    wcharType: 'int',
    wintType: 'unsigned int',
  },
  'windows-x64': {
    name: 'windows-x64',
    os: 'windows',
    longSize: 4,
    pointerSize: 8,
    wcharSize: 2,
    longDoubleSize: 8,
    charSigned: true,
    sizeType: 'unsigned long long',
    ptrdiffType: 'long long',
    intmaxType: 'long long',
    int64Type: 'long long',
    wcharType: 'unsigned short',
    wintType: 'unsigned short',
  },
  'macos-arm64': {
    name: 'macos-arm64',
    os: 'macos',
    longSize: 8,
    pointerSize: 8,
    wcharSize: 4,
    longDoubleSize: 8,
    charSigned: true,
    sizeType: 'unsigned long',
    ptrdiffType: 'long',
    intmaxType: 'long',
    int64Type: 'long long',
    wcharType: 'int',
    wintType: 'int',
  },
  ilp32: {
    name: 'ilp32',
    os: 'linux',
    longSize: 4,
    pointerSize: 4,
    wcharSize: 4,
    longDoubleSize: 12,
    charSigned: true,
    sizeType: 'unsigned int',
    ptrdiffType: 'int',
    intmaxType: 'long long',
    int64Type: 'long long',
    wcharType: 'long',
    wintType: 'unsigned int',
  },
};

export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];

/** The same on every host, so that a laptop and CI agree. */
export const DEFAULT_TARGET: TargetName = 'linux-x64';

export function isTargetName(name: string): name is TargetName {
  return Object.hasOwn(TARGETS, name);
}
