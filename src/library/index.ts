/** The libraries' functions, by name. Adding a library takes a file like `c.ts`, and its name in the list here. */
import { ISO_C } from './c';
import type { LibraryFunction } from './function';
import { GLIB } from './glib';
import { GNU } from './gnu';
import { POSIX } from './posix';
import { WINDOWS } from './windows';

export * from './function';

const FUNCTIONS = new Map<string, LibraryFunction>(
  [ISO_C, POSIX, GNU, WINDOWS, GLIB].flatMap((library) =>
    Object.entries(library).map(([name, facts]) => [name, { name, ...facts }] as const),
  ),
);

export function libraryFunction(name: string): LibraryFunction | undefined {
  return (
    FUNCTIONS.get(name) ??
    (name.startsWith('__builtin_') ? FUNCTIONS.get(name.slice('__builtin_'.length)) : undefined)
  );
}
