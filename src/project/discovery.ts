import { dirname, sep } from 'node:path';
import { FileSystem } from '../source/file-system';
import type { Configuration } from './config/configuration';
import type { ExtraExtensions } from './extra-extensions';
import type { Listing } from './listing';
import { isWithin } from './paths';
import { walk } from './walk';
import { isSharedFolder, type Workspace } from './workspace';

/** How many names to look at in a tree that is only searched for headers. */
const MAX_SURVEYED_ENTRIES = 50_000;

/** Absolute paths, with symbolic links resolved. */
export interface Discovery {
  /** What the named paths ask to lint. Sorted, like the next two. */
  selected: string[];
  projectFiles: string[];
  foreignFiles: string[];
  /** The project's `.inc` files and the like. They get findings where they are included. */
  fragments: string[];
  /** Named files and folders that an exclude pattern leaves out. */
  excluded: string[];
  /** Folders that should have been linted and could not be read. */
  unreadable: string[];
}

/** Finds the project's C and C++ files. `index` stands in for the working tree's listing. */
export function discover(
  workspace: Workspace,
  configuration: Configuration,
  index?: Listing,
  extensions?: ExtraExtensions,
): Discovery {
  const { root, namedFiles, namedFolders } = workspace;
  const listing = index ?? survey(workspace, extensions);
  const project = new Scope(root, listing, configuration);
  // Naming a folder asks for it, even if it is ignored, vendored, a submodule, or outside the project.
  const named = namedFolders.map((folder) => {
    const isListed = isWithin(root, folder) && !listing.omits(folder);
    return folder === root && isListed
      ? project
      : new Scope(folder, isListed ? listing : walk(folder, extensions), configuration);
  });
  const scopes = [...new Set([project, ...named])];
  const excludedFiles = new Set(namedFiles.filter((path) => configuration.isExcluded(path)));
  const selected = [
    ...namedFiles.filter((path) => !excludedFiles.has(path)),
    ...named.flatMap(({ own }) => own),
  ];
  const projectFiles = new Set(project.own.concat(selected));
  return {
    selected: [...new Set(selected)].sort(),
    projectFiles: [...projectFiles].sort(),
    foreignFiles: [...new Set(scopes.flatMap(({ foreign }) => foreign))]
      .filter((path) => !projectFiles.has(path))
      .sort(),
    fragments: scopes.flatMap((scope) => scope.fragments()),
    excluded: [...excludedFiles, ...namedFolders.filter((path) => configuration.isExcluded(path, true))],
    unreadable: named.flatMap((scope) => scope.unreadable()),
  };
}

/** Lists the project around the named paths. Without a repository, its extent is a guess, and so is bounded. */
function survey(
  { root, focus, isRepository, namedFiles, namedFolders }: Workspace,
  extensions?: ExtraExtensions,
): Listing {
  const near = [...new Set([...namedFolders, ...namedFiles.map((path) => dirname(path))])];
  if (namedFolders.includes(root) || (isRepository && !isSharedFolder(root)))
    return walk(root, extensions, { near });
  const top = isSharedFolder(root) ? focus : root;
  if (namedFolders.includes(top)) return walk(top, extensions);
  return walk(top, extensions, { maxEntries: isSharedFolder(top) ? 0 : MAX_SURVEYED_ENTRIES });
}

/** The part of a listing below one folder, sorted into the user's own files and other people's. */
class Scope {
  readonly own: string[] = [];
  readonly foreign: string[] = [];
  private readonly ownFolders = new Map<string, boolean>();

  constructor(
    private readonly top: string,
    private readonly listing: Listing,
    private readonly configuration: Configuration,
  ) {
    for (const path of this.below(listing.files)) (this.isOwn(path) ? this.own : this.foreign).push(path);
    // A link stands for the file that it leads to. One that leads out of the project must not get that
    // file printed or fixed.
    const disk = new FileSystem();
    for (const link of this.below(listing.links).filter((path) => disk.kind(path) === 'file')) {
      const target = disk.realPath(link);
      const isOwn = this.isOwn(link) && isWithin(listing.top, target) && this.isOwn(target);
      (isOwn ? this.own : this.foreign).push(target);
    }
  }

  fragments(): string[] {
    return this.below(this.listing.fragments).filter((path) => this.isOwn(path));
  }

  unreadable(): string[] {
    return this.below(this.listing.unreadable).filter(
      (folder) => this.isOwnFolder(folder) && !this.configuration.isExcluded(folder, true),
    );
  }

  private below(paths: readonly string[]): string[] {
    return paths.filter((path) => isWithin(this.top, path));
  }

  private isOwn(path: string): boolean {
    const folder = path.slice(0, path.lastIndexOf(sep)) || sep;
    return this.isOwnFolder(folder) && !this.configuration.isExcluded(path, false, folder);
  }

  private isOwnFolder(folder: string): boolean {
    let isOwn = this.ownFolders.get(folder);
    if (isOwn === undefined) {
      const encloses = (nested: string): boolean => isWithin(nested, folder) && !isWithin(nested, this.top);
      isOwn = !this.listing.repositories.some(encloses) && !this.configuration.isVendored(folder, this.top);
      this.ownFolders.set(folder, isOwn);
    }
    return isOwn;
  }
}
