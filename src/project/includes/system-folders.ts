/** Folders that hold a project's code for one operating system, such as `os/unix` and `os/win32`. */
import { dirname } from 'node:path';
import type { Target } from '../../platform/targets';

type System = Target['os'];

/** The systems that each name stands for. The last kind of folder serves no target. */
const FOLDERS: readonly [RegExp, readonly System[]][] = [
  [/^(?:unix|posix)$/i, ['linux', 'macos']],
  [/^linux$/i, ['linux']],
  [/^(?:win(?:32|64|nt|dows)?|msw)$/i, ['windows']],
  [/^(?:mac(?:osx?)?|osx|darwin)$/i, ['macos']],
  [/^(?:(?:free|net|open)?bsd|solaris|aix|vms|os2|dos|beos|haiku|amiga|qnx|vxworks|wince)$/i, []],
];

/** How many of the folders above a file may name its system. */
const NEAR_FOLDERS = 2;

/** The systems that the innermost such folder is for; undefined if none names any. */
export function systemsOf(folders: readonly string[]): readonly System[] | undefined {
  for (const folder of folders.toReversed()) {
    const named = FOLDERS.find(([pattern]) => pattern.test(folder));
    if (named) return named[1];
  }
  return undefined;
}

/** The system whose headers a file is compiled with; undefined if its folder speaks against the target. */
export function systemOfUnit(path: string, { os }: Target): System | undefined {
  const systems = systemsOf(dirname(path).split(/[/\\]/).slice(-NEAR_FOLDERS));
  return !systems || systems.includes(os) ? os : undefined;
}
