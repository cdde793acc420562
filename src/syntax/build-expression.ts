/** Turns tree-sitter's expression nodes into ours, and maps them back to tokens. */
import { stdargName } from '../library/stdarg';
import type { Language } from '../platform/dialect';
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
import { type Shape, shapesOf } from './shapes';
import { SPLICE } from './unseen-macros';

export abstract class ExpressionBuilder {
  /** Whether anything built so far had a syntax error. */
  failed = false;
  /** The pieces that are being built from, and the index at which the present statement starts. */
  private pieces: readonly Piece[] = [];
  private base = 0;
  private readonly buildExpression = this.expression.bind(this);
  private readonly buildValue = this.value.bind(this);
  private readonly buildArguments = this.arguments.bind(this);

  constructor(
    protected readonly tokens: readonly Token[],
    private readonly language: Language,
    protected readonly operands: OperandBuilder,
  ) {}

  abstract blockOf(piece: Piece): Block;

  protected abstract block(shape: Shape): Block;

  /** `pieces` are those of one expression statement. */
  loneExpression(pieces: readonly Piece[], range: Range): Expr {
    const built = this.within(pieces, 0, pieces.length, this.buildValue);
    return (built.length === 1 && built[0]) || opaque(range);
  }

  /** Parses the pieces in `[start, end)`, and builds each statement that they make. */
  protected within<T>(
    inner: readonly Piece[],
    start: number,
    end: number,
    build: (statement: Shape) => T,
    built: T[] = [],
  ): T[] {
    const { pieces, base } = this;
    const shapes = shapesOf(inner, start, end, this.language);
    this.pieces = inner;
    this.base = start;
    for (let index = 0; index < shapes.length; index++) {
      this.failed ||= shapes[index].broken;
      built.push(build(shapes[index]));
    }
    this.pieces = pieces;
    this.base = base;
    return built;
  }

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
        return this.operand(this.firstPiece(shape), range);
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
        const [test, ...arms] = children.map(this.buildExpression);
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
    const { inner } = this.firstPiece(shape);
    const elements = !inner
      ? shape.children.map(this.buildExpression)
      : (this.within(inner, 0, inner.length, this.buildArguments)[0] ?? [
          opaque({ tokens, from: from + 1, to: to - 1 }),
        ]);
    return { kind: 'list', tokens, from, to, parent: undefined, elements, braced: false };
  }

  private value({ type, broken, children }: Shape): Expr | undefined {
    return type === 'expression_statement' && !broken && children.length > 0
      ? this.expression(children[0])
      : undefined;
  }

  private operand({ role, inner }: Piece, range: Range): Expr {
    if (!inner) return this.operands.build(role, range);
    if (role === Role.Nested) return this.loneExpression(inner, range);
    const { tokens, from, to } = range;
    if (inner.length === 1 && inner[0].inner)
      return { kind: 'statements', tokens, from, to, parent: undefined, body: this.blockOf(inner[0]) };
    const value = this.loneExpression(inner, { tokens, from: from + 1, to: to - 1 });
    return { kind: 'paren', tokens, from, to, parent: undefined, inner: value };
  }

  /** Those of a statement that is one call. */
  private arguments({ broken, children }: Shape): Expr[] | undefined {
    return broken ? undefined : children[0].children[1]?.children.map(this.buildExpression);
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
