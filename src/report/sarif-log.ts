/**
 * Assembles a SARIF log. Order, numbering and limits are settled here from the SARIF objects alone,
 * so that merged shards come out byte for byte like an unsharded run.
 */
import type * as Sarif from 'sarif';
import { occurrenceNumberer } from '../engine/fingerprint';
import { printableJson } from '../source/printable';
import type { CallSummary } from './format-calls';
import type { Shard } from './report';
import { foldResults } from './sarif-uses';
import { FAILURE_ID } from './wording';

export const TOOL_NAME = 'strlint';
export const FINGERPRINT_KEY = 'strlint/v1';

/** GitHub rejects a run with more. */
export const MAX_RESULTS = 25_000;

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const LIMIT_ID = 'result-limit';

const NOTIFICATION_KINDS: Sarif.ReportingDescriptor[] = [
  [
    FAILURE_ID,
    'A file could not be analysed.',
    'Remove the cause that the message names, or exclude the file.',
  ],
  [
    LIMIT_ID,
    'Some findings are left out.',
    'Record the present findings in a baseline, or lint fewer files.',
  ],
].map(([id, text, help]) => ({
  id,
  shortDescription: { text },
  fullDescription: { text },
  help: { text: help },
}));

const LIMIT_NOTIFICATION: Sarif.Notification = {
  descriptor: { id: LIMIT_ID },
  level: 'warning',
  message: {
    text: `Only ${MAX_RESULTS} findings are listed, errors before warnings. The json format lists all.`,
  },
};

export interface LogParts {
  version: string;
  shard?: Shard;
  formatCalls?: CallSummary;
  rules: Sarif.ReportingDescriptor[];
  results: Sarif.Result[];
  notifications: Sarif.Notification[];
}

type SortKey = (string | number)[];

export function formatLog(parts: LogParts): string {
  const { version, shard, formatCalls } = parts;
  const rules = sortedDistinct(parts.rules, (rule) => [rule.id]);
  const each = numberResults(sortedDistinct(parts.results, resultKey), rules);
  // A macro's uses are spread over the shards, so they are folded when those are merged.
  const all = shard ? each : foldResults(each);
  const notices = [...parts.notifications, ...(all.length > MAX_RESULTS ? [LIMIT_NOTIFICATION] : [])];
  const notifications = sortedDistinct(notices, (notice) => [notice.level ?? '', notice.message.text ?? '']);
  const run: Sarif.Run = {
    tool: {
      driver: {
        name: TOOL_NAME,
        version,
        semanticVersion: version,
        rules,
        notifications: NOTIFICATION_KINDS,
      },
    },
    // Without a shard, the category is left to whoever uploads the file.
    automationDetails: shard && { id: `${TOOL_NAME}/shard-${shard.index}-of-${shard.count}/` },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    invocations: [
      {
        executionSuccessful: notifications.every((notice) => notice.level !== 'error'),
        toolExecutionNotifications: notifications,
      },
    ],
    results: withinLimit(all),
    properties: (shard || formatCalls) && {
      shard: shard && { index: shard.index, count: shard.count },
      formatCalls,
    },
  };
  const log: Sarif.Log = { $schema: SCHEMA, version: '2.1.0', runs: [run] };
  return `${printableJson(log, 2)}\n`;
}

function resultKey({ locations, ruleId, message }: Sarif.Result): SortKey {
  const { artifactLocation, region } = locations?.[0].physicalLocation ?? {};
  const { startLine = 0, startColumn = 0, endLine = 0, endColumn = 0 } = region ?? {};
  return [
    artifactLocation?.uri ?? '',
    startLine,
    startColumn,
    endLine,
    endColumn,
    ruleId ?? '',
    message.text ?? '',
  ];
}

function withinLimit(results: Sarif.Result[]): Sarif.Result[] {
  if (results.length <= MAX_RESULTS) return results;
  const rank = (result: Sarif.Result): number => (result.level === 'error' ? 0 : 1);
  const kept = new Set(results.toSorted((a, b) => rank(a) - rank(b)).slice(0, MAX_RESULTS));
  return results.filter((result) => kept.has(result));
}

function numberResults(results: Sarif.Result[], rules: Sarif.ReportingDescriptor[]): Sarif.Result[] {
  const numbered = occurrenceNumberer();
  const indexes = new Map(rules.map((rule, index) => [rule.id, index]));
  return results.map((result) => {
    const [identity] = (result.partialFingerprints?.[FINGERPRINT_KEY] ?? '').split(':');
    const partialFingerprints = { [FINGERPRINT_KEY]: numbered(identity) };
    return { ...result, partialFingerprints, ruleIndex: indexes.get(result.ruleId ?? '') };
  });
}

function sortedDistinct<T>(items: readonly T[], keyOf: (item: T) => SortKey): T[] {
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => compareKeys(a.key, b.key))
    .filter(({ key }, index, sorted) => index === 0 || compareKeys(sorted[index - 1].key, key) !== 0)
    .map(({ item }) => item);
}

function compareKeys(a: SortKey, b: SortKey): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return at < 0 ? 0 : a[at] < b[at] ? -1 : 1;
}
