/**
 * Plants format faults in a copy of a project, one per call and many per round. A fault counts if gcc,
 * with the project's flags, warns about that call and did not before. It is found if strlint, with no
 * flags, reports a format rule in that call and did not before.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Finding } from '../src/engine/finding';
import { UsageError } from '../src/source/errors';
import { portablePath } from '../src/source/portable-path';
import { existingPath, positiveInteger, scriptOf } from './arguments';
import { type CallSite, findCallSites } from './call-sites';
import { type Fault, FAULT_KINDS, faultsFor, formatFindingsAmong, plant } from './faults';
import { type Diagnostic, gccDiagnostics, unmuteFormatWarnings } from './gcc-diagnostics';
import { inParallel } from './processes';
import { type Compilation, copyProject, loadProject, type Project } from './project';
import { Random } from './random';
import { percentage } from './recall-table';
import { withScratchFolder } from './scratch';
import { lint } from './strlint';
import { printTable } from './table';
import { textRecall } from './text-recall/text-recall';

interface Subject extends Compilation {
  text: string;
}

/** The faults to plant at one time, by file. */
type Round = Map<Subject, Fault[]>;

/** What the two tools say about a file. */
interface Verdict {
  diagnostics: Diagnostic[];
  findings: Finding[];
}

interface Trial {
  subject: Subject;
  fault: Fault;
  /** gcc's message, if it confirms the fault. */
  warning: string | undefined;
  found: boolean;
}

const DEFAULT_COUNT = 600;

export async function recall(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const options = {
    database: text,
    within: text,
    files: text,
    build: text,
    seed: text,
    count: text,
    verbose: { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const random = new Random(positiveInteger('seed', values.seed, 1));
  const count = positiveInteger('count', values.count, DEFAULT_COUNT);
  if (values.database === undefined) {
    const root = existingPath("the project's path", positionals[0]);
    return textRecall({
      root,
      within: existingPath('--within', resolve(root, values.within ?? '.')),
      mostFiles: positiveInteger('files', values.files, Infinity),
      script: values.build === undefined ? undefined : scriptOf(values.build),
      verbose: values.verbose ?? false,
      count,
      random,
    });
  }
  if ((values.within ?? values.files ?? values.build) !== undefined)
    throw new UsageError('--within, --files and --build cannot be used with --database');
  const original = loadProject(positionals[0], values.database);
  await withScratchFolder(async (scratch) => {
    const project = copyProject(original, join(scratch, 'project'));
    unmuteFormatWarnings(project.root);
    const trials = await runTrials(project, planRounds(project, count, random));
    if (!trials.some((trial) => trial.warning)) {
      throw new UsageError(
        `gcc confirms none of the ${trials.length} planted faults; check the database's flags`,
      );
    }
    printMisses(trials, project.root, values.verbose ?? false);
    printSummary(trials);
  });
}

/** A project with fewer calls than `count` takes several rounds, each with another fault for every call. */
function planRounds({ compilations }: Project, count: number, random: Random): Round[] {
  const calls = compilations.flatMap((compilation) => {
    const subject = { ...compilation, text: readFileSync(compilation.file, 'latin1') };
    return findCallSites(subject.text).map((site) => ({
      subject,
      faults: faultsFor(site, subject.text, random),
    }));
  });
  let left = count;
  const rounds = FAULT_KINDS.map((_, turn) => {
    const round: Round = new Map();
    const chosen = random.shuffled(calls.filter((call) => call.faults[turn])).slice(0, left);
    for (const { subject, faults } of chosen)
      round.set(subject, [...(round.get(subject) ?? []), faults[turn]]);
    left -= chosen.length;
    return round;
  });
  return rounds.filter((round) => round.size > 0);
}

async function runTrials({ root }: Project, rounds: readonly Round[]): Promise<Trial[]> {
  const before = await judge(root, [...new Set(rounds.flatMap((round) => [...round.keys()]))]);
  const trials: Trial[] = [];
  for (const round of rounds) {
    for (const [{ file, text }, faults] of round) writeFileSync(file, plant(text, faults), 'latin1');
    const after = await judge(root, [...round.keys()]);
    for (const [subject, faults] of round) {
      writeFileSync(subject.file, subject.text, 'latin1');
      const inCall = (verdicts: Map<Subject, Verdict>, { site }: Fault): Verdict =>
        within(site, verdicts.get(subject));
      trials.push(
        ...faults.map((fault) => ({
          subject,
          fault,
          ...compare(inCall(before, fault), inCall(after, fault)),
        })),
      );
    }
  }
  return trials.sort(
    (a, b) => a.subject.file.localeCompare(b.subject.file) || a.fault.change.start - b.fault.change.start,
  );
}

async function judge(root: string, subjects: readonly Subject[]): Promise<Map<Subject, Verdict>> {
  const findings = formatFindingsAmong((await lint([], root)).findings);
  const diagnostics = await inParallel(subjects, gccDiagnostics);
  return new Map(
    subjects.map((subject, index) => {
      const own = findings.filter(({ location }) => location.path === portablePath(root, subject.file));
      return [subject, { diagnostics: diagnostics[index], findings: own }];
    }),
  );
}

function within({ firstLine, lastLine }: CallSite, verdict: Verdict | undefined): Verdict {
  const isInside = ({ line }: { line: number }): boolean => line >= firstLine && line <= lastLine;
  return {
    diagnostics: verdict?.diagnostics.filter(isInside) ?? [],
    findings: verdict?.findings.filter(({ location }) => isInside(location)) ?? [],
  };
}

function compare(before: Verdict, after: Verdict): Pick<Trial, 'warning' | 'found'> {
  const isConfirmed = before.diagnostics.length === 0 && !after.diagnostics.some(({ isError }) => isError);
  return {
    warning: isConfirmed ? after.diagnostics[0]?.message : undefined,
    found: after.findings.some(({ message }) => !before.findings.some((old) => old.message === message)),
  };
}

function printMisses(trials: readonly Trial[], root: string, verbose: boolean): void {
  for (const { subject, fault, warning } of trials.filter((trial) => trial.warning && !trial.found)) {
    const { firstLine, lastLine } = fault.site;
    console.log(`missed ${relative(root, subject.file)}:${firstLine} (${fault.kind}): ${warning}`);
    const code = verbose
      ? plant(subject.text, [fault])
          .split('\n')
          .slice(firstLine - 1, lastLine)
      : [];
    for (const line of code) console.log(`    ${line.trim()}`);
  }
}

function printSummary(trials: readonly Trial[]): void {
  const row = (name: string, planted: readonly Trial[]): (string | number)[] => {
    const confirmed = planted.filter((trial) => trial.warning);
    const found = confirmed.filter((trial) => trial.found).length;
    return [name, planted.length, confirmed.length, found, percentage(found, confirmed.length)];
  };
  printTable([
    ['Fault', 'Planted', 'Confirmed by gcc', 'Found', 'Recall'],
    ...FAULT_KINDS.map((kind) =>
      row(
        kind,
        trials.filter(({ fault }) => fault.kind === kind),
      ),
    ),
    row('all', trials),
  ]);
}
