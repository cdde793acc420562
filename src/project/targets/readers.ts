/** The build files that are read, by name, and the small readers. */
import type { TargetName } from '../../platform/targets';
import { ARDUINO_TARGETS, ESP32_TARGETS, FIRMWARE_TARGETS, targetsOfChip, ZEPHYR_TARGETS } from './chips';
import { readCMakeLists, readPresets, readToolchainFile, toolchainFor } from './cmake';
import { isCompiler, targetOfCommand } from './commands';
import { type BuildFile, captures, type Claim, claim, type Reader, untargeted } from './evidence';
import { readMakefile } from './makefile';
import { wordsOf } from './variables';

/** Each with its reader, or with what its presence says. */
const BUILD_FILES: [string, Reader | Claim][] = [
  ['(?:GNUm|[Mm])akefile', readMakefile],
  ['CMakeLists\\.txt', readCMakeLists],
  ['CMakePresets\\.json', readPresets],
  ['.*(?:[Tt]oolchain|arm|avr|gcc|riscv|cross|cortex|stm32|mingw).*\\.cmake', readToolchainFile],
  ['platformio\\.ini', readPlatformIo],
  ['platform\\.txt', readArduinoPlatform],
  ['library\\.properties', readArduinoLibrary],
  ['.*\\.ino', { kind: 'package', targets: ARDUINO_TARGETS }],
  ['sdkconfig(?:\\.defaults)?', readSdkConfig],
  ['idf_component\\.yml', { kind: 'package', targets: ESP32_TARGETS }],
  ['prj\\.conf|west\\.yml', { kind: 'package', targets: ZEPHYR_TARGETS }],
  [
    'mbed_app\\.json5?|mbed-os\\.lib|.*\\.emProject|(?:startup|system)_stm32\\w+\\.[cSs]|stm32\\w+_hal_conf\\.h',
    { kind: 'cross', targets: ['arm-none-eabi'] },
  ],
  ['.*\\.ioc', ({ text }) => claim('cross', /^Mcu\.Family=STM32/m.test(text) ? ['arm-none-eabi'] : [])],
  ['.*\\.uvprojx?', ({ text }) => chips(captures(text, /<ToolsetName>([^<]*)/g))],
  ['.*\\.ewp', ({ text }) => chips(captures(text, /<toolchain>\s*<name>([^<]*)/g))],
  ['.*\\.c(?:pp)?proj', ({ text }) => chips(captures(text, /<avrdevice>([^<]*)/g))],
  ['\\.cproject', readEclipseProject],
  [
    '.*\\.ld',
    ({ text }) =>
      claim('hint', /\b(?:FLASH|ROM)\w{0,16}\b[^\n]{0,32}ORIGIN/i.test(text) ? FIRMWARE_TARGETS : []),
  ],
  ['.*\\.(?:vcx?proj|dsp)', readVisualStudio],
  ['Application\\.mk', readAndroidAbis],
  ['SConstruct|rtconfig\\.py', readSCons],
  ['cross.*\\.(?:ini|txt)', (file) => toolchainFor(compilersIn(file))],
  ['meson\\.build', ({ text }) => (/^project\s*\(/m.test(text) ? untargeted('program') : undefined)],
  ['configure(?:\\.ac|\\.in)?|Kbuild|Jamroot|binding\\.gyp|setup\\.py|.*\\.pro', untargeted('host')],
  ['WORKSPACE|MODULE\\.bazel|premake\\d\\.lua|xmake\\.lua|.*\\.xcodeproj', untargeted('library')],
];

const BUILD_FILE = new RegExp(`^(?:${BUILD_FILES.map(([names]) => `(${names})`).join('|')})$`);

export function readerOf(name: string): Reader | Claim | undefined {
  const match = BUILD_FILE.exec(name);
  return match ? BUILD_FILES[match.slice(1).findIndex((group) => group !== undefined)][1] : undefined;
}

function chips(names: readonly string[]): Claim | undefined {
  return claim(
    'cross',
    names.flatMap((name) => targetsOfChip(name) ?? []),
  );
}

/** A platform may be given by its address. One that is not known is most likely a 32-bit microcontroller. */
function readPlatformIo({ text }: BuildFile): Claim | undefined {
  const platforms = captures(text, /^[ \t]*platform[ \t]*=[ \t]*([^\s;$][^\s;]*)/gm);
  return claim(
    'cross',
    platforms.flatMap((name) => targetsOfChip(name.replace(/^platformio\//, '')) ?? FIRMWARE_TARGETS),
  );
}

function readArduinoPlatform({ text }: BuildFile): Claim | undefined {
  const [compiler] = captures(text, /^compiler\.c\.cmd=(\S+)/gm);
  if (!compiler) return undefined;
  const target = targetOfCommand(compiler, wordsOf(captures(text, /^compiler\.c\.flags=(.*)/gm).join(' ')));
  return claim(
    'cross',
    target ? [target] : (targetsOfChip(captures(text, /^name=(.*)/gm)[0] ?? '') ?? FIRMWARE_TARGETS),
  );
}

function readArduinoLibrary({ text }: BuildFile): Claim | undefined {
  if (!/^(?:architectures|sentence)[ \t]*=/m.test(text)) return undefined;
  const [list = '*'] = captures(text, /^architectures[ \t]*=(.*)/gm);
  return claim(
    'package',
    list.split(',').flatMap((name) => targetsOfChip(name) ?? ARDUINO_TARGETS),
  );
}

function readSdkConfig({ text }: BuildFile): Claim | undefined {
  const [chip] = captures(text, /^CONFIG_IDF_TARGET="(\w+)"/gm);
  if (chip) return claim('cross', chip === 'esp32' ? ['xtensa-elf'] : targetsOfChip(chip));
  return claim('cross', /^CONFIG_/m.test(text) ? ESP32_TARGETS : []);
}

function readEclipseProject({ text }: BuildFile): Claim | undefined {
  if (/com\.st\.stm32|arm-none-eabi|cortex-m\d|com\.crt\.advproject|TMS470/i.test(text))
    return claim('cross', ['arm-none-eabi']);
  return chips(captures(text, /\b(MSP430|avreclipse)/g).slice(0, 1));
}

function readVisualStudio({ text }: BuildFile): Claim | undefined {
  if (/<ApplicationType>(?:Linux|Android)|<Keyword>(?:Linux|Android)/.test(text)) return undefined;
  const platforms = captures(
    text,
    /(?:(?:Include|Name)="[^"|\n]{0,200}\||<Platform>|# TARGTYPE ")(Win32|x86|x64|ARM64|ARM)\b/g,
  );
  return claim(
    'port',
    platforms.map((name): TargetName => (name.endsWith('64') ? 'windows-x64' : 'windows-x86')).sort(),
  );
}

const ANDROID_ABIS: Readonly<Record<string, TargetName[]>> = {
  armeabi: ['linux-arm'],
  'armeabi-v7a': ['linux-arm'],
  'arm64-v8a': ['linux-arm64'],
  x86: ['linux-x86'],
  x86_64: ['linux-x64'],
  all: ['linux-arm64', 'linux-arm'],
};

function readAndroidAbis({ text }: BuildFile): Claim | undefined {
  const abis = captures(text, /^APP_ABI[ \t]*[:+?]?=(.*)/gm).flatMap((list) => list.split(/[\s,]+/));
  return claim(
    'port',
    abis.flatMap((abi) => (Object.hasOwn(ANDROID_ABIS, abi) ? ANDROID_ABIS[abi] : [])),
  );
}

/** It is a Python program, so only the words in it are looked at. */
function readSCons(file: BuildFile): Claim | undefined {
  const targets = compilersIn(file);
  if (targets.length > 0) return toolchainFor(targets);
  const words = stringsIn(file.text);
  const isNarrow = words.includes('-m32') && !words.some((word) => /^-m64$|x86_64|amd64/.test(word));
  return isNarrow ? claim('cross', ['linux-x86']) : untargeted('library');
}

function compilersIn({ text }: BuildFile): TargetName[] {
  const words = stringsIn(text);
  const flags = words.filter((word) => word.startsWith('-march='));
  return words
    .map((word) => (word.endsWith('-') ? `${word}gcc` : word))
    .filter((word) => word.includes('-') && isCompiler(word))
    .flatMap((compiler) => targetOfCommand(compiler, flags) ?? []);
}

function stringsIn(text: string): string[] {
  return captures(text.replace(/#.*/g, ''), /['"]([^'"\n]*)['"]/g).flatMap(wordsOf);
}
