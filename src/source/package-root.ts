import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

let root: string | undefined;

/** A file that ships with strlint, whether the code runs bundled (dist/) or from source. */
export function packagePath(...parts: string[]): string {
  if (root === undefined) {
    root = __dirname;
    while (!existsSync(join(root, 'package.json')) && dirname(root) !== root) root = dirname(root);
  }
  return join(root, ...parts);
}
