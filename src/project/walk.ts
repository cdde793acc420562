import { readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { hasIncludableExtension } from './extensions';
import { addTo, emptyListing, type Listing } from './listing';
import { isWithin, nativePath } from './paths';
import { Patterns } from './patterns';

const VERSION_CONTROL_FOLDERS = new Set(['.git', '.hg', '.svn', '.jj']);

/**
 * Lists a folder without git's help, breadth first, honouring the ignore files in and below it. Links to
 * folders are not followed. It stops entering folders once it has seen `maxEntries` names.
 */
export function walk(top: string, maxEntries = Infinity): Listing {
  const listing = emptyListing();
  const queue = [{ folder: top, inherited: [] as Patterns[] }];
  const ignored: string[] = [];
  let seen = 0;
  for (const { folder, inherited } of queue) {
    const entries = readFolder(folder, listing);
    const ignores = [...ignoreFiles(folder, entries), ...inherited];
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (isFolder ? VERSION_CONTROL_FOLDERS.has(entry.name) : !hasIncludableExtension(entry.name)) continue;
      const path = nativePath(folder, entry.name);
      if (isIgnored(ignores, path, isFolder)) ignored.push(path);
      else if (isFolder) queue.push({ folder: path, inherited: ignores });
      else if (entry.isSymbolicLink()) addTo(listing, 'links', path);
      else if (entry.isFile()) addTo(listing, 'files', path);
    }
    seen += entries.length;
    if (seen >= maxEntries) return { ...listing, omits: () => true };
  }
  return { ...listing, omits: (folder) => ignored.some((each) => isWithin(each, folder)) };
}

function readFolder(folder: string, listing: Listing): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    listing.unreadable.push(folder);
    return [];
  }
}

/** In order of precedence. */
function ignoreFiles(folder: string, entries: readonly Dirent[]): Patterns[] {
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  const names = [has('.gitignore') ? '.gitignore' : [], has('.git') ? '.git/info/exclude' : []].flat();
  return names.map((name) => new Patterns(folder, readIgnoreFile(join(folder, name))));
}

/** Like git, takes an unreadable file for an empty one. */
function readIgnoreFile(path: string): string {
  try {
    return statSync(path).isFile() ? readFileSync(path, 'utf8') : '';
  } catch {
    return '';
  }
}

function isIgnored(ignores: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of ignores) {
    const verdict = patterns.verdict(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}
