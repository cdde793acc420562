/** What is known of a library's function, whether or not its header is there. */

/** What a function does with one argument. */
export type Role =
  /** Read up to its NUL. */
  | 'string'
  /** Read up to its NUL or the `length`, whichever comes first. */
  | 'bounded string'
  /** Read for the whole `length`. */
  | 'memory'
  /** A buffer that is written. */
  | 'output'
  /** A string that is read and changed in place. */
  | 'updated string'
  | 'freed'
  /** In elements. */
  | 'length'
  /** The `length` is multiplied by it. */
  | 'factor'
  /** The most that is taken from the source. */
  | 'append limit'
  | 'printf format'
  | 'scanf format'
  | 'strftime format'
  | 'va_list'
  | 'other'
  /** Any number of further arguments. */
  | '...';

export interface Facts {
  /** One for each argument. */
  roles: readonly Role[];
  /** What it does with its strings, where rules need more than the roles. */
  action?:
    | 'copy'
    | 'append'
    | 'compare'
    | 'measure'
    | 'search'
    | 'duplicate'
    | 'allocate'
    | 'translate'
    | 'exit'
    | 'command'
    | 'path';
  /** Its strings are of `wchar_t`. */
  wide?: true;
  /** It works on bytes of any type, and gives a NUL no meaning. */
  raw?: true;
  /** Projects often have a function of their own by this name: only a system header's declaration counts. */
  common?: true;
  /** Each buffer that it scans into is followed by its size. */
  sizesBuffers?: true;
  /** Microsoft's C++ library has an overload for arrays, without the `length`. */
  lengthOptional?: true;
}

/** By the functions' names. */
export type Library = Readonly<Record<string, Facts>>;

export interface LibraryFunction extends Facts {
  name: string;
}

export function acceptsCount({ roles }: Facts, count: number): boolean {
  return roles.at(-1) === '...' ? count >= roles.length - 1 : count === roles.length;
}

export function writes(role: Role | undefined): boolean {
  return role === 'output' || role === 'updated string';
}

export function isFormat(role: Role | undefined): boolean {
  return role === 'printf format' || role === 'scanf format' || role === 'strftime format';
}

/** It reads the argument up to its NUL. */
export function readsString(role: Role | undefined): boolean {
  return role === 'string' || role === 'updated string' || isFormat(role);
}
