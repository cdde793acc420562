import { basename, sep } from 'node:path';
import type { Target } from '../../platform/targets';
import { addTo } from '../../source/multimap';
import { systemsOf } from './system-folders';

const INCLUDE_FOLDER = /^(?:includes?|inc)$/i;
const SOURCE_FOLDER = /^(?:src|sources?|lib|common|core)$/i;
/** What these hold imitates a header, for the code inside them alone. */
const STAND_INS = /^(?:(?:unit[-_]?)?tests?|mocks?|stubs?|fakes?|examples?|samples?|demos?|docs?)$/i;

/** The project's files by name, for includes that no search folder explains. */
export class IncludeIndex {
  private byName: Map<string, string[]> | undefined;

  constructor(private readonly files: readonly (readonly string[])[]) {}

  /**
   * The file whose path ends in `name` and that lies nearest to the folder `from`. Where several are likely, such
   * as each platform's `config.h`, none is taken: a missing header silences, but a wrong one misleads.
   */
  find(name: string, from: string, ignoreCase: boolean, system?: Target['os']): string | undefined {
    return likeliest(this.candidates(name, from, ignoreCase), system)?.path;
  }

  /** Whether the project has several headers of this name, so that one from anywhere else is not what is meant. */
  hasSeveral(name: string, from: string): boolean {
    return this.candidates(name, from, false).length > 1;
  }

  private candidates(name: string, from: string, ignoreCase: boolean): Placed[] {
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
    const suffix = fold(sep + name.replace(/^(?:\.\.?\/)+/, '').replaceAll('/', sep));
    return this.named(basename(name))
      .filter((path) => fold(path).endsWith(suffix))
      .map((path) => placeOf(path, path.slice(0, -suffix.length), from))
      .filter(({ route }) => !route.some((folder) => STAND_INS.test(folder)));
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

/** A file, and the way from the includer to the folder that a build would pass with `-I`. */
interface Placed {
  path: string;
  /** How many folders the two have in common. */
  shared: number;
  /** The folders below those. */
  route: string[];
}

function placeOf(path: string, folder: string, from: string): Placed {
  const [parts, fromParts] = [folder.split(sep), from.split(sep)];
  let shared = 0;
  while (shared < parts.length && parts[shared] === fromParts[shared]) shared++;
  return { path, shared, route: parts.slice(shared) };
}

/** The one nearest file. Of several, only the system's own or one in a usual place is taken: a shorter path alone says nothing. */
function likeliest(candidates: Placed[], system: Target['os'] | undefined): Placed | undefined {
  const most = candidates.reduce((depth, { shared }) => Math.max(depth, shared), 0);
  const nearest = candidates.filter(({ shared }) => shared === most);
  if (nearest.length < 2) return nearest[0];
  const systems = nearest.map(({ route }) => systemsOf(route));
  const suited = nearest.filter((_, index) => system && systems[index]?.includes(system));
  if (suited.length === 1 && !systems.includes(undefined)) return suited[0];
  const rank = ({ route }: Placed): number => route.length * 2 - Number(INCLUDE_FOLDER.test(route[0] ?? ''));
  const [best, second] = nearest.filter(isUsual).sort((a, b) => rank(a) - rank(b));
  return second && rank(second) === rank(best) ? undefined : best;
}

/** A folder above the includer, or its `include`, a folder in that, or its `src`. */
function isUsual({ route }: Placed): boolean {
  if (route.length === 0 || INCLUDE_FOLDER.test(route[0])) return route.length <= 2;
  return route.every((folder) => INCLUDE_FOLDER.test(folder) || SOURCE_FOLDER.test(folder));
}
