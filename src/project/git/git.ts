import type { SpawnSyncReturns } from 'node:child_process';
import { dirname } from 'node:path';
import { UsageError } from '../../source/errors';
import { spawn } from '../spawn';

/**
 * Runs git's read-only plumbing. A repository's own configuration is untrusted, so whatever would make
 * git start a program is off: the file-system monitor, content filters, and fetches of missing objects.
 */
export class Git {
  private readonly disabled = ['core.fsmonitor'];

  constructor(readonly root: string) {}

  /** Undefined if git is absent or fails. */
  tryRun(args: readonly string[], encoding: BufferEncoding = 'utf8'): string | undefined {
    const { status, stdout } = this.spawn(args);
    return status === 0 ? stdout.toString(encoding) : undefined;
  }

  run(args: readonly string[], input?: string): Buffer {
    const { status, stdout, stderr, error } = this.spawn(args, input);
    if (status === 0) return stdout;
    const reason = error?.message ?? stderr.toString().trim().split('\n')[0];
    throw new UsageError(`git ${args[0]} failed: ${reason}`);
  }

  /** Must precede any command that compares the working tree's contents. */
  disableFilters(): void {
    const keys = this.tryRun(['config', '-z', '--name-only', '--get-regexp', '^filter\\.']) ?? '';
    this.disabled.push(...splitRecords(keys));
  }

  private spawn(args: readonly string[], input?: string): SpawnSyncReturns<Buffer> {
    const settings = this.disabled.flatMap(switchOff);
    return spawn('git', ['-C', this.root, ...settings, ...args], {
      // Windows looks for a program in the working folder first.
      cwd: dirname(process.execPath),
      env: { ...process.env, GIT_ALLOW_PROTOCOL: 'none', GIT_OPTIONAL_LOCKS: '0', STRLINT_OFF: '' },
      input,
      maxBuffer: Infinity,
    });
  }
}

/** `-c` would split a key at its first `=`. */
function switchOff(key: string): string[] {
  return key.includes('=') ? [`--config-env=${key}=STRLINT_OFF`] : ['-c', `${key}=`];
}

/** Splits the output of a `-z` command. */
export function splitRecords(output: string): string[] {
  return output.split('\0').slice(0, -1);
}
