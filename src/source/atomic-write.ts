import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from './errors';
import { nameOnDisk } from './raw-names';

/** These may lead to a regular file that the shell holds open. */
const DESCRIPTOR_PATH = /^\/dev\/(stdout$|stderr$|fd\/)/;

/**
 * Leaves the old content or the new, never a part. Follows symbolic links, keeps hard links, the mode and the
 * owner, and refuses a read-only file, even to root. A device or pipe, such as /dev/stdout, is written to as it is.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const name = nameOnDisk(path);
  const existing = statSync(name, { throwIfNoEntry: false });
  if (!existing) return replace(path, content, undefined);
  if (!existing.isFile() || DESCRIPTOR_PATH.test(path)) return writeFileSync(name, content);
  if ((existing.mode & 0o222) === 0 || !isWritable(name)) throw new Error('it is read-only');
  const target = name === path ? realpathSync.native(path) : undefined;
  if (target && isReplaceable(target, existing)) replace(target, content, existing);
  else overwrite(name, Buffer.from(content));
}

/** Why a write failed, without the error's code and the name of the temporary file. */
export function reasonOf(error: unknown): string {
  return messageOf(error).replace(/^\w+: |, \w+( '.*')?$/g, '');
}

function isWritable(name: string | Buffer): boolean {
  try {
    accessSync(name, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A new file would part from the old one's other names, and only root can give it another user's ownership. */
function isReplaceable(path: string, { nlink, uid }: Stats): boolean {
  const user = process.geteuid?.() ?? 0;
  return nlink === 1 && (user === 0 || user === uid) && isWritable(dirname(path));
}

/** The file grows first, so that a full disk is met before any old byte is lost. */
function overwrite(name: string | Buffer, content: Buffer): void {
  const old = readFileSync(name);
  const descriptor = openSync(name, 'r+');
  try {
    writeFrom(descriptor, content, old.length);
    writeFrom(descriptor, content, 0);
    ftruncateSync(descriptor, content.length);
    fsyncSync(descriptor);
  } catch (error) {
    ftruncateSync(descriptor, old.length);
    if (!old.equals(readFileSync(name))) writeFrom(descriptor, old, 0);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

function writeFrom(descriptor: number, bytes: Buffer, start: number): void {
  for (let at = start; at < bytes.length;) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
}

function replace(target: string, content: string | Uint8Array, existing: Stats | undefined): void {
  const temporary = join(
    dirname(target),
    `.strlint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  const descriptor = openSync(temporary, 'wx', existing ? 0o600 : 0o666);
  try {
    fillAndClose(descriptor, content, existing);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

function fillAndClose(descriptor: number, content: string | Uint8Array, model: Stats | undefined): void {
  try {
    writeFileSync(descriptor, content);
    if (model) copyAccess(descriptor, model);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function copyAccess(descriptor: number, model: Stats): void {
  try {
    fchownSync(descriptor, model.uid, model.gid);
  } catch {
    // Only a privileged user can give a file away.
  }
  fchmodSync(descriptor, model.mode & 0o7777);
}
