import { basename, dirname, sep } from 'node:path';
import { addTo } from '../../source/multimap';

/** The project's files by name, for includes that no search folder explains. */
export class IncludeIndex {
  private byName: Map<string, string[]> | undefined;

  constructor(private readonly files: readonly (readonly string[])[]) {}

  /**
   * The file whose path ends in `name` and that lies nearest to the folder `from`. Where two are equally likely, such
   * as each platform's `config.h`, neither is taken: a missing header silences, but a wrong one misleads.
   */
  find(name: string, from: string, ignoreCase: boolean): string | undefined {
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
    const suffix = fold(sep + name.replace(/^(?:\.\.?\/)+/, '').replaceAll('/', sep));
    const candidates = this.named(basename(name)).filter((path) => fold(path).endsWith(suffix));
    const scored = candidates.map((path) => ({
      path,
      score: likelihood(path.slice(0, -suffix.length), from),
    }));
    const [best, second] = scored.sort((a, b) => b.score - a.score);
    return best && best.score !== second?.score ? best.path : undefined;
  }

  private named(name: string): string[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const path of this.files.flat()) {
        const key = path.slice(path.lastIndexOf(sep) + 1).toLowerCase();
        addTo(this.byName, key, path);
      }
    }
    return this.byName.get(name.toLowerCase()) ?? [];
  }
}

/** How likely it is that a build passes `-I folder` for a file in `from`. */
function likelihood(folder: string, from: string): number {
  const [parts, fromParts] = [folder.split(sep), from.split(sep)];
  let common = 0;
  while (common < parts.length && parts[common] === fromParts[common]) common++;
  const conventional =
    /^(?:includes?|inc)$/i.test(basename(folder)) || /^include$/i.test(basename(dirname(folder)));
  return common * 1000 - (parts.length - common) * 10 + (conventional ? 5 : 0);
}
