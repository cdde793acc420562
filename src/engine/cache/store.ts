/**
 * The cache's files. Each is written whole under another name and then renamed, and starts with a digest of the rest,
 * so that a killed run, a concurrent one or a damaged disk can cost a hit but never give a wrong one. A cache that
 * cannot be read or written is no error.
 */
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { digestOf } from '../check/dependencies';

export const MOST_CACHE_BYTES = 256 * 1024 * 1024;
const OUR_FILE = /^[\w-]{27}\.strlint(?:\.[\w.]+\.tmp)?$/;

export function defaultCacheFolder(): string {
  const { STRLINT_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (STRLINT_CACHE_DIR) return STRLINT_CACHE_DIR;
  const system =
    process.platform === 'win32'
      ? LOCALAPPDATA
      : process.platform === 'darwin'
        ? join(homedir(), 'Library', 'Caches')
        : undefined;
  return join(XDG_CACHE_HOME || system || join(homedir(), '.cache'), 'strlint');
}

export class CacheStore {
  constructor(
    private readonly folder: string,
    private readonly mostBytes = MOST_CACHE_BYTES,
  ) {}

  read(key: string): unknown {
    return quietly(() => {
      const bytes = readFileSync(this.pathOf(key));
      const body = bytes.subarray(bytes.indexOf('\n') + 1);
      return bytes.toString('latin1', 0, bytes.length - body.length - 1) === digestOf(body)
        ? (JSON.parse(body.toString()) as unknown)
        : undefined;
    });
  }

  write(key: string, value: unknown): void {
    const path = this.pathOf(key);
    const temporary = `${path}.${process.pid}${Math.random()}.tmp`;
    const body = JSON.stringify(value);
    const written = quietly(() => {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(temporary, `${digestOf(body)}\n${body}`);
      renameSync(temporary, path);
      return true;
    });
    if (!written) quietly(() => rmSync(temporary, { force: true }));
  }

  /** Removes the files that were written longest ago, until the rest fit. */
  trim(): void {
    const names = quietly(() => readdirSync(this.folder))?.filter((name) => OUR_FILE.test(name)) ?? [];
    const files = names.flatMap(
      (name) =>
        quietly(() => ({ path: join(this.folder, name), stats: statSync(join(this.folder, name)) })) ?? [],
    );
    let total = 0;
    for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)) {
      total += Math.max(stats.size, this.mostBytes / 4096);
      if (total > this.mostBytes) quietly(() => rmSync(path, { force: true }));
    }
  }

  private pathOf(key: string): string {
    return join(this.folder, `${digestOf(key)}.strlint`);
  }
}

function quietly<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}
