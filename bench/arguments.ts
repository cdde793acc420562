import { existsSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../src/source/errors';

export function positiveInteger(name: string, text: string | undefined, fallback: number): number {
  if (text === undefined) return fallback;
  if (!/^[1-9]\d*$/.test(text))
    throw new UsageError(`--${name} takes a positive whole number, not "${text}"`);
  return Number(text);
}

export function existingPath(what: string, path: string | undefined): string {
  if (path === undefined) throw new UsageError(`${what} is required`);
  if (!existsSync(path)) throw new UsageError(`${path} does not exist`);
  return realpathSync(path);
}

/** A build is a built checkout, an installed package, or the path of its script. */
export function scriptOf(build: string): string {
  const path = existingPath('a build', build);
  return statSync(path).isDirectory() ? existingPath('a build', join(path, 'bin', 'strlint.js')) : path;
}

/** The names that `--only` picks, in the order of `all`. */
export function selection<Name extends string>(text: string | undefined, all: readonly Name[]): Name[] {
  const names = text?.split(',') ?? all;
  const unknown = names.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new UsageError(`--only takes ${all.join(', ')}; not "${unknown}"`);
  return all.filter((name) => names.includes(name));
}
