/** The commands that make each peer check a project's files on all cores. */
import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { batches, type Command, CORES } from './processes';
import { gccCommand, type Project } from './project';

/** Undefined if the tool is not installed. */
type Peer = (project: Project, scratch: string) => Command[] | undefined;

const CLANG_TIDY_CHECKS = [
  'bugprone-suspicious-missing-comma',
  'bugprone-string-literal-with-embedded-nul',
  'bugprone-string-constructor',
  'bugprone-string-integer-assignment',
  'bugprone-suspicious-string-compare',
  'bugprone-not-null-terminated-result',
  'bugprone-dangling-handle',
  'bugprone-sizeof-expression',
  'bugprone-macro-parentheses',
  'bugprone-macro-repeated-side-effects',
  'bugprone-multiple-statement-macro',
  'clang-diagnostic-format*',
];

/** Distributions add the version to the name. */
const CLANG_TIDY_NAMES = [
  'clang-tidy',
  ...Array.from({ length: 20 }, (_, index) => `clang-tidy-${33 - index}`),
];

export const PEERS = {
  gcc: ({ compilations }) =>
    findProgram(['gcc'])
      ? compilations.map((each) => gccCommand(each, ['-fsyntax-only', '-Wformat=2']))
      : undefined,

  'clang-tidy'(project, scratch) {
    const program = findProgram(CLANG_TIDY_NAMES);
    if (!program) return undefined;
    const config = `--config={Checks: '-*,${CLANG_TIDY_CHECKS.join(',')}'}`;
    const args = [program, '--quiet', config, '-p', writeDatabase(project, scratch)];
    return batches(filesOf(project)).map((files) => ({ args: [...args, ...files] }));
  },

  cppcheck(project, scratch) {
    const args = [
      '--quiet',
      '--enable=warning',
      `-j${CORES}`,
      `--project=${writeDatabase(project, scratch)}`,
    ];
    return findProgram(['cppcheck']) ? [{ args: ['cppcheck', ...args] }] : undefined;
  },

  'tree-sitter': (project) =>
    batches(filesOf(project)).map((files) => ({
      args: [process.execPath, join(__dirname, 'parse-only.js'), ...files],
    })),
} satisfies Record<string, Peer>;

function filesOf({ compilations }: Project): string[] {
  return compilations.map(({ file }) => file);
}

/** With exactly the measured files, each once. */
function writeDatabase({ compilations }: Project, folder: string): string {
  const path = join(folder, 'compile_commands.json');
  const entries = compilations.map((each) => {
    return { directory: each.directory, file: each.file, arguments: gccCommand(each, ['-c']).args };
  });
  writeFileSync(path, JSON.stringify(entries));
  return path;
}

function findProgram(names: readonly string[]): string | undefined {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return names.find((name) => folders.some((folder) => existsSync(join(folder, name))));
}
