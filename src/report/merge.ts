import { readFileSync } from 'node:fs';
import type * as Sarif from 'sarif';
import { messageOf, UsageError } from '../source/errors';
import { printable } from '../source/printable';
import { addSummaries, type CallSummary } from './format-calls';
import type { Shard } from './report';
import { FINGERPRINT_KEY, formatLog, type LogParts, TOOL_NAME } from './sarif-log';

export interface SarifInput {
  /** For messages. */
  name: string;
  text: string;
}

/** Throws a UsageError for a file that is unreadable or not strlint's SARIF, and for an incomplete set of shards. */
export function mergeSarifFiles(paths: readonly string[]): string {
  return mergeSarif(paths.map(readInput));
}

/** One log, as an unsharded run would have written it. */
export function mergeSarif(inputs: readonly SarifInput[]): string {
  const logs = inputs.map(parseInput);
  if (logs.length === 0) throw new UsageError('there are no SARIF files to merge');
  const versions = [...new Set(logs.map((log) => log.version))];
  if (versions.length > 1) {
    throw new UsageError(
      printable(`the files come from different versions of strlint: ${versions.join(', ')}`),
    );
  }
  checkComplete(logs.flatMap((log) => log.shard ?? []));
  logs.sort((a, b) => (a.shard?.index ?? 0) - (b.shard?.index ?? 0));
  // A shard that is given twice counts once.
  const calls = [
    ...new Map(logs.map((log) => [log.shard?.index ?? JSON.stringify(log), log])).values(),
  ].flatMap((log) => log.formatCalls ?? []);
  return formatLog({
    version: versions[0],
    formatCalls: calls.length > 0 ? calls.reduce(addSummaries) : undefined,
    rules: logs.flatMap((log) => log.rules),
    results: logs.flatMap((log) => log.results),
    notifications: logs.flatMap((log) => log.notifications),
  });
}

function readInput(name: string): SarifInput {
  try {
    return { name, text: readFileSync(name, 'utf8') };
  } catch (error) {
    throw new UsageError(printable(`${name} cannot be read: ${messageOf(error)}`));
  }
}

function parseInput({ name, text }: SarifInput): LogParts {
  let log: Sarif.Log | null;
  try {
    log = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(printable(`${name} is not valid JSON: ${messageOf(error)}`));
  }
  const parts = log?.version === '2.1.0' && log.runs?.length === 1 ? partsOf(log.runs[0]) : undefined;
  if (!parts) throw new UsageError(`${printable(name)} is not a SARIF file that strlint wrote`);
  return parts;
}

/** The run is unchecked JSON, whatever its type says. */
function partsOf(run: Sarif.Run | undefined): LogParts | undefined {
  const { name, version, rules } = run?.tool?.driver ?? {};
  const results = run?.results;
  const notifications = run?.invocations?.[0]?.toolExecutionNotifications;
  const shard: Shard | undefined = run?.properties?.shard;
  const formatCalls: CallSummary | undefined = run?.properties?.formatCalls;
  const isValid =
    name === TOOL_NAME &&
    typeof version === 'string' &&
    (shard === undefined || (Number.isInteger(shard?.index) && Number.isInteger(shard.count))) &&
    (formatCalls === undefined || [formatCalls?.checked, formatCalls?.unchecked].every(Number.isInteger)) &&
    isListOf(rules, (rule) => typeof rule?.id === 'string') &&
    isListOf(results, isOwnResult) &&
    isListOf(notifications, (notice) => typeof notice?.message?.text === 'string');
  return isValid ? { version, shard, formatCalls, rules, results, notifications } : undefined;
}

function isOwnResult(result: Sarif.Result | undefined): boolean {
  const uri = result?.locations?.[0]?.physicalLocation?.artifactLocation?.uri;
  const texts = [uri, result?.ruleId, result?.message?.text, result?.partialFingerprints?.[FINGERPRINT_KEY]];
  return texts.every((text) => typeof text === 'string');
}

function isListOf<T>(list: T[] | undefined, isValid: (item: T | undefined) => boolean): list is T[] {
  return Array.isArray(list) && list.every(isValid);
}

/** An upload that lacks a shard would close that shard's alerts. */
function checkComplete(shards: readonly Shard[]): void {
  const counts = [...new Set(shards.map((shard) => shard.count))];
  if (counts.length > 1)
    throw new UsageError(`the files come from different splits: ${counts.join(' and ')} shards`);
  const present = new Set(shards.map((shard) => shard.index));
  for (let index = 1; index <= (counts[0] ?? 0); index++) {
    if (!present.has(index))
      throw new UsageError(`shard ${index}/${counts[0]} is missing from the files to merge`);
  }
}
