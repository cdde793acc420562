/** Parses a body or an initialiser on demand: lower it, let tree-sitter parse it, and build our tree. */
import { Kind } from '../preprocessor/token';
import { timed } from '../source/stopwatch';
import type { Block, Expr, Range, VariableNode } from './ast';
import { StatementBuilder, variableNode } from './build-statement';
import type { Declarator } from './declaration';
import type { TypeOracle } from './body-reader';
import { lowerBlock, lowerExpression } from './lower-statement';
import type { Lowered } from './lowered';
import { opaque, OperandBuilder } from './operands';
import { parseLowered } from './shapes';
import type { Branch } from './tree-memory';

export class Parser {
  /** Whether anything parsed so far had a syntax error. */
  failed = false;
  private readonly operands: OperandBuilder;

  constructor(private readonly isType: TypeOracle) {
    this.operands = new OperandBuilder((range) => this.parse(range));
  }

  /** `range` runs from `{` to `}`. */
  body(range: Range): Block {
    return timed('parse', () => {
      const { root, builder } = this.run(range, lowerBlock(range, this.isType));
      return builder.block(root.children.length === 1 ? root.children[0] : root);
    });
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

  private parse(range: Range): Expr {
    const { root, builder } = this.run(range, lowerExpression(range, this.isType));
    const branch = root.broken ? undefined : root.children[0]?.children[0]?.children[0];
    return branch ? builder.expression(branch) : opaque(range);
  }

  private run({ tokens, from }: Range, lowered: Lowered): { root: Branch; builder: StatementBuilder } {
    const root = parseLowered(lowered.text, tokens[from].file.mode.cpp ? 'c++' : 'c');
    this.failed ||= root.broken;
    return { root, builder: new StatementBuilder(tokens, lowered, this.operands) };
  }
}
