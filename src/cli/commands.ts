import type { Command } from './command';
import { COLOUR_OPTIONS, LINT_OPTIONS, OUTPUT_OPTIONS, PREPROCESS_OPTIONS } from './options';

export const COMMANDS: Record<string, Command> = {
  lint: {
    usage: '[paths...]',
    summary: 'Lint files and folders, or else the working folder; `lint` may be left out',
    options: LINT_OPTIONS,
    operands: [0, Infinity],
    takesCompilerFlags: true,
    load: () => import('./lint'),
  },
  preprocess: {
    usage: '<file>',
    summary: 'Print a file after preprocessing, like cc -E',
    options: PREPROCESS_OPTIONS,
    operands: [1, 1],
    takesCompilerFlags: true,
    load: () => import('./preprocess'),
  },
  rules: {
    usage: '',
    summary: 'List the rules',
    options: COLOUR_OPTIONS,
    operands: [0, 0],
    load: () => import('./rules'),
  },
  explain: {
    usage: '<rule>',
    summary: "Show one rule's page",
    options: COLOUR_OPTIONS,
    operands: [1, 1],
    load: () => import('./explain'),
  },
  init: {
    usage: '',
    summary: 'Write a starter .strlint.json',
    options: {},
    operands: [0, 0],
    load: () => import('./init'),
  },
  merge: {
    usage: '<files...>',
    summary: "Join the shards' SARIF files",
    options: OUTPUT_OPTIONS,
    operands: [1, Infinity],
    load: () => import('./merge'),
  },
};
