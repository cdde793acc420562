import { version } from '../../package.json';
import { messageOf, UsageError } from '../source/errors';
import { EXIT, type ExitCode } from './command';
import { COMMANDS } from './commands';
import { parseCommandLine } from './parse';
import { hasPendingOutput, tell, withoutWorkingFolder, writeDiagnostic, writeResult } from './streams';

async function main(args: readonly string[]): Promise<ExitCode> {
  const { name, invocation } = parseCommandLine(args);
  if (invocation.toggle('help')) return answer(await (await import('./help')).formatHelp(COMMANDS, name));
  if (invocation.toggle('version')) return answer(version);
  const {
    operands: [least, most],
    usage,
    load,
  } = COMMANDS[name];
  const given = invocation.operands.length;
  if (given < least || given > most) throw new UsageError(`usage: strlint ${name} ${usage}`.trimEnd());
  return (await load()).run(invocation);
}

async function answer(text: string): Promise<ExitCode> {
  await writeResult(`${text}\n`);
  return EXIT.clean;
}

/** Left to itself, Node would wait for V8 to finish optimising code that will never run again. */
function finish(code: ExitCode): void {
  process.exitCode = code;
  if (!hasPendingOutput()) process.exit();
}

function fail(error: unknown): never {
  if (error instanceof UsageError) tell(`strlint: ${withoutWorkingFolder(error.message)}`);
  else tell(`strlint: internal error: ${messageOf(error)}`);
  if (process.env.STRLINT_DEBUG && error instanceof Error) writeDiagnostic(`${error.stack}\n`);
  process.exit(EXIT.trouble);
}

// A run that ends without an answer must not pass for a clean one.
process.exitCode = EXIT.trouble;
process.on('uncaughtException', fail);
main(process.argv.slice(2)).then(finish, fail);
