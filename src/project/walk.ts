import { readdirSync, type Dirent } from 'node:fs';
import { join } from 'node:path';
import { type ExtraExtensions, isListed } from './extra-extensions';
import { excludeFileOf, TrackedNames } from './git/git-index';
import { addTo, emptyListing, type Listing } from './listing';
import { isWithin, nativePath } from './paths';
import { Patterns } from './patterns';
import { readOptionalFile } from './text-file';

const VERSION_CONTROL_FOLDERS = new Set(['.git', '.hg', '.svn', '.jj']);
/** In tracked files. Reading every folder of such a tree takes longer than linting a file. */
const LARGE_REPOSITORY = 20_000;

interface Folder {
  path: string;
  /** Its name below the repository's root, with a final slash; empty at the root. */
  prefix: string;
  /** Absent outside a repository. */
  tracked?: TrackedNames;
  /** In order of precedence. */
  ignores: Patterns[];
}

interface Contents {
  /** Regular files and links with an includable extension. */
  files: Dirent[];
  folders: string[];
  /** The names that start with a dot. */
  hidden: string[];
  count: number;
}

interface Bounds {
  /** It stops entering folders once it has seen so many names. */
  maxEntries?: number;
  /** In a large repository, the folders that neither hold these nor lie in them are listed from git's index. */
  near?: readonly string[];
}

/**
 * Lists a folder breadth first, leaving out what the ignore files in and below it name, unless git tracks it.
 * Links to folders are not followed.
 */
export function walk(
  top: string,
  extensions?: ExtraExtensions,
  { maxEntries = Infinity, near }: Bounds = {},
): Listing {
  const listing = emptyListing(top, extensions);
  const omitted: string[] = [];
  const queue: Folder[] = [{ path: top, prefix: '', ignores: [] }];
  let seen = 0;
  for (const next of queue) {
    const { files, folders, hidden, count } = readFolder(next.path, listing);
    const folder = enter(next, hidden);
    const { tracked, prefix, ignores } = folder;
    if (next.tracked && tracked !== next.tracked) listing.repositories.push(folder.path);
    const base = nativePath(folder.path, '');
    for (const file of files) {
      const path = base + file.name;
      if (tracked?.hasFile(prefix + file.name) || !isIgnored(ignores, path, false))
        addTo(listing, path, !file.isFile());
    }
    for (const name of folders) {
      const path = base + name;
      const isFar = near?.every((named) => !isWithin(named, path) && !isWithin(path, named));
      const indexed =
        isFar && tracked && tracked.count > LARGE_REPOSITORY && tracked.plainFilesIn(prefix + name);
      if (indexed) {
        for (const file of indexed)
          if (isListed(file, listing.extensions))
            addTo(listing, nativePath(folder.path, file.slice(prefix.length)), false);
      } else if (!tracked?.hasFolder(prefix + name) && isIgnored(ignores, path, true)) omitted.push(path);
      else queue.push({ ...folder, path, prefix: `${prefix}${name}/` });
    }
    seen += count;
    if (seen >= maxEntries) return { ...listing, omits: () => true };
  }
  return { ...listing, omits: (path) => omitted.some((folder) => isWithin(folder, path)) };
}

function readFolder(path: string, listing: Listing): Contents {
  const contents: Contents = { files: [], folders: [], hidden: [], count: 0 };
  try {
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      const { name } = entry;
      contents.count++;
      if (name[0] === '.') contents.hidden.push(name);
      if (entry.isDirectory()) {
        if (!VERSION_CONTROL_FOLDERS.has(name)) contents.folders.push(name);
      } else if (isListed(name, listing.extensions) && (entry.isFile() || entry.isSymbolicLink())) {
        contents.files.push(entry);
      }
    }
  } catch {
    listing.unreadable.push(path);
  }
  return contents;
}

/** Adds the folder's own ignore files. A repository starts afresh. */
function enter(folder: Folder, hidden: readonly string[]): Folder {
  const { path } = folder;
  const read = (file: string): Patterns => new Patterns(path, () => readOptionalFile(file).toString());
  const own = hidden.includes('.gitignore') ? [read(join(path, '.gitignore'))] : [];
  if (!hidden.includes('.git')) return { ...folder, ignores: [...own, ...folder.ignores] };
  return { path, prefix: '', tracked: new TrackedNames(path), ignores: [...own, read(excludeFileOf(path))] };
}

function isIgnored(ignores: readonly Patterns[], path: string, isFolder: boolean): boolean {
  for (const patterns of ignores) {
    const verdict = patterns.verdict(path, isFolder);
    if (verdict !== undefined) return verdict;
  }
  return false;
}
