/** Folds the uses of a faulty macro from the SARIF objects alone, since `merge` has no sources. */
import type * as Sarif from 'sarif';
import { describeUse, fold, type Folded, type Use } from './causes';
import { otherUsesHeading } from './wording';

/** GitHub shows a related location only if the message links to it, and 100 locations in all. */
const MAX_LINKED_ID = 99;

export function foldResults(results: readonly Sarif.Result[]): Sarif.Result[] {
  return fold(results, useOf).map(asOneResult);
}

/** A log to merge is unchecked JSON. */
function useOf({ properties }: Sarif.Result): Use | undefined {
  const use = properties?.use;
  return typeof use?.cause === 'string' && typeof use.message === 'string' ? use : undefined;
}

function asOneResult({ first, others }: Folded<Sarif.Result>): Sarif.Result {
  const own = first.relatedLocations ?? [];
  const uses = others.map((other, index) => ({
    id: own.length + index + 1,
    physicalLocation: other.locations?.[0].physicalLocation,
    message: { text: describeUse(useOf(other)?.message ?? '', useOf(first)?.message ?? '') },
  }));
  const { ruleId, level, message, locations, partialFingerprints, codeFlows, fixes, ruleIndex } = first;
  const properties = {
    ...first.properties,
    use: undefined,
    ...(uses.length > 0 && { otherUses: uses.length }),
  };
  // Every key is spelled out, so that their order is the same for a fresh result and for one that was read.
  return {
    ruleId,
    level,
    message: uses.length > 0 ? { text: `${message.text} ${linksTo(uses)}` } : message,
    locations,
    partialFingerprints,
    relatedLocations: own.length + uses.length > 0 ? [...own, ...uses] : undefined,
    codeFlows,
    fixes,
    properties: Object.values(properties).some((value) => value !== undefined) ? properties : undefined,
    ruleIndex,
  };
}

function linksTo(uses: readonly (Sarif.Location & { id: number })[]): string {
  const links = uses
    .filter(({ id }) => id <= MAX_LINKED_ID)
    .map(
      ({ id, physicalLocation: place }) =>
        `[${place?.artifactLocation?.uri}:${place?.region?.startLine}](${id})`,
    );
  return `${otherUsesHeading(uses.length, 'The')}${links.length > 0 ? `: ${links.join(', ')}` : ''}.`;
}
