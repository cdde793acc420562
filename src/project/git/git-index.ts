import { resolve } from 'node:path';
import { Git, splitRecords } from './git';
import { readOptionalFile } from '../text-file';

const HEADER_SIZE = 12;
const FLAGS_OFFSET = 60;
const EXTENDED_FLAG = 0x4000;
const NAME_LENGTH_MASK = 0xfff;

/**
 * What git tracks. Starting git would take longer than the rest of the set-up, so the usual kind of index
 * is read directly (gitformat-index(5), versions 2 and 3), and git is asked about any other.
 */
export class TrackedNames {
  /** Relative to the root, one character for each byte, and sorted. */
  private readonly names: readonly string[];
  private readonly files: ReadonlySet<string>;

  constructor(root: string) {
    const index = readOptionalFile(resolve(gitFolder(root), 'index'));
    this.names = index.length === 0 ? [] : (parseIndex(index) ?? askGit(root));
    this.files = new Set(this.names);
  }

  /** `name` is relative to the root, with forward slashes. */
  hasFile(name: string): boolean {
    return this.files.has(name) || this.files.has(asBytes(name));
  }

  hasFolder(name: string): boolean {
    const prefix = `${asBytes(name)}/`;
    let low = 0;
    for (let high = this.names.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.names[middle] < prefix) low = middle + 1;
      else high = middle;
    }
    return this.names[low]?.startsWith(prefix) ?? false;
  }
}

function asBytes(name: string): string {
  return Buffer.from(name).toString('latin1');
}

/** The repository's info/exclude, which its worktrees share. */
export function excludeFileOf(root: string): string {
  const folder = gitFolder(root);
  return resolve(folder, readOptionalFile(resolve(folder, 'commondir')).toString().trim(), 'info', 'exclude');
}

/** In a worktree or a submodule, `.git` is a file that names the folder. */
function gitFolder(root: string): string {
  const pointer = readOptionalFile(resolve(root, '.git')).toString();
  return resolve(root, /^gitdir: (.*)/.exec(pointer)?.[1] ?? '.git');
}

/** Undefined for version 4, SHA-256 object names, a split index, or damage. */
function parseIndex(index: Buffer): string[] | undefined {
  const text = index.toString('latin1');
  if (text.length < HEADER_SIZE || !['DIRC\0\0\0\x02', 'DIRC\0\0\0\x03'].includes(text.slice(0, 8)))
    return undefined;
  const names: string[] = [];
  let offset = HEADER_SIZE;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flags = (index[offset + FLAGS_OFFSET] << 8) | index[offset + FLAGS_OFFSET + 1];
    const start = offset + FLAGS_OFFSET + (flags & EXTENDED_FLAG ? 4 : 2);
    const end = start + (flags & NAME_LENGTH_MASK);
    if (end === start || index[end] !== 0) return undefined;
    names.push(text.slice(start, end));
    // One to eight NULs pad an entry to a multiple of eight bytes.
    offset += (end - offset + 8) & ~7;
  }
  return text.includes('link', offset) ? undefined : names;
}

/** Without git's answer, the ignore files alone decide. */
function askGit(root: string): string[] {
  return splitRecords(new Git(root).tryRun(['ls-files', '-z'], 'latin1') ?? '');
}
