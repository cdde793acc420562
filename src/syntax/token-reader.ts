import { closerOf, Kind, type Token } from '../preprocessor/token';
import { LimitError, LIMITS } from '../source/limits';
import type { Range } from './ast';
import type { Attribute, QualifiedName } from './declaration';
import { readName, skipAttribute, splitList } from './scan';

/** A position in a range of tokens. */
export class TokenReader {
  readonly tokens: readonly Token[];
  readonly end: number;
  readonly cpp: boolean;
  at: number;
  /** The attributes passed so far. */
  attributes: Attribute[] = [];

  constructor(
    range: Range,
    readonly depth = 0,
  ) {
    if (depth > LIMITS.nesting.max) throw new LimitError('nesting');
    ({ tokens: this.tokens, from: this.at, to: this.end } = range);
    this.cpp = range.from < range.to && range.tokens[range.from].file.mode.cpp;
  }

  get token(): Token | undefined {
    return this.tokenAt(this.at);
  }

  get text(): string {
    return this.textAt(this.at);
  }

  tokenAt(at: number): Token | undefined {
    return at < this.end ? this.tokens[at] : undefined;
  }

  textAt(at: number): string {
    return at < this.end ? this.tokens[at].text : '';
  }

  is(kind: Kind, at = this.at): boolean {
    return at >= 0 && at < this.end && this.tokens[at].kind === kind;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.at++;
    return true;
  }

  closer(open = this.at): number {
    return closerOf(this.tokens, open, this.end);
  }

  range(from: number, to: number): Range {
    return { tokens: this.tokens, from, to: Math.min(to, this.end) };
  }

  /** Passes a bracketed group, and returns what is inside it. */
  group(): Range {
    const inside = this.range(this.at + 1, this.closer());
    this.at = inside.to + 1;
    return inside;
  }

  nested(range: Range): TokenReader {
    return new TokenReader(range, this.depth + 1);
  }

  name(): QualifiedName | undefined {
    const read = readName(this.tokens, this.at, this.end, false);
    if (read) this.at = read.to;
    return read?.name;
  }

  /** Passes any attributes, and notes them. */
  passAttributes(): void {
    while (this.at < this.end) {
      const after = skipAttribute(this.tokens, this.at, this.end);
      if (after === this.at) return;
      const standard = this.is(Kind.OpenBracket);
      const margin = standard || this.text.startsWith('__attribute') ? 2 : 1;
      const inside = this.range(this.at + margin + Number(!standard), after - margin);
      for (const item of splitList(inside, true)) this.noteAttribute(item);
      this.at = after;
    }
  }

  private noteAttribute({ tokens, from, to }: Range): void {
    const at = from + 2 < to && tokens[from + 1].text === '::' ? from + 2 : from;
    if (at >= to) return;
    const args = splitList({ tokens, from: at + 2, to: to - 1 }, true).map((arg) =>
      bare(
        tokens
          .slice(arg.from, arg.to)
          .map((token) => token.text)
          .join(''),
      ),
    );
    this.attributes.push({ name: bare(tokens[at].text), args });
  }
}

function bare(name: string): string {
  return name.replace(/^__(.*)__$/, '$1');
}
