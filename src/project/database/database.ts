import { dirname, parse, sep } from 'node:path';
import { addTo } from '../../source/multimap';
import { readCommand, type Compilation } from './compile-command';
import type { DatabaseEntry } from './file';
import { hasSourceExtension } from '../extensions';
import { ancestors } from '../paths';

/** Answers how a file is compiled. Commands are read when first asked for. */
export class Database {
  private readonly byFile = new Map<string, DatabaseEntry[]>();
  private readonly compilations = new Map<DatabaseEntry, Compilation>();
  private lenders: Map<string, DatabaseEntry[]> | undefined;

  constructor(private readonly entries: readonly DatabaseEntry[]) {
    for (const entry of entries) addTo(this.byFile, entry.file, entry);
  }

  /** One for each distinct way in which the file is compiled; for a file that is not listed, the nearest file's. */
  compilationsOf(path: string): Compilation[] {
    const own = this.byFile.get(path)?.map((entry) => ({ ...this.read(entry), listed: true }));
    if (own) return [...new Map(own.map((each) => [JSON.stringify(each), each])).values()];
    const lender = this.nearest(path);
    if (!lender) return [];
    const { flags, target } = this.read(lender);
    if (isFlagList(lender)) return [{ flags, target }];
    return [{ flags: { ...flags, language: undefined }, target, lender: lender.file }];
  }

  private read(entry: DatabaseEntry): Compilation {
    const compilation = this.compilations.get(entry) ?? readCommand(entry.command, entry.folder);
    this.compilations.set(entry, compilation);
    return compilation;
  }

  /** In the deepest folder shared with any entry: the same stem, else the same extension, else the first. */
  private nearest(path: string): DatabaseEntry | undefined {
    this.lenders ??= indexByAncestor(this.entries);
    const { dir, name, ext } = parse(path);
    const namesake = `${sep}${name}.`;
    for (const folder of ancestors(dir)) {
      const near = this.lenders.get(folder);
      if (!near) continue;
      return (
        near.find(({ file }) => file.includes(namesake)) ??
        near.find(({ file }) => file.endsWith(ext)) ??
        near[0]
      );
    }
    return this.entries.find(isFlagList);
  }
}

function isFlagList(entry: DatabaseEntry): boolean {
  return entry.file.endsWith('.txt');
}

/** A folder's own files come before those of its subfolders. Assembly and resource files lend nothing. */
function indexByAncestor(entries: readonly DatabaseEntry[]): Map<string, DatabaseEntry[]> {
  const sources = entries.filter(({ file }) => hasSourceExtension(file));
  const index = new Map<string, DatabaseEntry[]>();
  for (const entry of sources) addTo(index, dirname(entry.file), entry);
  for (const entry of sources) {
    for (const folder of ancestors(dirname(dirname(entry.file)))) addTo(index, folder, entry);
  }
  return index;
}
