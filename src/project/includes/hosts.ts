import { basename } from 'node:path';
import type { FileSystem } from '../../source/file-system';
import { hasSourceExtension } from '../extensions';
import { NeighbourIndex } from './neighbours';

const INCLUDE = /#[ \t]*include[ \t]*["<]([^">\r\n]{1,1000})/g;
const MOST_HOSTS = 3;
const MOST_STEPS = 40;

/** Finds the files through which a header is compiled. Names are matched loosely: preprocessing has the last word. */
export class HostFinder {
  private readonly includers: NeighbourIndex;

  constructor(files: readonly string[], fileSystem: FileSystem) {
    const scan = (text: string): string[] =>
      Array.from(text.matchAll(INCLUDE), (match) => match[1].replace(/^.*[/\\]/, '').toLowerCase());
    this.includers = new NeighbourIndex(files, fileSystem, scan);
  }

  /** Source files that include the header, the most direct first; in a header-only library, the outermost header. */
  hostsOf(header: string): string[] {
    const queue = [header];
    for (let at = 0; at < queue.length && at < MOST_STEPS; at++) {
      const includers = this.includers.find(
        basename(queue[at]).toLowerCase(),
        queue[at],
        (path) => !queue.includes(path),
      );
      const sources = includers.filter(hasSourceExtension);
      if (sources.length > 0) return sources.slice(0, MOST_HOSTS);
      if (includers.length === 0 && at > 0) return [queue[at]];
      queue.push(...includers.slice(0, MOST_HOSTS));
    }
    return queue.slice(1, 2);
  }
}
