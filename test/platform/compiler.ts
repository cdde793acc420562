import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { DEFAULT_DIALECTS } from '../../src/platform/dialect';
import { modelDirectories } from '../../src/platform/model-headers';
import { predefinedMacros } from '../../src/platform/predefined';

export function gcc(args, input) {
  return spawnSync('gcc', [...args, '-'], { input, encoding: 'utf8', maxBuffer: 1 << 26 });
}

const hostMacros = gcc(['-xc', '-E', '-dM'], '#include <stdio.h>').stdout ?? '';

/** The comparisons need the toolchain that `linux-x64` models. */
export const describeWithGcc =
  ['__x86_64__', '__GLIBC__'].every((name) => hostMacros.includes(name)) && !hostMacros.includes('__clang__')
    ? describe
    : describe.skip;

/** The names that code may include, for this target and language. */
export function publicHeaders(target, language) {
  const names = modelDirectories(target, language).flatMap((folder) =>
    readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.h') || folder.endsWith('cpp')),
  );
  return [...new Set(names)].filter((name) => !name.startsWith('__') && name !== 'bits').sort();
}

export function includes(names) {
  return names.map((name) => `#include <${name}>\n`).join('');
}

/** Runs gcc with nothing but the model: its headers and its predefined macros. */
export function gccOnModel(target, language, args, source) {
  const folders = modelDirectories(target, language).map((folder) => `-I${folder}`);
  const standard = language === 'c' ? '-std=gnu17' : '-std=gnu++20';
  const flags = [`-x${language}`, standard, '-nostdinc', '-undef', '-fno-builtin', ...folders, ...args];
  // -undef leaves the macros that the language standards define.
  const macros = predefinedMacros(target, DEFAULT_DIALECTS[language]).replace(
    /^#define (__STDC(_HOSTED|_VERSION|_UTF_\d+)?__|__cplusplus|__cpp_\w+|__EXCEPTIONS|__GXX_\w+|_GNU_SOURCE) .*$/gm,
    '',
  );
  return gcc(flags, macros + source);
}
