/** Times strlint and its peers on the files of a compilation database, in one copy and on the same cores. */
import { appendFileSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { positiveInteger, selection } from './arguments';
import { measure, type Measurement, median } from './measure';
import { PEERS } from './peers';
import { type Command, CORES, run } from './processes';
import { copyProject, loadProject, type Project, relativeFiles } from './project';
import { withScratchFolder } from './scratch';
import { reportOf, strlintCommand } from './strlint';
import { printTable } from './table';

const CASES = ['cold', 'warm', 'single', 'gcc', 'clang-tidy', 'cppcheck', 'tree-sitter'] as const;
const COLD = 'strlint, cold';
const SINGLE = 'strlint, one file, cold';
const NODE = 'node -e 0';
/** Cppcheck abandons a file after one of these, and still exits with 0. */
const GAVE_UP = /^.*\[(?:preprocessorErrorDirective|syntaxError|unknownMacro|internalAstError)\]$/m;

type Row = [label: string, measurement: Measurement];

export async function speed(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    options: { database: text, runs: text, only: text },
    allowPositionals: true,
  });
  const runs = positiveInteger('runs', values.runs, 3);
  const cases = selection(values.only, CASES);
  const original = loadProject(positionals[0], values.database);
  await withScratchFolder(async (scratch) => {
    const session = new Session(copyProject(original, join(scratch, 'project')), scratch, runs);
    console.log(session.describe());
    const rows: Row[] = [];
    for (const name of cases) rows.push(...(await session.time(name)));
    printRows(rows);
  });
}

class Session {
  /** The file of median size. */
  private readonly typical: string;

  constructor(
    private readonly project: Project,
    private readonly scratch: string,
    private readonly runs: number,
  ) {
    this.typical = median(project.compilations, ({ file }) => statSync(file).size).file;
  }

  describe(): string {
    const { root, compilations } = this.project;
    const machine = `${CORES} cores (${cpus()[0]?.model}), Node ${process.versions.node}`;
    return `${compilations.length} files; the median one is ${relative(root, this.typical)}. ${machine}.\n`;
  }

  async time(name: (typeof CASES)[number]): Promise<Row[]> {
    if (name === 'cold') return [[COLD, await this.strlint(() => this.command(relativeFiles(this.project)))]];
    if (name === 'warm') return [['strlint, warm, one file changed', await this.warm()]];
    if (name !== 'single') return this.peer(name);
    return [
      [SINGLE, await this.strlint(() => this.command([this.typical]))],
      [NODE, await measure(this.runs, () => [{ args: [process.execPath, '-e', '0'] }])],
    ];
  }

  private async warm(): Promise<Measurement> {
    const command = this.command(relativeFiles(this.project));
    reportOf(await run(command));
    const content = readFileSync(this.typical);
    let edits = 0;
    const measurement = await this.strlint(() => {
      appendFileSync(this.typical, `\nextern int benchmark_edit_${edits++};\n`);
      return command;
    });
    writeFileSync(this.typical, content);
    return measurement;
  }

  private async peer(name: keyof typeof PEERS): Promise<Row[]> {
    const commands = PEERS[name](this.project, this.scratch);
    if (!commands) {
      console.error(`${name} is not installed`);
      return [];
    }
    const measurement = await measure(this.runs, () => commands);
    const failed = measurement.outcomes.filter((outcome) => outcome.status !== 0);
    if (failed.length > 0) {
      const reason =
        /^.*error.*$/im.exec(failed[0].stdout + failed[0].stderr)?.[0] ?? `status ${failed[0].status}`;
      console.error(`${name} failed in ${failed.length} of ${commands.length} processes: ${reason}`);
    }
    const [surrender] = measurement.outcomes.flatMap(({ stderr }) => GAVE_UP.exec(stderr) ?? []);
    if (surrender) console.error(`${name} gave up on some files, so its time is too low: ${surrender}`);
    return [[name, measurement]];
  }

  private async strlint(prepare: () => Command): Promise<Measurement> {
    const measurement = await measure(this.runs, () => [prepare()]);
    reportOf(measurement.outcomes[0]);
    return measurement;
  }

  /** Each command gets an empty cache of its own, so a cold run pays for filling it. */
  private command(files: readonly string[]): Command {
    const env = { STRLINT_CACHE_DIR: mkdtempSync(join(this.scratch, 'cache-')) };
    return { ...strlintCommand(files, this.project.root), env };
  }
}

function printRows(rows: readonly Row[]): void {
  const measurements = new Map(rows);
  const ratio = (label: string, seconds: number): string => {
    const [base, name] = label === SINGLE || label === NODE ? [NODE, NODE] : [COLD, 'cold'];
    const reference = measurements.get(base);
    return reference && base !== label ? `${(seconds / reference.seconds).toFixed(2)} x ${name}` : '';
  };
  printTable([
    ['Tool', 'Seconds', 'Ratio', 'Peak MB'],
    ...rows.map(([label, { seconds, megabytes }]) => [
      label,
      seconds.toFixed(3),
      ratio(label, seconds),
      megabytes?.toFixed(0) ?? '-',
    ]),
  ]);
}
