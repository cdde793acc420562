/** The API is called from JavaScript too, where nothing has checked the options' types. */
import { describeUnknown } from '../../project/spelling';
import type { LintOptions } from '../options';

interface OptionType {
  name: string;
  admits(value: unknown): boolean;
}

function primitive(type: string, name: string): OptionType {
  return { name, admits: (value) => typeof value === type };
}

const TEXT = primitive('string', 'a string');
const TOGGLE = primitive('boolean', 'true or false');
const LIST: OptionType = { name: 'a list of strings', admits: isListOfStrings };

const TYPES: Record<keyof LintOptions, OptionType> = {
  cwd: TEXT,
  config: TEXT,
  compilerFlags: LIST,
  compileCommands: TEXT,
  compiler: TEXT,
  targets: LIST,
  encoding: TEXT,
  rules: LIST,
  enable: LIST,
  disable: LIST,
  exclude: LIST,
  inactiveBranches: TOGGLE,
  reportUnusedSuppressions: TOGGLE,
  failOn: TEXT,
  staged: TOGGLE,
  since: TEXT,
  baseline: TEXT,
  writeBaseline: TEXT,
  pruneBaseline: TOGGLE,
  fix: { name: '"safe" or "unsafe"', admits: (value) => value === 'safe' || value === 'unsafe' },
  shard: { name: 'an object with index and count', admits: isRecord },
  jobs: primitive('number', 'a number'),
  cache: TOGGLE,
  cacheDir: TEXT,
  stats: TOGGLE,
  onProgress: primitive('function', 'a function'),
};

export function typeProblem(options: LintOptions): string | undefined {
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(TYPES, key)) return describeUnknown('option', key, Object.keys(TYPES));
    const type = TYPES[key as keyof LintOptions];
    if (value !== undefined && !type.admits(value)) return `the option ${key} must be ${type.name}`;
  }
  return undefined;
}

export function isListOfStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function isRecord(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
