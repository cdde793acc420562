/** Lowers statements: extensions and unseen macros become plain C, and a declaration keeps only its initialisers. */
import type { Name } from '../preprocessor/name';
import { Flag, isOpener, Kind } from '../preprocessor/token';
import type { Range } from './ast';
import type { Declarator, QualifiedName } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro, startsType } from './keywords';
import { ExpressionLowerer, type TypeOracle } from './lower-expression';
import { type Lowered, Role } from './lowered';
import { readDeclaration } from './read-declaration';
import { readName, skipAttributes } from './scan';
import type { Focus } from './sketch';

export function lowerBlock(range: Range, isType: TypeOracle, focus: Focus | undefined): Lowered {
  const lowerer = new StatementLowerer(range, isType, focus);
  lowerer.block(range.from);
  return lowerer.lowered;
}

/** The expression, or with `asArguments` the `(a, b)`, becomes the one statement of a block. */
export function lowerExpression(range: Range, isType: TypeOracle, asArguments: boolean): Lowered {
  const lowerer = new StatementLowerer(range, isType);
  lowerer.lowered.add('{', range.from, range.from);
  if (asArguments) lowerer.argumentList(range);
  else lowerer.expression(range.from, range.to, true);
  lowerer.lowered.add(';}', range.to, range.to);
  return lowerer.lowered;
}

/** Whether an initialiser is part of the lowered text. A brace list is read from its tokens instead. */
export function isLowered({ init }: Declarator): boolean {
  return init !== undefined && init.from < init.to && init.tokens[init.from].kind !== Kind.OpenBrace;
}

class StatementLowerer extends ExpressionLowerer {
  /** Whether each name declared so far is a type. Scopes hardly matter for that. */
  private readonly locals: Map<Name, boolean>;

  constructor(
    range: Range,
    isType: TypeOracle,
    private readonly focus?: Focus,
  ) {
    const locals = new Map<Name, boolean>();
    super(
      range,
      (name: QualifiedName) => (name.parts.length === 1 ? locals.get(name.last) : undefined) ?? isType(name),
    );
    this.locals = locals;
  }

  block(open: number): number {
    const close = this.closer(open);
    this.lowered.add('{', open, open + 1);
    for (let at = open + 1; at < close;) at = this.statement(at, close);
    return this.lowered.add('}', close, close + 1);
  }

  argumentList({ from, to }: Range): void {
    this.lowered.add('0', from, from, Role.Opaque);
    this.lowered.add('(', from, from + 1);
    this.expression(from + 1, to - 1, true);
    this.lowered.add(')', to - 1, to);
  }

  /** Lowers a simple statement, or the head of one that holds others. */
  private statement(start: number, end: number): number {
    const { lowered, tokens } = this;
    const at = skipAttributes(tokens, start, end);
    if (at >= end) return end;
    const token = tokens[at];
    if (token.kind === Kind.Semicolon && !/asm/.test(tokens[start].text)) return lowered.add(';', at, at + 1);
    const after = this.focus ? this.passOver(at, end) : at;
    if (after > at) return after;
    if (token.kind === Kind.OpenBrace) return this.block(at);
    // Inline assembly may write to what it names.
    if (at > start && /asm/.test(tokens[start].text))
      return this.terminate(lowered.add('0', start, at, Role.Opaque), end, true);
    if (keywordOf(token) === Keyword.Statement) return this.keywordStatement(at, end);
    if (isName(token) && this.text(at + 1, end) === ':') return this.label(at, at + 2);
    const macroEnd = this.unseenMacro(at, end);
    if (macroEnd > at) return macroEnd;
    return this.terminate(this.declarationOrExpression(at, end, 'statement'), end);
  }

  /** In a sketch, leaves out a statement that has no mark and declares nothing. Returns `at` if it stays. */
  private passOver(at: number, end: number): number {
    const mayEndLoop = this.tokens[at].text === 'while' && this.text(this.closer(at + 1) + 1, end) === ';';
    const after = mayEndLoop ? at : this.statementEnd(at, end);
    if (after === at || this.isMarked(at, after) || this.startsDeclaration(at, end, 'statement')) return at;
    return /^[;{}:]$/.test(this.tokens[at - 1].text) ? after : this.lowered.add('{}', at, after);
  }

  private isMarked(from: number, to: number): boolean {
    return !this.focus || this.focus.touches(from, to);
  }

  /** The index after a whole statement, or after its first part that has a mark. */
  private statementEnd(start: number, end: number): number {
    let at = start;
    for (let conditions = 0, loops = 0; at < end && !this.isMarked(start, at);) {
      const { text, kind } = this.tokens[at];
      if (keywordOf(this.tokens[at]) === Keyword.Statement) {
        if (text === 'case' || text === 'default') return Math.min(end, this.caseColon(at, end) + 1);
        if (text === 'else' && at === start) return at;
        conditions += Number(text === 'if');
        loops += Number(text === 'do');
        const headed = /^(?:if|for|while|switch|catch)$/.test(text);
        if (headed || text === 'do' || text === 'try') {
          at = headed ? Math.max(at, this.closer(this.find('(', at, end - 1))) + 1 : at + 1;
          continue;
        }
      } else if (this.text(at + 1, end) === ':' && at === start) return at + 2;
      at = kind === Kind.OpenBrace ? this.closer(at) + 1 : this.simpleEnd(at, end);
      for (; loops > 0 && this.text(at, end) === 'while'; loops--) at = this.simpleEnd(at, end);
      if (this.text(at, end) === 'catch') continue;
      if (this.text(at, end) !== 'else' || conditions-- === 0) break;
      at++;
    }
    return Math.min(Math.max(at, start + 1), end);
  }

  private simpleEnd(at: number, end: number): number {
    const macroBlock =
      isName(this.tokens[at]) &&
      this.text(at + 1, end) === '(' &&
      this.text(this.closer(at + 1) + 1, end) === '{';
    return macroBlock ? this.closer(this.closer(at + 1) + 1) + 1 : this.find(';', at, end) + 1;
  }

  private terminate(at: number, end: number, optional = false): number {
    if (this.text(at, end) === ';') return this.lowered.add(';', at, at + 1);
    return optional ? this.lowered.add(';', at, at) : at;
  }

  /** The index of the first `text` outside brackets, or `end`. */
  private find(text: string, from: number, end: number): number {
    for (let at = from; at < end; at++) {
      if (this.tokens[at].text === text) return at;
      if (isOpener(this.tokens[at])) at = this.closer(at);
    }
    return end;
  }

  /** A label becomes a statement of its own, unless that would take the place of a controlled statement. */
  private label(from: number, to: number): number {
    const controlled = /^(?:\)|else|do)$/.test(this.tokens[from - 1].text);
    return controlled ? to : this.lowered.add(';', from, to, Role.Label);
  }

  private keywordStatement(at: number, end: number): number {
    const { lowered } = this;
    const { text } = this.tokens[at];
    // prettier-ignore
    switch (text) {
      case 'if': case 'while': case 'switch': case 'for': return this.head(at, end);
      case 'else': case 'do': case 'try': case 'break': case 'continue': return lowered.add(`${text} `, at, at + 1);
      case 'case': case 'default': return this.label(at, Math.min(end, this.caseColon(at, end) + 1));
      case 'goto': return lowered.add('goto x', at, this.find(';', at, end));
      case 'catch': return lowered.add('catch(...)', at, this.find('{', at, end));
      case '__except': return this.opaqueLoop(at, this.find('{', at, end));
      case '__try': case '__finally': return at + 1;
      case 'return': case 'co_return': return this.expression(lowered.add('return ', at, at + 1), end);
      default: return this.find(';', at, end);
    }
  }

  private caseColon(at: number, end: number): number {
    let colon = this.find(':', at, end);
    while (colon < end && this.find('?', at, colon) < colon) colon = this.find(':', (at = colon + 1), end);
    return colon;
  }

  private head(keyword: number, end: number): number {
    const { lowered } = this;
    const { text } = this.tokens[keyword];
    let open = keyword + 1;
    while (open < end && !isOpener(this.tokens[open]) && this.tokens[open].kind !== Kind.Semicolon) open++;
    if (this.text(open, end) !== '(' || (open > keyword + 1 && isName(this.tokens[open - 1]))) {
      // `if consteval {`, or an unseen macro that supplies the parentheses.
      lowered.add(`${text}(`, keyword, keyword + 1);
      const to = this.text(open, end) === '(' ? this.closer(open) + 1 : open;
      return lowered.add(')', to, lowered.add('0', keyword + 1, to, Role.Opaque));
    }
    const close = this.closer(open);
    lowered.add(text, keyword, open);
    lowered.add('(', open, open + 1);
    for (let at = open + 1; at <= close;) {
      const partEnd = this.find(';', at, close);
      if (at === partEnd) lowered.add('0', at, at, Role.Empty);
      else if (!this.isMarked(at, partEnd) && !this.startsDeclaration(at, partEnd, 'init'))
        lowered.add('0', at, partEnd, Role.Empty);
      else
        this.declarationOrExpression(at, partEnd, text === 'for' || partEnd < close ? 'init' : 'condition');
      at = lowered.add(partEnd < close ? ';' : ')', partEnd, partEnd + 1);
    }
    return close + 1;
  }

  /** `FOREACH(a, b) {` is taken for a loop, and `BEGIN_CRITICAL` with no semicolon for a statement. */
  private unseenMacro(at: number, end: number): number {
    const { tokens } = this;
    if (!isName(tokens[at]) || at + 1 > end) return at;
    const called = this.text(at + 1, end) === '(';
    const after = called ? this.closer(at + 1) + 1 : at + 1;
    const next = after < end ? tokens[after] : undefined;
    if (next?.kind === Kind.OpenBrace) {
      return called || !this.cpp || looksLikeMacro(tokens[at]) ? this.opaqueLoop(at, after) : at;
    }
    if (next && (!next.name || keywordOf(next) === Keyword.Attribute)) return at;
    const declares = next && keywordOf(next) !== Keyword.Statement && !next.has(Flag.LineStart);
    if (declares || (next && !called && !looksLikeMacro(tokens[at]) && keywordOf(next) !== Keyword.Statement))
      return at;
    if (next && called && next.text !== 'else' && this.isIndented(at, after))
      return this.opaqueLoop(at, after);
    return this.terminate(this.lowered.add('0', at, after, Role.Opaque), after, true);
  }

  private isIndented(head: number, body: number): boolean {
    const column = (at: number): number =>
      this.tokens[at].start - this.tokens[at].file.source.lineStart(this.tokens[at].line);
    return column(body) > column(head) || this.tokens[body].line === this.tokens[head].line;
  }

  private opaqueLoop(from: number, to: number): number {
    this.lowered.add('while(', from, from);
    this.lowered.add('0', from, to, Role.Opaque);
    return this.lowered.add(')', to, to);
  }

  private declarationOrExpression(
    at: number,
    end: number,
    place: 'statement' | 'init' | 'condition',
  ): number {
    if (!this.startsDeclaration(at, end, place)) return this.expression(at, end);
    const stop = this.find(';', at, end);
    const colon = place === 'init' && this.cpp ? this.find(':', at, this.find('=', at, stop)) : stop;
    const ranged = this.text(colon, stop) === ':';
    this.declaration({ tokens: this.tokens, from: at, to: ranged ? colon : stop });
    return ranged ? this.expression(this.lowered.add(':', colon, colon + 1), stop) : stop;
  }

  private declaration(range: Range): void {
    const { lowered } = this;
    const declaration = readDeclaration(range, 'block');
    const isTypedef = declaration.specifiers.includes('typedef');
    for (const { name } of declaration.declarators) if (name) this.locals.set(name.last, isTypedef);
    const deduces =
      (declaration.base.kind === 'const' ? declaration.base.of : declaration.base).kind === 'auto';
    lowered.declarations.set(lowered.count, declaration);
    lowered.add('int x', range.from, range.to);
    declaration.declarators.filter(isLowered).forEach(({ init = range, direct }, index) => {
      lowered.add(index === 0 ? '=' : ',x=', init.from, init.from);
      if (!this.isMarked(init.from, init.to) && init.to - init.from > 1 && !deduces)
        lowered.add('0', init.from, init.to, Role.Empty);
      else if (direct) this.argumentList(init);
      else this.expression(init.from, init.to);
    });
  }

  private startsDeclaration(at: number, end: number, place: 'statement' | 'init' | 'condition'): boolean {
    const { tokens } = this;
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
