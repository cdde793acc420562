import { readFileSync, statSync } from 'node:fs';
import { decode } from '../source/encoding';
import { AnalysisError, UsageError } from '../source/errors';
import { FileSystem } from '../source/file-system';

/** A file that sets the run up, in any encoding that an editor may save. Throws a UsageError that names it. */
export function readTextFile(path: string, files = new FileSystem()): string {
  try {
    const decoded = decode(files.read(path));
    if (!decoded) throw new AnalysisError('is not a text file');
    return decoded.text;
  } catch (error) {
    throw error instanceof AnalysisError ? new UsageError(`${path}: ${error.message}`) : error;
  }
}

/** Like git, takes a missing or unreadable file for an empty one. */
export function readOptionalFile(path: string): Buffer {
  try {
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    return isFile ? readFileSync(path) : Buffer.alloc(0);
  } catch {
    return Buffer.alloc(0);
  }
}
