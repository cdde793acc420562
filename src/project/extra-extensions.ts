/** The configuration's `extensions`: more endings of file names to lint, each with its language. */
import type { Language } from '../platform/dialect';
import { hasIncludableExtension } from './extensions';

/** By the ending, with its dot: `.pde`, `.h.in`. */
export type ExtraExtensions = Readonly<Record<string, Language>>;

const EXTENSION = /^(?:\.[\w+-]+)+$/;

export function isExtension(text: string): boolean {
  return EXTENSION.test(text);
}

/** Whether a listing takes the file in, to lint it or as a fragment. */
export function isListed(path: string, extensions: ExtraExtensions | undefined): boolean {
  return hasIncludableExtension(path) || hasExtraExtension(path, extensions);
}

export function hasExtraExtension(path: string, extensions: ExtraExtensions | undefined): boolean {
  for (const extension in extensions) if (path.endsWith(extension)) return true;
  return false;
}
