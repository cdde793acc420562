/** Headers that a build writes from a template, such as `config.h` from `config.h.in`. */
import { dirname, join, sep } from 'node:path';
import type { FileSystem } from '../../source/file-system';

const OFTEN_GENERATED = /(?:conf|cfg|options|features|platform)[^/]*\.h$/i;
const TEMPLATE_ENDINGS = ['.in', 'in', '.cmake', '.cmake.in', '.meson'];
const TEMPLATE_FOLDERS = ['', 'include', 'src', 'cmake'];
/** What marks the top of a build's folder. */
const BUILD_MARKS = ['CMakeCache.txt', 'config.status', 'build.ninja'];

/**
 * Whether code in the folder `from` means a header that has not been generated, and not `found`: a file of that name
 * which was written by hand for some other build, such as `win32/config.h`.
 */
export function isYetToBeGenerated(name: string, from: string, found: string, files: FileSystem): boolean {
  if (!OFTEN_GENERATED.test(name)) return false;
  const exists = (path: string): boolean => files.kind(path) !== undefined;
  const hasTemplate = (path: string): boolean => TEMPLATE_ENDINGS.some((ending) => exists(path + ending));
  const home = dirname(found);
  const isBuilt = [home, dirname(home)].some((folder) =>
    BUILD_MARKS.some((mark) => exists(join(folder, mark))),
  );
  if (isBuilt || hasTemplate(found) || (from + sep).startsWith(home + sep)) return false;
  for (let folder = from; ; folder = dirname(folder)) {
    if (TEMPLATE_FOLDERS.some((inner) => hasTemplate(join(folder, inner, name)))) return true;
    if (found.startsWith(folder + sep) || folder === dirname(folder)) return false;
  }
}
