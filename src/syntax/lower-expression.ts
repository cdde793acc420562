/**
 * Lowers an expression to a subset that the grammars parse without ambiguity. Every operand becomes `0` (or `x`,
 * where it is assigned to), and every cast becomes `*`. Whatever needs to know what a name means is decided here.
 */
import { OPERATOR_WORDS } from '../preprocessor/condition';
import { Flag, isMemberAccess, isOpener, openerOf, Kind, type Token } from '../preprocessor/token';
import { BodyReader } from './body-reader';
import { isName, Keyword, keywordOf, looksLikeMacro, startsType } from './keywords';
import { Lowered, Role } from './lowered';
import { nextComma, readName, skipAttribute, skipAttributes, splitList, templateCloser } from './scan';
import { addsItems } from './unseen-macros';

export const NAMED_CAST = /^(?:static|const|reinterpret|dynamic)_cast$/;
const TAKES_TYPES =
  /^__(?:builtin_(?:offsetof|types_compatible_p|has_attribute|bit_cast)$|is_[a-z]|has_[a-z])/;
export const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const PREFIX_OPERATORS = new Set(['*', '&', '-', '+', '!', '~', '++', '--']);
const POSTFIX_OPERATORS = new Set(['++', '--', '.', '->']);
const NO_INFIX_OPERATORS = new Set([';', '{', '!', '~', '#', '@', '::']);
/** How many casts in a row to unknown types are recognised. */
const MOST_CASTS = 4;
/** The first of each row stands in for the rest, which bind alike. The builder reads the real one from the tokens. */
const STAND_INS = new Map(
  ['* / % .* ->*', '+ -', '<< >>', '< > <= >= <=>', '== !=', '++ --', '+= -= *= /= %= &= |= ^= <<= >>=']
    .map((row) => row.split(' '))
    .flatMap((row) => row.map((operator) => [operator, row[0]])),
);

export abstract class ExpressionLowerer extends BodyReader {
  readonly lowered = new Lowered();
  private readonly closerAt = this.closer.bind(this);

  /** Lowers `{ ... }`, and returns the index after it. */
  protected abstract block(open: number): number;

  /** Stops at a `;` or at `end`, and returns that index. In an argument list, a macro's odd operands are let pass. */
  expression(from: number, end: number, inArguments = false): number {
    let wantsOperand = true;
    let afterPrefix = false;
    let openChoices = 0;
    let at = from;
    while (at < end) {
      const token = this.tokens[at];
      if (token.kind === Kind.Semicolon && !inArguments) break;
      const skipped =
        token.name || token.kind === Kind.OpenBracket ? skipAttribute(this.tokens, at, end) : at;
      if (skipped > at) at = skipped;
      else if (token.text === '...') at = this.ellipsis(at, end, wantsOperand);
      else if (
        !wantsOperand &&
        (token.text === ':' ? inArguments && openChoices === 0 : this.isSplice(at, inArguments))
      ) {
        this.lowered.add('*', at, at, Role.Opaque);
        wantsOperand = true;
        afterPrefix = false;
      } else if (!wantsOperand && token.text === '<<' && this.text(at + 1, end) === '<') {
        at = this.launchEnd(at, end);
      } else if (!wantsOperand) {
        wantsOperand = !isOpener(token) && !POSTFIX_OPERATORS.has(token.text);
        if (wantsOperand && this.text(at + 1, end) === '...' && at + 2 === end) return end;
        if (token.text === '?' && this.text(at + 1, end) !== ':') openChoices++;
        else if (token.text === ':') openChoices--;
        at = this.afterOperand(at, end);
        afterPrefix = false;
      } else {
        const next = this.prefix(at, end);
        wantsOperand = next > at;
        at = wantsOperand ? next : this.operand(at, end, afterPrefix, inArguments);
        afterPrefix = wantsOperand;
      }
    }
    if (wantsOperand && inArguments && from < end) this.lowered.add('0', end, end, Role.Opaque);
    return at;
  }

  /** A pack expansion or a fold: the `...` goes, with one operator if it stands for an operand. */
  private ellipsis(at: number, end: number, wantsOperand: boolean): number {
    return wantsOperand && at + 1 < end ? at + 2 : at + 1;
  }

  /** Whether what follows an operand is no operator, and an unseen macro may explain that. */
  private isSplice(at: number, inArguments: boolean): boolean {
    const { tokens } = this;
    const token = tokens[at];
    if (token.kind > Kind.String && !NO_INFIX_OPERATORS.has(token.text)) return false;
    if (token.name && OPERATOR_WORDS.has(token.text)) return false;
    // Some embedded compilers select a bit with `PORT.1`.
    if (inArguments || token.text.startsWith('.')) return true;
    if (keywordOf(token) === Keyword.Statement || token.kind === Kind.OpenBrace) return false;
    const before = tokens[at - 1].kind === Kind.CloseParen ? openerOf(tokens, at - 1) - 1 : at - 1;
    return looksLikeMacro(token) || (before >= 0 && looksLikeMacro(tokens[before]));
  }

  /** The index of the arguments in CUDA's `kernel<<<blocks, threads>>>(arguments)`. */
  private launchEnd(from: number, end: number): number {
    for (let at = from; at < end && this.tokens[at].kind !== Kind.Semicolon; at++) {
      if (!isOpener(this.tokens[at])) continue;
      if (/>>>$/.test(this.text(at - 2, end) + this.text(at - 1, end))) return at;
      at = this.closer(at);
    }
    return this.lowered.add('@', from, from + 2);
  }

  private afterOperand(at: number, end: number): number {
    const { lowered } = this;
    const token = this.tokens[at];
    if (token.kind === Kind.OpenParen) return this.argumentList(at, this.closer(at));
    if (token.kind === Kind.OpenBracket) return this.subscript(at);
    if (isMemberAccess(token)) return lowered.add('.x', at, memberEnd(this.tokens, at, end));
    if (token.text === '?' && this.text(at + 1, end) === ':') return lowered.add('?:', at, at + 2);
    const operator = token.name
      ? (OPERATOR_WORDS.get(token.text) ?? '@')
      : (STAND_INS.get(token.text) ?? token.text);
    return lowered.add(token.name || token.kind >= Kind.Comma ? operator : '@', at, at + 1);
  }

  /** It is parsed apart from the statement, as a call of its own, which keeps the shapes few. */
  protected argumentList(open: number, close: number): number {
    const { lowered } = this;
    lowered.open('()', open);
    lowered.add('0(', open, open + 1);
    this.expression(open + 1, close, true);
    lowered.add(');', close, close + 1);
    return lowered.close(close + 1);
  }

  private subscript(open: number): number {
    const close = this.closer(open);
    this.lowered.add('[', open, open + 1);
    this.whole(open + 1, close, false);
    return this.lowered.add(']', close, close + 1);
  }

  /** All of a range must be one expression. */
  protected whole(from: number, to: number, inArguments: boolean): void {
    const stop = this.expression(from, to, inArguments);
    if (stop < to) this.lowered.add('@', stop, to);
  }

  /** Lowers a prefix operator or a cast, and returns the index after it; `at` if there is none. */
  private prefix(at: number, end: number): number {
    const { lowered, tokens } = this;
    const token = tokens[at];
    if (token.kind === Kind.Operator) {
      const alone = at + 1 >= end || tokens[at + 1].kind === Kind.Comma;
      return PREFIX_OPERATORS.has(token.text) && !alone
        ? lowered.add(token.text.length === 1 ? '*' : '++', at, at + 1)
        : at;
    }
    if (token.kind === Kind.OpenParen) {
      const after = this.closer(at) + 1;
      const casts = after < end && tokens[after].kind !== Kind.OpenBrace && this.holdsType(at, tokens[after]);
      return casts ? lowered.add('*', at, after, Role.Cast) : at;
    }
    if (keywordOf(token) !== Keyword.Expression) return at;
    if (token.text === 'delete')
      return lowered.add('!', at, this.text(at + 1, end) === '[' ? at + 3 : at + 1);
    if (token.text === 'sizeof') return this.sizeofTypeEnd(at, end) > at ? at : lowered.add('!', at, at + 1);
    const operates =
      /^(?:not|compl|bitand|co_await|co_yield|throw)$/.test(token.text) &&
      !/^[;:,]?$/.test(this.text(at + 1, end));
    return operates ? lowered.add('!', at, at + 1) : at;
  }

  private sizeofTypeEnd(at: number, end: number): number {
    const open = this.text(at + 1, end) === '...' ? at + 2 : at + 1;
    if (this.text(open, end) !== '(') return at;
    const isType = open > at + 1 || this.tokens[at].text !== 'sizeof' || this.holdsType(open, undefined);
    return isType && this.text(this.closer(open) + 1, end) !== '{' ? this.closer(open) + 1 : at;
  }

  /** Whether the parentheses at `open` hold a type. `after` is the token that follows them, if that helps. */
  private holdsType(open: number, after: Token | undefined): boolean {
    const { tokens } = this;
    const close = this.closer(open);
    const first = skipAttributes(tokens, open + 1, close);
    if (first >= close) return false;
    if (startsType(tokens[first])) return !this.isFunctionalCast(first, close);
    const read =
      tokens[first].name || tokens[first].text === '::' ? readName(tokens, first, close, true) : undefined;
    if (!read) return false;
    if (read.to === close) {
      if (after && this.precedesOperand(close)) return true;
      const mayCast = !after || after.kind === Kind.OpenParen || PREFIX_OPERATORS.has(after.text);
      return mayCast && this.isType(read.name);
    }
    const next = tokens[read.to];
    if (/^(?:\*|&&?|const)$/.test(tokens[close - 1].text) || startsType(next)) return true;
    if (isName(next) && after) return after.kind === Kind.OpenParen || this.precedesOperand(close);
    if (next.kind === Kind.OpenBracket) return after ? after.kind === Kind.OpenBrace : this.isType(read.name);
    let at = read.to;
    while (tokens[at].text === '*') at++;
    return (
      tokens[at].kind === Kind.OpenParen &&
      tokens[this.closer(at) - 1].text === '*' &&
      this.closer(at) <= at + 3
    );
  }

  /** Only a cast can stand right before an operand, as in `(A)x` and `(A)(B)::x`, whatever its name means. */
  private precedesOperand(close: number): boolean {
    let next = close + 1;
    for (let casts = 1; casts < MOST_CASTS && this.tokens[next]?.kind === Kind.OpenParen; casts++)
      next = this.closer(next) + 1;
    const token = this.tokens[next] as Token | undefined;
    if (!token) return false;
    return token.kind <= Kind.String ? !OPERATOR_WORDS.has(token.text) : /^(?:[~!{]|::)$/.test(token.text);
  }

  private operand(at: number, end: number, afterPrefix: boolean, inArguments: boolean): number {
    const { lowered, tokens } = this;
    const token = tokens[at];
    const literalEnd = token.kind <= Kind.String ? stringEnd(tokens, at, end, this.closerAt) : at;
    if (literalEnd > at) return this.leaf(at, literalEnd, Role.String, afterPrefix);
    if (token.kind === Kind.Number || token.kind === Kind.Character) {
      const to = at + 1 + Number(at + 1 < end && tokens[at + 1].has(Flag.Suffix));
      return this.leaf(at, to, Role.Constant, afterPrefix);
    }
    if (token.kind === Kind.OpenParen) return this.parenthesized(at, end, afterPrefix, inArguments);
    if (token.kind === Kind.OpenBrace) {
      const close = this.closer(at);
      // A macro may take a block.
      const isBlock = inArguments && /^[;}]$/.test(tokens[close - 1].text) && this.holdsStatement(at);
      return lowered.add('0', at, close + 1, isBlock ? Role.Opaque : Role.List);
    }
    if (token.kind === Kind.OpenBracket && this.cpp) return this.lambda(at, end);
    const after = token.name || token.text === '::' ? this.word(at, end, afterPrefix) : at;
    if (after > at) return after;
    if (token.text === '&&' && isName(tokens[at + 1])) return lowered.add('0', at, at + 2, Role.Opaque);
    if (inArguments) return lowered.add('0', at, nextComma(tokens, at, end, false), Role.Opaque);
    // Clang's blocks, and the type after a macro that stands for `new`.
    const blockBrace = token.text === '^' ? this.find('{', at, this.find(';', at, end)) : end;
    if (this.text(blockBrace, end) === '{')
      return lowered.add('0', at, this.closer(blockBrace) + 1, Role.Opaque);
    if (startsType(token) && at > 0 && looksLikeMacro(tokens[at - 1]))
      return this.allocation(at - 1, end, Role.Opaque);
    return lowered.add('@', at, isOpener(token) ? this.closer(at) + 1 : at + 1);
  }

  private leaf(from: number, to: number, role: Role, afterPrefix: boolean): number {
    return this.lowered.add(this.leafText(to, afterPrefix), from, to, role);
  }

  /** The grammars let only a name be assigned to, but with an overloaded `=` anything can be. */
  private leafText(after: number, afterPrefix: boolean): string {
    const next = this.tokens[after] as Token | undefined;
    return !afterPrefix && next?.kind === Kind.Operator && ASSIGNMENT.test(next.text) ? 'x' : '0';
  }

  protected holdsStatement(brace: number): boolean {
    const close = this.closer(brace);
    return (
      keywordOf(this.tokens[brace + 1]) === Keyword.Statement || this.find(';', brace + 1, close) < close
    );
  }

  private parenthesized(open: number, end: number, afterPrefix: boolean, inArguments: boolean): number {
    const { lowered } = this;
    const close = this.closer(open);
    if (inArguments && close === open + 1) return lowered.add('0', open, close + 1, Role.Opaque);
    if (this.text(close + 1, end) === '{' && this.holdsType(open, this.tokens[close + 1])) {
      return lowered.add('0', open, this.closer(close + 1) + 1, Role.Construct);
    }
    lowered.open(this.leafText(close + 1, afterPrefix), open, Role.Parenthesized);
    if (this.text(open + 1, close) === '{' && this.closer(open + 1) === close - 1) this.block(open + 1);
    else {
      this.whole(open + 1, close, inArguments);
      lowered.add(close > open + 1 ? ';' : '@', close, close);
    }
    return lowered.close(close + 1);
  }

  /** An operand that starts with a name or a keyword. Returns `at` if none does. */
  private word(at: number, end: number, afterPrefix: boolean): number {
    const { lowered, tokens } = this;
    const token = tokens[at];
    if (token.text === '::' && /^(?:new|delete)$/.test(this.text(at + 1, end)))
      return this.allocation(at + 1, end);
    const keyword = keywordOf(token);
    if (keyword === Keyword.Expression && token.text !== 'this') return this.keywordOperand(at, end);
    if (this.cpp && token.text === 'requires' && this.text(at + 1, end) === '(') {
      const brace = this.closer(at + 1) + 1;
      if (this.text(brace, end) === '{') return lowered.add('0', at, this.closer(brace) + 1, Role.Opaque);
    }
    if (this.isFunctionalCast(at, end)) {
      const next = this.typeWordEnd(at, end);
      if (tokens[next].kind === Kind.OpenParen) return lowered.add('0', at, next, Role.CastCallee);
      return lowered.add('0', at, this.closer(next) + 1, Role.Construct);
    }
    if (token.text.length > 8 && TAKES_TYPES.test(token.text) && this.text(at + 1, end) === '(') {
      return lowered.add(
        '0',
        at,
        this.closer(at + 1) + 1,
        token.text === '__builtin_offsetof' ? Role.SizeofType : Role.Opaque,
      );
    }
    if (keyword === Keyword.Typeof && this.cpp)
      return lowered.add('0', at, this.typeWordEnd(at, end), Role.Opaque);
    if (this.cpp && NAMED_CAST.test(token.text) && this.text(at + 1, end) === '<') {
      return lowered.add(
        '0',
        at,
        Math.max(at + 1, templateCloser(tokens, at + 1, end, false)) + 1,
        Role.CastCallee,
      );
    }
    let to = keyword === Keyword.Expression ? at + 1 : nameEnd(tokens, at, end);
    if (to === at) return at;
    if (this.cpp && this.text(to, end) === '{') {
      const role = this.holdsStatement(to) ? Role.Opaque : Role.Construct;
      return this.leaf(at, this.closer(to) + 1, role, afterPrefix);
    }
    while (to < end && isMemberAccess(tokens[to])) to = memberEnd(tokens, to, end);
    return this.leaf(at, to, Role.Name, afterPrefix);
  }

  private keywordOperand(at: number, end: number): number {
    const { text } = this.tokens[at];
    if (/^(?:true|false|nullptr|__null)$/.test(text)) return this.lowered.add('0', at, at + 1, Role.Constant);
    if (text === 'new') return this.allocation(at, end);
    if (text === 'throw') return this.lowered.add('0', at, at + 1, Role.Opaque);
    if (text === '_Generic' && this.text(at + 1, end) === '(') return this.selection(at);
    const after = this.sizeofTypeEnd(at, end);
    return after > at
      ? this.lowered.add('0', at, after, /sizeof|lignof/.test(text) ? Role.SizeofType : Role.Opaque)
      : at;
  }

  /** `_Generic(c, int: a, default: b)` becomes a call with the arguments `c, a, b`. */
  private selection(at: number): number {
    const close = this.closer(at + 1);
    this.lowered.add('0', at, at + 1, Role.Opaque);
    splitList({ tokens: this.tokens, from: at + 2, to: close }, true).forEach(({ from, to }, index) => {
      let start = from;
      if (index > 0) while (start < to && this.tokens[start++].text !== ':');
      this.lowered.add(index === 0 ? '(' : ',', from - 1, start);
      this.expression(start, to, true);
    });
    return this.lowered.add(')', close, close + 1);
  }

  /** The piece runs from `new` to the constructor's arguments, which follow as a call's. */
  private allocation(at: number, end: number, role = Role.New): number {
    const { tokens } = this;
    let to = at + 1;
    if (this.text(to, end) === '(') to = this.closer(to) + 1;
    while (to < end) {
      const token = tokens[to];
      if (token.kind === Kind.OpenBracket || token.kind === Kind.OpenBrace) to = this.closer(to) + 1;
      else if (keywordOf(token) === Keyword.Typeof) to = this.typeWordEnd(to, end);
      else if (token.name || token.text === '*' || token.text === '::')
        to = readName(tokens, to, end, false)?.to ?? to + 1;
      else break;
    }
    return this.lowered.add('0', at, to, role);
  }

  private lambda(open: number, end: number): number {
    let at = open;
    while (at < end && this.tokens[at].kind !== Kind.OpenBrace && this.tokens[at].kind !== Kind.Semicolon) {
      at = isOpener(this.tokens[at]) ? this.closer(at) + 1 : at + 1;
    }
    if (this.text(at, end) !== '{') return this.lowered.add('@', open, at);
    this.lowered.add('[]', open, at, Role.Lambda);
    return this.block(at);
  }
}

function nameEnd(tokens: readonly Token[], at: number, end: number): number {
  if (!tokens[at].file.mode.cpp) return isName(tokens[at]) ? at + 1 : at;
  return readName(tokens, at, end, true)?.to ?? at;
}

/** The index after the member's name that follows the `.` or `->` at `at`. */
export function memberEnd(tokens: readonly Token[], at: number, end: number): number {
  const start = at + 1 < end && tokens[at + 1].text === 'template' ? at + 2 : at + 1;
  return start >= end ? end : Math.max(start + 1, nameEnd(tokens, start, end));
}

/**
 * The index after the string literal that starts at `at`; `at` if none does. Names, numbers and `NAME(...)` beside a
 * string belong to it: they are unseen macros, or faults for a rule to report.
 */
export function stringEnd(
  tokens: readonly Token[],
  at: number,
  end: number,
  closer: (open: number) => number,
): number {
  let found = false;
  let to = at;
  while (to < end) {
    const token = tokens[to];
    if (token.kind === Kind.String) found = true;
    else if (token.kind !== Kind.Number && token.kind !== Kind.Character && !isName(token)) break;
    else if (token.name && to + 1 < end && tokens[to + 1].kind === Kind.OpenParen) {
      const close = closer(to + 1);
      if (addsItems(tokens, to + 1, close)) break;
      to = close;
    }
    to++;
  }
  return found ? Math.min(to, end) : at;
}
