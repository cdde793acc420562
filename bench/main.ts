import { messageOf, UsageError } from '../src/source/errors';
import { diff } from './diff';
import { fixes } from './fixes/fixes';
import { recall } from './recall';
import { scaling } from './scaling';
import { server } from './server/server';
import { speed } from './speed';

const USAGE = `usage: node bench/run.js COMMAND
  fixes TABLE REPOSITORY... [--build BUILD] [--trees FOLDER] [--rules A,B] [--only A,B] [--verbose]
  recall PATH --database DB [--seed N] [--count N] [--verbose]
  recall PATH [--within FOLDER] [--files N] [--build BUILD] [--seed N] [--count N] [--verbose]
  speed PATH --database DB [--runs N] [--only cold,warm,single,gcc,clang-tidy,cppcheck,tree-sitter]
  scaling [--runs N] [--scale N] [--only files,file,function,initialiser]
  server PROJECT FILE... [--edits N]
  diff OLD_BUILD NEW_BUILD PATH... [--rules A,B]`;

const COMMANDS = new Map<string, (args: string[]) => Promise<void>>(
  Object.entries({ fixes, recall, speed, scaling, server, diff }),
);

async function main([name, ...args]: string[]): Promise<void> {
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(USAGE);
  await command(args);
}

main(process.argv.slice(2)).catch((error) => {
  const isUsage = error instanceof UsageError || String(error?.code).startsWith('ERR_PARSE_ARGS');
  console.error(isUsage ? messageOf(error) : error);
  process.exitCode = 2;
});
