/** The names of `<stdarg.h>`, also behind a compiler's or a project's prefix such as `__builtin_`. */

export type StdargName = 'list' | 'start' | 'end' | 'copy' | 'arg';

export function stdargName(name: string | undefined): StdargName | undefined {
  return name?.includes('va_')
    ? (/(?:^|_)va_(list|start|end|copy|arg)$/.exec(name)?.[1] as StdargName | undefined)
    : undefined;
}

/** `va_start`, `va_end` or `va_copy`, which set a list up or drop it, and read no argument. */
export function managesList(name: string | undefined): boolean {
  const part = stdargName(name);
  return part === 'start' || part === 'end' || part === 'copy';
}
