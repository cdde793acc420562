import { decode } from '../source/encoding';
import { AnalysisError, UsageError } from '../source/errors';
import { FileSystem } from '../source/file-system';

/** A file that sets the run up, in any encoding that an editor may save. Throws a UsageError that names it. */
export function readTextFile(path: string): string {
  try {
    const decoded = decode(new FileSystem().read(path));
    if (!decoded) throw new AnalysisError('is not a text file');
    return decoded.text;
  } catch (error) {
    throw error instanceof AnalysisError ? new UsageError(`${path}: ${error.message}`) : error;
  }
}
