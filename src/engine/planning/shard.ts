import { portablePath } from '../../source/portable-path';

/** The files of one shard. A file's shard depends on its path below the root alone, so it holds on any machine. */
export function takeShard(paths: readonly string[], root: string, index: number, count: number): string[] {
  return paths.filter((path) => bucketOf(portablePath(root, path), count) === index - 1);
}

/** FNV-1a, with the high bits folded in: its low bits alone depend only on the characters' low bits. */
function bucketOf(name: string, count: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++)
    hash = Math.imul(hash ^ name.charCodeAt(index), 0x01000193);
  return ((hash ^ (hash >>> 16)) >>> 0) % count;
}
