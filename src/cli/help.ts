/** Built as a bundle of its own: loading all of yargs takes as long as linting a small file. */
import yargs, { type Argv } from 'yargs';
import type { Command } from './command';

const WIDTH = 110;

const COMPILER_FLAGS = `Compiler flags, as GCC spells them, joined or separate:
  -I DIR  -isystem DIR  -iquote DIR  -include FILE  -nostdinc
  -D NAME[=VALUE]  -U NAME  -std=STANDARD  -x c|c++  -trigraphs`;

const OVERVIEW = `strlint [options] [paths...]

Finds string-literal, format-string and macro mistakes in C and C++.
Exits with 0 if nothing is at the failing level, 1 for findings, and 2 for bad usage or a file not analysed.`;

/** The help of one command. That of `lint` lists the others too. */
export function formatHelp(commands: Record<string, Command>, name: string): Promise<string> {
  const { usage, summary, options, takesCompilerFlags } = commands[name];
  const parser = yargs().scriptName('strlint').detectLocale(false).wrap(WIDTH).alias('help', 'h');
  if (name === 'lint') listCommands(parser.usage(OVERVIEW), commands);
  else parser.usage(`strlint ${name} ${usage}\n\n${summary}`);
  if (takesCompilerFlags) parser.epilogue(COMPILER_FLAGS);
  return parser.options(options).getHelp();
}

function listCommands(parser: Argv, commands: Record<string, Command>): void {
  for (const [name, { usage, summary }] of Object.entries(commands)) {
    parser.command(`${name} ${usage}`.trimEnd(), summary);
  }
}
