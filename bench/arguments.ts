import { existsSync, realpathSync } from 'node:fs';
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

/** The names that `--only` picks, in the order of `all`. */
export function selection<Name extends string>(text: string | undefined, all: readonly Name[]): Name[] {
  const names = text?.split(',') ?? all;
  const unknown = names.find((name) => !all.includes(name as Name));
  if (unknown !== undefined) throw new UsageError(`--only takes ${all.join(', ')}; not "${unknown}"`);
  return all.filter((name) => names.includes(name));
}
