import { hasLintedExtension } from './extensions';
import { type ExtraExtensions, hasExtraExtension } from './extra-extensions';

/** The C and C++ files under a folder that git would not ignore. Paths are absolute. */
export interface Listing {
  top: string;
  /** What else is taken for C or C++. */
  extensions?: ExtraExtensions;
  files: string[];
  /** Files that make sense only where they are included. */
  fragments: string[];
  /** Symbolic links with a C or C++ name, not yet resolved. */
  links: string[];
  /** Submodules, and other repositories within a repository. */
  repositories: string[];
  /** Folders that could not be read. */
  unreadable: string[];
  /** Whether the search may have left this folder out: it is ignored, or lies past the search's bound. */
  omits(folder: string): boolean;
}

export function emptyListing(top: string, extensions?: ExtraExtensions): Listing {
  return {
    top,
    extensions,
    files: [],
    fragments: [],
    links: [],
    repositories: [],
    unreadable: [],
    omits: () => false,
  };
}

export function addTo(listing: Listing, path: string, isLink: boolean): void {
  if (!hasLintedExtension(path) && !hasExtraExtension(path, listing.extensions)) listing.fragments.push(path);
  else (isLink ? listing.links : listing.files).push(path);
}
