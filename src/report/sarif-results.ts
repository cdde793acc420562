/** Findings and failures as SARIF objects. */
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import type { Finding, Fix, Note } from '../engine/finding';
import type { Failure } from '../engine/plan';
import { portablePath } from '../source/portable-path';
import { printable } from '../source/printable';
import type { Location } from '../source/source-file';
import type { Use } from './causes';
import { FINGERPRINT_KEY } from './sarif-log';
import { FAILURE_ID, fullMessage } from './wording';

/** GitHub shows 100 locations of a result, and 1,000 steps of its flow. */
const MAX_RELATED = 99;
const MAX_STEPS = 1000;

export function toResult(
  finding: Finding,
  identity: string,
  use: Use | undefined,
  root: string,
): Sarif.Result {
  const { ruleId, level, location, fix, flow, targets, condition } = finding;
  const related = [...finding.expansions, ...finding.related].slice(0, MAX_RELATED);
  // GitHub shows a related location only if the message links to it.
  const links = related.map((note, index) => `[${linkText(note.message)}](${index + 1})`);
  const text = messageText(fullMessage(finding));
  const steps = flow.slice(-MAX_STEPS).map((note) => ({ location: noteLocation(note, root) }));
  return {
    ruleId,
    level,
    message: { text: links.length > 0 ? `${text} See: ${links.join('; ')}.` : text },
    locations: [{ physicalLocation: physicalLocation(location, root) }],
    partialFingerprints: { [FINGERPRINT_KEY]: identity },
    relatedLocations:
      links.length > 0
        ? related.map((note, index) => ({ id: index + 1, ...noteLocation(note, root) }))
        : undefined,
    codeFlows: steps.length > 0 ? [{ threadFlows: [{ locations: steps }] }] : undefined,
    fixes: fix?.edits.length ? [toFix(fix, artifact(location.path, root))] : undefined,
    properties:
      targets || condition || use
        ? { targets, condition, use: use && { ...use, message: messageText(use.message) } }
        : undefined,
  };
}

export function toNotification({ path, message }: Failure, root: string): Sarif.Notification {
  return {
    descriptor: { id: FAILURE_ID },
    level: 'error',
    message: { text: messageText(`${portablePath(root, path)} ${message}`) },
    locations: [{ physicalLocation: { artifactLocation: artifact(path, root) } }],
  };
}

function toFix({ description, safe, edits }: Fix, artifactLocation: Sarif.ArtifactLocation): Sarif.Fix {
  const replacements = edits.map(({ location, text }) => ({
    deletedRegion: region(location),
    insertedContent: text ? { text } : undefined,
  }));
  return {
    description: { text: messageText(description) },
    artifactChanges: [{ artifactLocation, replacements }],
    properties: { safe },
  };
}

function noteLocation({ location, message }: Note, root: string): Sarif.Location {
  return { physicalLocation: physicalLocation(location, root), message: { text: messageText(message) } };
}

function physicalLocation(location: Location, root: string): Sarif.PhysicalLocation {
  return { artifactLocation: artifact(location.path, root), region: region(location) };
}

function region({ line, column, endLine, endColumn }: Location): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function artifact(path: string, root: string): Sarif.ArtifactLocation {
  const name = portablePath(root, path);
  if (name.startsWith('../') || isAbsolute(name)) return { uri: pathToFileURL(path).href };
  const wellFormed = Buffer.from(name).toString();
  return { uri: wellFormed.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

/** Braces would be placeholders. Brackets are escaped only where they could make a link, to keep `a[0]` readable. */
function messageText(text: string): string {
  return text.includes('](') ? linkText(text) : doubleBraces(printable(text));
}

function linkText(text: string): string {
  return doubleBraces(printable(text)).replace(/[\\[\]]/g, '\\$&');
}

function doubleBraces(text: string): string {
  return text.replace(/[{}]/g, '$&$&');
}
