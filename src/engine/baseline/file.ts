/**
 * The baseline's file format: a header line, then one JSON object a line. No line depends on
 * another, so git merges the file like any text. Every later release must read version 1.
 */
import { AnalysisError, UsageError } from '../../source/errors';
import { reasonOf, writeAtomically } from '../../source/atomic-write';
import { FileSystem } from '../../source/file-system';
import { printable, printableJson } from '../../source/printable';

/** One accepted finding. Identical findings have one entry each. */
export interface BaselineEntry {
  /** Relative to the root, with forward slashes. */
  path: string;
  rule: string;
  /** A hash of the finding's first line. */
  code: string;
  /** A hash of the lines around it. It only chooses among findings that match equally well. */
  context: string;
  /** A hash of the options that shaped the run which recorded it; absent if there were none. */
  setup?: string;
}

export interface Baseline {
  entries: BaselineEntry[];
}

const HEADER_KEY = 'strlint-baseline';
const VERSION = 1;
const FIELDS = ['path', 'rule', 'code', 'context'] as const;

export function readBaseline(path: string, files = new FileSystem()): Baseline {
  const fail = (problem: string): never => {
    throw new UsageError(`the baseline ${printable(path)} ${problem}`);
  };
  try {
    return parseBaseline(new TextDecoder().decode(files.read(path)), fail);
  } catch (error) {
    if (error instanceof AnalysisError) fail(printable(error.message));
    throw error;
  }
}

export function writeBaseline(path: string, baseline: Baseline): void {
  const entries = sortEntries(baseline.entries).map(({ path, rule, code, context, setup }) => ({
    path,
    rule,
    code,
    context,
    setup,
  }));
  const text = [{ [HEADER_KEY]: VERSION }, ...entries].map((line) => `${printableJson(line)}\n`).join('');
  try {
    writeAtomically(path, text);
  } catch (error) {
    throw new UsageError(printable(`the baseline ${path} cannot be written: ${reasonOf(error)}`));
  }
}

export function sortEntries(entries: readonly BaselineEntry[]): BaselineEntry[] {
  return entries.toSorted((a, b) => {
    const field = FIELDS.find((name) => a[name] !== b[name]);
    return field === undefined ? 0 : a[field] < b[field] ? -1 : 1;
  });
}

function parseBaseline(text: string, fail: (problem: string) => never): Baseline {
  const lines = text.split(/\r?\n/);
  const conflict = lines.findIndex((line) => line.startsWith('<<<<<<<'));
  if (conflict >= 0) fail(`has a merge conflict on line ${conflict + 1}; keep both sides, then prune it`);
  const version = parseObject(lines[0])[HEADER_KEY];
  if (typeof version !== 'number') fail('is not a strlint baseline; write one with --write-baseline');
  if (version !== VERSION) fail(`has version ${version}, which this release cannot read; upgrade strlint`);
  const entries = lines.flatMap((line, index) => {
    if (index === 0 || line.trim() === '') return [];
    const entry = parseObject(line);
    return isEntry(entry) ? [entry] : fail(`has a malformed entry on line ${index + 1}`);
  });
  return { entries };
}

function isEntry(value: object): value is BaselineEntry {
  return FIELDS.every((field) => typeof Reflect.get(value, field) === 'string');
}

function parseObject(line: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(line));
  } catch {
    return {};
  }
}
