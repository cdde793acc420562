import type { LexedFile } from './lexed-file';
import { spell } from './token';

/**
 * Whether `#pragma GCC diagnostic ignored` has switched one of `warnings` off at an offset, between a `push` and its
 * `pop`. That marks code which is wrong on purpose. A pragma for the whole file says nothing about any one line.
 */
export function isSilenced(file: LexedFile, offset: number, warnings: readonly string[]): boolean {
  const pushed: boolean[] = [];
  for (const directive of file.directives) {
    if (directive.hash.start > offset) break;
    const [, verb, warning] =
      (directive.name === 'pragma' &&
        /^(?:GCC|clang) diagnostic (\w+) ?(?:"(.*)")?/.exec(spell(directive.operands))) ||
      [];
    if (verb === 'push') pushed.push(false);
    else if (verb === 'pop') pushed.pop();
    else if (pushed.length > 0 && warnings.includes(warning)) pushed[pushed.length - 1] = verb === 'ignored';
  }
  return pushed.includes(true);
}
