/** Phrases that the formats share. */
import { isAbsolute, relative } from 'node:path';
import type { Finding } from '../engine/finding';
import { printable } from '../source/printable';

/** The rule id under which a file that could not be analysed is reported. */
export const FAILURE_ID = 'analysis-failure';

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

export function sentence(text: string): string {
  const capitalised = text.replace(/^[a-z]+\b(?![_(])/, (word) => word[0].toUpperCase() + word.slice(1));
  return /[.!?]$/.test(text) ? capitalised : `${capitalised}.`;
}

/** Where the finding holds, such as "on windows-x64, when `defined(_WIN32)`"; or nothing. */
export function circumstances({ targets, condition }: Finding): string {
  const phrases = [
    targets?.length ? `on ${targets.join(', ')}` : '',
    condition ? `when \`${condition}\`` : '',
  ];
  return phrases.filter(Boolean).join(', ');
}

export function qualifiedMessage(finding: Finding): string {
  const where = circumstances(finding);
  return where ? `${finding.message} (${where})` : finding.message;
}

/** The message and the help, for formats that have one field for both. */
export function fullMessage(finding: Finding): string {
  return [qualifiedMessage(finding), finding.help].filter(Boolean).map(sentence).join(' ');
}

/** Relative to the working folder, unless that takes a longer way round than the absolute path. */
export function terminalPath(cwd: string, path: string): string {
  const name = relative(cwd, path);
  if (isAbsolute(name) || name.length > path.length) return printable(path);
  // A line that starts with `::` is a command to a GitHub runner.
  return printable(/^[\s:]/.test(name) ? `./${name}` : name);
}
