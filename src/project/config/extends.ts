import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { ancestors } from '../paths';
import { readerOf, type Workspace } from '../workspace';
import { KeyError } from './schema';

/**
 * The file that `extends` names in the configuration at `from`: a path, or else a file of an installed package.
 * A folder stands for the file of `usualName` in it. No code is loaded. Throws a KeyError.
 */
export function locateBase(name: string, from: string, usualName: string, workspace: Workspace): string {
  const isPath = /^\.\.?(?:[/\\]|$)/.test(name) || isAbsolute(name);
  const installed = isPath
    ? []
    : Array.from(ancestors(dirname(from)), (top) => join(top, 'node_modules', name));
  const isFile = (path: string): boolean => readerOf(path, workspace).kind(path) === 'file';
  const found =
    [resolve(dirname(from), name), ...installed]
      .flatMap((path) => [path, join(path, usualName)])
      .find(isFile) ?? (isPath ? undefined : exportedJson(name, from));
  if (found) return workspace.files.realPath(found);
  throw new KeyError('extends', `"${name}" is no file${isPath ? '' : ', here or in an installed package'}`);
}

/** What a package's `exports` or `main` gives for the name, if that is JSON. */
function exportedJson(name: string, from: string): string | undefined {
  try {
    const path = createRequire(from).resolve(name);
    return /\.jsonc?$/.test(path) ? path : undefined;
  } catch {
    return undefined;
  }
}
