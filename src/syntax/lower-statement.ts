/** Lowers statements: extensions and unseen macros become plain C, and a declaration keeps only its initialisers. */
import { OPERATOR_WORDS } from '../preprocessor/condition';
import { Flag, isOpener, Kind } from '../preprocessor/token';
import { checkLimit } from '../source/limits';
import { assemblyEnd } from './assembly';
import type { Range } from './ast';
import type { Place, TypeOracle } from './body-reader';
import type { Declarator } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro } from './keywords';
import { ExpressionLowerer } from './lower-expression';
import { type Piece, Role } from './lowered';
import { skipAttributes } from './scan';

export function lowerBlock(range: Range, isType: TypeOracle): Piece {
  const lowerer = new StatementLowerer(range, isType);
  lowerer.block(range.from);
  return lowerer.lowered.pieces[0];
}

/** The expression becomes a statement. */
export function lowerExpression(range: Range, isType: TypeOracle): Piece[] {
  const lowerer = new StatementLowerer(range, isType);
  lowerer.expression(range.from, range.to, true);
  lowerer.lowered.add(';', range.to, range.to);
  return lowerer.lowered.pieces;
}

/** Whether an initialiser is part of the lowered text. A brace list is read from its tokens instead. */
export function isLowered({ init }: Declarator): boolean {
  return init !== undefined && init.from < init.to && init.tokens[init.from].kind !== Kind.OpenBrace;
}

class StatementLowerer extends ExpressionLowerer {
  /** The length of the current chain of `else if`s. Counting it here spares a long parse that would be refused. */
  private elseIfs = 0;
  /** Where the statement starts that the last head or `else` controls. */
  private controlled = -1;
  /** Where a `catch` would continue a `try`. */
  private handlers: number[] | undefined = undefined;

  block(open: number): number {
    const close = this.closer(open);
    this.lowered.open('{}', open);
    for (let at = open + 1; at < close;) at = this.statement(at, close);
    return this.lowered.close(close + 1);
  }

  /** Lowers a simple statement, or the head of one that holds others. */
  private statement(start: number, end: number): number {
    const { lowered, tokens } = this;
    // Inline assembly may write to what it names.
    const assembly = assemblyEnd(tokens, start, end);
    if (assembly > start) return this.terminate(lowered.add('0', start, assembly, Role.Opaque), end, true);
    const at = skipAttributes(tokens, start, end);
    if (at >= end) return end;
    const token = tokens[at];
    if (token.kind === Kind.OpenBrace) return this.block(at);
    if (token.kind === Kind.Semicolon) return lowered.add(';', at, at + 1);
    if (keywordOf(token) === Keyword.Statement) return this.keywordStatement(at, end);
    if ((token.text === 'emit' || token.text === 'Q_EMIT') && isName(tokens[at + 1]))
      return this.terminate(this.expression(at + 1, end), end);
    const macroEnd = this.unseenMacro(at, end);
    if (macroEnd > at) return macroEnd;
    if (!this.startsDeclaration(at, end, 'statement')) return this.terminate(this.expression(at, end), end);
    // The grammars do not let a declaration be controlled.
    const wraps = start === this.controlled;
    if (wraps) lowered.open('{}', at);
    const after = this.terminate(this.declarationAt(at, end, 'statement'), end);
    return wraps ? lowered.close(after) : after;
  }

  private terminate(at: number, end: number, optional = false): number {
    if (this.text(at, end) === ';') return this.lowered.add(';', at, at + 1);
    return optional ? this.lowered.add(';', at, at) : at;
  }

  /**
   * A label becomes a statement of its own. Where that would take the place of a controlled statement, it becomes
   * the head of a loop around that, which the builder takes apart.
   */
  private label(from: number, to: number): number {
    if (from !== this.controlled) return this.lowered.add(';', from, to, Role.Label);
    return (this.controlled = this.lowered.add('while(0)', from, to, Role.Label));
  }

  private keywordStatement(at: number, end: number): number {
    const { lowered } = this;
    const { text } = this.tokens[at];
    // prettier-ignore
    switch (text) {
      case 'if': case 'while': case 'switch': case 'for': return this.head(at, end);
      case 'do': return this.isFollowedBy('while', at + 1, end) ? (this.controlled = lowered.add('do', at, at + 1)) : this.unseenHead(at, at + 1, end);
      case 'try': case 'catch': return this.tryOrCatch(at, end);
      case 'else': return (this.controlled = lowered.add('else', at, at + 1));
      case 'break': case 'continue': return lowered.add(text, at, at + 1);
      case 'case': case 'default': return this.label(at, Math.min(end, this.caseColon(at, end) + 1));
      case 'goto': return lowered.add('goto x', at, this.find(';', at, end));
      case '__except': return this.unseenHead(at, this.find('{', at, end), end);
      case '__try': case '__finally': return at + 1;
      case 'return': case 'co_return': return this.expression(lowered.add('return', at, at + 1), end);
      default: return this.find(';', at, end);
    }
  }

  /** False if a block starts at `at`, and something other than `keyword` follows it. */
  private isFollowedBy(keyword: string, at: number, end: number): boolean {
    return this.text(at, end) !== '{' || this.text(this.closer(at) + 1, end) === keyword;
  }

  /** An unseen macro may stand for the other of the two. */
  private tryOrCatch(at: number, end: number): number {
    const brace = this.find('{', at, end);
    const isTry = this.tokens[at].text === 'try';
    if (brace === end) return this.lowered.add('@', at, at + 1);
    if (isTry ? !this.isFollowedBy('catch', brace, end) : !this.handlers?.includes(at))
      return this.unseenHead(at, brace, end);
    (this.handlers ??= []).push(this.closer(brace) + 1);
    return this.lowered.add(isTry ? 'try' : 'catch(...)', at, brace);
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
      lowered.add(text === 'if' ? 'if' : 'while', keyword, keyword + 1);
      lowered.add('(', keyword, keyword + 1);
      const to = this.text(open, end) === '(' ? this.closer(open) + 1 : open;
      return (this.controlled = lowered.add(')', to, lowered.add('0', keyword + 1, to, Role.Opaque)));
    }
    const close = this.closer(open);
    if (
      text === 'for' &&
      this.find(';', open + 1, close) === close &&
      this.find(':', open + 1, close) === close
    )
      return this.unseenHead(keyword, close + 1, end);
    // The grammars want braces after a `switch`.
    lowered.add(text === 'switch' && this.text(close + 1, end) !== '{' ? 'while' : text, keyword, open);
    lowered.add('(', open, open + 1);
    for (let at = open + 1; at <= close;) {
      const partEnd = this.find(';', at, close);
      if (at === partEnd) lowered.add('0', at, at, Role.Empty);
      else this.headPart(at, partEnd, text === 'for' || partEnd < close ? 'init' : 'condition');
      at = lowered.add(partEnd < close ? ';' : ')', partEnd, partEnd + 1);
    }
    return (this.controlled = close + 1);
  }

  /** `FOREACH(a, b) {` is taken for a loop, and `BEGIN_CRITICAL` with no semicolon for a statement. */
  private unseenMacro(at: number, end: number): number {
    const { tokens } = this;
    if (!isName(tokens[at])) return at;
    const called = this.text(at + 1, end) === '(';
    const after = called ? this.closer(at + 1) + 1 : at + 1;
    if (this.text(after, end) === ':') return this.label(at, after + 1);
    const brace = called && this.text(after, end) === '(' ? this.closer(after) + 1 : after;
    if (this.text(brace, end) === '{') {
      const isHead = called || !this.cpp || looksLikeMacro(tokens[at]) || this.holdsStatement(brace);
      return isHead ? this.unseenHead(at, brace, end) : at;
    }
    const holdsStatements = called && tokens[after - 2].kind === Kind.Semicolon;
    if (after < end && !holdsStatements) {
      if (!this.startsStatementAfter(at, after, end)) return at;
      if (called && this.controls(at, after, end)) return this.unseenHead(at, after, end);
    }
    return this.terminate(this.lowered.add('0', at, after, Role.Opaque), end, true);
  }

  /** Whether a new statement starts at `after`, although no semicolon ends the `name` or `name(...)` at `at`. */
  private startsStatementAfter(at: number, after: number, end: number): boolean {
    const next = this.tokens[after];
    const called = after > at + 1;
    const follower = this.text(after + 1, end);
    if (!next.name) {
      if (next.text === '(' && follower === 'void') return called || next.has(Flag.LineStart);
      return called && next.has(Flag.LineStart) && /^(?:\*|\+\+|--)$/.test(next.text);
    }
    const keyword = keywordOf(next);
    if (keyword === Keyword.Statement || keyword === Keyword.Attribute) return keyword === Keyword.Statement;
    if (OPERATOR_WORDS.has(next.text)) return false;
    if (next.has(Flag.LineStart)) return called || looksLikeMacro(this.tokens[at]);
    return (
      called && isName(next) && (!looksLikeMacro(this.tokens[at]) || /^(?:[(.]|->|\+\+|--)$/.test(follower))
    );
  }

  /** A head that is not understood controls the statement at `body`, which it may run any number of times. */
  private unseenHead(from: number, body: number, end: number): number {
    const { lowered, tokens } = this;
    const isBlock = this.text(body, end) === '{';
    const after = (isBlock ? this.closer(body) : this.find(';', body, end)) + 1;
    const closes = isBlock && after < end && isName(tokens[after]) && !tokens[after].has(Flag.LineStart);
    const tail = closes && this.text(after + 1, end) === '(' ? this.closer(after + 1) + 1 : after + 1;
    lowered.add(this.text(after, end) === 'else' ? 'if' : 'while', from, from);
    lowered.add('(', from, from);
    lowered.add('0', from, body, Role.Opaque);
    lowered.add(')', body, body);
    const isTail =
      closes && this.text(tail, end) === ';' && (tail === after + 1 || tokens[from].text === 'do');
    if (!isTail) return (this.controlled = body);
    // `BEGIN { ... } END;` is one statement.
    lowered.open('{}', body);
    this.block(body);
    lowered.add('0', after, tail, Role.Opaque);
    return lowered.close(lowered.add(';', tail, tail + 1));
  }

  /** The statement at `body` is indented under the macro at `head`, is on its line, or has an `else`. */
  private controls(head: number, body: number, end: number): boolean {
    if (this.tokens[body].text === 'else' || this.startsDeclaration(body, end, 'statement')) return false;
    if (isName(this.tokens[body]) && this.text(this.find(';', body, end) + 1, end) === 'else') return true;
    const column = (at: number): number =>
      this.tokens[at].start - this.tokens[at].file.source.lineStart(this.tokens[at].line);
    return column(body) > column(head) || this.tokens[body].line === this.tokens[head].line;
  }

  private headPart(at: number, end: number, place: Place): number {
    const declares =
      this.startsDeclaration(at, end, place) &&
      (place !== 'condition' || Math.min(this.find('=', at, end), this.find('{', at, end)) < end);
    if (declares) return this.declarationAt(at, end, place);
    this.lowered.open('0', at, Role.Nested);
    this.whole(at, end, false);
    return this.lowered.close(this.lowered.add(';', end, end));
  }

  private declarationAt(at: number, end: number, place: Place): number {
    const stop = this.find(';', at, end);
    const colon = this.rangeColon(at, stop, place);
    this.declaration({ tokens: this.tokens, from: at, to: colon }, place);
    return colon < stop ? this.expression(this.lowered.add(':', colon, colon + 1), stop) : stop;
  }

  private declaration(range: Range, place: Place): void {
    const { lowered } = this;
    const declaration = this.readLocal(range);
    lowered.add('int x', range.from, range.to, Role.Plain, declaration);
    const initialized = declaration.declarators.filter(isLowered);
    // A condition's variable must have a value.
    if (place === 'condition' && initialized.length === 0) lowered.add('=0', range.to, range.to, Role.Opaque);
    initialized.forEach(({ init = range, direct }, index) => {
      lowered.add(index === 0 ? '=' : ',x=', init.from, init.from);
      if (direct) this.argumentList(lowered.add('0', init.from, init.from, Role.Opaque), init.to - 1);
      else this.expression(init.from, init.to);
    });
  }
}
