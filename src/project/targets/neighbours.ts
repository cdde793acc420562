/** In a tree with no build files: what the includes of a folder's sources say of the rest of that folder. */
import { DEFAULT_TARGET } from '../../platform/targets';
import { captures, type Evidence } from './evidence';
import { firmwareSign } from './headers';

/** If at least half of them are firmware, the others may be too. */
export function evidenceOfSources(sources: readonly { path: string; text: string }[]): Evidence[] {
  const telling = sources.flatMap(({ path, text }): Evidence[] => {
    const beforeAnyBranch = text.split(/^[ \t]*#[ \t]*if/m, 1)[0];
    const signs = captures(beforeAnyBranch, /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)/gm).flatMap(
      (name) => firmwareSign(name) ?? [],
    );
    const [sign] = signs.sort((a, b) => a.rank - b.rank);
    return sign ? [{ kind: 'hint', targets: [DEFAULT_TARGET, ...sign.targets], path, text: '' }] : [];
  });
  return telling.length * 2 >= sources.length ? telling : [];
}
