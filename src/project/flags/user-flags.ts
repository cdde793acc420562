import { parseStandard } from '../../platform/dialect';
import { UsageError } from '../../source/errors';
import type { CompileFlags } from './compile-flags';
import { GCC_SYNTAX, isMacroName, parseDefine, readFlag, toCompileFlags, type Flag } from './flag-parser';

const LANGUAGES = ['c', 'c++', 'c-header', 'c++-header', 'none'];

/** Compiler flags that the user wrote. Unlike a database's, each must be known and sound. */
export function parseUserFlags(args: readonly string[], folder: string): CompileFlags {
  const flags: Flag[] = [];
  for (let index = 0; index < args.length;) {
    const flag = readFlag(args, index, GCC_SYNTAX);
    if (!flag) throw new UsageError(`unknown compiler flag ${JSON.stringify(args[index])}`);
    const problem = flagProblem(flag);
    if (problem) throw new UsageError(problem);
    flags.push(flag);
    index += flag.length;
  }
  return toCompileFlags(flags, folder);
}

export function flagProblem({ name, value }: Flag): string | undefined {
  const quoted = JSON.stringify(value);
  if (GCC_SYNTAX.switches.includes(name)) return undefined;
  if (value === '') return `${name} needs a value`;
  if (name === '-x' && !LANGUAGES.includes(value)) return `unknown language ${quoted}; use c or c++`;
  if (name.endsWith('std=') && !parseStandard(value)) {
    return `unknown standard ${quoted}; use c89 to c23, c++98 to c++23, or their gnu forms`;
  }
  if (name === '-D' && !isMacroName(parseDefine(value).name))
    return `${quoted} does not start with a macro name`;
  if (name === '-U' && !isMacroName(value)) return `${quoted} is not a macro name`;
  return undefined;
}
