import { dirname } from 'node:path';
import { FileSystem } from '../source/file-system';
import type { Configuration } from './configuration';
import { Git } from './git';
import { listWorkingTree } from './git-listing';
import type { Listing } from './listing';
import { isWithin } from './paths';
import { walk } from './walk';
import { isSharedFolder, type Workspace } from './workspace';

/** How many names to look at in a tree that is only searched for headers. */
const MAX_SURVEYED_ENTRIES = 50_000;

/** Absolute, sorted paths with symbolic links resolved. */
export interface Discovery {
  /** What the named paths ask to lint. */
  selected: string[];
  projectFiles: string[];
  foreignFiles: string[];
  /** Named files and folders that an exclude pattern leaves out. */
  excluded: string[];
  /** Folders that should have been linted and could not be read. */
  unreadable: string[];
  /** The project's `.inc` files and the like. They get findings where they are included. */
  fragments: string[];
}

/** Finds the project's C and C++ files. `index` stands in for the working tree's listing. */
export function discover(workspace: Workspace, configuration: Configuration, index?: Listing): Discovery {
  const { root, namedFiles, namedFolders } = workspace;
  const listing = index ?? survey(workspace);
  const isOwn = (path: string, top: string): boolean =>
    !configuration.isVendored(dirname(path), top) && !configuration.isExcluded(path);

  // Naming a folder asks for it, even if it is ignored, a submodule, or outside the project.
  const named = namedFolders.map((folder) => ({
    folder,
    listing: isWithin(root, folder) && !listing.omits(folder) ? restrict(listing, folder) : walk(folder),
  }));
  const selected = [
    ...namedFiles.filter((path) => !configuration.isExcluded(path)),
    ...named.flatMap((each) => ownFiles(each.listing, each.folder, isOwn)),
  ];
  const project = new Set([...ownFiles(listing, root, isOwn), ...selected]);
  const nested = listing.repositories.map((folder) => walk(folder, MAX_SURVEYED_ENTRIES));
  const known = [listing, ...nested, ...named.map((each) => each.listing)].flatMap((each) => each.files);
  return {
    selected: sortedSet(selected),
    projectFiles: sortedSet(project),
    foreignFiles: sortedSet(known.filter((path) => !project.has(path))),
    excluded: [
      ...namedFiles.filter((path) => configuration.isExcluded(path)),
      ...namedFolders.filter((path) => configuration.isExcluded(path, true)),
    ],
    unreadable: named.flatMap((each) =>
      each.listing.unreadable.filter(
        (folder) => !configuration.isVendored(folder, each.folder) && !configuration.isExcluded(folder, true),
      ),
    ),
    fragments: listing.fragments.filter((path) => isOwn(path, root)),
  };
}

/** Lists the project around the named paths. Without a repository, its extent is a guess, and so is bounded. */
function survey({ root, focus, isRepository, namedFolders }: Workspace): Listing {
  if (isRepository) return listWorkingTree(new Git(root)) ?? walk(root);
  if (namedFolders.includes(root)) return walk(root);
  const top = isSharedFolder(root) ? focus : root;
  if (isSharedFolder(top)) return walk(top, 0);
  return walk(top, namedFolders.includes(top) ? Infinity : MAX_SURVEYED_ENTRIES);
}

function restrict(listing: Listing, folder: string): Listing {
  const inside = (paths: string[]): string[] => paths.filter((path) => isWithin(folder, path));
  const { files, links, unreadable } = listing;
  return { ...listing, files: inside(files), links: inside(links), unreadable: inside(unreadable) };
}

/** A link stands for the file that it leads to, unless that file is itself vendored or excluded. */
function ownFiles(listing: Listing, top: string, isOwn: (path: string, top: string) => boolean): string[] {
  const disk = new FileSystem();
  const targets = listing.links
    .filter((link) => isOwn(link, top) && disk.kind(link) === 'file')
    .map((link) => disk.realPath(link));
  return [...listing.files, ...targets].filter((path) => isOwn(path, top));
}

function sortedSet(paths: Iterable<string>): string[] {
  return [...new Set(paths)].sort();
}
