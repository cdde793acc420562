import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';

/** These may lead to a regular file that the shell holds open. */
const DESCRIPTOR_PATH = /^\/dev\/(stdout$|stderr$|fd\/)/;

/**
 * Leaves the old content or the new, never a part. Follows symbolic links and keeps the mode and
 * owner. A device or pipe, such as /dev/stdout, is written to in place.
 */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && (!existing.isFile() || DESCRIPTOR_PATH.test(path))) return writeFileSync(path, content);
  const target = existing ? realpathSync.native(path) : path;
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
