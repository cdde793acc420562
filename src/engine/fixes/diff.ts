/**
 * Fixes as a patch for `git apply`. The patch is always printable UTF-8. A change whose lines are not
 * (UTF-16, legacy encodings, control characters) goes as a binary patch, under a readable comment.
 */
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { structuredPatch } from 'diff';
import { decode } from '../../source/encoding';
import { portablePath } from '../../source/portable-path';
import { printable } from '../../source/printable';
import type { FilePatch } from './fixes';

const BASE_85 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';
const BINARY_LINE_BYTES = 52;

export function formatDiff(patches: readonly FilePatch[], cwd: string): string {
  return patches
    .map((patch) => textPatch(patch, cwd) ?? preview(patch, cwd) + binaryPatch(patch, cwd))
    .join('');
}

function textPatch({ path, before, after }: FilePatch, cwd: string): string | undefined {
  const latin1 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('latin1');
  const bytes = Buffer.from(hunks(latin1(before), latin1(after)).join('\n'), 'latin1');
  const text = bytes.toString('utf8');
  const visible = text.replace(/\r?\n|\r$|[\f\ufeff]/g, '');
  if (!isUtf8(bytes) || printable(visible) !== visible) return undefined;
  const name = portablePath(cwd, path);
  // A tab ends a name that holds blanks.
  const label = (side: string): string => quoted(`${side}/${name}`) + (name.includes(' ') ? '\t' : '');
  return `--- ${label('a')}\n+++ ${label('b')}\n${text}\n`;
}

function hunks(before: string, after: string): string[] {
  return structuredPatch('', '', before, after, undefined, undefined, { context: 3 }).hunks.flatMap(
    (hunk) => {
      const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
      return [
        `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
        ...hunk.lines,
      ];
    },
  );
}

function preview({ path, before, after, encoding }: FilePatch, cwd: string): string {
  const text = (bytes: Uint8Array): string => decode(bytes, encoding)?.text.replace(/\r\n?/g, '\n') ?? '';
  const lines = [`${portablePath(cwd, path)} (${encoding})`, ...hunks(text(before), text(after))];
  return lines.map((line) => `# ${printable(line)}\n`).join('');
}

/** git reads the paths of a `diff --git` header from the top of the work tree, and others from `cwd`. */
function binaryPatch({ path, before, after }: FilePatch, cwd: string): string {
  const name = portablePath(workTreeTop(cwd) ?? cwd, path);
  const packed = deflateSync(after);
  const lines = [
    `diff --git ${quoted(`a/${name}`)} ${quoted(`b/${name}`)}`,
    `index ${blobId(before)}..${blobId(after)}`,
    'GIT binary patch',
    `literal ${after.length}`,
  ];
  for (let at = 0; at < packed.length; at += BINARY_LINE_BYTES) {
    lines.push(binaryLine(packed.subarray(at, at + BINARY_LINE_BYTES)));
  }
  return `${lines.join('\n')}\n\n`;
}

function workTreeTop(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : workTreeTop(dirname(folder));
}

function blobId(bytes: Uint8Array): string {
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/** A letter for the byte count (A is 1, z is 52), then five digits for every four bytes. */
function binaryLine(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = BASE_85[9 + bytes.length];
  for (let at = 0; at < padded.length; at += 4) {
    const value = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) line += BASE_85[Math.floor(value / 85 ** power) % 85];
  }
  return line;
}

/** git's C-style quoting, for names that need it. */
function quoted(name: string): string {
  if (printable(name) === name && !/["\\\t]/.test(name)) return name;
  const escape = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${Buffer.from(name)
    .toString('latin1')
    .replace(/[^ -~]|["\\]/g, escape)}"`;
}
