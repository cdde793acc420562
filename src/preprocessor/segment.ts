import type { Diagnostic } from './diagnostic';
import type { HeaderRequest } from './header-search';
import type { Directive, LexedFile } from './lexed-file';
import type { MacroEffects } from './macro-table';
import type { Token } from './token';

/**
 * The result of preprocessing a file from its start, or from one `#include`, up to the next `#include` that is
 * not skipped. It is a function of the macros that it reads and of its `probes`, so while those are the same it is
 * replayed instead of run. Cutting at includes keeps a header's own text independent of what its includes do.
 */
export class Segment {
  readonly tokens: Token[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The `#if` branches entered. */
  readonly taken: Directive[] = [];
  /** Uses of macros that threw a string literal away: in another configuration they may print it. */
  readonly discarding: Token[] = [];
  /** Uses of macros that threw a literal with a `%` away, as `name ( expanded arguments )`. */
  readonly discardedFormats: Token[][] = [];
  /** What `__has_include` was asked, and its answers. */
  probes: { request: HeaderRequest; found: boolean }[] | undefined = undefined;
  /** The `#include` that ends it; undefined at the end of the file. */
  include: { directive: Directive; request: HeaderRequest | undefined } | undefined = undefined;
  /** How many directives were carried out. */
  directiveCount = 0;
  pragmaOnce = false;
  /** False if its reads are not recorded, or it used state that is not tracked, such as `__INCLUDE_LEVEL__`. */
  replayable = false;
  /** It leaves nothing to check, like most of those between two includes. */
  isBlank = false;
  /** The store's clock when a unit last used it. */
  lastUse = 0;
  /** About as many tokens as take the same memory. */
  weight = 0;

  constructor(
    readonly file: LexedFile,
    readonly effects: MacroEffects,
  ) {}

  /** `traced` is how many tokens its traced expansions made. */
  finish(traced: number): void {
    const { tokens, effects } = this;
    const provenance = Math.min(traced >> 1, tokens.length * 12);
    this.weight = 8 + tokens.length + provenance + (effects.reads.length >> 3) + (effects.writes.length >> 1);
    this.isBlank =
      this.tokens.length + this.diagnostics.length + this.taken.length + this.discarding.length === 0;
  }
}
