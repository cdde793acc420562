import { makerOf } from '../preprocessor/provenance';
import { Flag, Kind, type Token } from '../preprocessor/token';
import { partitionPoint } from '../source/search';
import { type DecodedLiteral, decodeLiteral, type Prefix, sourceOfCharacter, unitCount } from './decode';

/** Some characters of a run of tokens: from index `from` of `first`'s text up to index `to` of `last`'s. */
export interface Characters {
  first: Token;
  from: number;
  last: Token;
  to: number;
}

export interface Piece extends DecodedLiteral {
  token: Token;
  /** Where its characters start in the whole value. */
  offset: number;
}

/** Translation phase 6: adjacent string literals, joined. */
export class StringLiteral {
  readonly pieces: Piece[] = [];
  /** Names and numbers that stand among the pieces: unseen macros, or mistakes. */
  readonly strangers: Token[] = [];
  /** The `s` of `"text"s`. */
  readonly suffix: Token | undefined = undefined;
  readonly prefix: Prefix = '';
  readonly value: string = '';

  constructor(readonly tokens: readonly Token[]) {
    let depth = 0;
    for (const token of tokens) {
      if (token.kind === Kind.OpenParen) depth++;
      else if (token.kind === Kind.CloseParen) depth--;
      else if (depth > 0) continue;
      else if (token.has(Flag.Suffix) && /^(?:s|sv|_.*)$/.test(token.text)) this.suffix = token;
      else if (token.kind !== Kind.String) this.strangers.push(token);
      else {
        const { prefix, raw, bodyStart, bodyEnd, escapes, value } = decodeLiteral(token);
        this.pieces.push({
          prefix,
          raw,
          bodyStart,
          bodyEnd,
          escapes,
          value,
          token,
          offset: this.value.length,
        });
        this.prefix ||= prefix;
        this.value += value;
      }
    }
  }

  /** `value` is the whole text. */
  get complete(): boolean {
    return this.strangers.length === 0 && !this.pieces.some(({ token }) => token.has(Flag.Unterminated));
  }

  get wide(): boolean {
    return this.prefix !== '' && this.prefix !== 'u8';
  }

  /** What C's string functions see: the value up to its first NUL. */
  get cString(): string {
    const nul = this.value.indexOf('\0');
    return nul < 0 ? this.value : this.value.slice(0, nul);
  }

  /** The number of elements before the final NUL; undefined where the build or a legacy encoding decides it. */
  length(wcharSize: number): number | undefined {
    if (!this.complete) return undefined;
    const unitSize = this.prefix === 'L' ? wcharSize : this.prefix === 'U' ? 4 : this.wide ? 2 : 1;
    let length = 0;
    for (const piece of this.pieces) {
      const { token } = piece;
      const builtin = token.has(Flag.Synthetic) && makerOf(token)?.type === 'body';
      if (builtin && !/^__(?:DATE|TIME)/.test(makerOf(token)?.expansion.macro.name.text ?? ''))
        return undefined;
      if (unitSize === 1 && token.file.source.legacyEncoding && /[^\0-\x7f]/.test(token.text))
        return undefined;
      if (piece.escapes.some((escape) => escape.kind === 'named')) return undefined;
      length += unitCount(piece, unitSize);
    }
    return length;
  }

  /** What `strlen` gives. */
  cLength(wcharSize: number): number | undefined {
    const { cString, value } = this;
    if (cString === value) return this.length(wcharSize);
    return this.complete && !/[^\0-\x7f]/.test(cString) ? cString.length : undefined;
  }

  /** Where `value[start, end)` is spelled. */
  characters(start: number, end: number): Characters {
    const first = this.pieceAt(start);
    const lastIndex = Math.max(start, end - 1);
    const last = this.pieceAt(lastIndex);
    return {
      first: first.token,
      from: sourceOfCharacter(first, start - first.offset)[0],
      last: last.token,
      to: sourceOfCharacter(last, lastIndex - last.offset)[1],
    };
  }

  private pieceAt(index: number): Piece {
    const { pieces } = this;
    let at = partitionPoint(pieces.length, (position) => pieces[position].offset <= index) - 1;
    while (at > 0 && pieces[at].value === '') at--;
    return pieces[Math.max(at, 0)];
  }
}
