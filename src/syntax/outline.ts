/** Splits tokens into declarations by matching brackets, going into namespaces but not into bodies. */
import { closerOf, Flag, isOpener, Kind, type Token } from '../preprocessor/token';
import { attachment } from '../source/attachment';
import { checkLimit } from '../source/limits';
import { noteAllocation } from '../source/memory';
import type { Range } from './ast';
import type { Declaration, RecordSyntax } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro } from './keywords';
import { readDeclaration } from './read-declaration';
import { readName, skipAttribute, skipAttributes, templateCloser } from './scan';

/** The braces open around a declaration. Equal paths are the same object. */
export class Enclosure {
  private readonly children = new Map<string, Enclosure>();

  constructor(
    readonly parent: Enclosure | undefined,
    /** `a::b`. Unnamed and inline namespaces and `extern "C"` add nothing to it. */
    readonly namespace: string,
    private readonly depth = 0,
  ) {
    checkLimit('nesting', depth);
  }

  enter(name: string): Enclosure {
    let child = this.children.get(name);
    if (!child) {
      child = new Enclosure(this, [this.namespace, name].filter(Boolean).join('::'), this.depth + 1);
      this.children.set(name, child);
    }
    return child;
  }
}

export const FILE_SCOPE = new Enclosure(undefined, '');

/** One declaration, read only when it is asked for. */
export class Entry implements Range {
  private read: Declaration | undefined = undefined;

  constructor(
    readonly tokens: readonly Token[],
    readonly from: number,
    readonly to: number,
    /** The index of a function body's `{`, or -1. */
    readonly bodyAt: number,
    readonly namespace: string,
    readonly member: boolean,
  ) {}

  get declaration(): Declaration {
    const head = { tokens: this.tokens, from: this.from, to: this.bodyAt < 0 ? this.to : this.bodyAt };
    return (this.read ??= readDeclaration(head, this.member ? 'member' : 'file'));
  }

  get body(): Range | undefined {
    const { tokens, bodyAt, to } = this;
    if (bodyAt < 0) return undefined;
    // Only C++ has handlers after a body.
    return {
      tokens,
      from: bodyAt,
      to: tokens[bodyAt].file.mode.cpp ? closerOf(tokens, bodyAt, to - 1) + 1 : to,
    };
  }
}

export interface Outline {
  entries: Entry[];
  /** What is open at the end. */
  enclosure: Enclosure;
  /** Where an unfinished last declaration starts; the end of the range if there is none. */
  rest: number;
}

export function outline(range: Range, enclosure: Enclosure, member = false): Outline {
  return new Splitter(range, enclosure, member).run();
}

export const membersOf = attachment(({ body }: RecordSyntax): Entry[] =>
  body ? outline(body, FILE_SCOPE, true).entries : [],
);

const ACCESS = /^(?:public|private|protected|signals|slots|Q_SIGNALS|Q_SLOTS)$/;
/** An old-style definition has a declaration for each parameter between its head and its body. */
const MOST_OLD_STYLE_PARAMETERS = 32;

class Splitter {
  private readonly entries: Entry[] = [];
  private readonly tokens: readonly Token[];
  private readonly end: number;
  private readonly cpp: boolean;

  constructor(
    private readonly range: Range,
    private enclosure: Enclosure,
    private readonly member: boolean,
  ) {
    ({ tokens: this.tokens, to: this.end } = range);
    this.cpp = range.from < range.to && range.tokens[range.from].file.mode.cpp;
  }

  run(): Outline {
    let at = this.range.from;
    while (at < this.end) {
      const next = this.structure(at) ?? this.declaration(at);
      if (next === undefined) break;
      at = next;
    }
    return { entries: this.entries, enclosure: this.enclosure, rest: Math.min(at, this.end) };
  }

  private text(at: number): string {
    return at < this.end ? this.tokens[at].text : '';
  }

  private add(from: number, to: number, bodyAt = -1): number {
    noteAllocation(1);
    this.entries.push(new Entry(this.tokens, from, to, bodyAt, this.enclosure.namespace, this.member));
    return to;
  }

  /** Passes what opens or closes a scope, or stands between declarations. */
  private structure(at: number): number | undefined {
    const token = this.tokens[at];
    if (token.kind === Kind.CloseBrace) this.enclosure = this.enclosure.parent ?? this.enclosure;
    if (token.kind === Kind.CloseBrace || token.kind === Kind.Semicolon) return at + 1;
    if (token.kind === Kind.OpenBrace) return this.oldStyleDefinition(at);
    if (token.text === 'extern' && this.tokens[at + 1]?.kind === Kind.String && this.text(at + 2) === '{')
      return this.open('', at + 2);
    if (!this.cpp) return this.loneMacro(at);
    if (this.member && ACCESS.test(token.text)) {
      if (this.text(at + 1) === ':') return at + 2;
      if (ACCESS.test(this.text(at + 1))) return at + 1;
    }
    if (token.text === 'export' && this.tokens[at + 1]?.name) return at + 1;
    if (token.text === 'export' && this.text(at + 1) === '{') return this.open('', at + 1);
    const inline = token.text === 'inline' && this.text(at + 1) === 'namespace';
    return inline || token.text === 'namespace'
      ? this.namespace(at + 1 + Number(inline), inline)
      : this.loneMacro(at);
  }

  private namespace(start: number, inline: boolean): number | undefined {
    const read = readName(this.tokens, skipAttributes(this.tokens, start, this.end), this.end, false);
    let at = read?.to ?? start;
    while (at < this.end && !/^[{=;]$/.test(this.text(at))) at++;
    if (this.text(at) !== '{') return undefined;
    const name = inline || !read ? '' : read.name.parts.map((part) => part.name.text).join('::');
    return this.open(name, at);
  }

  private open(namespace: string, brace: number): number {
    this.enclosure = this.enclosure.enter(namespace);
    return brace + 1;
  }

  /** `DECLARE_THING(x)` on a line of its own, with no semicolon. */
  private loneMacro(at: number): number | undefined {
    const { tokens, end } = this;
    if (at + 1 >= end || !isOpener(tokens[at + 1]) || !isName(tokens[at])) return undefined;
    if (tokens[at + 1].kind !== Kind.OpenParen) return this.macroScope(at, at + 1);
    const after = closerOf(tokens, at + 1, end) + 1;
    if (this.text(after) === '{') return this.macroScope(at, after);
    if (after < end && !(tokens[after].has(Flag.LineStart) || tokens[after].origin)) return undefined;
    if (!looksLikeMacro(tokens[at]) && !/^(?:static|extern|typedef)$/.test(this.text(after)))
      return undefined;
    if (after >= end) return after === end ? this.add(at, after) : undefined;
    const next = tokens[after];
    const declares = isName(next) && this.text(after + 1) === '(' && !looksLikeMacro(next) && !this.member;
    return next.kind === Kind.CloseBrace || (next.name && !declares && next.text !== 'noexcept')
      ? this.add(at, after)
      : undefined;
  }

  /** `EXTERN_C {` or `TEST_SUITE(a) {`: an unseen macro opens a scope, if its braces hold what no function can. */
  private macroScope(at: number, brace: number): number | undefined {
    const { tokens } = this;
    if (this.member || tokens[brace].kind !== Kind.OpenBrace || !looksLikeMacro(tokens[at])) return undefined;
    if (brace === at + 1) return this.open('', brace);
    return this.cpp && this.holdsMembers(brace)
      ? this.open(`${tokens[at].text}(${tokens[at + 2].text})`, brace)
      : undefined;
  }

  /** An access label, a COM method or a function's definition stands in the braces. */
  private holdsMembers(brace: number): boolean {
    const { tokens, end } = this;
    for (let at = brace + 1; at < end && tokens[at].kind !== Kind.CloseBrace; at++) {
      const token = tokens[at];
      if (token.name && /^(?:(?:public|private|protected):|PURE;)$/.test(token.text + this.text(at + 1)))
        return true;
      if (!isOpener(token)) continue;
      const close = closerOf(tokens, at, end);
      const hasType = keywordOf(tokens[at - 2]) === Keyword.Type || isName(tokens[at - 2]);
      const defines = token.kind === Kind.OpenParen && this.text(close + 1) === '{' && isName(tokens[at - 1]);
      if (defines && hasType && !looksLikeMacro(tokens[at - 1]) && !looksLikeMacro(tokens[at - 2]))
        return true;
      at = close;
    }
    return false;
  }

  private oldStyleDefinition(brace: number): number | undefined {
    const close = closerOf(this.tokens, brace, this.end);
    if (close === this.end) return undefined;
    const recent = this.entries.slice(-MOST_OLD_STYLE_PARAMETERS);
    const head = recent.findLast((entry) => entry.bodyAt >= 0 || this.hasOldStyleHead(entry));
    if (!head || head.bodyAt >= 0) return this.add(brace, close + 1, brace);
    this.entries.length -= recent.length - recent.indexOf(head);
    return this.add(head.from, close + 1, brace);
  }

  private hasOldStyleHead({ from, to }: Entry): boolean {
    for (let at = from + 1; at < to - 1; at++) {
      if (this.tokens[at].kind === Kind.CloseParen && isName(this.tokens[at - 1]) && this.tokens[at + 1].name)
        return true;
    }
    return false;
  }

  /** Returns the index after the declaration, or undefined if the tokens end inside it. */
  private declaration(from: number): number | undefined {
    const { tokens, end } = this;
    const seen = { tag: -1, parameters: false, initializer: false, memberInitializers: false };
    for (let at = from; at < end; at++) {
      const token = tokens[at];
      if (token.kind === Kind.Identifier) {
        const keyword = keywordOf(token);
        if (keyword === Keyword.Tag && !seen.parameters) seen.tag = at;
        else if (keyword === Keyword.Attribute) at = skipAttribute(tokens, at, end) - 1;
        else if (keyword === Keyword.Structure) {
          if (at > from && this.restarts(from, at)) return this.add(from, at);
          if (token.text === 'operator') at = (readName(tokens, at, end, false)?.to ?? at + 1) - 1;
        }
      } else if (token.kind === Kind.Semicolon) return this.add(from, at + 1);
      else if (token.kind === Kind.CloseBrace) return this.add(from, at);
      else if (isOpener(token)) {
        const close = closerOf(tokens, at, end);
        if (token.kind === Kind.OpenParen) seen.parameters ||= !this.decorates(seen.tag, at, close);
        else if (token.kind === Kind.OpenBrace && close < end && !seen.initializer) {
          const initializesMember =
            seen.memberInitializers && (tokens[at - 1].name !== undefined || /^>/.test(tokens[at - 1].text));
          const ends = seen.parameters
            ? !initializesMember
            : seen.tag < 0 && !/^[;,]$/.test(this.text(close + 1));
          if (ends && this.text(at - 1) !== 'requires')
            return this.add(from, this.afterHandlers(close + 1), at);
        }
        at = close;
      } else if (token.text === '=') seen.initializer = true;
      else if (token.text === ':') seen.memberInitializers = seen.parameters;
      else if (token.text === '<' && this.cpp && !seen.initializer)
        at = Math.max(at, templateCloser(tokens, at, end, false));
    }
    return undefined;
  }

  /** `Q_OBJECT public:` and `BEGIN_API namespace a {`: what came before was an unseen macro. */
  private restarts(from: number, at: number): boolean {
    const { text } = this.tokens[at];
    if (text === 'template') return isName(this.tokens[at - 1]) && this.text(at + 1) === '<';
    if (text === 'namespace') return this.text(at - 1) !== 'using' && this.text(from) !== 'inline';
    if (text === 'using') return this.text(from) !== 'template';
    return ACCESS.test(text) && (this.text(at + 1) === ':' || ACCESS.test(this.text(at + 1)));
  }

  /** The parentheses of `struct ALIGNED(8) point {` or `struct a : decltype(b) {`. */
  private decorates(tag: number, open: number, close: number): boolean {
    if (tag < 0) return false;
    if (keywordOf(this.tokens[open - 1]) === Keyword.Typeof) return true;
    const words = this.tokens.slice(tag + 1, Math.min(open, tag + 4));
    const afterMacros = open > tag + 1 && open <= tag + 3 && words.every(looksLikeMacro);
    // `struct ITEM MAKE(a) {` is a function.
    return (
      afterMacros && this.text(close + 1) !== '(' && (open === tag + 2 || isName(this.tokens[close + 1]))
    );
  }

  private afterHandlers(at: number): number {
    while (this.cpp && this.text(at) === 'catch' && this.text(at + 1) === '(') {
      at = closerOf(this.tokens, closerOf(this.tokens, at + 1, this.end) + 1, this.end) + 1;
    }
    return Math.min(at, this.end);
  }
}
