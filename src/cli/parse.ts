import parseOptions from 'yargs-parser';
import { nearestName } from '../project/spelling';
import { UsageError } from '../source/errors';
import { sortArguments, type SortedArguments } from './arguments';
import type { Command } from './command';
import { COMMANDS } from './commands';
import { Invocation } from './invocation';
import { LINT_OPTIONS } from './options';

const PARSER_CONFIGURATION = { 'camel-case-expansion': false, 'dot-notation': false, 'parse-numbers': false };

/** The command's name and its arguments. Throws a UsageError for an option that the command lacks. */
export function parseCommandLine(args: readonly string[]): { name: string; invocation: Invocation } {
  const sorted = sortArguments(args, LINT_OPTIONS);
  const isNamed = sorted.plainOperands > 0 && Object.hasOwn(COMMANDS, sorted.operands[0]);
  const name = isNamed ? sorted.operands[0] : 'lint';
  checkOptions(sorted, COMMANDS[name]);
  const values = parseOptions(sorted.options, { alias: { help: 'h' }, configuration: PARSER_CONFIGURATION });
  return {
    name,
    invocation: new Invocation(values, sorted.operands.slice(isNamed ? 1 : 0), sorted.compilerFlags),
  };
}

/** yargs's own check would name `-Wall` as four options, and would accept `--no-format`. */
function checkOptions({ options, compilerFlags }: SortedArguments, command: Command): void {
  const known = ['--help', '-h', '--version'];
  for (const [name, { type }] of Object.entries(command.options)) {
    if (name.length === 1) known.push(`-${name}`);
    else known.push(`--${name}`, ...(type === 'boolean' ? [`--no-${name}`] : []));
  }
  for (const option of command.takesCompilerFlags ? options : [...options, ...compilerFlags]) {
    const [name] = option.split('=');
    if (!known.includes(name)) {
      const advice = name.startsWith('--') ? `did you mean ${nearestName(name, known)}?` : 'see --help';
      throw new UsageError(`unknown option ${name}; ${advice}`);
    }
    if (name !== option && command.options[name.slice(2)]?.type !== 'string')
      throw new UsageError(`${name} takes no value`);
  }
}
