import { UsageError } from '../../source/errors';
import { hasIncludableExtension } from '../extensions';
import { isListed } from '../extra-extensions';
import { splitRecords, type Git } from './git';
import { addTo, emptyListing, type Listing } from '../listing';
import { isWithin, nativePath } from '../paths';

/** How one file differs between an older state and a newer one. Paths are absolute. */
export interface Change {
  /** Absent if the file is new. */
  before?: { path: string; object: string };
  /** Absent if the file is gone. */
  after?: string;
}

const RAW_DIFF = ['--raw', '-z', '--no-abbrev', '--ignore-submodules=all'];

/**
 * The commit at which HEAD's history left `revision`'s, so that later work over there does not count.
 * Where the two never meet, it is `revision` itself.
 */
export function findBase(git: Git, revision: string): { base: string; isCommon: boolean } {
  const commit = resolveCommit(git, revision);
  if (!commit) {
    git.run(['rev-parse', '--git-dir']);
    throw new UsageError(`unknown revision ${JSON.stringify(revision)}; a shallow clone must fetch it first`);
  }
  const common = git.tryRun(['merge-base', commit, 'HEAD'])?.trim();
  return { base: common ?? commit, isCommon: common !== undefined };
}

/** From `base` to the index. By default from HEAD, or from nothing before the first commit. */
export function stagedChanges(git: Git, base = resolveCommit(git, 'HEAD') ?? emptyTree(git)): Change[] {
  return diff(git, ['diff-index', ...RAW_DIFF, '-M', '--cached', base, '--']);
}

/** From `base`, or else from the index, to the working tree with its untracked files. */
export function workingChanges(git: Git, base?: string): Change[] {
  git.disableFilters();
  const tracked = diff(
    git,
    base ? ['diff-index', ...RAW_DIFF, '-M', base, '--'] : ['diff-files', ...RAW_DIFF],
  );
  const untracked = splitRecords(git.run(['ls-files', '-z', '-o', '--exclude-standard']).toString());
  return [...untracked.map((name) => ({ after: nativePath(git.root, name) })), ...tracked];
}

/** The working tree's listing, with the repository's own files replaced by those that a commit would hold. */
export function listIndex(git: Git, working: Listing): Listing {
  const { repositories, extensions } = working;
  const nested = working.files.filter((path) => repositories.some((folder) => isWithin(folder, path)));
  const listing = { ...emptyListing(git.root, extensions), repositories, files: nested };
  // A record is `TAG MODE OBJECT STAGE<tab>NAME`. `S` marks a file outside a sparse checkout.
  for (const record of splitRecords(git.run(['ls-files', '-z', '-t', '-s']).toString())) {
    if (record[0] === 'S' || !isListed(record, extensions)) continue;
    addTo(
      listing,
      nativePath(git.root, record.slice(record.indexOf('\t') + 1)),
      record.startsWith('120000', 2),
    );
  }
  return listing;
}

/** The C and C++ files that git tracks and a sparse checkout leaves out. */
export function sparseFiles(git: Git): string[] {
  return splitRecords(git.tryRun(['ls-files', '-z', '-t']) ?? '')
    .filter((record) => record[0] === 'S' && hasIncludableExtension(record))
    .map((record) => nativePath(git.root, record.slice(2)));
}

/** The changes whose older contents, if there are any, take at most so many bytes. */
export function withOlderSizeUpTo(git: Git, changes: readonly Change[], bytes: number): Change[] {
  const objects = changes.flatMap(({ before }) => (before ? `${before.object}\n` : []));
  if (objects.length === 0) return [...changes];
  const sizes = git.run(['cat-file', '--batch-check=%(objectsize)'], objects.join('')).toString().split('\n');
  let next = 0;
  return changes.filter(({ before }) => !before || Number(sizes[next++]) <= bytes);
}

/** A filter for the changes whose older or newer path passes `test`. */
export function touches(test: (path: string) => boolean): (change: Change) => boolean {
  return ({ before, after }) =>
    (after !== undefined && test(after)) || (before !== undefined && test(before.path));
}

/** The overlays that turn the newer state back into the older. */
export function olderContents(git: Git, changes: readonly Change[]): Map<string, Uint8Array | null> {
  const overlays = new Map<string, Uint8Array | null>();
  for (const { after } of changes) if (after) overlays.set(after, null);
  const older = changes.flatMap((change) => change.before ?? []);
  readBlobs(git, older).forEach((bytes, index) => overlays.set(older[index].path, bytes));
  return overlays;
}

function resolveCommit(git: Git, revision: string): string | undefined {
  if (revision.startsWith('-')) return undefined;
  return git.tryRun(['rev-parse', '--verify', '--quiet', `${revision}^{commit}`])?.trim();
}

function emptyTree(git: Git): string {
  return git.run(['hash-object', '-t', 'tree', '--stdin'], '').toString().trim();
}

/** A record is `:MODE MODE OBJECT OBJECT STATUS` and a name, or two for a rename. Only regular files count. */
function diff(git: Git, args: readonly string[]): Change[] {
  const fields = splitRecords(git.run(args).toString());
  const changes: Change[] = [];
  for (let next = 0; next < fields.length;) {
    const [oldMode, newMode, object, , status] = fields[next++].slice(1).split(' ');
    const path = nativePath(git.root, fields[next++]);
    const newPath = status.startsWith('R') ? nativePath(git.root, fields[next++]) : path;
    const before = oldMode.startsWith('100') ? { path, object } : undefined;
    const after = newMode.startsWith('100') ? newPath : undefined;
    if (before || after) changes.push({ before, after });
  }
  return changes;
}

/** Each answer is `OBJECT blob SIZE`, a line end, the bytes and another line end. */
function readBlobs(git: Git, files: readonly { path: string; object: string }[]): Uint8Array[] {
  if (files.length === 0) return [];
  const output = git.run(['cat-file', '--batch'], files.map(({ object }) => `${object}\n`).join(''));
  let offset = 0;
  return files.map(({ path }) => {
    const start = output.indexOf('\n', offset) + 1;
    const [, type, size] = output.toString('latin1', offset, start - 1).split(' ');
    if (type !== 'blob') throw new UsageError(`${path}: this clone lacks its earlier contents`);
    offset = start + Number(size) + 1;
    // A copy, or every worker would be sent the whole output with each file.
    return new Uint8Array(output.subarray(start, offset - 1));
  });
}
