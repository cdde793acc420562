/** Lowers statements: extensions and unseen macros become plain C, and a declaration keeps only its initialisers. */
import { Flag, isOpener, Kind } from '../preprocessor/token';
import { checkLimit } from '../source/limits';
import type { Range } from './ast';
import type { Place, TypeOracle } from './body-reader';
import type { Declarator } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro } from './keywords';
import { ExpressionLowerer } from './lower-expression';
import { type Lowered, Role } from './lowered';
import { skipAttributes } from './scan';

export function lowerBlock(range: Range, isType: TypeOracle): Lowered {
  const lowerer = new StatementLowerer(range, isType);
  lowerer.block(range.from);
  return lowerer.lowered;
}

/** The expression becomes the one statement of a block. */
export function lowerExpression(range: Range, isType: TypeOracle): Lowered {
  const lowerer = new StatementLowerer(range, isType);
  lowerer.lowered.add('{', range.from, range.from);
  lowerer.expression(range.from, range.to, true);
  lowerer.lowered.add(';}', range.to, range.to);
  return lowerer.lowered;
}

/** Whether an initialiser is part of the lowered text. A brace list is read from its tokens instead. */
export function isLowered({ init }: Declarator): boolean {
  return init !== undefined && init.from < init.to && init.tokens[init.from].kind !== Kind.OpenBrace;
}

class StatementLowerer extends ExpressionLowerer {
  /** The length of the current chain of `else if`s. Counting it here spares a long parse that would be refused. */
  private elseIfs = 0;

  block(open: number): number {
    const close = this.closer(open);
    this.lowered.add('{', open, open + 1);
    for (let at = open + 1; at < close;) at = this.statement(at, close);
    return this.lowered.add('}', close, close + 1);
  }

  private argumentList({ from, to }: Range): void {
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
    if (token.kind === Kind.OpenBrace) return this.block(at);
    // Inline assembly may write to what it names.
    if (at > start && /asm/.test(tokens[start].text))
      return this.terminate(lowered.add('0', start, at, Role.Opaque), end, true);
    if (token.kind === Kind.Semicolon) return lowered.add(';', at, at + 1);
    if (keywordOf(token) === Keyword.Statement) return this.keywordStatement(at, end);
    if (isName(token) && this.text(at + 1, end) === ':') return this.label(at, at + 2);
    const macroEnd = this.unseenMacro(at, end);
    if (macroEnd > at) return macroEnd;
    return this.terminate(this.declarationOrExpression(at, end, 'statement'), end);
  }

  private terminate(at: number, end: number, optional = false): number {
    if (this.text(at, end) === ';') return this.lowered.add(';', at, at + 1);
    return optional ? this.lowered.add(';', at, at) : at;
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

  private head(keyword: number, end: number): number {
    const { lowered } = this;
    const { text } = this.tokens[keyword];
    if (text === 'if') this.elseIfs = this.tokens[keyword - 1].text === 'else' ? this.elseIfs + 1 : 0;
    checkLimit('syntax depth', this.elseIfs);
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

  private declarationOrExpression(at: number, end: number, place: Place): number {
    if (!this.startsDeclaration(at, end, place)) return this.expression(at, end);
    const stop = this.find(';', at, end);
    const colon = this.rangeColon(at, stop, place);
    this.declaration({ tokens: this.tokens, from: at, to: colon });
    return colon < stop ? this.expression(this.lowered.add(':', colon, colon + 1), stop) : stop;
  }

  private declaration(range: Range): void {
    const { lowered } = this;
    const declaration = this.readLocal(range);
    lowered.declarations.set(lowered.count, declaration);
    lowered.add('int x', range.from, range.to);
    declaration.declarators.filter(isLowered).forEach(({ init = range, direct }, index) => {
      lowered.add(index === 0 ? '=' : ',x=', init.from, init.from);
      if (direct) this.argumentList(init);
      else this.expression(init.from, init.to);
    });
  }
}
