/** Unpacks commits. Each file's contents are stored once and linked into every tree, so a tree costs little. */
import { spawnSync } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hasIncludableExtension } from '../../src/project/extensions';
import { UsageError } from '../../src/source/errors';
import { printable } from '../../src/source/printable';

const BUILD_FILE =
  /(?:^|\/)(?:(?:GNU)?[Mm]akefile[^/]*|CMakeLists\.txt|Kbuild[^/]*|Kconfig|configure[^/]*|meson\.build|library\.(?:json|properties)|platform\.txt|[^/]*\.(?:mk|mak|cmake|in|am|ini|pro|sln|vcx?proj|props))$/;
const REGULAR_FILE = /^100\d+ blob (\w+)\t(.*)$/s;

interface Entry {
  blob: string;
  path: string;
}

/** The full id of a revision, or undefined if the repository lacks it. */
export function resolveCommit(repository: string, revision: string): string | undefined {
  const { status, stdout } = spawnSync('git', [
    '-C',
    repository,
    'rev-parse',
    '-q',
    '--verify',
    `${revision}^{commit}`,
  ]);
  return status === 0 ? stdout.toString().trim() : undefined;
}

export class TreeStore {
  private readonly blobs: string;

  constructor(private readonly folder: string) {
    this.blobs = join(folder, 'blobs');
    mkdirSync(this.blobs, { recursive: true });
  }

  /** A folder with the commit's sources, headers and build files. It must not be written to. */
  treeOf(repository: string, commit: string): string {
    const tree = join(this.folder, commit);
    if (existsSync(tree)) return tree;
    const entries = entriesOf(repository, commit);
    // Another run may share the store, so nothing appears under its own name until it is whole.
    const draft = mkdtempSync(`${tree}-`);
    this.storeBlobs(repository, entries, `${draft}.blob`);
    for (const folder of new Set(entries.map(({ path }) => dirname(path))))
      mkdirSync(join(draft, folder), { recursive: true });
    for (const { blob, path } of entries) {
      const stored = join(this.blobs, blob);
      if (existsSync(stored)) linkSync(stored, join(draft, path));
      else console.error(printable(`${repository} lacks the contents of ${path} at ${commit}`));
    }
    if (existsSync(tree)) rmSync(draft, { recursive: true });
    else renameSync(draft, tree);
    return tree;
  }

  private storeBlobs(repository: string, entries: readonly Entry[], draft: string): void {
    const missing = [...new Set(entries.map(({ blob }) => blob))].filter(
      (blob) => !existsSync(join(this.blobs, blob)),
    );
    const output = git(
      repository,
      ['cat-file', '--batch=%(objectsize)'],
      missing.map((blob) => `${blob}\n`).join(''),
    );
    let at = 0;
    for (const blob of missing) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start));
      at = start;
      if (Number.isNaN(size)) continue;
      writeFileSync(draft, output.subarray(start, start + size));
      renameSync(draft, join(this.blobs, blob));
      at += size + 1;
    }
  }
}

function entriesOf(repository: string, commit: string): Entry[] {
  const records = git(repository, ['ls-tree', '-rz', '--full-tree', commit]).toString().split('\0');
  return records.flatMap((record) => {
    const [, blob, path] = REGULAR_FILE.exec(record) ?? [];
    const isWanted = blob && (hasIncludableExtension(path) || BUILD_FILE.test(path));
    return isWanted && !path.split('/').includes('..') ? { blob, path } : [];
  });
}

function git(repository: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = spawnSync('git', ['-C', repository, ...args], {
    input,
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new UsageError(`git ${args[0]} failed in ${repository}: ${String(stderr).trim()}`);
  return stdout;
}
