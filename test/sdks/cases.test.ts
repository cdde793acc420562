/** Each file in `cases` ends a faulty line with the ids of its findings, less `format-`. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RULES } from '../../rules';
import { findingsIn } from '../rules/harness';

const CASES = join(__dirname, 'cases');
const rules = RULES.filter(({ family }) => family === 'format').map(({ id }) => id);
const textOf = (name) => readFileSync(join(CASES, name), 'utf8');

function expectedIn(text) {
  return text
    .split('\n')
    .flatMap((line, index) =>
      (/; \/\/ (.*)/.exec(line)?.[1].split(' ') ?? []).map((id) => `${index + 1} ${id}`),
    );
}

async function foundIn(text, name, compilerFlags = []) {
  const findings = await findingsIn(text, name, { rules: rules.filter(isOnByDefault), compilerFlags });
  return findings.map(({ location, ruleId }) => `${location.line} ${ruleId.replace(/^format-/, '')}`);
}

function isOnByDefault(id) {
  return !/percent-n|nonportable/.test(id);
}

/** No host has the header there, and its name is still the SDK's. */
const ELSEWHERE = /#include [<"]((?:sqlite3|Python|lua|lauxlib)\.h|absl\/.*\.h)[>"]/g;

test.each(readdirSync(CASES))('%s', async (name) => {
  const text = textOf(name).replace(ELSEWHERE, '#include <absent/$1>');
  expect((await foundIn(text, name)).sort()).toEqual(expectedIn(text).sort());
});

describe('with only a missing header of the project', () => {
  const signed = readdirSync(CASES).filter((name) => !/^(?:win32|mfc)\./.test(name));

  test.each(signed)('%s', async (name) => {
    const text = textOf(name).replace(/#include [<"](?!std|string|iostream).*/g, '#include "absent.h"');
    expect((await foundIn(text, name)).sort()).toEqual(expectedIn(text).sort());
  });
});

/** Where Debian puts each SDK's headers. `STRLINT_SDK_HEADERS` names another folder to look in. */
const ROOTS = [process.env.STRLINT_SDK_HEADERS, '/usr/include', '/usr/include/x86_64-linux-gnu'].filter(
  Boolean,
);
const REAL = [
  ['qt.cpp', 'qt6/QtCore/QString', ['qt6', 'qt6/QtCore']],
  ['glib.c', 'glib-2.0/glib.h', ['glib-2.0', '../lib/x86_64-linux-gnu/glib-2.0/include']],
  ['cpython.c', 'python3.11/Python.h', ['python3.11']],
  ['sqlite.c', 'sqlite3.h', []],
  ['boost-format.cpp', 'boost/format.hpp', []],
  ['abseil.cpp', 'absl/strings/str_format.h', ['.']],
  ['curses.c', 'curses.h', []],
  ['lua.c', 'lua5.4/lua.h', ['lua5.4']],
  ['sdl.c', 'SDL2/SDL.h', ['SDL2']],
  ['spdlog.cpp', 'spdlog/spdlog.h', ['.']],
];

describe('with the real headers', () => {
  for (const [name, header, folders] of REAL) {
    const root = ROOTS.find((each) => existsSync(join(each, header)));
    (root ? test : test.skip)(name, async () => {
      const flags = folders.map((folder) => join(root, folder)).filter((path) => path !== '/usr/include');
      const found = await foundIn(
        textOf(name),
        name,
        flags.map((path) => `-I${path}`),
      );
      expect(found.sort()).toEqual(expectedIn(textOf(name)).sort());
    });
  }
});
