import type { Options } from 'yargs';
import { GCC_SYNTAX, readFlag } from '../project/flags/flag-parser';
import { UsageError } from '../source/errors';

/** A command line in three parts, each in its original order. */
export interface SortedArguments {
  /** For yargs. Values are attached with `=`, so that they may start with a dash. */
  options: string[];
  /** GCC's spellings, which yargs would read as groups of one-letter options. */
  compilerFlags: string[];
  /** The command and its operands, where `-` and numbers must stay as they are. */
  operands: string[];
  /** How many of the operands come before `--`. */
  plainOperands: number;
}

/** `table` holds the options of every command. */
export function sortArguments(args: readonly string[], table: Record<string, Options>): SortedArguments {
  const sorted: SortedArguments = { options: [], compilerFlags: [], operands: [], plainOperands: 0 };
  for (let index = 0; index < args.length;) {
    if (args[index] === '--') return { ...sorted, operands: [...sorted.operands, ...args.slice(index + 1)] };
    const flag = readFlag(args, index, GCC_SYNTAX);
    const option = flag ? undefined : readValuedOption(args, index, table);
    if (flag) sorted.compilerFlags.push(...args.slice(index, index + flag.length));
    else if (option) sorted.options.push(option.text);
    else if (/^-./.test(args[index])) sorted.options.push(args[index]);
    else sorted.plainOperands = sorted.operands.push(args[index]);
    index += flag?.length ?? option?.length ?? 1;
  }
  return sorted;
}

/** `--name VALUE`, `--name=VALUE`, `-n VALUE` or `-nVALUE`. */
function readValuedOption(
  args: readonly string[],
  index: number,
  table: Record<string, Options>,
): { text: string; length: number } | undefined {
  const [, long, short, attached] = /^(?:--([^=]+)|-([^-]))(?:=?([^]+)|=)?$/.exec(args[index]) ?? [];
  const name = long ?? (short && Object.keys(table).find((key) => table[key].alias === short));
  if (!name || table[name]?.type !== 'string') return undefined;
  const isSeparate = attached === undefined && !args[index].endsWith('=');
  const value = isSeparate ? args[index + 1] : attached;
  if (!value || (isSeparate && value.startsWith('--'))) {
    throw new UsageError(`${long ? `--${long}` : `-${short}`} needs a value`);
  }
  return { text: `--${name}=${value}`, length: isSeparate ? 2 : 1 };
}
