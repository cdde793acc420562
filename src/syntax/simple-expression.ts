/**
 * Builds the expressions whose grouping needs no parser: a literal, a list, or a name with members, subscripts and
 * calls; perhaps in parentheses, cast, or with one operator. Tables consist of little else, and may be millions of
 * tokens long.
 */
import { stdargName } from '../library/stdarg';
import { closerOf, isMemberAccess, isOpener, Kind, openerOf, type Token } from '../preprocessor/token';
import type { Expr, Range } from './ast';
import type { TypeOracle } from './body-reader';
import { isName, Keyword, keywordOf, startsType } from './keywords';
import { ASSIGNMENT, memberEnd, NAMED_CAST, stringEnd } from './lower-expression';
import { Role } from './lowered';
import { type ExpressionParser, memberChain, memberOf, opaque, OperandBuilder } from './operands';
import { readTypeName } from './read-declarator';
import { nextComma, readName } from './scan';

const PREFIX_OPERATOR = /^[-&~*!]$/;
const PLAIN_OPERATOR = /^(?:[-+*/%&|^]|[=!]=|&&|\|\|)$/;
/** In C++, these may be the brackets of a template. */
const ANGLE_OPERATOR = /^(?:[<>]=?|<<|>>)$/;
/** These look like calls, but take types. */
const SPECIAL_FORM = /^(?:__builtin_(?:offsetof|types_|has_|bit_)|__is_|__has_)|_cast$/;

export class SimpleBuilder extends OperandBuilder {
  constructor(
    parse: ExpressionParser,
    private readonly isType: TypeOracle,
  ) {
    super(parse);
  }

  simple(range: Range): Expr | undefined {
    const { tokens, from, to } = range;
    if (from >= to) return opaque(range);
    const first = tokens[from];
    if (to === from + 1) {
      if (isName(first)) return memberChain(range);
      if (first.kind > Kind.String || startsType(first)) return undefined;
      return this.build(first.kind === Kind.String ? Role.String : Role.Constant, range);
    }
    if (first.kind <= Kind.String && stringEnd(tokens, from, to, (open) => closerOf(tokens, open, to)) === to)
      return this.build(Role.String, range);
    if (first.kind === Kind.OpenBrace)
      return closerOf(tokens, from, to) >= to - 1 ? this.list(range) : undefined;
    const converted =
      first.name &&
      first.file.mode.cpp &&
      NAMED_CAST.test(first.text) &&
      this.nested(first, () => this.namedCast(range));
    if (converted) return converted;
    const signs = binarySigns(range);
    if (signs.length > 0) return this.nested(first, () => this.operation(range, signs));
    const measures = first.text === 'sizeof';
    if (first.kind !== Kind.Operator && !measures)
      return this.nested(first, () => this.cast(range) ?? this.postfix(range));
    const type = measures && this.measuresType(range);
    if (type) return this.build(Role.SizeofType, range);
    if (measures ? type === undefined : !PREFIX_OPERATOR.test(first.text)) return undefined;
    const operand = this.nested(first, () => this.simple({ tokens, from: from + 1, to }));
    return (
      operand && {
        kind: 'unary',
        tokens,
        from,
        to,
        parent: undefined,
        operator: first.text,
        operand,
        postfix: false,
      }
    );
  }

  /** Whether the operand of a `sizeof` is a type; undefined if that takes more than a glance. */
  private measuresType({ tokens, from, to }: Range): boolean | undefined {
    const first = tokens[from + 2] as Token | undefined;
    if (!first || tokens[from + 1].kind !== Kind.OpenParen || closerOf(tokens, from + 1, to) !== to - 1)
      return undefined;
    if (first.kind === Kind.String || first.kind === Kind.OpenParen || first.text === '*') return false;
    if (startsType(first)) return first.file.mode.cpp ? undefined : true;
    const read = readName(tokens, from + 2, to - 1, true);
    if (read?.to === to - 1) return this.isType(read.name);
    return read && isMemberAccess(tokens[read.to]) ? false : undefined;
  }

  /** `a = b`, where `b` may be anything but a list of expressions. */
  private assignment({ tokens, from, to }: Range, sign: number): Expr | undefined {
    if (sign + 1 >= to || nextComma(tokens, sign, to, false) < to) return undefined;
    const left = this.simple({ tokens, from, to: sign });
    const right = left && this.simple({ tokens, from: sign + 1, to });
    const operator = tokens[sign].text;
    return left && right && { kind: 'assign', tokens, from, to, parent: undefined, operator, left, right };
  }

  /** `a + b` or `a ? b : c`, where precedence plays no part. */
  private operation({ tokens, from, to }: Range, signs: number[]): Expr | undefined {
    const [assigns, assignsAgain] = signs.map((at) => at > from && ASSIGNMENT.test(tokens[at].text));
    // A chain may be longer than anything may be nested here.
    if (assigns) return assignsAgain ? undefined : this.assignment({ tokens, from, to }, signs[0]);
    const operator = signs.map((at) => tokens[at].text).join('');
    if (to === from + 2 && isName(tokens[from]) && (operator === '++' || operator === '--')) {
      const operand = memberChain({ tokens, from, to: to - 1 });
      return { kind: 'unary', tokens, from, to, parent: undefined, operator, operand, postfix: true };
    }
    const isPlain =
      PLAIN_OPERATOR.test(operator) || (!tokens[from].file.mode.cpp && ANGLE_OPERATOR.test(operator));
    if (operator !== '?:' && (signs.length > 1 || !isPlain)) return undefined;
    const edges = [from - 1, ...signs, to];
    const parts = edges.slice(1).map((end, index) => ({ tokens, from: edges[index] + 1, to: end }));
    // `(T)-x` and `(T)&x` are casts.
    if (parts.some((part) => part.from >= part.to) || (/^[-+*&]$/.test(operator) && this.mayBeCast(parts[0])))
      return undefined;
    const [left, right, third] = parts.map((part) => this.simple(part) ?? this.parse(part));
    if (third)
      return {
        kind: 'conditional',
        tokens,
        from,
        to,
        parent: undefined,
        test: left,
        whenTrue: right,
        whenFalse: third,
      };
    return { kind: 'binary', tokens, from, to, parent: undefined, operator, left, right };
  }

  private cast({ tokens, from, to }: Range): Expr | undefined {
    const close = tokens[from].kind === Kind.OpenParen ? closerOf(tokens, from, to) : to;
    if (close >= to - 1 || tokens[close + 1].kind === Kind.OpenBrace) return undefined;
    const beforeOperand =
      isName(tokens[close + 1]) ||
      tokens[close + 1].kind === Kind.Number ||
      tokens[close + 1].kind === Kind.String;
    const spellsType = startsType(tokens[from + 1]) && tokens[close - 1].kind !== Kind.CloseParen;
    if (!beforeOperand && !spellsType && this.namesType(tokens, from) !== true) return undefined;
    const type = readTypeName({ tokens, from: from + 1, to: close });
    const operand = type.kind === 'unknown' ? undefined : this.simple({ tokens, from: close + 1, to });
    return operand && { kind: 'cast', tokens, from, to, parent: undefined, type, operand, reads: false };
  }

  /** `static_cast<T>(a)`, with no `<` in `T`. */
  private namedCast({ tokens, from, to }: Range): Expr | undefined {
    let close = from + 2;
    while (close < to && !/^[<>]/.test(tokens[close].text)) close++;
    const isWhole =
      close + 3 < to &&
      tokens[close].text === '>' &&
      tokens[close + 1].kind === Kind.OpenParen &&
      closerOf(tokens, close + 1, to) === to - 1;
    const operand = isWhole ? this.simple({ tokens, from: close + 2, to: to - 1 }) : undefined;
    if (!operand) return undefined;
    const type = readTypeName({ tokens, from: from + 2, to: close });
    return { kind: 'cast', tokens, from, to, parent: undefined, type, operand, reads: false };
  }

  /** It ends in parentheses that are no call's, and that may hold a type. */
  private mayBeCast({ tokens, from, to }: Range): boolean {
    const open = tokens[to - 1].kind === Kind.CloseParen ? openerOf(tokens, to - 1) : -1;
    if (open < from || (open > from && tokens[open - 1].name)) return false;
    return tokens[open + 1].kind === Kind.Identifier && this.namesType(tokens, open) !== false;
  }

  /** For one name in the parentheses at `open`: whether it is a type's. */
  private namesType(tokens: readonly Token[], open: number): boolean | undefined {
    const read =
      tokens[open + 2]?.kind === Kind.CloseParen ? readName(tokens, open + 1, open + 2, true) : undefined;
    return read && this.isType(read.name);
  }

  private postfix(range: Range): Expr | undefined {
    const { tokens, from, to } = range;
    const ends = postfixEnds(range);
    if (ends.at(-1) !== to) return undefined;
    // `(name)(x)` may be a cast.
    const isCalled =
      tokens[from].kind === Kind.OpenParen && ends.length > 1 && tokens[ends[0]].kind === Kind.OpenParen;
    if (isCalled && this.namesType(tokens, from) !== false) return undefined;
    const inner =
      tokens[from].kind === Kind.OpenParen
        ? this.simple({ tokens, from: from + 1, to: ends[0] - 1 })
        : undefined;
    if (tokens[from].kind === Kind.OpenParen && !inner) return undefined;
    let expr: Expr = inner
      ? { kind: 'paren', tokens, from, to: ends[0], parent: undefined, inner }
      : memberChain({ tokens, from, to: ends[0] });
    for (let step = 1; step < ends.length; step++) {
      const suffix = { tokens, from: ends[step - 1], to: ends[step] };
      const { kind } = tokens[suffix.from];
      const inside = { tokens, from: suffix.from + 1, to: suffix.to - 1 };
      if (kind === Kind.Operator) expr = memberOf(expr, suffix.from, suffix.to);
      else if (kind === Kind.OpenParen)
        expr = {
          kind: 'call',
          tokens,
          from,
          to: suffix.to,
          parent: undefined,
          callee: expr,
          args: this.argumentList(suffix).elements,
        };
      else
        expr = {
          kind: 'index',
          tokens,
          from,
          to: suffix.to,
          parent: undefined,
          object: expr,
          index: this.simple(inside) ?? this.parse(inside),
        };
    }
    return expr;
  }
}

/** The indexes of the first few operators, outside brackets, that follow an operand. */
function binarySigns({ tokens, from, to }: Range): number[] {
  const signs: number[] = [];
  for (let at = from; at < to && signs.length < 3; at++) {
    const { kind, text } = tokens[at];
    if (isOpener(tokens[at])) at = closerOf(tokens, at, to);
    else if (
      kind === Kind.Comma ||
      (kind === Kind.Identifier &&
        keywordOf(tokens[at]) !== Keyword.None &&
        text !== 'sizeof' &&
        text !== 'this' &&
        text !== 'nullptr')
    )
      return [from, from, from];
    else if (
      kind === Kind.Operator &&
      at > from &&
      text !== '->' &&
      text !== '.' &&
      text !== '::' &&
      (tokens[at - 1].kind !== Kind.Operator || /^>>?$/.test(tokens[at - 1].text))
    )
      signs.push(at);
  }
  return signs;
}

/** Where the name or parentheses at the start end, and then each member, subscript and argument list after them. */
function postfixEnds({ tokens, from, to }: Range): number[] {
  const first = tokens[from];
  const enclosed = first.kind === Kind.OpenParen;
  let at = enclosed
    ? closerOf(tokens, from, to) + 1
    : first.text === 'this'
      ? from + 1
      : isName(first)
        ? readName(tokens, from, to, true)?.to
        : undefined;
  if (
    at === undefined ||
    (enclosed
      ? tokens[from + 1].kind === Kind.OpenBrace
      : SPECIAL_FORM.test(first.text) || stdargName(first.text) === 'arg')
  )
    return [];
  const ends = [at];
  while (at < to) {
    const { kind }: Token = tokens[at];
    if (kind === Kind.OpenParen || kind === Kind.OpenBracket) at = closerOf(tokens, at, to) + 1;
    else if (isMemberAccess(tokens[at])) at = memberEnd(tokens, at, to);
    else break;
    ends.push(at);
  }
  return ends;
}
