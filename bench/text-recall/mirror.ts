/** A cheap copy of a tree, of hard links where the file system allows them. */
import { copyFileSync, linkSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const LEFT_OUT = new Set(['.git', 'compile_commands.json', 'compile_flags.txt', '.strlint.json']);

/** Leaves out symbolic links, and whatever would configure strlint. Returns the files of the copy. */
export function mirror(folder: string, copy: string): string[] {
  mkdirSync(copy);
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const [from, to] = [join(folder, entry.name), join(copy, entry.name)];
    if (LEFT_OUT.has(entry.name)) return [];
    if (entry.isDirectory()) return mirror(from, to);
    if (!entry.isFile()) return [];
    try {
      linkSync(from, to);
    } catch {
      copyFileSync(from, to);
    }
    return to;
  });
}

/** Writing through the link would change the original. */
export function replaceInMirror(path: string, text: string): void {
  rmSync(path);
  writeFileSync(path, text, 'latin1');
}
