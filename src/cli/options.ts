import type { Options } from 'yargs';
import { TARGET_NAMES } from '../platform/targets';
import { FORMAT_NAMES } from '../report';

type OptionTable = Record<string, Options>;

function value(group: string, describe: string, alias?: string): Options {
  return { type: 'string', group, describe, alias };
}

function toggle(group: string, describe: string, alias?: string): Options {
  return { type: 'boolean', group, describe, alias };
}

const SETUP = 'Set-up:';
const RULES = 'Rules:';
const FILES = 'Files:';
const OUTPUT = 'Output:';
const FIXES = 'Fixes and baselines:';
const EDITORS = 'Editors:';
const SPEED = 'Speed:';

const SETUP_OPTIONS: OptionTable = {
  'compile-commands': value(SETUP, 'compile_commands.json, compile_flags.txt or their folder', 'p'),
  target: value(SETUP, `${TARGET_NAMES.join(', ')}; repeatable`),
  compiler: value(SETUP, 'Ask this compiler for its macros and headers'),
  encoding: value(SETUP, 'The encoding of files without a byte-order mark'),
  config: value(SETUP, 'Use this file instead of finding .strlint.json'),
};

const INPUT_OPTIONS: OptionTable = {
  'stdin-filename': value(FILES, 'The file that standard input (-) stands for'),
};

export const OUTPUT_OPTIONS: OptionTable = {
  output: value(OUTPUT, 'Write to this file instead of standard output', 'o'),
};

export const COLOUR_OPTIONS: OptionTable = {
  color: toggle(OUTPUT, 'Force colour; --no-color forbids it'),
};

const VERBOSE_OPTIONS: OptionTable = {
  verbose: toggle(OUTPUT, "Name each folder's target, and what was not found or not checked"),
};

/** Those that `--lsp` takes. */
export const SERVER_OPTIONS: OptionTable = {
  ...SETUP_OPTIONS,
  'inactive-branches': toggle(SETUP, '--no-inactive-branches checks only the #if branches that are taken'),
  rules: value(RULES, 'Run exactly these: ids, families, strict or all'),
  enable: value(RULES, 'Run these too'),
  disable: value(RULES, 'Do not run these'),
  'report-unused-suppressions': toggle(RULES, 'Report suppression comments that hide nothing'),
  exclude: value(FILES, "Leave out these files, in .gitignore's syntax; repeatable"),
  baseline: value(FIXES, 'Leave out the findings that this file lists'),
  lsp: toggle(EDITORS, 'Run as a language server, on standard input and output'),
  stdio: toggle(EDITORS, 'The same, as some editors spell it'),
  // VS Code's client adds it, and the protocol's library reads it.
  clientProcessId: value(EDITORS, 'End the server when this process does'),
};

export const LINT_OPTIONS: OptionTable = {
  ...SERVER_OPTIONS,
  staged: toggle(FILES, "Lint the staged files, as git's index holds them"),
  since: value(FILES, 'Report only what is new since this git revision'),
  shard: value(FILES, 'I/N: lint part I of N'),
  ...INPUT_OPTIONS,
  format: value(OUTPUT, FORMAT_NAMES.join(', ')),
  ...OUTPUT_OPTIONS,
  sarif: value(OUTPUT, 'Also write SARIF to this file'),
  'max-per-rule': value(OUTPUT, 'Findings of one rule to show as text: 20 (default), or 0 for all'),
  'fail-on': value(OUTPUT, 'Exit 1 from this level: warning (default), error, never'),
  ...COLOUR_OPTIONS,
  ...VERBOSE_OPTIONS,
  stats: toggle(OUTPUT, 'Print the share of functions that parse, and the time per stage'),
  fix: toggle(FIXES, 'Apply the safe fixes'),
  'fix-unsafe': toggle(FIXES, 'Apply all fixes'),
  diff: toggle(FIXES, 'Print the fixes as a patch instead'),
  'write-baseline': value(FIXES, 'Record the findings in this file'),
  'prune-baseline': toggle(FIXES, "Remove the baseline's stale entries"),
  jobs: value(SPEED, 'Threads (default: the cores)', 'j'),
  cache: toggle(SPEED, '--no-cache neither reads nor writes the cache'),
  'cache-dir': value(SPEED, 'Where the cache lives'),
};

export const PREPROCESS_OPTIONS: OptionTable = {
  ...SETUP_OPTIONS,
  ...INPUT_OPTIONS,
  P: toggle(OUTPUT, 'Leave out the # LINE "FILE" markers'),
  ...OUTPUT_OPTIONS,
  ...VERBOSE_OPTIONS,
};
