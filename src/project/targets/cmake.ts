/** What CMake's files say about targets. Only the commands that no condition guards are believed. */
import { basename, dirname, resolve } from 'node:path';
import type { TargetName } from '../../platform/targets';
import { ESP32_TARGETS, isFirmware, PICO_TARGETS, targetsOfChip, ZEPHYR_TARGETS } from './chips';
import { crossTarget } from './commands';
import { type BuildFile, captures, type Claim, claim, untargeted } from './evidence';
import { closerAfter, Variables, wordsOf } from './variables';

const MOST_INCLUDES = 8;

/** By a command and its arguments. */
const SDK_COMMANDS: [RegExp, TargetName[]][] = [
  [/^idf_component_register |^include .*(?:IDF_PATH|\/tools\/cmake\/project\.cmake)/, ESP32_TARGETS],
  [/^find_package Zephyr\b|^include .*ZEPHYR_BASE/, ZEPHYR_TARGETS],
  [/^pico_sdk_init |^include .*pico_sdk_import/, PICO_TARGETS],
  [/^mbed_(?:set_post_build|configure_app_target) /, ['arm-none-eabi']],
  [/^set CMAKE_TOOLCHAIN_FILE .*Emscripten/, ['wasm32']],
];

/** What only a build for a desktop or a server asks. */
const HOST_SIGN =
  /\b(?:GNUInstallDirs|CPack|pkg_check_modules|BUILD_SHARED_LIBS|find_package\s*\(\s*(?:Threads|OpenSSL|ZLIB|Boost|Qt|SDL|GTest|OpenGL|CURL))/;

/** Without one of these, a file is not worth reading closely. */
const MAY_CROSS =
  /_COMPILER(?:_TARGET)?[\s(]|TOOLCHAIN|Generic|-m(?:cpu|mcu|32|arch=rv|long)|\.specs|idf_|IDF_|Zephyr|ZEPHYR|pico_|mbed_|\.cmake"?\s*\)/i;

const SETS_TOOLCHAIN =
  /^(?:set\s*\(\s*CMAKE_(?:C_COMPILER|TOOLCHAIN_FILE)\s|include.*(?:IDF_|toolchain|pico_)|(?:set|add_).*-m(?:32|cpu=cortex))/im;

class CMakeScript {
  readonly variables = new Variables();
  readonly flags: string[] = [];
  sdk: TargetName[] | undefined;
  private includes = 0;

  constructor(private readonly file: BuildFile) {
    for (const name of ['CMAKE_SOURCE_DIR', 'CMAKE_CURRENT_SOURCE_DIR', 'PROJECT_SOURCE_DIR'])
      this.variables.values.set(name, '.');
    this.read(file.path, file.text);
  }

  targets(): TargetName[] | undefined {
    const value = (name: string): string => this.variables.get(`CMAKE_${name}`);
    const triple = value('C_COMPILER_TARGET') || value('CXX_COMPILER_TARGET');
    const compiler = value('C_COMPILER') || value('CXX_COMPILER');
    const target = crossTarget(compiler, triple ? [...this.flags, `--target=${triple}`] : this.flags);
    if (target) return [target];
    return (
      this.sdk ?? (value('SYSTEM_NAME') === 'Generic' ? targetsOfChip(value('SYSTEM_PROCESSOR')) : undefined)
    );
  }

  private read(path: string, text: string): void {
    const code = text.replace(/#.*/g, '');
    const start = /^[ \t]*(\w+)[ \t]*\(/gm;
    const guards: boolean[] = [];
    for (let match = start.exec(code); match; match = start.exec(code)) {
      const name = match[1].toLowerCase();
      const end = closerAfter(code, start.lastIndex - 1);
      const operands = code.slice(start.lastIndex, end).trim();
      start.lastIndex = end;
      if (/^(?:if|function|macro|foreach|while)$/.test(name))
        guards.push(name !== 'if' || !suppliesDefault(operands));
      else if (name.startsWith('else')) guards.splice(-1, 1, true);
      else if (/^end(?:if|function|macro|foreach|while)$/.test(name)) guards.pop();
      else if (!guards.includes(true)) this.command(name, operands, dirname(path));
    }
  }

  private command(name: string, operands: string, folder: string): void {
    const { variables } = this;
    this.sdk ??= SDK_COMMANDS.find(([pattern]) => pattern.test(`${name} ${operands}`))?.[1];
    variables.values.set('CMAKE_CURRENT_LIST_DIR', folder);
    const words = wordsOf(variables.expand(operands));
    const values = words.slice(1, words.includes('CACHE') ? words.indexOf('CACHE') : undefined);
    // `-m32` for one program of many says nothing of the others.
    const isGlobal = name.startsWith('add_') || words[0]?.startsWith('CMAKE_');
    for (const word of words)
      if (word.startsWith('-') && (isGlobal || word !== '-m32')) this.flags.push(word);
    if (name === 'set') variables.values.set(words[0], values.join(' '));
    if (name === 'find_program')
      variables.values.set(words[0], values.find((word) => word !== 'NAMES') ?? '');
    if (name === 'cmake_force_c_compiler') variables.values.set('CMAKE_C_COMPILER', words[0]);
    if (name === 'include') this.include(words[0]);
    if (name === 'set' && words[0] === 'CMAKE_TOOLCHAIN_FILE') this.include(values[0]);
  }

  private include(name: string | undefined): void {
    if (!name?.endsWith('.cmake') || this.includes++ >= MOST_INCLUDES) return;
    const path = resolve(this.file.folder, name);
    const text = this.file.read(path);
    if (text !== undefined) this.read(path, text);
    else if (/arm[-_]none[-_]eabi|stm32/i.test(basename(name))) this.sdk ??= ['arm-none-eabi'];
  }
}

/** `if(NOT DEFINED CMAKE_TOOLCHAIN_FILE)`. */
function suppliesDefault(condition: string): boolean {
  return /^NOT\s+(?:DEFINED\s+)?\w*(?:TOOLCHAIN|COMPILER|CROSS_COMPILE|PREFIX)\w*$/.test(condition);
}

export function readCMakeLists(file: BuildFile): Claim | undefined {
  const { text } = file;
  const isHosted = HOST_SIGN.test(text);
  const cross = (isHosted ? SETS_TOOLCHAIN : MAY_CROSS).test(text)
    ? claim('cross', new CMakeScript(file).targets())
    : undefined;
  if (cross || !/^[ \t]*project\s*\(/im.test(text)) return cross;
  return untargeted(isHosted ? 'host' : /\badd_executable\s*\(/i.test(text) ? 'program' : 'library');
}

export function readToolchainFile(file: BuildFile): Claim | undefined {
  return /CMAKE_SYSTEM_NAME|CMAKE_C_COMPILER\s/.test(file.text)
    ? toolchainFor(new CMakeScript(file).targets())
    : undefined;
}

export function readPresets(file: BuildFile): Claim | undefined {
  const names = captures(file.text, /"(?:toolchainFile|CMAKE_TOOLCHAIN_FILE)"\s*:\s*"([^"]+)"/g);
  const targets = names.slice(0, MOST_INCLUDES).flatMap((name) => {
    const path = resolve(file.folder, name.replace('${sourceDir}', '.'));
    return new CMakeScript({ ...file, path, text: file.read(path) ?? '' }).targets() ?? [];
  });
  return toolchainFor(targets);
}

/** A portable project may well carry a toolchain for another system, but seldom for a microcontroller. */
export function toolchainFor(targets: readonly TargetName[] = []): Claim | undefined {
  return claim(targets.every(isFirmware) ? 'toolchain' : 'port', targets);
}
