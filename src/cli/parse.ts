import yargs, { type Argv } from 'yargs';
import { version } from '../../package.json';
import { nearestName } from '../project/spelling';
import { UsageError } from '../source/errors';
import { sortArguments, type SortedArguments } from './arguments';
import type { Command } from './command';
import { COMMANDS } from './commands';
import { Invocation } from './invocation';
import { COMPILER_FLAGS_HELP, LINT_OPTIONS } from './options';

const HELP_WIDTH = 110;
const EXIT_CODES_HELP =
  'Exit codes: 0 nothing at the failing level, 1 findings, 2 bad usage or a file not analysed.';

const PARSER_CONFIGURATION = {
  'camel-case-expansion': false,
  'dot-notation': false,
  'parse-numbers': false,
};

/** A command to run, or the text that `--help` or `--version` asks for. Throws a UsageError. */
export function parseCommandLine(
  args: readonly string[],
): { command: Command; invocation: Invocation } | string {
  const sorted = sortArguments(args, LINT_OPTIONS);
  const isNamed = sorted.plainOperands > 0 && Object.hasOwn(COMMANDS, sorted.operands[0]);
  const name = isNamed ? sorted.operands[0] : 'lint';
  const operands = sorted.operands.slice(isNamed ? 1 : 0);
  const command = COMMANDS[name];
  checkOptions(sorted, command);
  let printed = '';
  const values = createParser().parseSync(
    [...(name === 'lint' ? [] : [name]), ...sorted.options],
    {},
    (_error, _values, output) => {
      printed = output;
    },
  );
  if (printed) return `${printed}\n`;
  const [least, most] = command.operands;
  if (operands.length < least || operands.length > most) {
    throw new UsageError(`usage: strlint ${name} ${command.usage}`.trimEnd());
  }
  return { command, invocation: new Invocation(values, operands, sorted.compilerFlags) };
}

function createParser(): Argv {
  const parser = yargs().scriptName('strlint').detectLocale(false).parserConfiguration(PARSER_CONFIGURATION);
  for (const [name, command] of Object.entries(COMMANDS)) {
    const isDefault = name === 'lint';
    parser.command(isDefault ? [name, '$0'] : name, command.summary, (builder) => {
      builder.usage(
        `${['strlint', isDefault ? '' : name, command.usage].filter(Boolean).join(' ')}\n\n${command.summary}`,
      );
      if (command.takesCompilerFlags) builder.epilogue(COMPILER_FLAGS_HELP);
      if (isDefault) builder.epilogue(`\n${EXIT_CODES_HELP}`);
      return builder.options(command.options);
    });
  }
  return parser.version(version).alias('help', 'h').wrap(HELP_WIDTH);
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
