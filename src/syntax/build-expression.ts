/** Turns tree-sitter's expression nodes into ours, and maps them back to tokens. */
import { stdargName } from '../library/stdarg';
import { OPERATOR_WORDS } from '../preprocessor/condition';
import { closerOf, Kind, type Token } from '../preprocessor/token';
import type { Block, Expr, ListExpr, Range } from './ast';
import { type TypeSyntax } from './declaration';
import { isName } from './keywords';
import { NAMED_CAST } from './lower-expression';
import { type Piece, Role } from './lowered';
import { memberOf, opaque, type OperandBuilder } from './operands';
import { readSignature, readTypeName } from './read-declarator';
import { nextComma, splitList, templateCloser } from './scan';
import type { Shape } from './shapes';
import { SPLICE } from './unseen-macros';

export abstract class ExpressionBuilder {
  /** The pieces of the block that is being built, and the index at which the present statement starts. */
  protected pieces: readonly Piece[] = [];
  protected base = 0;

  constructor(
    protected readonly tokens: readonly Token[],
    protected readonly operands: OperandBuilder,
  ) {}

  protected abstract block(shape: Shape): Block;

  protected firstPiece(shape: Shape): Piece {
    return this.pieces[this.base + shape.first];
  }

  protected roleOf(shape: Shape): Role {
    return this.pieces[this.base + shape.first].role;
  }

  protected rangeOf({ first, last }: Shape): Range {
    const { tokens, pieces, base } = this;
    const { from } = pieces[base + first];
    const { to } = pieces[base + last];
    return { tokens, from, to: to < from ? from : to };
  }

  private pieceAfter(shape: Shape): Piece {
    return this.pieces[this.base + shape.last + 1];
  }

  private operatorAt(index: number): string {
    const { text, name } = this.tokens[index];
    return (name && OPERATOR_WORDS.get(text)) || text;
  }

  protected expression(shape: Shape): Expr {
    const range = this.rangeOf(shape);
    if (shape.broken) return opaque(range);
    const { tokens, from, to } = range;
    const { children } = shape;
    const parent = undefined;
    switch (shape.type) {
      case 'number_literal':
      case 'identifier':
        return this.operands.build(this.roleOf(shape), range);
      case 'parenthesized_expression':
      case 'condition_clause':
        if (children[0].type === 'compound_statement')
          return { kind: 'statements', tokens, from, to, parent, body: this.block(children[0]) };
        return { kind: 'paren', tokens, from, to, parent, inner: this.expression(children[0]) };
      case 'binary_expression':
      case 'comma_expression':
      case 'assignment_expression': {
        const kind = shape.type === 'assignment_expression' ? 'assign' : 'binary';
        const piece = this.pieceAfter(children[0]);
        const operator = piece.role === Role.Opaque ? SPLICE : this.operatorAt(piece.from);
        return {
          kind,
          tokens,
          from,
          to,
          parent,
          operator,
          left: this.expression(children[0]),
          right: this.expression(children[1]),
        };
      }
      case 'unary_expression':
      case 'pointer_expression':
      case 'update_expression':
        return this.unary(shape, range);
      case 'call_expression':
        return this.call(children[0], this.argumentList(children[1]), range);
      case 'field_expression':
        return memberOf(this.expression(children[0]), this.pieceAfter(children[0]).from, to);
      case 'subscript_expression': {
        const index = children[1].type === 'subscript_argument_list' ? children[1].children[0] : children[1];
        return index
          ? {
              kind: 'index',
              tokens,
              from,
              to,
              parent,
              object: this.expression(children[0]),
              index: this.expression(index),
            }
          : opaque(range);
      }
      case 'conditional_expression': {
        const [test, ...arms] = children.map((child) => this.expression(child));
        return {
          kind: 'conditional',
          tokens,
          from,
          to,
          parent,
          test,
          whenTrue: arms.at(-2),
          whenFalse: arms[arms.length - 1],
        };
      }
      case 'lambda_expression':
        return this.lambda(children[children.length - 1], range);
      default:
        return opaque(range);
    }
  }

  protected argumentList(shape: Shape): ListExpr {
    const { tokens, from, to } = this.rangeOf(shape);
    const elements = shape.children.map((child) => this.expression(child));
    return { kind: 'list', tokens, from, to, parent: undefined, elements, braced: false };
  }

  private unary(shape: Shape, { tokens, from, to }: Range): Expr {
    const [child] = shape.children;
    const operand = this.expression(child);
    const postfix = child.first === shape.first;
    if (!postfix && this.roleOf(shape) === Role.Cast) {
      const type = readTypeName({ tokens, from: from + 1, to: this.firstPiece(shape).to - 1 });
      return { kind: 'cast', tokens, from, to, parent: undefined, type, operand, reads: false };
    }
    const operator = this.operatorAt(postfix ? to - 1 : from);
    return { kind: 'unary', tokens, from, to, parent: undefined, operator, operand, postfix };
  }

  private call(calleeShape: Shape, list: ListExpr, range: Range): Expr {
    const { tokens, from, to } = range;
    const args = list.elements;
    const head = tokens[from].text;
    const leaf = calleeShape.children.length === 0;
    if (leaf && this.roleOf(calleeShape) === Role.CastCallee) {
      const typeRange = NAMED_CAST.test(head)
        ? this.castTarget(from, list.from)
        : { tokens, from, to: list.from };
      const type = readTypeName(typeRange);
      if (args.length !== 1)
        return { kind: 'construct', tokens, from, to, parent: undefined, type, init: list, allocates: false };
      return { kind: 'cast', tokens, from, to, parent: undefined, type, operand: args[0], reads: false };
    }
    if (leaf && this.roleOf(calleeShape) === Role.Sequence && args.length > 0) {
      const join = (left: Expr, right: Expr): Expr => ({
        kind: 'binary',
        tokens,
        from: left.from,
        to: right.to,
        parent: undefined,
        operator: ',',
        left,
        right,
      });
      return { kind: 'paren', tokens, from, to, parent: undefined, inner: args.reduce(join) };
    }
    if (leaf && head === '_Generic' && args.length > 0) return this.selection(args, list, range);
    if (leaf && stdargName(head) === 'arg' && args.length > 1) {
      const type = readTypeName({ tokens, from: nextComma(tokens, list.from + 1, to, true) + 1, to: to - 1 });
      return { kind: 'cast', tokens, from, to, parent: undefined, type, operand: args[0], reads: true };
    }
    const callee = this.expression(calleeShape);
    if (leaf && callee.kind === 'construct' && callee.allocates && !callee.init)
      return { ...callee, to, init: list };
    return { kind: 'call', tokens, from, to, parent: undefined, callee, args };
  }

  /** In `static_cast<a<b>>`, the type keeps the `>>`. */
  private castTarget(from: number, end: number): Range {
    return { tokens: this.tokens, from: from + 2, to: this.tokens[end - 1].text === '>>' ? end : end - 1 };
  }

  private selection([control, ...values]: Expr[], list: Range, { tokens, from, to }: Range): Expr {
    const items = splitList({ tokens, from: list.from + 1, to: to - 1 }, true).slice(1);
    const typeOf = (item: Range | undefined, value: Expr): TypeSyntax | undefined =>
      !item || tokens[item.from].text === 'default'
        ? undefined
        : readTypeName({ tokens, from: item.from, to: value.from - 1 });
    const choices = values.map((value, index) => ({ type: typeOf(items[index], value), value }));
    return { kind: 'generic', tokens, from, to, parent: undefined, control, choices };
  }

  private lambda(bodyShape: Shape, { tokens, from, to }: Range): Expr {
    const body = this.block(bodyShape);
    const captures = { tokens, from: from + 1, to: closerOf(tokens, from, body.from) };
    let at = captures.to + 1;
    if (tokens[at].kind === Kind.Operator && tokens[at].text === '<')
      at = Math.max(at, templateCloser(tokens, at, body.from, false)) + 1;
    while (at < body.from && isName(tokens[at])) at++;
    const { parameters, returns } = readSignature({ tokens, from: at, to: body.from });
    return {
      kind: 'lambda',
      tokens,
      from,
      to,
      parent: undefined,
      captures,
      parameters,
      returns: returns.kind === 'auto' ? undefined : returns,
      body,
    };
  }
}
