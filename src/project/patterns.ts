import ignore, { type Ignore } from 'ignore';
import { sep } from 'node:path';
import { portablePath } from '../source/portable-path';
import { isWithin } from './paths';

/** Patterns in .gitignore's syntax, relative to a folder. */
export class Patterns {
  private matcher: Ignore | undefined;

  /** `load` is called when the patterns are first needed. Most ignore files never are. */
  constructor(
    private readonly folder: string,
    private readonly load: () => string | readonly string[],
  ) {}

  /** Patterns that a user wrote, who may well start a path with `./`. */
  static fromUser(folder: string, patterns: readonly string[]): Patterns {
    return new Patterns(folder, () => patterns.map((pattern) => pattern.replace(/^(!?)\.\//, '$1/')));
  }

  /** True if a pattern matches, false if a `!` pattern has the last word, else undefined. */
  verdict(path: string, isFolder = false): boolean | undefined {
    if (path === this.folder || !isWithin(this.folder, path)) return undefined;
    this.matcher ??= ignore({ ignorecase: sep === '\\', allowRelativePaths: true }).add(this.load());
    const { ignored, unignored } = this.matcher.test(portablePath(this.folder, path) + (isFolder ? '/' : ''));
    return ignored ? true : unignored ? false : undefined;
  }

  matches(path: string, isFolder = false): boolean {
    return this.verdict(path, isFolder) === true;
  }
}
