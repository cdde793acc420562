/** Builds the operands that lowering hides from tree-sitter, straight from their tokens. */
import { StringLiteral } from '../literals/string-literal';
import { closerOf, Kind, textLength, type Token } from '../preprocessor/token';
import { checkLimit, LimitError, LIMITS } from '../source/limits';
import { noteAllocation } from '../source/memory';
import type { Expr, ListExpr, Range } from './ast';
import { UNKNOWN_SYNTAX } from './declaration';
import { isName, startsType } from './keywords';
import { memberEnd, stringEnd } from './lower-expression';
import { Role } from './lowered';
import { readTypeName } from './read-declarator';
import { readName, splitList } from './scan';

export type ExpressionParser = (range: Range) => Expr;

export function opaque({ tokens, from, to }: Range): Expr {
  return { kind: 'opaque', tokens, from, to, parent: undefined };
}

export class OperandBuilder {
  private depth = 0;

  constructor(private readonly parse: ExpressionParser) {}

  expression(range: Range): Expr {
    return this.simple(range) ?? this.parse(range);
  }

  /** A table may be millions of tokens long, and most of its items are one operand, which needs no parser. */
  simple(range: Range): Expr | undefined {
    const { tokens, from, to } = range;
    if (from >= to) return opaque(range);
    const first = tokens[from];
    if (first.kind === Kind.OpenBrace && closerOf(tokens, from, to) >= to - 1) return this.list(range);
    if (first.kind <= Kind.String && stringEnd(tokens, from, to, (open) => closerOf(tokens, open, to)) === to)
      return this.build(Role.String, range);
    if (to === from + 1 && isName(first)) return memberChain(range);
    if (to === from + 1 && first.kind < Kind.String && !startsType(first))
      return this.build(Role.Constant, range);
    return undefined;
  }

  build(role: Role, range: Range): Expr {
    const { tokens, from, to } = range;
    switch (role) {
      case Role.Name:
        return memberChain(range);
      case Role.Constant:
        return { kind: 'constant', tokens, from, to, parent: undefined, token: tokens[from] };
      case Role.String:
        return {
          kind: 'string',
          tokens,
          from,
          to,
          parent: undefined,
          literal: joinLiterals(tokens.slice(from, to)),
        };
      case Role.List:
        return this.list(range);
      case Role.Construct:
      case Role.New:
        return this.construct(range, role === Role.New);
      case Role.SizeofType: {
        const type =
          tokens[from].text === 'sizeof'
            ? readTypeName({ tokens, from: from + 2, to: to - 1 })
            : UNKNOWN_SYNTAX;
        return { kind: 'sizeof-type', tokens, from, to, parent: undefined, type };
      }
      default:
        return opaque(range);
    }
  }

  /** `(a, b)`. */
  argumentList({ tokens, from, to }: Range): ListExpr {
    const items = splitList({ tokens, from: from + 1, to: to - 1 }, true);
    const elements = items.map((item) =>
      this.expression(
        tokens[item.to - 1].text === '...' && item.to > item.from + 1 ? { ...item, to: item.to - 1 } : item,
      ),
    );
    return { kind: 'list', tokens, from, to, parent: undefined, elements, braced: false };
  }

  private list({ tokens, from, to }: Range): ListExpr {
    const items = splitList({ tokens, from: from + 1, to: to - 1 }, true);
    if (++this.depth > LIMITS.nesting.max) throw new LimitError('nesting', `line ${tokens[from].line}`);
    const elements = items.map((item) => this.element(item));
    this.depth--;
    return { kind: 'list', tokens, from, to, parent: undefined, elements, braced: true };
  }

  private element(range: Range): Expr {
    noteAllocation(1);
    const { tokens, from, to } = range;
    let at = from;
    while (at < to && (tokens[at].text === '.' || tokens[at].kind === Kind.OpenBracket)) {
      at = tokens[at].text === '.' ? at + 2 : closerOf(tokens, at, to) + 1;
    }
    const oldStyle = to > from + 2 && tokens[from + 1].text === ':';
    if (!oldStyle && (at === from || at >= to || !(tokens[at].text === '=' || tokens[from].text === '.')))
      return this.expression(range);
    const field = oldStyle ? tokens[from].name : at === from + 2 ? tokens[from + 1].name : undefined;
    const value = this.expression({
      tokens,
      from: oldStyle ? from + 2 : at + Number(tokens[at].text === '='),
      to,
    });
    return { kind: 'designated', tokens, from, to, parent: undefined, field, value };
  }

  private construct({ tokens, from, to }: Range, allocates: boolean): Expr {
    let start = from + Number(allocates);
    const placed = tokens[start]?.kind === Kind.OpenParen ? closerOf(tokens, start, to) : -1;
    if (allocates && placed > 0 && placed + 1 < to) start = placed + 1;
    let brace = start;
    while (brace < to && tokens[brace].kind !== Kind.OpenBrace)
      brace = tokens[brace].kind === Kind.OpenParen ? closerOf(tokens, brace, to) + 1 : brace + 1;
    const margin = Number(tokens[start]?.kind === Kind.OpenParen);
    const type = readTypeName({ tokens, from: start + margin, to: Math.min(brace, to) - margin });
    const init = brace < to ? this.list({ tokens, from: brace, to }) : undefined;
    return { kind: 'construct', tokens, from, to, parent: undefined, type, init, allocates };
  }
}

function joinLiterals(tokens: Token[]): StringLiteral {
  if (tokens.length > 1) checkLimit('literal length', textLength(tokens));
  return new StringLiteral(tokens);
}

/** `a`, `this->b`, `n::a.b->c`. */
export function memberChain(range: Range): Expr {
  const { tokens, from, to } = range;
  const read = readName(tokens, from, to, false);
  let expr: Expr = read
    ? { kind: 'name', tokens, from, to: read.to, parent: undefined, name: read.name }
    : { kind: 'constant', tokens, from, to: from + 1, parent: undefined, token: tokens[from] };
  while (expr.to < to) expr = memberOf(expr, expr.to, Math.min(to, memberEnd(tokens, expr.to, to)));
  return expr;
}

/** `object` followed by the `.name` or `->name` in `[at, to)`. */
export function memberOf(object: Expr, at: number, to: number): Expr {
  const { tokens, from } = object;
  const name = readName(tokens, at + (tokens[at + 1]?.text === 'template' ? 2 : 1), to, false)?.name;
  if (!name) return opaque({ tokens, from, to });
  return {
    kind: 'member',
    tokens,
    from,
    to,
    parent: undefined,
    object,
    arrow: tokens[at].text === '->',
    name,
  };
}
