import { relative, sep } from 'node:path';

/** `path` relative to `base`, with forward slashes on every host. */
export function portablePath(base: string, path: string): string {
  return relative(base, path).split(sep).join('/');
}
