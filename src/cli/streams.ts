import { fstatSync, mkdirSync, writeSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { reasonOf, writeAtomically } from '../source/atomic-write';
import { UsageError } from '../source/errors';
import { FileSystem } from '../source/file-system';
import { LIMITS } from '../source/limits';
import { printable } from '../source/printable';
import { uninterrupted } from '../source/uninterrupted';

const STDOUT = 1;
const STDERR = 2;

/** Writes a result to a file, or else to standard output. A reader that has gone away is no error. */
export async function writeResult(text: string, file?: string): Promise<void> {
  const isStdout = file === undefined || file === '-' || file === '/dev/stdout';
  try {
    if (isStdout) return writeFully(STDOUT, text);
    mkdirSync(dirname(file), { recursive: true });
    const write = (): void => writeAtomically(file, text);
    // A pipe may block for ever.
    await (new FileSystem().kind(file) === 'special' ? write() : uninterrupted(write));
  } catch (error) {
    if (codeOf(error) === 'EPIPE') return;
    throw new UsageError(`${isStdout ? 'standard output' : file}: cannot be written: ${reasonOf(error)}`);
  }
}

/** Lines for standard error. They may quote the code under analysis. */
export function tell(...lines: string[]): void {
  writeDiagnostic(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Shortens the path that a message starts with. */
export function withoutWorkingFolder(message: string): string {
  const prefix = process.cwd() + sep;
  return message.startsWith(prefix) ? message.slice(prefix.length) : message;
}

export function writeDiagnostic(text: string): void {
  try {
    if (text) writeFully(STDERR, text);
  } catch {
    // There is nowhere left to say so; the exit code still tells.
  }
}

/** Also true of /dev/null, where it does no harm. `node:tty` would take 3 ms to load. */
export function isTerminal(descriptor: number): boolean {
  return fstatSync(descriptor).isCharacterDevice();
}

/** Stops just past the file size limit, which the analysis then reports. */
export async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    if ((size += chunk.length) > LIMITS['file size'].max) break;
  }
  return Buffer.concat(chunks);
}

let usedStreams = false;

/** Whether something was written through Node's streams, which may not have flushed it yet. */
export function hasPendingOutput(): boolean {
  return usedStreams;
}

/** Node's own stream ignores a short write to a file, which would hide a full disk. */
function writeFully(descriptor: number, text: string): void {
  // A Windows console needs the stream's conversion of text and colours.
  if (process.platform === 'win32' && isTerminal(descriptor)) {
    usedStreams = true;
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += writeSync(descriptor, bytes, offset);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
