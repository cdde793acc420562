import { existsSync, lstatSync } from 'node:fs';
import { CONFIG_FILE_NAME } from '../project/config/file';
import { UsageError } from '../source/errors';
import { EXIT, type ExitCode } from './command';
import { tell, writeResult } from './streams';

const LOCAL_SCHEMA = './node_modules/strlint/strlint.schema.json';

const STARTER = `  "version": 1,

  // A configuration to start from: a path, or a file in an installed package.
  // "extends": "../team.strlint.json",

  // Levels by rule id, family, "strict" or "all": "off", "on", "warning" or "error".
  "rules": {
    // "missing-comma": "error",
  },

  // Files that get no findings, in .gitignore's syntax. Vendored folders are left alone already.
  "exclude": [],

  // Needed only where strlint cannot tell, and there is no compile_commands.json.
  "includeDirs": [],
  "defines": [],

  // Functions that take a format string and have no format attribute.
  "formatFunctions": [
    // { "name": "log_line", "style": "printf", "format": 2 },
  ],

  "overrides": [
    // { "files": ["src/win32/"], "targets": ["windows-x64"] },
  ]
`;

export async function run(): Promise<ExitCode> {
  if (lstatSync(CONFIG_FILE_NAME, { throwIfNoEntry: false }))
    throw new UsageError(`${CONFIG_FILE_NAME} exists already`);
  // The file is shared, so it names the schema only by a path that holds in every checkout.
  const schema = existsSync(LOCAL_SCHEMA) ? `  "$schema": "${LOCAL_SCHEMA}",\n` : '';
  await writeResult(`{\n${schema}${STARTER}}\n`, CONFIG_FILE_NAME);
  tell(`strlint: wrote ${CONFIG_FILE_NAME}`);
  return EXIT.clean;
}
