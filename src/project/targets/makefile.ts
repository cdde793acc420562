/** What a makefile says about targets. */
import { dirname, resolve } from 'node:path';
import type { TargetName } from '../../platform/targets';
import { addTo } from '../../source/multimap';
import { ARDUINO_TARGETS, ESP32_TARGETS, FIRMWARE_TARGETS, isFirmware, targetsOfChip } from './chips';
import { crossTarget, isCompiler } from './commands';
import { type BuildFile, type Claim, claim, untargeted } from './evidence';
import { MakeScript } from './make-script';
import { wordsOf } from './variables';

/** Most makefiles of a large tree only list objects, and have none of this. */
const WORTH_READING =
  /CC\b|CXX\b|cc\s|\+\+|clang|^-?include\s|^C(?:XX)?FLAGS|MCU|CROSS|PREFIX|TOOLCHAIN|\.c\b/m;

const COMPILER_VARIABLE = /^(?:CC|CXX)$/;
const PREFIX_VARIABLE = /^(?!HOST|BUILD)\w*(?:CROSS(?:_COMPILER?)?|PREFIX|TOOLCHAIN|TRGT|TRIPLET?)$/;
const MAY_COMPILE = /CC|CXX|cc\b|\+\+|clang|COMPIL/;
const MOST_RECIPES = 40;

/** The makefiles of SDKs, which are seldom in the project. */
const SDK_INCLUDES: [RegExp, TargetName[]][] = [
  [/IDF_PATH/, [...ESP32_TARGETS, 'esp8266']],
  [/Arduino\.mk/, ARDUINO_TARGETS],
  [/DEVKITARM|opencm3|Makefile\.common\b.*nrf|TEMPLATE_PATH|CHIBIOS|LIBDAISY/i, ['arm-none-eabi']],
  [/DEVKITPPC|PSPSDK|PS2SDK|KOS_BASE|N64_INST/, ['ilp32']],
  [/RIOTBASE|CONTIKI/, [...FIRMWARE_TARGETS, 'avr', 'msp430']],
];

/** One run of a compiler. */
interface Step {
  target: TargetName | undefined;
  /** Files, and the folders of patterns. */
  sources: string[];
}

export function readMakefile(file: BuildFile): Claim | Claim[] | undefined {
  if (!WORTH_READING.test(file.text)) return undefined;
  const script = new MakeScript(file);
  const { variables } = script;
  const setsCompiler = script.assignments.some(
    ({ name, value, active }) => active && COMPILER_VARIABLE.test(name) && !value.includes('CROSS'),
  );
  for (const name of ['CC', 'CXX', 'HOSTCC'])
    if (!variables.get(name).trim()) variables.values.set(name, 'cc');
  const steps = stepsOf(script, file.folder);
  const main = mainTargets(script, steps);
  const exceptions = exceptionsOf(steps);
  const cross = claim(
    'cross',
    main.length > 0 ? [...main, ...otherFirmware(script)] : neededFirmware(script, setsCompiler),
  );
  if (cross)
    return {
      ...cross,
      exceptions,
      exportsCompiler: /^export(?:\s*$|.*\b(?:CC|CROSS\w*)\b)/m.test(file.text),
    };
  const compiles =
    steps.length > 0 ||
    (script.rules.length > 0 && (setsCompiler || script.rules.some((rule) => /\.c(?:c|pp)?\b/.test(rule))));
  if (!compiles || script.missingIncludes.length > 0) return undefined;
  const firmware = claim('cross', steps.map(({ target }) => target).filter(isFirmware));
  if (firmware) return [{ ...firmware, exceptions }, untargeted('host')];
  return untargeted(setsCompiler ? 'host' : /\$[({]CROSS/.test(file.text) ? 'library' : 'program');
}

/** What the compiler variables say; failing that, what all the recipes, or the name of a chip or an SDK do. */
function mainTargets(script: MakeScript, steps: readonly Step[]): TargetName[] {
  const { variables } = script;
  const flags = ['CFLAGS', 'CXXFLAGS', 'CPPFLAGS'].flatMap((name) => wordsOf(variables.get(name)));
  const named = ['CC', 'CXX'].flatMap((name) => targetOfVariable(variables.get(name), flags) ?? []);
  if (named.length > 0) return named.slice(0, 1);
  const hasSources = steps.some(({ sources }) => sources.length > 0);
  if (steps.length > 0)
    return hasSources && steps.every(({ target }) => target)
      ? steps.flatMap(({ target }) => target ?? [])
      : [];
  const prefixed = script.assignments.flatMap(({ name, active }) =>
    active && PREFIX_VARIABLE.test(name) ? (targetOfPrefix(variables.get(name), flags) ?? []) : [],
  );
  if (prefixed.length > 0) return prefixed;
  const sdk = SDK_INCLUDES.find(([pattern]) => script.missingIncludes.some((name) => pattern.test(name)));
  return targetsOfChip(variables.get('MCU')) ?? sdk?.[1] ?? [];
}

/** The embedded compilers that other settings would choose. */
function otherFirmware({ assignments, variables }: MakeScript): TargetName[] {
  const targets = assignments.map(({ name, value, active }) => {
    if (active) return undefined;
    if (COMPILER_VARIABLE.test(name)) return targetOfVariable(variables.expand(value), []);
    return PREFIX_VARIABLE.test(name) ? targetOfPrefix(variables.expand(value), []) : undefined;
  });
  return targets.filter(isFirmware);
}

/** For a makefile that chooses no compiler until it is told a board. */
function neededFirmware(script: MakeScript, setsCompiler: boolean): TargetName[] {
  const targets = otherFirmware(script);
  return script.fails || (!setsCompiler && new Set(targets).size > 1) ? targets : [];
}

function stepsOf({ recipes, variables }: MakeScript, folder: string): Step[] {
  return recipes
    .filter(({ command }) => MAY_COMPILE.test(command))
    .slice(0, MOST_RECIPES)
    .flatMap(({ rule, command }) => {
      const parts = variables
        .expand(command)
        .split(/;|&&/)
        .map((part) => wordsOf(part.replace(/^[@+\s-]+/, '')));
      const words = parts.find(commandOf) ?? [];
      const run = commandOf(words);
      if (!run) return [];
      const sources = [...wordsOf(variables.expand(rule).replaceAll(':', ' ')), ...words]
        .filter((word) => /\.c(?:c|pp|xx)?$/.test(word))
        .map((word) => resolve(folder, /[%*]/.test(word) ? dirname(word) : word));
      return { target: run.target, sources };
    });
}

/** The compiler comes first, or after a launcher. */
function commandOf(words: readonly string[]): { target: TargetName | undefined } | undefined {
  const start = /(?:cache|distcc)$/.test(words[0]) ? 1 : 0;
  const [compiler, ...args] = words.slice(start);
  return compiler && isCompiler(compiler) ? { target: crossTarget(compiler, args) } : undefined;
}

/** The compiler's folder may have blanks in its name. */
function targetOfVariable(value: string, flags: readonly string[]): TargetName | undefined {
  const words = wordsOf(value);
  return commandOf([...words.slice(Math.max(0, words.findIndex(isCompiler))), ...flags])?.target;
}

function targetOfPrefix(prefix: string, flags: readonly string[]): TargetName | undefined {
  const trimmed = prefix.trim().replace(/-$/, '');
  return /-|^avr$/.test(trimmed) ? crossTarget(`${trimmed}-gcc`, flags) : undefined;
}

/** In a makefile for both firmware and host tools: the sources that only one of the two compiles. */
function exceptionsOf(steps: readonly Step[]): Claim['exceptions'] {
  if (steps.every(({ target }) => target) || !steps.some(({ target }) => isFirmware(target)))
    return undefined;
  const uses = new Map<string, (TargetName | undefined)[]>();
  for (const { target, sources } of steps) for (const source of sources) addTo(uses, source, target);
  return new Map(
    [...uses].map(([source, targets]) => [
      source,
      targets.some((target) => target) ? [...new Set(targets.map((target) => target ?? 'linux-x64'))] : [],
    ]),
  );
}
