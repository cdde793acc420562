/** Phrases that the formats share. */
import { isAbsolute, relative } from 'node:path';
import type { Finding } from '../engine/finding';
import { type FormatCallCounts, uncheckedTotal } from '../semantics/format/census/counts';
import { portablePath } from '../source/portable-path';
import { printable } from '../source/printable';
import type { Folded } from './causes';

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

/** Like `fullMessage`, for formats that have no related places either. */
export function foldedMessage({ first, others }: Folded<Finding>, root: string): string {
  const places = others.map(({ location }) => `${portablePath(root, location.path)}:${location.line}`);
  return (
    fullMessage(first) +
    (others.length > 0 ? ` ${otherUsesHeading(others.length, 'The')}: ${places.join(', ')}.` : '')
  );
}

export function otherUsesHeading(count: number, article = 'the'): string {
  return `${article} same mistake shows at ${counted(count, 'other use')}`;
}

/** The notes and the help, one a line. */
export function findingDetails({ expansions, related, flow, help }: Finding, root: string): string[] {
  const notes = [...expansions, ...related, ...flow].map(
    ({ location, message }) => `${portablePath(root, location.path)}:${location.line}: ${message}`,
  );
  return [...notes, ...(help ? [`help: ${help}`] : [])];
}

/** Undefined if there were none. */
export function describeFormatCalls(counts: FormatCallCounts | undefined): string | undefined {
  const unchecked = counts ? uncheckedTotal(counts) : 0;
  if (!counts || counts.checked + unchecked === 0) return undefined;
  const rest = unchecked > 0 ? `, ${unchecked} not or only in part` : '';
  return `${counted(counts.checked, 'format call')} checked${rest}`;
}

/** Relative to the working folder, unless that takes a longer way round than the absolute path. */
export function terminalPath(cwd: string, path: string): string {
  const name = relative(cwd, path);
  if (isAbsolute(name) || name.length > path.length) return printable(path);
  // A line that starts with `::` is a command to a GitHub runner.
  return printable(/^[\s:]/.test(name) ? `./${name}` : name);
}
