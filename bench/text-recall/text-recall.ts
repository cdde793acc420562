/**
 * Plants format faults in a project that has no compiler or database to confirm them. A fault is found if strlint,
 * with no flags, reports a format rule in that call and did not before.
 */
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Finding } from '../../src/engine/finding';
import { hasLintedExtension, isCatalogue } from '../../src/project/extensions';
import { isWithin } from '../../src/project/paths';
import { UsageError } from '../../src/source/errors';
import { portablePath } from '../../src/source/portable-path';
import { printable } from '../../src/source/printable';
import { formatFindingsAmong, plant } from '../faults';
import type { Random } from '../random';
import { printRecallTable } from '../recall-table';
import { withScratchFolder } from '../scratch';
import { lint } from '../strlint';
import { chainFaultsIn } from './arg-chains';
import { withoutDeadCode } from './dead-code';
import { type GrossFault, grossFaultsIn } from './gross-faults';
import { mirror, replaceInMirror } from './mirror';

export interface TextRecallOptions {
  root: string;
  /** The folder to plant in. The rest of the project is there to be included. */
  within: string;
  mostFiles: number;
  count: number;
  random: Random;
  script: string | undefined;
  verbose: boolean;
}

interface Subject {
  /** Relative to the project. */
  name: string;
  text: string;
  faults: GrossFault[];
}

interface Trial {
  subject: Subject;
  fault: GrossFault;
  found: boolean;
}

export async function textRecall(options: TextRecallOptions): Promise<void> {
  await withScratchFolder(async (scratch) => {
    const copy = join(scratch, 'project');
    const folder = join(copy, relative(options.root, options.within));
    const paths = mirror(options.root, copy).filter(
      (path) => isWithin(folder, path) && hasLintedExtension(path) && !isCatalogue(path),
    );
    const subjects = chooseSubjects(paths.sort(), copy, options);
    if (subjects.length === 0)
      throw new UsageError(`${options.within} has no format calls to plant faults in`);
    const trials = await runTrials(subjects, copy, options.script);
    for (const trial of trials) printTrial(trial, options.verbose);
    printRecallTable(
      ['Fault', 'Planted', 'Found', 'Recall'],
      trials.map(({ fault, found }) => ({ kind: fault.kind, found })),
    );
  });
}

function chooseSubjects(
  paths: string[],
  root: string,
  { random, mostFiles, count }: TextRecallOptions,
): Subject[] {
  const all = paths.flatMap((path) => {
    const text = readFileSync(path, 'latin1');
    const faults = faultsIn(withoutDeadCode(text), random);
    return faults.length > 0 ? { name: portablePath(root, path), text, faults } : [];
  });
  const some = random.shuffled(all).slice(0, mostFiles);
  const chosen = new Set(random.shuffled(some.flatMap(({ faults }) => faults)).slice(0, count));
  return all
    .map((subject) => ({ ...subject, faults: subject.faults.filter((fault) => chosen.has(fault)) }))
    .filter(({ faults }) => faults.length > 0);
}

/** No two share a line, so that a finding speaks for one fault alone. */
function faultsIn(text: string, random: Random): GrossFault[] {
  const faults = [...grossFaultsIn(text, random), ...chainFaultsIn(text, random)];
  const apart: GrossFault[] = [];
  for (const fault of faults.sort((a, b) => a.firstLine - b.firstLine))
    if (fault.firstLine > (apart.at(-1)?.lastLine ?? 0)) apart.push(fault);
  return apart;
}

async function runTrials(
  subjects: readonly Subject[],
  root: string,
  script: string | undefined,
): Promise<Trial[]> {
  const names = subjects.map(({ name }) => `./${name}`);
  const formatFindings = async (): Promise<Finding[]> =>
    formatFindingsAmong((await lint(names, root, script)).findings);
  const before = await formatFindings();
  for (const { name, text, faults } of subjects) replaceInMirror(join(root, name), plant(text, faults));
  const after = await formatFindings();
  return subjects.flatMap((subject) =>
    subject.faults.map((fault) => {
      const [old, now] = [before, after].map((findings) => messagesAt(subject.name, fault, findings));
      return { subject, fault, found: now.some((message) => !old.includes(message)) };
    }),
  );
}

function messagesAt(
  name: string,
  { firstLine, lastLine }: GrossFault,
  findings: readonly Finding[],
): string[] {
  return findings
    .filter(({ location: { path, line } }) => path === name && line >= firstLine && line <= lastLine)
    .map(({ message }) => message);
}

function printTrial({ subject, fault, found }: Trial, verbose: boolean): void {
  if (found && !verbose) return;
  const { firstLine, lastLine, kind, callee } = fault;
  console.log(printable(`${found ? 'found' : 'missed'} ${subject.name}:${firstLine} (${kind}): ${callee}`));
  if (!verbose) return;
  const lines = plant(subject.text, [fault])
    .split('\n')
    .slice(firstLine - 1, lastLine);
  for (const line of lines) console.log(printable(`    ${line.trim()}`));
}
