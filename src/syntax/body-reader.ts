import type { Name } from '../preprocessor/name';
import { isOpener, type Token, Kind } from '../preprocessor/token';
import { LimitError, LIMITS } from '../source/limits';
import type { Range } from './ast';
import type { Declaration, QualifiedName } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro, startsType } from './keywords';
import { readDeclaration } from './read-declaration';
import { readName, skipAttributes } from './scan';

export type TypeOracle = (name: QualifiedName) => boolean;

/** Where a statement or a part of a head stands, which decides how to read `a * b`. */
export type Place = 'statement' | 'init' | 'condition';

/** Finds the way around a body's tokens: its brackets, and which of its statements declare something. */
export abstract class BodyReader {
  protected readonly tokens: readonly Token[];
  protected readonly cpp: boolean;
  private readonly closers: number[];
  private readonly base: number;
  /** Whether each name declared so far is a type. Scopes hardly matter for that. */
  private locals: Map<Name, boolean> | undefined = undefined;

  constructor(
    range: Range,
    private readonly oracle: TypeOracle,
  ) {
    this.tokens = range.tokens;
    this.base = range.from;
    this.cpp = range.tokens[range.from].file.mode.cpp;
    this.closers = matchBrackets(range);
  }

  protected isType(name: QualifiedName): boolean {
    return (name.parts.length === 1 ? this.locals?.get(name.last) : undefined) ?? this.oracle(name);
  }

  /** An unclosed bracket closes at the last token. */
  protected closer(open: number): number {
    return this.closers[open - this.base];
  }

  protected text(at: number, end: number): string {
    return at < end ? this.tokens[at].text : '';
  }

  /** The index of the first `text` outside brackets, or `end`. */
  protected find(text: string, from: number, end: number): number {
    for (let at = from; at < end; at++) {
      if (this.tokens[at].text === text) return at;
      if (isOpener(this.tokens[at])) at = this.closer(at);
    }
    return end;
  }

  protected caseColon(at: number, end: number): number {
    let colon = this.find(':', at, end);
    while (colon < end && this.find('?', at, colon) < colon) colon = this.find(':', (at = colon + 1), end);
    return colon;
  }

  /** `int(x)` or `decltype(a){b}`, rather than `int (*)(x)`. */
  protected isFunctionalCast(at: number, end: number): boolean {
    const keyword = keywordOf(this.tokens[at]);
    if (!this.cpp || (keyword !== Keyword.Type && keyword !== Keyword.Typeof)) return false;
    const next = this.typeWordEnd(at, end);
    if (this.text(next, end) !== '(') return this.text(next, end) === '{';
    return !/^[([]$/.test(this.text(this.closer(next) + 1, end));
  }

  protected typeWordEnd(at: number, end: number): number {
    if (keywordOf(this.tokens[at]) === Keyword.Type || this.text(at + 1, end) !== '(') return at + 1;
    const after = this.closer(at + 1) + 1;
    return this.text(after, end) === '::' ? (readName(this.tokens, after, end, true)?.to ?? after) : after;
  }

  /** The index of the `:` in a range-`for`'s head; else `stop`. */
  protected rangeColon(at: number, stop: number, place: Place): number {
    const colon = place === 'init' && this.cpp ? this.find(':', at, this.find('=', at, stop)) : stop;
    return this.text(colon, stop) === ':' ? colon : stop;
  }

  protected readLocal(range: Range): Declaration {
    const declaration = readDeclaration(range, 'block');
    const isTypedef = declaration.specifiers.includes('typedef');
    for (const { name } of declaration.declarators)
      if (name) (this.locals ??= new Map()).set(name.last, isTypedef);
    return declaration;
  }

  protected startsDeclaration(from: number, end: number, place: Place): boolean {
    const { tokens } = this;
    const at = skipAttributes(tokens, from, end);
    if (at >= end) return false;
    const first = tokens[at];
    if (!first.name && first.text !== '::') return false;
    if (startsType(first)) return !this.isFunctionalCast(at, end);
    if (keywordOf(first) === Keyword.Structure) return first.text !== 'operator';
    const read = readName(tokens, at, end, true);
    if (!read) return false;
    let next = skipAttributes(tokens, read.to, end);
    if (this.text(next, end) === '(') {
      const after = this.closer(next) + 1;
      if (this.text(next + 1, end) === '*' && /^[([]$/.test(this.text(after, end)))
        return this.isType(read.name) || tokens[after].text === '(';
      if (!looksLikeMacro(first)) return false;
      next = after;
    }
    if (next < end && tokens[next].name) {
      return keywordOf(tokens[next]) !== Keyword.Expression && tokens[next + 1]?.kind !== Kind.String;
    }
    const pointer = this.text(next, end) === '*';
    if (!pointer && !(this.cpp && /^&&?$/.test(this.text(next, end)))) return false;
    while (next < end && (/^(?:\*|&&?)$/.test(tokens[next].text) || startsType(tokens[next]))) next++;
    const follower = isName(tokens[next]) ? this.text(next + 1, end) : undefined;
    if (follower === '=' || follower === '{' || (follower === ':' && place === 'init')) return true;
    if (place !== 'statement')
      return place === 'init' && (follower === '' || follower === ',') && this.isType(read.name);
    return pointer || this.isType(read.name);
  }
}

function matchBrackets({ tokens, from, to }: Range): number[] {
  const closers = new Array<number>(to - from).fill(0);
  const open: number[] = [];
  for (let at = from; at < to; at++) {
    const token = tokens[at];
    if (token.kind < Kind.OpenParen || token.kind > Kind.CloseBrace) continue;
    if (isOpener(token)) {
      closers[at - from] = to - 1;
      if (open.push(at) > LIMITS.nesting.max) throw new LimitError('nesting', `line ${token.line}`);
    } else if (open.length > 0) closers[(open.pop() ?? from) - from] = at;
  }
  return closers;
}
