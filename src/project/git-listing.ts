import { lstatSync } from 'node:fs';
import { hasIncludableExtension } from './extensions';
import { splitRecords, type Git } from './git';
import { addTo, emptyListing, type Kind, type Listing } from './listing';
import { isWithin, nativePath } from './paths';

const LINK_MODE = '120000';
const SUBMODULE_MODE = '160000';

/** The tracked files that exist, ignored or not, and the untracked ones that are not ignored. */
export function listWorkingTree(git: Git): Listing | undefined {
  const output = git.tryRun(['ls-files', '-z', '-t', '-s', '-d', '-o', '--exclude-standard']);
  if (output === undefined) return undefined;
  const listing = parseListing(git.root, output);
  const omits = (folder: string): boolean =>
    !listing.files.some((path) => isWithin(folder, path)) &&
    (listing.repositories.some((nested) => isWithin(nested, folder)) ||
      (folder !== git.root && git.tryRun(['check-ignore', '-q', '--', folder]) !== undefined));
  return { ...listing, omits };
}

/** The files that a commit would hold. */
export function listIndex(git: Git): Listing {
  return parseListing(git.root, git.run(['ls-files', '-z', '-t', '-s']).toString());
}

/** A record is `? NAME` or `TAG MODE OBJECT STAGE<tab>NAME`. `R` is deleted; `S` may be outside a sparse checkout. */
function parseListing(root: string, output: string): Listing {
  const kinds = new Map<string, Kind | undefined>();
  for (const record of splitRecords(output)) {
    const tag = record[0];
    const isRepository = tag === '?' ? record.endsWith('/') : record.startsWith(SUBMODULE_MODE, 2);
    if (!isRepository && !hasIncludableExtension(record)) continue;
    const name = tag === '?' ? record.slice(2).replace(/\/$/, '') : record.slice(record.indexOf('\t') + 1);
    const path = nativePath(root, name);
    if (tag === 'R') kinds.delete(path);
    else if (isRepository) kinds.set(path, 'repositories');
    else if (tag === '?' || tag === 'S') kinds.set(path, kindOnDisk(path));
    else kinds.set(path, record.startsWith(LINK_MODE, 2) ? 'links' : 'files');
  }
  const listing = emptyListing();
  for (const [path, kind] of kinds) if (kind) addTo(listing, kind, path);
  return listing;
}

function kindOnDisk(path: string): Kind | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats?.isSymbolicLink() ? 'links' : stats?.isFile() ? 'files' : undefined;
}
