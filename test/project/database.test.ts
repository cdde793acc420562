import { readCommand } from '../../src/project/database/compile-command';
import { splitPosix, splitWindows } from '../../src/project/database/shell-words';
import { Sandbox } from '../cli/sandbox';
import { planned } from './planned';

const macrosOf = ({ flags }) => flags.macros.map(({ name, value }) => `${name}=${value}`).join(' ');

test('commands are split as a shell would', () => {
  expect(splitPosix(String.raw`cc -DA=\"x\" '-DB="y z"' "-DC=\"\\\n\"" a\ b ""`)).toEqual([
    'cc',
    '-DA="x"',
    '-DB="y z"',
    String.raw`-DC="\\n"`,
    'a b',
    '',
  ]);
  expect(splitWindows(String.raw`"C:\Program Files\cl.exe" /I"a b\\" /DA=\"x\" "/DB=""y""" it's`)).toEqual([
    String.raw`C:\Program Files\cl.exe`,
    '/Ia b\\',
    '/DA="x"',
    '/DB="y"',
    "it's",
  ]);
});

test("GCC's flags are read past launchers and unknown flags", () => {
  const command =
    'CCACHE_DIR=x ccache distcc /usr/bin/g++-12 -O2 -fwhatever -I inc -isystem/sys -idirafter late -iquote q ' +
    '-Wp,-DA=1,-UB -D C -std=gnu++17 -Xclang -include-pch -Xclang p.pch -Xclang -include -Xclang p.h -o a.o -c a.c';
  expect(readCommand(command, '/b').flags).toEqual({
    includeDirs: ['/b/inc'],
    systemDirs: ['/sys', '/b/late'],
    quoteDirs: ['/b/q'],
    macros: [
      { name: 'A', value: '1' },
      { name: 'B', value: null },
      { name: 'C', value: '1' },
    ],
    forcedIncludes: ['p.h'],
    noStandardIncludes: false,
    standard: 'gnu++17',
    language: 'c++',
  });
});

test("MSVC's flags are read", () => {
  const command = String.raw`sccache C:\VS\cl.exe /nologo /DA#2 -D B /UC /I..\inc /FIpch.h /TP /std:c++latest /c a.c /link /DEBUG`;
  const compilation = readCommand(command, '/p/b');
  expect(macrosOf(compilation)).toBe('A=2 B=1 C=null');
  expect(compilation).toMatchObject({
    target: 'windows-x64',
    flags: { includeDirs: ['/p/inc'], forcedIncludes: ['pch.h'], language: 'c++', standard: 'c++latest' },
  });
});

test.each([
  ['gcc', undefined],
  ['gcc -m32', 'linux-x86'],
  ['gcc -m32 -m64', undefined],
  ['/opt/bin/arm-none-eabi-gcc', 'arm-none-eabi'],
  ['aarch64-linux-gnu-gcc', 'linux-arm64'],
  ['x86_64-w64-mingw32-gcc', 'mingw-x64'],
  ['clang --target=x86_64-pc-windows-msvc', 'windows-x64'],
  ['clang -target arm64-apple-macos13', 'macos-arm64'],
  ['clang-cl', 'windows-x64'],
  ['/home/windows-fan/apple/bin/gcc', undefined],
])('%s implies the target %s', (command, target) => {
  expect(readCommand(`${command} -c a.c`, '/').target).toBe(target);
});

test('response files are read, even when cyclic or missing', () => {
  const sandbox = new Sandbox({ 'a.rsp': '-DA @b.rsp', 'b.rsp': '"-DB=x y"\n@a.rsp' });
  expect(macrosOf(readCommand(['cc', '@a.rsp', '@absent.rsp', '-DC'], sandbox.root))).toBe('A=1 B=x y C=1');
});

test('a file has a unit for each distinct entry, and others borrow the nearest flags', () => {
  const entry = (file, ...flags) => ({ directory: '.', file: `../${file}`, arguments: ['c++', ...flags] });
  const sandbox = new Sandbox({
    ...Object.fromEntries(
      ['lib/a.c', 'lib/b.c', 'lib/b.h', 'lib/sub/new.c', 'tool/t.h'].map((name) => [name, '']),
    ),
    'build-debug/compile_commands.json': [
      entry('lib/a.c', '-DSTATIC', '-o', '1.o'),
      entry('lib/a.c', '-DSTATIC', '-o', '2.o'),
      entry('lib/a.c', '-DSHARED'),
      entry('lib/b.c', '-DB'),
      entry('tool/never-generated.c', '-DTOOL'),
    ],
  });
  expect(planned(sandbox).units.map((unit) => [unit.path, macrosOf(unit), unit.flags.language])).toEqual([
    [sandbox.path('lib/a.c'), 'STATIC=1', 'c++'],
    [sandbox.path('lib/a.c'), 'SHARED=1', 'c++'],
    [sandbox.path('lib/b.c'), 'B=1', 'c++'],
    [sandbox.path('lib/b.h'), 'B=1', undefined],
    [sandbox.path('lib/sub/new.c'), 'STATIC=1', undefined],
    [sandbox.path('tool/t.h'), 'TOOL=1', undefined],
  ]);
});

test('compile_flags.txt applies to every file', () => {
  const sandbox = new Sandbox({
    'compile_flags.txt': '-xc++\r\n-I\r\nmy inc\r\n\r\n-DA=b c\r\n',
    'src/a.h': '',
  });
  const [unit] = planned(sandbox).units;
  expect(unit.flags).toMatchObject({ language: 'c++', includeDirs: [sandbox.path('my inc')] });
  expect(macrosOf(unit)).toBe('A=b c');
});

test.each([
  [{}, 'a compilation database must be a JSON array'],
  [[null], 'entry 1 is not an object'],
  [[{ file: 'a.c', command: 'cc' }], 'entry 1 needs a string "directory"'],
  [[{ directory: '.', file: 'a.c' }], 'entry 1 needs "arguments" or "command"'],
  [[{ directory: '.', file: 'a.c', arguments: [1] }], 'entry 1 needs a list of strings'],
])('the malformed database %j is refused', (database, message) => {
  expect(() =>
    planned(new Sandbox({ 'compile_commands.json': database }), [], { compileCommands: '.' }),
  ).toThrow(`compile_commands.json: ${message}`);
});
