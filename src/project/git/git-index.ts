import { resolve } from 'node:path';
import { partitionPoint } from '../../source/search';
import { Git, splitRecords } from './git';
import { readOptionalFile } from '../text-file';

const HEADER_SIZE = 12;
const TYPE_OFFSET = 26;
const REGULAR_FILE = 8;
const SKIP_WORKTREE = 0x40;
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
  /** The folders that hold more than plain files. Undefined if git had to be asked, and that is not known. */
  private readonly unusual: Set<string> | undefined = new Set();

  constructor(root: string) {
    const index = readOptionalFile(resolve(gitFolder(root), 'index'));
    const names = index.length === 0 ? [] : parseIndex(index, this.unusual);
    if (!names) this.unusual = undefined;
    this.names = names ?? askGit(root);
  }

  get count(): number {
    return this.names.length;
  }

  /** `name` is relative to the root, with forward slashes. */
  hasFile(name: string): boolean {
    const bytes = asBytes(name);
    return this.names[this.indexOf(bytes)] === bytes;
  }

  hasFolder(name: string): boolean {
    const prefix = `${asBytes(name)}/`;
    return this.names[this.indexOf(prefix)]?.startsWith(prefix) ?? false;
  }

  /** All the files below a folder; undefined if it holds a link, a submodule or a part that is not checked out. */
  plainFilesIn(folder: string): string[] | undefined {
    const bytes = asBytes(folder);
    if (!this.unusual || this.unusual.has(bytes)) return undefined;
    // `0` is the character after `/`.
    const names = this.names.slice(this.indexOf(`${bytes}/`), this.indexOf(`${bytes}0`));
    return names.length > 0 ? names.map(fromBytes) : undefined;
  }

  private indexOf(bytes: string): number {
    return partitionPoint(this.names.length, (index) => this.names[index] < bytes);
  }
}

const NOT_ASCII = /[\x80-\uffff]/;

function fromBytes(name: string): string {
  return NOT_ASCII.test(name) ? Buffer.from(name, 'latin1').toString() : name;
}

function asBytes(name: string): string {
  return NOT_ASCII.test(name) ? Buffer.from(name).toString('latin1') : name;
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
function parseIndex(index: Buffer, unusual: Set<string> | undefined): string[] | undefined {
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
    const name = text.slice(start, end);
    names.push(name);
    if (
      (flags & EXTENDED_FLAG && index[start - 2] & SKIP_WORKTREE) ||
      index[offset + TYPE_OFFSET] >> 4 !== REGULAR_FILE
    )
      for (let slash = name.indexOf('/'); slash > 0; slash = name.indexOf('/', slash + 1))
        unusual?.add(name.slice(0, slash));
    // One to eight NULs pad an entry to a multiple of eight bytes.
    offset += (end - offset + 8) & ~7;
  }
  return text.includes('link', offset) ? undefined : names;
}

/** Without git's answer, the ignore files alone decide. */
function askGit(root: string): string[] {
  return splitRecords(new Git(root).tryRun(['ls-files', '-z'], 'latin1') ?? '');
}
