/** Translation phase 3: text to preprocessing tokens. It accepts any input. */
import { checkLimit } from '../../source/limits';
import { noteAllocation } from '../../source/memory';
import type { LexMode } from './lex-mode';
import type { LexedFile } from '../lexed-file';
import { Hash, intern, internSlice, type Name } from '../name';
import { SplicedText } from './splices';
import { Flag, Kind, Token } from '../token';

enum Char {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  EndOfFile = 26,
  Space = 32,
  Quote = 34,
  Apostrophe = 39,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Less = 60,
  Backslash = 92,
}

enum Class {
  Other,
  /** A punctuator that starts no longer one. */
  Single,
  Blank,
  LineEnd,
  Letter,
  Digit,
}

const CLASSES = new Uint8Array(128).map((_, code) => {
  const char = String.fromCharCode(code);
  if (/[A-Za-z_$]/.test(char)) return Class.Letter;
  if (/\d/.test(char)) return Class.Digit;
  if ('()[]{},;?~'.includes(char)) return Class.Single;
  if (/[\r\n]/.test(char)) return Class.LineEnd;
  return /\s/.test(char) || code === 0 || code === Char.EndOfFile ? Class.Blank : Class.Other;
});

interface Punctuator {
  text: string;
  kind: Kind;
  needs?: 'digraphs' | 'cpp' | 'spaceship';
}

/** By first character, longest first. */
const PUNCTUATORS: Punctuator[][] = Array.from({ length: 128 }, () => []);

function definePunctuators(texts: string[], kind: Kind, needs?: Punctuator['needs']): void {
  for (const text of texts) {
    const candidates = PUNCTUATORS[text.charCodeAt(0)];
    candidates.push({ text, kind, needs });
    candidates.sort((a, b) => b.text.length - a.text.length);
  }
}

for (const [kind, text, digraph] of [
  [Kind.OpenParen, '('],
  [Kind.CloseParen, ')'],
  [Kind.Comma, ','],
  [Kind.Semicolon, ';'],
  [Kind.OpenBracket, '[', '<:'],
  [Kind.CloseBracket, ']', ':>'],
  [Kind.OpenBrace, '{', '<%'],
  [Kind.CloseBrace, '}', '%>'],
  [Kind.Hash, '#', '%:'],
  [Kind.HashHash, '##', '%:%:'],
] as const) {
  definePunctuators([text], kind);
  if (digraph) definePunctuators([digraph], kind, 'digraphs');
}
// prettier-ignore
definePunctuators([
  '...', '<<=', '>>=', '->', '++', '--', '<<', '>>', '<=', '>=', '==', '!=', '&&', '||', '*=', '/=', '%=', '+=',
  '-=', '&=', '^=', '|=', '::', '.', '&', '*', '+', '-', '~', '!', '/', '%', '<', '>', '^', '|', '?', ':', '=',
], Kind.Operator);
definePunctuators(['.*', '->*'], Kind.Operator, 'cpp');
definePunctuators(['<=>'], Kind.Operator, 'spaceship');

const SINGLES = PUNCTUATORS.map(([first]) => first);

const UNIVERSAL_NAME = /\\u[\da-fA-F]{4}|\\U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;
const HEADER_NAME = /<[^>\r\n]*>|"[^"\r\n]*"/y;
const REST_OF_LINE = /[^\r\n]*/y;
/** Further numbers, each after a comma or after the `}, {` between two rows. */
const NUMBER_LIST = /(?:\s*(?:,|(?:,\s*)?\}\s*,\s*\{)\s*-?\d[\w.]*(?=\s*[,}])){1,1000}/y;
const SHORTEST_ELISION = 200;
const LONGEST_NUMBER_LIST = 10_000;
/** The limits are checked once for this many tokens. */
const TOKEN_BATCH = 4096;
const ELIDED = intern('__elided_numbers');
const TAKES_HEADER = /^(?:include|include_next|import|embed)$/;

/** Lexes `original`. The tokens name `file` as their place. */
export function lex(original: string, mode: LexMode, file: LexedFile): Token[] {
  return new Lexer(original, mode, file).run();
}

class Lexer {
  private readonly spliced: SplicedText;
  private readonly text: string;
  private readonly tokens: Token[] = [];
  private flags: number = Flag.LineStart;
  /** Offsets before `nextCut` map to the file by adding `shift`. */
  private shift = 0;
  private cutIndex = 0;
  private nextCut: number;
  /** The length of the current list of numbers, and the token index of its last one. */
  private listedNumbers = 0;
  private lastNumber = 0;

  constructor(
    private readonly original: string,
    private readonly mode: LexMode,
    private readonly file: LexedFile,
  ) {
    this.spliced = new SplicedText(original, mode.trigraphs);
    this.text = this.spliced.text;
    this.nextCut = this.spliced.cuts[0] ?? this.text.length + 1;
  }

  /** The loops over characters call nothing: much of a short run is over before V8 could inline it. */
  run(): Token[] {
    const { text } = this;
    const { length } = text;
    let at = 0;
    while (at < length) {
      const code = text.charCodeAt(at);
      const type = code < 128 ? CLASSES[code] : classOf(code);
      if (type === Class.Blank) {
        this.flags |= Flag.SpaceBefore;
        do at++;
        while (at < length && text.charCodeAt(at) === Char.Space);
      } else if (type === Class.Letter) at = this.identifier(at);
      else if (type === Class.Single)
        at = this.push(SINGLES[code].kind, SINGLES[code].text, undefined, at, at + 1);
      else if (type === Class.LineEnd) {
        this.flags = Flag.LineStart | Flag.SpaceBefore;
        at++;
      } else if (type === Class.Digit) at = this.number(at);
      else at = this.other(at, code);
    }
    return this.tokens;
  }

  private codeAt(at: number): number {
    return at < this.text.length ? this.text.charCodeAt(at) : Char.LineFeed;
  }

  private push(kind: Kind, text: string, name: Name | undefined, start: number, end: number): number {
    let from = start + this.shift;
    let to = end + this.shift;
    if (end >= this.nextCut) {
      from = this.spliced.toFile(start);
      to = this.spliced.toFile(end - 1) + 1;
      if (this.original[to - 1] !== this.text[end - 1]) to += 2;
      if (to - from !== end - start) this.flags |= Flag.Spliced;
      this.passCuts(end);
    }
    const count = this.tokens.push(new Token(kind, text, name, this.flags, this.file, from, to, undefined));
    if (count % TOKEN_BATCH === 0) {
      checkLimit('token count', count);
      noteAllocation(TOKEN_BATCH);
    }
    this.flags = 0;
    return end;
  }

  private passCuts(end: number): void {
    const { cuts } = this.spliced;
    while (this.cutIndex < cuts.length && cuts[this.cutIndex] <= end) this.cutIndex++;
    this.nextCut = this.cutIndex < cuts.length ? cuts[this.cutIndex] : this.text.length + 1;
    this.shift = this.spliced.toFile(end) - end;
  }

  private identifier(start: number): number {
    const { text } = this;
    const { length } = text;
    let end = start;
    let hash = 0;
    let code = 0;
    for (; end < length; end++) {
      code = text.charCodeAt(end);
      if ((code < 128 ? CLASSES[code] : classOf(code)) < Class.Letter) break;
      hash = (hash * Hash.Factor + code) & Hash.Mask;
    }
    if (code === Char.Backslash && this.matches(UNIVERSAL_NAME, end))
      return this.universalIdentifier(start, end);
    if ((code === Char.Quote || code === Char.Apostrophe) && end - start <= 3) {
      const literalEnd = this.prefixedLiteral(start, end);
      if (literalEnd > 0) return literalEnd;
    }
    const name = internSlice(text, start, end, hash);
    return this.push(Kind.Identifier, name.text, name, start, end);
  }

  /** `caf\u00e9` is the same name as `café`. */
  private universalIdentifier(start: number, from: number): number {
    let end = from;
    for (;;) {
      if (this.matches(UNIVERSAL_NAME, end)) end = UNIVERSAL_NAME.lastIndex;
      else if (classOf(this.codeAt(end)) >= Class.Letter) end++;
      else break;
    }
    const text = this.text.slice(start, end);
    const plain = text.replace(/\\u(.{4})|\\U(.{8})/g, (_, short?: string, long?: string) =>
      String.fromCodePoint(parseInt(short ?? long ?? '', 16)),
    );
    return this.push(Kind.Identifier, plain, intern(plain), start, end);
  }

  private number(start: number): number {
    let end = start + 1;
    for (; ; end++) {
      const code = this.codeAt(end);
      if (classOf(code) >= Class.Letter || code === Char.Dot) continue;
      if ((code === Char.Plus || code === Char.Minus) && 'eEpP'.includes(this.text[end - 1])) continue;
      const separates = code === Char.Apostrophe && this.mode.digitSeparators;
      if (!separates || classOf(this.codeAt(end + 1)) < Class.Letter) break;
    }
    const { tokens } = this;
    this.listedNumbers = tokens.length - this.lastNumber <= 5 ? this.listedNumbers + 1 : 0;
    this.lastNumber = tokens.length;
    const elided =
      this.listedNumbers > LONGEST_NUMBER_LIST && !this.mode.verbatim && !this.inDirective()
        ? this.elideNumbers(start, end)
        : start;
    return elided > start
      ? elided
      : this.push(Kind.Number, this.text.slice(start, end), undefined, start, end);
  }

  /** The tail of a very long list of numbers interests no rule. It becomes one unknown name, and costs no memory. */
  private elideNumbers(start: number, firstEnd: number): number {
    let end = firstEnd;
    while (this.matches(NUMBER_LIST, end)) end = NUMBER_LIST.lastIndex;
    if (end - firstEnd < SHORTEST_ELISION) return start;
    return this.push(Kind.Identifier, ELIDED.text, ELIDED, start, end);
  }

  private inDirective(): boolean {
    this.listedNumbers = 0;
    return (
      !(this.flags & Flag.LineStart) &&
      this.tokens.findLast((token) => token.has(Flag.LineStart))?.kind === Kind.Hash
    );
  }

  private other(at: number, code: number): number {
    if (code === Char.Slash) {
      const end = this.commentEnd(at);
      if (end > 0) {
        this.flags |= Flag.SpaceBefore;
        return end;
      }
    } else if (code === Char.Quote || code === Char.Less) {
      if (this.expectsHeaderName() && this.matches(HEADER_NAME, at)) {
        const end = HEADER_NAME.lastIndex;
        return this.push(Kind.HeaderName, this.text.slice(at, end), undefined, at, end);
      }
      if (code === Char.Quote) return this.quoted(at, at);
    } else if (code === Char.Apostrophe) return this.quoted(at, at);
    else if (code === Char.Dot && classOf(this.codeAt(at + 1)) === Class.Digit) return this.number(at);
    else if (code === Char.Backslash && this.matches(UNIVERSAL_NAME, at))
      return this.universalIdentifier(at, at);
    return this.punctuator(at, code);
  }

  private punctuator(at: number, code: number): number {
    const candidates = PUNCTUATORS[code];
    for (let index = 0; index < candidates.length; index++) {
      const { text, kind, needs } = candidates[index];
      if (text.length > 1) {
        if (this.codeAt(at + 1) !== text.charCodeAt(1) || !this.text.startsWith(text, at)) continue;
        if (needs !== undefined && !this.mode[needs]) continue;
        if (text === '<:' && this.startsGlobalName(at + 1)) continue;
      }
      return this.push(kind, text, undefined, at, at + text.length);
    }
    return this.push(Kind.Stray, this.text[at], undefined, at, at + 1);
  }

  /** In C++11, `vector<::T>` holds no digraph. */
  private startsGlobalName(at: number): boolean {
    return this.mode.suffixes && /^::(?![:>])/.test(this.text.slice(at, at + 3));
  }

  private commentEnd(at: number): number {
    const next = this.codeAt(at + 1);
    if (next === Char.Star) {
      const close = this.text.indexOf('*/', at + 2);
      return close < 0 ? this.text.length : close + 2;
    }
    // C89 reads `a //* comment */ b` as a division; any other `//` there can only be meant as a comment.
    if (next !== Char.Slash || (!this.mode.lineComments && this.codeAt(at + 2) === Char.Star)) return 0;
    this.matches(REST_OF_LINE, at);
    return REST_OF_LINE.lastIndex;
  }

  private expectsHeaderName(): boolean {
    const { tokens } = this;
    if (tokens.length < 2 || this.flags & Flag.LineStart) return false;
    const last = tokens[tokens.length - 1];
    const before = tokens[tokens.length - 2];
    if (before.kind === Kind.Hash) return before.has(Flag.LineStart) && TAKES_HEADER.test(last.text);
    return last.kind === Kind.OpenParen && /^__has_(?:include|include_next|embed)$/.test(before.text);
  }

  /** Returns 0 if the letters before the quote are no prefix. */
  private prefixedLiteral(start: number, quote: number): number {
    const prefix = this.text.slice(start, quote);
    if (prefix === 'L' || (this.mode.unicodePrefixes && /^(?:u8?|U)$/.test(prefix)))
      return this.quoted(start, quote);
    return this.mode.rawStrings && /^(?:u8?|U|L)?R$/.test(prefix) ? this.raw(start, quote) : 0;
  }

  private quoted(start: number, quote: number): number {
    const closer = this.text.charCodeAt(quote);
    let end = quote + 1;
    for (let escaped = false; ; end++) {
      const code = this.codeAt(end);
      if (code === Char.LineFeed || code === Char.Return) {
        this.flags |= Flag.Unterminated;
        break;
      }
      if (code === closer && !escaped) {
        end++;
        break;
      }
      escaped = !escaped && code === Char.Backslash;
    }
    this.push(
      closer === Char.Quote ? Kind.String : Kind.Character,
      this.text.slice(start, end),
      undefined,
      start,
      end,
    );
    return this.afterLiteral(end);
  }

  /** A raw string undoes phases 1 and 2, so it is read from the file's own text. */
  private raw(start: number, quote: number): number {
    const from = this.spliced.toFile(quote);
    RAW_OPENING.lastIndex = from;
    const opening = RAW_OPENING.exec(this.original);
    if (!opening) return 0;
    const closing = `)${opening[1]}"`;
    const close = this.original.indexOf(closing, RAW_OPENING.lastIndex);
    if (close < 0) this.flags |= Flag.Unterminated;
    const to = close < 0 ? this.original.length : close + closing.length;
    const text = this.text.slice(start, quote) + this.original.slice(from, to).replace(/\r\n?/g, '\n');
    return this.afterLiteral(this.push(Kind.String, text, undefined, start, this.spliced.fromFile(to)));
  }

  /** A suffix stays a token of its own: like GCC, `"%"PRId64` still expands the macro, but `"a"_x` does not. */
  private afterLiteral(end: number): number {
    if (this.mode.suffixes && classOf(this.codeAt(end)) === Class.Letter) {
      this.flags = /^_[^_A-Z]/.test(this.text.slice(end, end + 2))
        ? Flag.Suffix | Flag.NoExpand
        : Flag.Suffix;
    }
    return end;
  }

  private matches(pattern: RegExp, at: number): boolean {
    pattern.lastIndex = at;
    return pattern.test(this.text);
  }
}

function classOf(code: number): Class {
  if (code < 128) return CLASSES[code];
  return code === 0xa0 || code === 0xfeff || code === 0x3000 ? Class.Blank : Class.Letter;
}
