import { hasIncludableExtension } from '../../project/extensions';
import type { ExtraExtensions } from '../../project/extra-extensions';
import { Git } from '../../project/git/git';
import type { Listing } from '../../project/listing';
import {
  listIndex,
  olderContents,
  stagedChanges,
  touches,
  withOlderSizeUpTo,
  workingChanges,
} from '../../project/git/revisions';
import { walk } from '../../project/walk';
import type { Workspace } from '../../project/workspace';
import { UsageError } from '../../source/errors';
import { FileSystem, type Overlays } from '../../source/file-system';

/** Other files than C and C++ may be read too, such as build files. Those past this size are assets, and are left alone. */
const MAX_OTHER_BYTES = 4 * 2 ** 20;

/** The project as the next commit would hold it. */
export interface StagedView {
  list(extensions: ExtraExtensions | undefined): Listing;
  /** Undoes whatever is not staged. */
  overlays: Overlays;
  /** The files with staged changes, and the named ones that the index holds. */
  wanted: ReadonlySet<string>;
}

export function stagedView({ root, isRepository, namedFiles }: Workspace): StagedView {
  if (!isRepository) throw new UsageError('--staged needs a git repository');
  const git = new Git(root);
  const isCode = touches((path) => hasIncludableExtension(path) || namedFiles.includes(path));
  const unstaged = workingChanges(git);
  const others = unstaged.filter((change) => !isCode(change));
  const overlays = olderContents(git, [
    ...unstaged.filter(isCode),
    ...withOlderSizeUpTo(git, others, MAX_OTHER_BYTES),
  ]);
  const files = new FileSystem(overlays);
  const missing = namedFiles.find((path) => !overlays.has(path) && !files.kind(path));
  if (missing) throw new UsageError(`${missing}: no such file or folder`);
  const changed = stagedChanges(git).flatMap(({ after }) => after ?? []);
  return {
    list: (extensions) => listIndex(git, walk(root, extensions)),
    overlays,
    wanted: new Set([...changed, ...namedFiles].filter((path) => files.kind(path))),
  };
}
