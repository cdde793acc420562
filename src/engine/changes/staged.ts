import { hasIncludableExtension } from '../../project/extensions';
import { Git } from '../../project/git/git';
import type { Listing } from '../../project/listing';
import {
  listIndex,
  olderContents,
  stagedChanges,
  touches,
  workingChanges,
} from '../../project/git/revisions';
import { walk } from '../../project/walk';
import type { Workspace } from '../../project/workspace';
import { UsageError } from '../../source/errors';
import { FileSystem, type Overlays } from '../../source/file-system';

/** The project as the next commit would hold it. */
export interface StagedView {
  listing: Listing;
  /** Undoes whatever is not staged. */
  overlays: Overlays;
  /** The files with staged changes, and the named ones that the index holds. */
  wanted: ReadonlySet<string>;
}

export function stagedView({ root, isRepository, namedFiles }: Workspace): StagedView {
  if (!isRepository) throw new UsageError('--staged needs a git repository');
  const git = new Git(root);
  const listing = listIndex(git, walk(root));
  const isRead = (path: string): boolean => hasIncludableExtension(path) || namedFiles.includes(path);
  const overlays = olderContents(git, workingChanges(git).filter(touches(isRead)));
  const files = new FileSystem(overlays);
  const missing = namedFiles.find((path) => !overlays.has(path) && !files.kind(path));
  if (missing) throw new UsageError(`${missing}: no such file or folder`);
  const changed = stagedChanges(git).flatMap(({ after }) => after ?? []);
  return {
    listing,
    overlays,
    wanted: new Set([...changed, ...namedFiles].filter((path) => files.kind(path))),
  };
}
