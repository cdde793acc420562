/** Parses a body or an initialiser on demand: lower it, let tree-sitter parse it, and build our tree. */
import { Kind } from '../preprocessor/token';
import { timed } from '../source/stopwatch';
import type { Block, Expr, Range, VariableNode } from './ast';
import { StatementBuilder, variableNode } from './build-statement';
import type { Declarator } from './declaration';
import type { TypeOracle } from './body-reader';
import { lowerBlock, lowerExpression } from './lower-statement';
import { OperandBuilder } from './operands';

export class Parser {
  /** Whether anything parsed so far had a syntax error. */
  failed = false;
  private readonly operands: OperandBuilder;

  constructor(private readonly isType: TypeOracle) {
    this.operands = new OperandBuilder((range) =>
      this.build(range, (builder) => builder.loneExpression(lowerExpression(range, isType), range)),
    );
  }

  /** `range` runs from `{` to `}`. */
  body(range: Range): Block {
    return timed('parse', () =>
      this.build(range, (builder) => builder.blockOf(lowerBlock(range, this.isType))),
    );
  }

  expression(range: Range): Expr {
    return timed('parse', () => this.operands.expression(range));
  }

  variable(declarator: Declarator): VariableNode {
    const { init, direct } = declarator;
    const isArguments = direct && init?.tokens[init.from].kind === Kind.OpenParen;
    return variableNode(
      declarator,
      init && (isArguments ? this.operands.argumentList(init) : this.expression(init)),
    );
  }

  private build<T>({ tokens, from }: Range, read: (builder: StatementBuilder) => T): T {
    const builder = new StatementBuilder(tokens, tokens[from].file.mode.cpp ? 'c++' : 'c', this.operands);
    const node = read(builder);
    this.failed ||= builder.failed;
    return node;
  }
}
