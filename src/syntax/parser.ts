/** Parses a body or an initialiser on demand: lower it, let tree-sitter parse it, and build our tree. */
import { Kind } from '../preprocessor/token';
import { timed } from '../source/stopwatch';
import type { Block, Expr, Range, VariableNode } from './ast';
import { StatementBuilder, variableNode } from './build-statement';
import type { Declarator } from './declaration';
import type { TypeOracle } from './lower-expression';
import { lowerBlock, lowerExpression } from './lower-statement';
import type { Lowered } from './lowered';
import { opaque, OperandBuilder } from './operands';
import type { Focus } from './sketch';
import type { Branch } from './tree-memory';
import { withTree } from './tree-sitter';

export class Parser {
  /** Whether anything parsed so far had a syntax error. */
  failed = false;
  private readonly operands = new OperandBuilder((range) => this.parse(range, false));

  constructor(private readonly isType: TypeOracle) {}

  /** `range` runs from `{` to `}`. With a `focus`, the result is a sketch. */
  body(range: Range, focus?: Focus): Block {
    return timed('parse', () => {
      const { root, builder } = this.run(range, lowerBlock(range, this.isType, focus));
      return builder.block(root.children.length === 1 ? root.children[0] : root);
    });
  }

  expression(range: Range): Expr {
    return timed('parse', () => this.operands.simple(range) ?? this.parse(range, false));
  }

  variable(declarator: Declarator): VariableNode {
    const { init, direct } = declarator;
    const isArguments = direct && init?.tokens[init.from].kind === Kind.OpenParen;
    return variableNode(declarator, init && (isArguments ? this.parse(init, true) : this.expression(init)));
  }

  private parse(range: Range, asArguments: boolean): Expr {
    const { root, builder } = this.run(range, lowerExpression(range, this.isType, asArguments));
    const branch = root.broken ? undefined : root.children[0]?.children[0]?.children[0];
    if (!branch) return opaque(range);
    return asArguments ? builder.argumentList(branch.children[1]) : builder.expression(branch);
  }

  private run({ tokens, from }: Range, lowered: Lowered): { root: Branch; builder: StatementBuilder } {
    const root = withTree(lowered.text, tokens[from].file.mode.cpp ? 'c++' : 'c', (copy) => copy);
    this.failed ||= root.broken;
    return { root, builder: new StatementBuilder(tokens, lowered, this.operands) };
  }
}
