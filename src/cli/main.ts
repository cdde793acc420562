import { sep } from 'node:path';
import { messageOf, UsageError } from '../source/errors';
import { EXIT, type ExitCode } from './command';
import { parseCommandLine } from './parse';
import { tell, writeDiagnostic, writeResult } from './streams';

async function main(args: readonly string[]): Promise<ExitCode> {
  const parsed = parseCommandLine(args);
  if (typeof parsed !== 'string') return (await parsed.command.load()).run(parsed.invocation);
  writeResult(parsed);
  return EXIT.clean;
}

function fail(error: unknown): never {
  if (error instanceof UsageError) tell(`strlint: ${withoutWorkingFolder(error.message)}`);
  else tell(`strlint: internal error: ${messageOf(error)}`);
  if (process.env.STRLINT_DEBUG && error instanceof Error) writeDiagnostic(`${error.stack}\n`);
  process.exit(EXIT.trouble);
}

function withoutWorkingFolder(message: string): string {
  const prefix = process.cwd() + sep;
  return message.startsWith(prefix) ? message.slice(prefix.length) : message;
}

// A run that ends without an answer must not pass for a clean one.
process.exitCode = EXIT.trouble;
process.on('uncaughtException', fail);
main(process.argv.slice(2)).then((code) => (process.exitCode = code), fail);
