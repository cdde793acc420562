/** Turns tree-sitter's statement nodes into ours. A syntax error costs the statement that holds it. */
import type {
  Block,
  DeclarationStatement,
  Expr,
  Handler,
  Loop,
  Range,
  Statement,
  Test,
  VariableNode,
} from './ast';
import { ExpressionBuilder } from './build-expression';
import type { Declarator } from './declaration';
import { isLowered } from './lower-statement';
import { type Piece, Role } from './lowered';
import { opaque } from './operands';
import { readSignature } from './read-declarator';
import { type Shape, statementEnd } from './shapes';

export class StatementBuilder extends ExpressionBuilder {
  private readonly buildStatement = this.statement.bind(this);

  blockOf({ from, to, inner = [] }: Piece): Block {
    const statements: Statement[] = [];
    for (let start = 0, end; start < inner.length; start = end) {
      end = statementEnd(inner, start);
      this.within(inner, start, end, this.buildStatement, statements);
    }
    return { kind: 'block', tokens: this.tokens, from, to, parent: undefined, statements };
  }

  protected block(shape: Shape): Block {
    const piece = this.firstPiece(shape);
    if (shape.type === 'compound_statement' && !shape.broken) return this.blockOf(piece);
    return { kind: 'block', ...this.rangeOf(shape), parent: undefined, statements: [this.broken(shape)] };
  }

  private broken(shape: Shape): Statement {
    return { kind: 'broken', ...this.rangeOf(shape), parent: undefined };
  }

  private statement(shape: Shape): Statement {
    if (shape.type === 'compound_statement') return this.block(shape);
    const { children } = shape;
    if (shape.broken && (children.length < 2 || children.some((child) => child.type === 'ERROR')))
      return this.broken(shape);
    const range = this.rangeOf(shape);
    const { tokens, from, to } = range;
    const parent = undefined;
    switch (shape.type) {
      case 'expression_statement':
        if (this.roleOf(shape) === Role.Label)
          return { kind: 'label', tokens, from, to, parent, name: tokens[from].text };
        return {
          kind: 'expression',
          tokens,
          from,
          to,
          parent,
          expression: children[0] && this.expression(children[0]),
        };
      case 'declaration':
        return this.declaration(shape);
      case 'init_statement':
      case 'else_clause':
        return this.statement(children[0]);
      case 'return_statement':
        return {
          kind: 'return',
          tokens,
          from,
          to,
          parent,
          value: children[0] && this.expression(children[0]),
        };
      case 'break_statement':
      case 'continue_statement':
        return {
          kind: 'jump',
          tokens,
          from,
          to,
          parent,
          keyword: shape.type === 'break_statement' ? 'break' : 'continue',
          label: '',
        };
      case 'goto_statement':
        return { kind: 'jump', tokens, from, to, parent, keyword: 'goto', label: tokens[from + 1].text };
      case 'if_statement': {
        const { init, test } = this.head(children[0]);
        return {
          kind: 'if',
          tokens,
          from,
          to,
          parent,
          init,
          test,
          then: this.statement(children[1]),
          otherwise: this.otherwise(children[2]),
        };
      }
      case 'switch_statement':
        return this.switchStatement(shape, range);
      case 'while_statement':
        if (this.roleOf(shape) === Role.Label) return this.labelled(shape, range);
        if (tokens[from].text === 'switch') return this.switchStatement(shape, range);
        return this.loop(shape, range) ?? this.broken(shape);
      case 'try_statement':
        return {
          kind: 'try',
          tokens,
          from,
          to,
          parent,
          body: this.block(children[0]),
          handlers: children.slice(1).map((child) => this.handler(child)),
        };
      default:
        return this.loop(shape, range) ?? this.broken(shape);
    }
  }

  private switchStatement({ children }: Shape, { tokens, from, to }: Range): Statement {
    const { init, test } = this.head(children[0]);
    return {
      kind: 'switch',
      tokens,
      from,
      to,
      parent: undefined,
      init,
      test,
      body: this.statement(children[1]),
    };
  }

  /** A controlled statement with labels, as in `switch (0) default: f();`, becomes a block. */
  private labelled(shape: Shape, { tokens, from, to }: Range): Block {
    const parent = undefined;
    const labelEnd = this.firstPiece(shape).to;
    const statements: Statement[] = [
      { kind: 'label', tokens, from, to: labelEnd, parent, name: tokens[from].text },
      this.statement(shape.children[shape.children.length - 1]),
    ];
    return { kind: 'block', tokens, from, to, parent, statements };
  }

  private otherwise(clause: Shape | undefined): Statement | undefined {
    return clause && this.statement(clause.children.length === 1 ? clause.children[0] : clause);
  }

  private loop(shape: Shape, { tokens, from, to }: Range): Statement | undefined {
    const { type, children } = shape;
    const last = children[children.length - 1];
    const make = (body: Shape, parts: Partial<Loop>): Loop => {
      const { init, range, test, step } = parts;
      return {
        kind: 'loop',
        tokens,
        from,
        to,
        parent: undefined,
        testsFirst: body === last,
        init,
        range,
        test,
        step,
        body: this.statement(body),
      };
    };
    if (type === 'while_statement') return make(last, { test: this.head(children[0]).test });
    if (type === 'do_statement') return make(children[0], { test: this.head(last).test });
    if (type === 'for_statement' && children.length === 4) {
      const [init, test, step] = children
        .slice(0, 3)
        .map((child) => (this.isEmpty(child) ? undefined : this.test(child)));
      return make(last, { init, test, step: step?.kind === 'declaration' ? undefined : step });
    }
    if (type !== 'for_range_loop' || children.length < 4) return undefined;
    const variable = this.declaration(children[children.length - 4]);
    const loop = make(last, {
      init: variable.kind === 'declaration' ? variable : undefined,
      range: this.expression(children[children.length - 2]),
    });
    return children.length === 4
      ? loop
      : {
          kind: 'block',
          tokens,
          from,
          to,
          parent: undefined,
          statements: [this.statement(children[0]), loop],
        };
  }

  private isEmpty(shape: Shape): boolean {
    return this.roleOf(shape) === Role.Empty;
  }

  /** The parenthesised part of an `if`, `while` or `switch`. */
  private head(shape: Shape): { init: Statement | undefined; test: Test } {
    const { children } = shape;
    if (shape.broken || children.length === 0) return { init: undefined, test: opaque(this.rangeOf(shape)) };
    return {
      init: children.length > 1 ? this.statement(children[0]) : undefined,
      test: this.test(children[children.length - 1]),
    };
  }

  private test(shape: Shape): Test {
    if (shape.type !== 'declaration') return this.expression(shape);
    const declaration = this.declaration(shape);
    return declaration.kind === 'declaration' ? declaration : opaque(declaration);
  }

  private handler(shape: Shape): Handler {
    const range = this.rangeOf(shape);
    const body = this.block(shape.children.at(-1) ?? shape);
    const { parameters } = readSignature({ tokens: this.tokens, from: range.from + 1, to: body.from });
    return { kind: 'handler', ...range, parent: undefined, parameters, body };
  }

  private declaration(shape: Shape): DeclarationStatement | Statement {
    const piece = this.firstPiece(shape);
    const { declaration } = piece;
    if (!declaration || shape.broken) return this.broken(shape);
    // A condition's declaration holds its value directly.
    const values = shape.children
      .slice(1)
      .map((child) => (child.type === 'init_declarator' ? child.children[1] : child));
    let next = values.length - declaration.declarators.filter(isLowered).length;
    const variables = declaration.declarators.map((declarator) =>
      variableNode(
        declarator,
        isLowered(declarator)
          ? this.initializer(declarator, values[next++])
          : declarator.init && this.operands.simple(declarator.init),
      ),
    );
    const { tokens, from, to } = this.rangeOf(shape);
    return {
      kind: 'declaration',
      tokens,
      from,
      to: Math.max(to, piece.to),
      parent: undefined,
      declaration,
      variables,
    };
  }

  private initializer({ direct, init, tokens, from, to }: Declarator, value: Shape | undefined): Expr {
    if (!value) return opaque(init ?? { tokens, from, to });
    return direct && value.type === 'call_expression'
      ? this.argumentList(value.children[1])
      : this.expression(value);
  }
}

export function variableNode(declarator: Declarator, init: Expr | undefined): VariableNode {
  return {
    kind: 'variable',
    tokens: declarator.tokens,
    from: declarator.from,
    to: declarator.to,
    parent: undefined,
    declarator,
    init,
  };
}
