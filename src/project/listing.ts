import { hasLintedExtension } from './extensions';

export type Kind = 'files' | 'links' | 'repositories';

/** The C and C++ files under a folder that git would not ignore. Paths are absolute. */
export interface Listing {
  files: string[];
  /** Files that make sense only where they are included. */
  fragments: string[];
  /** Symbolic links with a C or C++ name, not yet resolved. */
  links: string[];
  /** Submodules and nested clones, whose files are not listed. */
  repositories: string[];
  /** Folders that could not be read. */
  unreadable: string[];
  /** Whether the search may have left this folder out: it is ignored, or lies past the search's bound. */
  omits(folder: string): boolean;
}

export function emptyListing(): Listing {
  return { files: [], fragments: [], links: [], repositories: [], unreadable: [], omits: () => false };
}

export function addTo(listing: Listing, kind: Kind, path: string): void {
  listing[kind === 'repositories' || hasLintedExtension(path) ? kind : 'fragments'].push(path);
}
