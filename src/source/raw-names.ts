import { readdirSync } from 'node:fs';
import { basename, dirname, sep } from 'node:path';
import { REPLACEMENT } from './encoding-codecs';
import { AnalysisError } from './errors';

/**
 * What to hand to the operating system. In a name that is not UTF-8, Node has replaced the bytes that it could
 * not decode, so they are looked up in the folder. Throws an AnalysisError if several names fit.
 */
export function nameOnDisk(path: string): string | Buffer {
  if (!path.includes(REPLACEMENT)) return path;
  const folder = Buffer.from(nameOnDisk(dirname(path)));
  const names = rawNames(folder).filter((name) => name.toString() === basename(path));
  if (names.length > 1) throw new AnalysisError('stands for several names that are not UTF-8; rename them');
  return Buffer.concat([folder, Buffer.from(sep), names[0] ?? Buffer.from(basename(path))]);
}

function rawNames(folder: Buffer): Buffer[] {
  try {
    return readdirSync(folder, 'buffer');
  } catch {
    return [];
  }
}
