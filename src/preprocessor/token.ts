import { LimitError, LIMITS } from '../source/limits';
import type { LexedFile } from './lexed-file';
import type { Name } from './name';
import type { Origin } from './provenance';

/** Punctuators that shape the code have kinds of their own, which their digraphs share. */
export enum Kind {
  Identifier,
  Number,
  Character,
  String,
  OpenParen,
  OpenBracket,
  OpenBrace,
  CloseParen,
  CloseBracket,
  CloseBrace,
  Comma,
  Semicolon,
  Hash,
  HashHash,
  Operator,
  HeaderName,
  /** A whole `#pragma` line, kept only for `strlint preprocess`. */
  Pragma,
  /** A character that starts no other token. */
  Stray,
}

export enum Flag {
  SpaceBefore = 1,
  LineStart = 2,
  /** Met while its macro was being rescanned, so never to be replaced. */
  NoExpand = 4,
  /** Made by `#`, `##` or a built-in macro: its text is not what the file holds at its place. */
  Synthetic = 8,
  /** A literal that the line ended in. */
  Unterminated = 16,
  /** Written with a line splice or a trigraph. */
  Spliced = 32,
  /** An identifier that touches the end of a C++11 literal. */
  Suffix = 64,
  /** Came out of an expansion that the macro rules must judge: see hazards.ts. */
  Watched = 128,
}

export class Token {
  constructor(
    readonly kind: Kind,
    /** The spelling after trigraphs and splices. */
    readonly text: string,
    /** Set for identifiers. */
    readonly name: Name | undefined,
    readonly flags: number,
    /** Where it is spelled: for a token of a macro's body, that is the definition. */
    readonly file: LexedFile,
    readonly start: number,
    readonly end: number,
    /** How it got here, if through a macro. */
    readonly origin: Origin | undefined,
  ) {}

  copy(flags: number, origin: Origin | undefined): Token {
    return new Token(this.kind, this.text, this.name, flags, this.file, this.start, this.end, origin);
  }

  /** A made-up token at this one's place. */
  as(kind: Kind, text: string, origin = this.origin): Token {
    return new Token(kind, text, undefined, Flag.Synthetic, this.file, this.start, this.end, origin);
  }

  has(flag: Flag): boolean {
    return (this.flags & flag) !== 0;
  }

  get line(): number {
    return this.file.source.lineAt(this.start);
  }

  get endLine(): number {
    return this.file.source.lineAt(this.end);
  }
}

export function isOpener(token: Token): boolean {
  return token.kind >= Kind.OpenParen && token.kind <= Kind.OpenBrace;
}

export function isCloser(token: Token): boolean {
  return token.kind >= Kind.CloseParen && token.kind <= Kind.CloseBrace;
}

export function isMemberAccess({ kind, text }: Token): boolean {
  return kind === Kind.Operator && (text === '.' || text === '->');
}

const MOST_NESTING = LIMITS.nesting.max;

/** The index of the bracket that closes `tokens[open]`, or `end` if there is none. */
export function closerOf(tokens: readonly Token[], open: number, end: number = tokens.length): number {
  let depth = 0;
  for (let index = open; index < end; index++) {
    const kind = tokens[index].kind;
    if (kind < Kind.OpenParen || kind > Kind.CloseBrace) continue;
    if (kind > Kind.OpenBrace) {
      if (--depth === 0) return index;
    } else if (++depth > MOST_NESTING) throw new LimitError('nesting', `line ${tokens[index].line}`);
  }
  return end;
}

/** The index of the bracket that opens `tokens[close]`, or -1 if there is none. */
export function openerOf(tokens: readonly Token[], close: number): number {
  let depth = 0;
  for (let index = close; index >= 0; index--) {
    if (isCloser(tokens[index])) depth++;
    else if (isOpener(tokens[index]) && --depth === 0) return index;
  }
  return -1;
}

/** The tokens' text, with one blank wherever they had white space between them. */
export function spell(tokens: readonly Token[]): string {
  return tokens
    .map((token, index) => (index > 0 && token.has(Flag.SpaceBefore) ? ' ' : '') + token.text)
    .join('');
}

export function textLength(tokens: readonly Token[]): number {
  return tokens.reduce((length, { text }) => length + text.length, 0);
}
