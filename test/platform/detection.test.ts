import { relative } from 'node:path';
import { readCommand } from '../../src/project/database/compile-command';
import { Sandbox } from '../cli/sandbox';
import { planned } from '../project/planned';

test.each([
  ['avr-gcc -mmcu=atmega328p', 'avr'],
  ['gcc -mmcu=msp430f5529', 'msp430'],
  ['em++', 'wasm32'],
  ['iccarm --cpu=Cortex-M4', 'arm-none-eabi'],
  ['clang -mcpu=cortex-m0plus', 'arm-none-eabi'],
  ['arm-linux-gnueabihf-gcc -mcpu=cortex-a9', 'linux-arm'],
  ['clang --target=armv7a-linux-androideabi21', 'linux-arm'],
  ['xtensa-esp32s3-elf-gcc', 'xtensa-elf'],
  ['xtensa-lx106-elf-g++', 'esp8266'],
  ['riscv64-unknown-elf-gcc -march=rv32imac --specs=nano.specs', 'riscv32-elf'],
  ['riscv64-unknown-elf-gcc --specs=nano.specs', undefined],
  ['mipsel-openwrt-linux-gcc', 'ilp32'],
  ['x86_64-w64-mingw32-gcc -m32', 'mingw-x86'],
  ['C:/msys64/mingw32/bin/gcc.exe', 'mingw-x86'],
  ['clang --target=i686-pc-windows-msvc', 'windows-x86'],
  ['clang-cl -m32', 'windows-x86'],
  ['C:/VS/bin/Hostx64/x86/cl.exe', 'windows-x86'],
  ['C:/VS/bin/Hostx86/x64/cl.exe', 'windows-x64'],
  ['C:/VS/VC/bin/cl.exe', 'windows-x86'],
])('the command %s is for %s', (command, target) => {
  expect(readCommand(`${command} -c a.c`, '/').target).toBe(target);
});

/** By the path of each source: its targets, or `default`. */
function targetsIn(files, sources) {
  const sandbox = new Sandbox({ ...Object.fromEntries(sources.map((path) => [path, ''])), ...files });
  const { units, root } = planned(sandbox);
  const described = units.map(({ path, targets, inference }) => [
    relative(root, path).replaceAll('\\', '/'),
    inference?.source === 'default' ? 'default' : [...targets, ...(inference?.alternatives ?? [])].join(' '),
  ]);
  return Object.fromEntries(described.filter(([path]) => sources.includes(path)));
}

const LINK = 'app: a.c\n\t$(CC) $(CFLAGS) -o $@ $<\n';
const ARM_MAKEFILE = `CC = arm-none-eabi-gcc\n${LINK}`;
const PROGRAM = 'project(app C)\nadd_executable(app a.c)\n';
const HOSTED_PROGRAM = `${PROGRAM}find_package(Threads)\n`;
const ARM_TOOLCHAIN =
  'set(CMAKE_SYSTEM_NAME Generic)\nset(P arm-none-eabi-)\nset(CMAKE_C_COMPILER ${P}gcc)\n';
const studio = (platforms, source = 'a.c') =>
  `${platforms.map((name) => `<ProjectConfiguration Include="Debug|${name}">`).join('')}<ClCompile Include="${source}" />`;

describe('the build files beside a source', () => {
  test.each([
    ['a prefix', { Makefile: `CROSS_COMPILE ?= avr-\nCC := $(CROSS_COMPILE)gcc\n${LINK}` }, 'avr'],
    ['a path with blanks', { Makefile: `CC = "C:/Program Files/bin/avr-gcc.exe"\n${LINK}` }, 'avr'],
    ['an empty prefix', { Makefile: `CC = $(CROSS_COMPILE)gcc\n${LINK}` }, 'default'],
    ['a comment', { Makefile: `# CC = avr-gcc\n${LINK}` }, 'default'],
    ['a recipe', { Makefile: 'a.elf: a.c\n\t@msp430-elf-gcc -o $@ $<\n' }, 'msp430'],
    ['flags', { Makefile: `CFLAGS += -m32\n${LINK}` }, 'linux-x86'],
    ['an include', { Makefile: `include mk/cc.mk\n${LINK}`, 'mk/cc.mk': 'CC = emcc\n' }, 'wasm32'],
    ["an SDK's makefile", { Makefile: 'include $(DEVKITARM)/ds_rules\n' }, 'arm-none-eabi'],
    ['both branches', { Makefile: `ifdef P\nCC = $(P)/avr-gcc\nelse\nCC = avr-gcc\nendif\n${LINK}` }, 'avr'],
    [
      'an optional port',
      { Makefile: `ifeq ($(OS),win)\nCC = i686-w64-mingw32-gcc\nendif\n${LINK}` },
      'default',
    ],
    [
      'a choice of boards',
      { Makefile: `B ?= uno\nifeq ($(B),uno)\nCC = avr-gcc\nelse\nCC = arm-none-eabi-gcc\nendif\n${LINK}` },
      'avr arm-none-eabi',
    ],
    ['a 32-bit variant', { Makefile: `${LINK}app32: a.c\n\t$(CC) -m32 -o $@ $<\n` }, 'default'],
    [
      'a toolchain that is set',
      {
        'CMakeLists.txt': `set(CMAKE_TOOLCHAIN_FILE \${CMAKE_SOURCE_DIR}/x/t.cmake)\n${PROGRAM}`,
        'x/t.cmake': ARM_TOOLCHAIN,
      },
      'arm-none-eabi',
    ],
    [
      'a toolchain that lies by',
      { 'CMakeLists.txt': PROGRAM, 'cmake/toolchain.cmake': ARM_TOOLCHAIN },
      'arm-none-eabi',
    ],
    [
      'one in a desktop project',
      { 'CMakeLists.txt': HOSTED_PROGRAM, 'cmake/toolchain.cmake': ARM_TOOLCHAIN },
      'default',
    ],
    [
      'one for MinGW',
      { 'CMakeLists.txt': PROGRAM, 'mingw.cmake': 'set(CMAKE_C_COMPILER i686-w64-mingw32-gcc)' },
      'default',
    ],
    [
      'an option',
      { 'CMakeLists.txt': `${PROGRAM}if(SMALL)\n  add_compile_options(-m32)\nendif()\n` },
      'default',
    ],
    ['the Pico SDK', { 'CMakeLists.txt': `${PROGRAM}pico_sdk_init()\n` }, 'arm-none-eabi riscv32-elf'],
    [
      'ESP-IDF',
      {
        sdkconfig: 'CONFIG_IDF_TARGET="esp32c3"\n',
        'CMakeLists.txt': 'include($ENV{IDF_PATH}/tools/cmake/project.cmake)\n',
      },
      'riscv32-elf',
    ],
    [
      'PlatformIO',
      { 'platformio.ini': '[env:a]\nplatform = ststm32@1\n[env:b]\nplatform = native ; tests\n' },
      'arm-none-eabi linux-x64',
    ],
    ['an Arduino core', { 'platform.txt': 'compiler.c.cmd=xtensa-lx106-elf-gcc\n' }, 'esp8266'],
    ['an Arduino library', { 'library.properties': 'architectures=avr, samd\n' }, 'avr arm-none-eabi'],
    ['STM32Cube', { 'board.ioc': 'Mcu.Family=STM32F4\n' }, 'arm-none-eabi'],
    ['Keil', { 'a.uvprojx': '<ToolsetName>ARM-ADS</ToolsetName>' }, 'arm-none-eabi'],
    ['IAR', { 'a.ewp': '<toolchain>\n<name>MSP430</name>' }, 'msp430'],
    ['the NDK', { 'Application.mk': 'APP_ABI := armeabi-v7a x86\n' }, 'linux-arm linux-x86'],
    ['Visual Studio', { 'a.vcxproj': studio(['Win32']) }, 'windows-x86'],
    ['both its widths', { 'a.vcxproj': studio(['Win32', 'x64']) }, 'windows-x64 windows-x86'],
    ['a portable project with it', { 'a.vcxproj': studio(['Win32']), Makefile: LINK }, 'default'],
    ['a binary file', { Makefile: Buffer.from([0, 1, 0, 0, 2, 0, 0, 0, 0]) }, 'default'],
    ['a huge file', { Makefile: ARM_MAKEFILE + '#'.repeat(2 ** 20) }, 'default'],
    ['a folder of that name', { 'Makefile/x': '' }, 'default'],
    [
      'endless variables',
      { Makefile: 'A = $(A) $(A) $(A)\nCC = $(A\nelse\nendif\ninclude Makefile\nifeq\n' },
      'default',
    ],
    [
      'an unfinished command',
      { 'CMakeLists.txt': 'else()\nendif()\nset()\ninclude()\nset(CMAKE_C_COMPILER "${' },
      'default',
    ],
  ])('%s', (_, files, expected) => {
    expect(targetsIn(files, ['a.c'])).toEqual({ 'a.c': expected });
  });
});

describe('a tree', () => {
  test.each([
    [
      'of firmware, with tools and libraries',
      {
        Makefile: ARM_MAKEFILE,
        'flasher/Makefile': LINK,
        'lib/json/Makefile': LINK,
        'src/net/Makefile': 'SRC += b.c\n',
      },
      {
        'src/net/b.c': 'arm-none-eabi',
        'flasher/a.c': 'default',
        'lib/json/a.c': 'arm-none-eabi',
        'tools/a.c': 'arm-none-eabi linux-x64',
      },
    ],
    [
      'for the host, with ports',
      {
        'CMakeLists.txt': HOSTED_PROGRAM,
        'ports/stm32/Makefile': ARM_MAKEFILE,
        'win/a.vcxproj': studio(['Win32'], '..\\src\\a.c'),
      },
      { 'src/a.c': 'default', 'ports/stm32/a.c': 'arm-none-eabi', 'win/a.c': 'default' },
    ],
    [
      'whose one makefile builds both',
      { Makefile: `CC = avr-gcc\n${LINK}gen: util/gen.c\n\t$(HOSTCC) -o $@ $<\n` },
      { 'a.c': 'avr', 'util/gen.c': 'default' },
    ],
    [
      'whose build compiles a portable library',
      { Makefile: `SRC = fs/core/fs.c\n${ARM_MAKEFILE}`, 'fs/configure.ac': '', 'fs/test/Makefile': LINK },
      { 'fs/core/fs.c': 'arm-none-eabi', 'fs/test/a.c': 'arm-none-eabi' },
    ],
    [
      'with its project files apart',
      { 'build/vs2010/a.vcxproj': studio(['Win32'], '..\\..\\src\\a.c') },
      { 'src/deep/a.c': 'windows-x86', 'other/a.c': 'default' },
    ],
    [
      'with code that two builds share',
      {
        'board/Makefile': `SRC = ../common/a.c\n${ARM_MAKEFILE}`,
        'pc/Makefile': `CC = gcc\nTOP = ..\nSRC = $(TOP)/common/a.c\n${LINK}`,
      },
      { 'common/a.c': 'linux-x64 arm-none-eabi' },
    ],
    [
      'of ESP-IDF components',
      {
        sdkconfig: 'CONFIG_IDF_TARGET="esp32"\n',
        'main/CMakeLists.txt': 'idf_component_register(SRCS a.c)\n',
      },
      { 'main/a.c': 'xtensa-elf' },
    ],
    [
      'whose database covers only the host',
      {
        'compile_commands.json': [{ directory: '.', file: 'pc/a.c', command: 'cc -c pc/a.c' }],
        'board/Makefile': ARM_MAKEFILE,
        'pc/Makefile': ARM_MAKEFILE,
      },
      { 'pc/a.c': 'default', 'board/a.c': 'arm-none-eabi' },
    ],
    [
      'with no build files',
      { 'a/main.c': '#include "nrf.h"\n' },
      { 'a/util.c': 'linux-x64 arm-none-eabi', 'b/util.c': 'default' },
    ],
    [
      'with a configuration',
      { Makefile: ARM_MAKEFILE, '.strlint.json': { targets: ['avr'] } },
      { 'a.c': 'avr' },
    ],
  ])('%s', (_, files, expected) => {
    expect(targetsIn(files, Object.keys(expected))).toEqual(expected);
  });
});

describe('the command', () => {
  const SOURCE = '#include <stdio.h>\nvoid f(size_t n) { printf("%u", n); }\n';

  test("names each folder's target and the reason, and sees a changed build file through the cache", () => {
    const sandbox = new Sandbox({
      'board/Makefile': ARM_MAKEFILE,
      'board/a.c': SOURCE,
      'uno/a.c': `#include <avr/io.h>\n${SOURCE}`,
    });
    const { status, stderr } = sandbox.run(['--verbose']);
    expect(stderr).toContain('target of board: arm-none-eabi (from board/Makefile)');
    expect(stderr).toContain('target of uno: avr (in the files that include avr/io.h)');
    expect(status).toBe(0);
    expect(sandbox.write({ 'board/Makefile': LINK }).run([]).status).toBe(1);
  });

  test('reads the staged build files with --staged', () => {
    const sandbox = Sandbox.repository({ Makefile: ARM_MAKEFILE }).write({ 'a.c': SOURCE, Makefile: LINK });
    sandbox.git('add', 'a.c');
    expect(sandbox.run(['--staged']).status).toBe(0);
    sandbox.git('add', 'Makefile');
    expect(sandbox.run(['--staged']).status).toBe(1);
  });
});
