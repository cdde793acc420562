/** Turns tree-sitter's expression nodes into ours, and maps them back to tokens. */
import { stdargName } from '../library/stdarg';
import { OPERATOR_WORDS } from '../preprocessor/condition';
import { closerOf, Kind, type Token } from '../preprocessor/token';
import type { Block, Expr, ListExpr, Range } from './ast';
import { type TypeSyntax } from './declaration';
import { isName } from './keywords';
import { NAMED_CAST } from './lower-expression';
import { type Lowered, Role } from './lowered';
import { memberOf, opaque, type OperandBuilder } from './operands';
import { readSignature, readTypeName } from './read-declarator';
import { nextComma, splitList, templateCloser } from './scan';
import type { Branch } from './tree-memory';
import { SPLICE } from './unseen-macros';

export abstract class ExpressionBuilder {
  /** The piece at each offset of the lowered text. */
  private readonly pieces: Int32Array;

  constructor(
    protected readonly tokens: readonly Token[],
    protected readonly lowered: Lowered,
    protected readonly operands: OperandBuilder,
  ) {
    const { offsets, text } = lowered;
    this.pieces = new Int32Array(text.length + 1);
    for (let offset = 0, piece = 0; offset <= text.length; offset++) {
      while (piece + 1 < offsets.length && offsets[piece + 1] <= offset) piece++;
      this.pieces[offset] = piece;
    }
  }

  abstract block(branch: Branch): Block;

  protected firstPiece(branch: Branch): number {
    return this.pieces[branch.start];
  }

  protected roleOf(branch: Branch): Role {
    return this.lowered.roles[this.firstPiece(branch)];
  }

  protected rangeOf(branch: Branch): Range {
    const from = this.lowered.from[this.firstPiece(branch)];
    const to = this.lowered.to[this.pieces[Math.max(branch.start, branch.end - 1)]];
    return { tokens: this.tokens, from, to: Math.max(from, to) };
  }

  private pieceAfter(branch: Branch): number {
    return this.pieces[branch.end - 1] + 1;
  }

  /** The index of the token that follows a node in the lowered text. */
  private tokenAfter(branch: Branch): number {
    return this.lowered.from[this.pieceAfter(branch)];
  }

  private operatorAt(index: number): string {
    const { text, name } = this.tokens[index];
    return (name && OPERATOR_WORDS.get(text)) || text;
  }

  expression(branch: Branch): Expr {
    const range = this.rangeOf(branch);
    if (branch.broken) return opaque(range);
    const { tokens, from, to } = range;
    const { children } = branch;
    const parent = undefined;
    switch (branch.type) {
      case 'number_literal':
      case 'identifier':
        return this.operands.build(this.roleOf(branch), range);
      case 'parenthesized_expression':
      case 'condition_clause':
        if (children[0].type === 'compound_statement')
          return { kind: 'statements', tokens, from, to, parent, body: this.block(children[0]) };
        return { kind: 'paren', tokens, from, to, parent, inner: this.expression(children[0]) };
      case 'binary_expression':
      case 'comma_expression':
      case 'assignment_expression': {
        const kind = branch.type === 'assignment_expression' ? 'assign' : 'binary';
        const isSplice = this.lowered.roles[this.pieceAfter(children[0])] === Role.Opaque;
        const operator = isSplice ? SPLICE : this.operatorAt(this.tokenAfter(children[0]));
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
        return this.unary(branch, range);
      case 'call_expression':
        return this.call(children[0], this.argumentList(children[1]), range);
      case 'field_expression':
        return memberOf(this.expression(children[0]), this.tokenAfter(children[0]), to);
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

  argumentList(branch: Branch): ListExpr {
    const { tokens, from, to } = this.rangeOf(branch);
    const elements = branch.children.map((child) => this.expression(child));
    return { kind: 'list', tokens, from, to, parent: undefined, elements, braced: false };
  }

  private unary(branch: Branch, { tokens, from, to }: Range): Expr {
    const [child] = branch.children;
    const operand = this.expression(child);
    const postfix = child.start === branch.start;
    if (!postfix && this.roleOf(branch) === Role.Cast) {
      const type = readTypeName({ tokens, from: from + 1, to: this.lowered.to[this.firstPiece(branch)] - 1 });
      return { kind: 'cast', tokens, from, to, parent: undefined, type, operand, reads: false };
    }
    const operator = this.operatorAt(postfix ? to - 1 : from);
    return { kind: 'unary', tokens, from, to, parent: undefined, operator, operand, postfix };
  }

  private call(calleeBranch: Branch, list: ListExpr, range: Range): Expr {
    const { tokens, from, to } = range;
    const args = list.elements;
    const head = tokens[from].text;
    const leaf = calleeBranch.children.length === 0;
    if (leaf && this.roleOf(calleeBranch) === Role.CastCallee) {
      const typeRange = NAMED_CAST.test(head)
        ? this.castTarget(from, list.from)
        : { tokens, from, to: list.from };
      const type = readTypeName(typeRange);
      if (args.length !== 1)
        return { kind: 'construct', tokens, from, to, parent: undefined, type, init: list, allocates: false };
      return { kind: 'cast', tokens, from, to, parent: undefined, type, operand: args[0], reads: false };
    }
    if (leaf && this.roleOf(calleeBranch) === Role.Sequence && args.length > 0) {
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
    const callee = this.expression(calleeBranch);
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

  private lambda(bodyBranch: Branch, { tokens, from, to }: Range): Expr {
    const body = this.block(bodyBranch);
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
