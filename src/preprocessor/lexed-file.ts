import { LimitError, LIMITS } from '../source/limits';
import type { SourceFile } from '../source/source-file';
import { partitionPoint } from '../source/search';
import type { Condition } from './condition';
import type { HeaderRequest } from './header-search';
import type { LexMode } from './lexing/lex-mode';
import type { Macro } from './macro';
import type { Name } from './name';
import { lex } from './lexing/lexer';
import { Flag, Kind, type Token } from './token';

/** `own` code gets findings. `foreign` is vendored or excluded code; `system` covers the models too. */
export type Ownership = 'own' | 'foreign' | 'system';

/** One `#` line. Conditionals are linked when the file is lexed, so that skipping a branch is one jump. */
export class Directive {
  readonly opensGroup: boolean;
  readonly continuesGroup: boolean;
  /** For `#if`, `#elif` and `#else`: the directive that ends this branch. */
  next: Directive | undefined = undefined;
  /** For `#elif`, `#else` and `#endif`: the branch that it ends. */
  previous: Directive | undefined = undefined;
  /** The branch that holds this directive, or its whole `#if` group. */
  parent: Directive | undefined = undefined;
  /** It stands in an `#if` branch other than the include guard. */
  conditional = false;
  /** For `#define`, once it has been parsed. */
  macro: Macro | undefined = undefined;
  /** For an `#include` that spells its header out, once it has been read. */
  request: HeaderRequest | undefined = undefined;
  /** For a branch, once its condition has been parsed as it is written; `null` if that cannot be done. */
  condition: Condition | null | undefined = undefined;

  constructor(
    readonly file: LexedFile,
    readonly index: number,
    /** `define`, `if` and so on; empty for a lone `#`. */
    readonly name: string,
    /** Token indexes: of the `#`, and past the end of the line. */
    readonly from: number,
    readonly to: number,
  ) {
    this.opensGroup = name === 'if' || name === 'ifdef' || name === 'ifndef';
    this.continuesGroup =
      name === 'else' ||
      name === 'elif' ||
      (file.mode.elifdef && (name === 'elifdef' || name === 'elifndef'));
  }

  get hash(): Token {
    return this.file.tokens[this.from];
  }

  get last(): Token {
    return this.file.tokens[this.to - 1];
  }

  get operands(): Token[] {
    return this.file.tokens.slice(this.from + 2, this.to);
  }

  /** `#ifndef X` followed by `#define X`, around all the file's other directives. */
  get isGuard(): boolean {
    const { directives, tokens } = this.file;
    const definition = directives[this.index + 1] as Directive | undefined;
    const spans = this.opensGroup && this.index <= 1 && this.next?.index === directives.length - 1;
    return (
      spans &&
      definition?.name === 'define' &&
      this.operands.some(({ name }) => name && name === tokens[definition.from + 2]?.name)
    );
  }

  /** Whether it is `branch`, or stands inside it. */
  isWithin(branch: Directive | undefined): boolean {
    return branch === undefined || this === branch || (this.parent?.isWithin(branch) ?? false);
  }

  /** For a branch: the token index at which it ends. */
  get branchEnd(): number {
    return this.next ? this.next.from : this.file.tokens.length;
  }
}

/** A file's tokens and directives. It is lexed once, and never changes. */
export class LexedFile {
  readonly tokens: Token[];
  readonly directives: Directive[] = [];
  readonly own: boolean;
  /** While this macro is defined, including the file does nothing. */
  readonly guard: Name | undefined;

  constructor(
    readonly source: SourceFile,
    readonly mode: LexMode,
    readonly ownership: Ownership,
  ) {
    this.own = ownership === 'own';
    this.tokens = lex(source.text, mode, this);
    this.findDirectives();
    this.linkConditionals();
    const guard = this.directives.slice(0, 2).find(({ isGuard }) => isGuard);
    for (const directive of this.directives)
      directive.conditional = directive.parent !== undefined && directive.parent !== guard;
    const coversAll =
      guard?.name === 'ifndef' &&
      guard.from === 0 &&
      guard.next?.name === 'endif' &&
      guard.next.to === this.tokens.length;
    this.guard = coversAll ? guard.operands[0]?.name : undefined;
  }

  get path(): string {
    return this.source.path;
  }

  /** The innermost `#if` branch around an offset. */
  branchAt(offset: number): Directive | undefined {
    const low = partitionPoint(
      this.directives.length,
      (index) => this.directives[index].hash.start <= offset,
    );
    const directive = low > 0 ? this.directives[low - 1] : undefined;
    const opens =
      directive && (directive.opensGroup || directive.continuesGroup) && offset >= directive.last.end;
    return opens ? directive : directive?.parent;
  }

  private findDirectives(): void {
    const { tokens, directives } = this;
    for (let from = 0; from < tokens.length; from++) {
      if (tokens[from].kind !== Kind.Hash || !(tokens[from].flags & Flag.LineStart)) continue;
      let to = from + 1;
      while (to < tokens.length && !(tokens[to].flags & Flag.LineStart)) to++;
      directives.push(
        new Directive(this, directives.length, to > from + 1 ? tokens[from + 1].text : '', from, to),
      );
      from = to - 1;
    }
  }

  private linkConditionals(): void {
    let open: Directive | undefined;
    let depth = 0;
    for (const directive of this.directives) {
      directive.parent = open;
      if (directive.opensGroup) {
        if (++depth > LIMITS.nesting.max) throw new LimitError('nesting', `line ${directive.hash.line}`);
        open = directive;
      } else if (open && (directive.continuesGroup || directive.name === 'endif')) {
        open.next = directive;
        directive.previous = open;
        directive.parent = open.parent;
        if (directive.name === 'endif') depth--;
        open = directive.name === 'endif' ? open.parent : directive;
      }
    }
  }
}
