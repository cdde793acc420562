/**
 * A sketch of a body is a tree of only the expressions that hold a marked token, and of the declarations that those
 * need, in their scopes. It has no control flow. Most rules can tell from it that there is nothing to report.
 */
import type { Name } from '../preprocessor/name';
import { Flag, isMemberAccess, isOpener, Kind } from '../preprocessor/token';
import { partitionPoint } from '../source/search';
import type { Block, DeclarationStatement, Expr, Range, Statement, VariableNode } from './ast';
import { BodyReader, type Place, type TypeOracle } from './body-reader';
import { variableNode } from './build-statement';
import type { Declarator } from './declaration';
import { isName, Keyword, keywordOf, looksLikeMacro } from './keywords';
import { opaque } from './operands';
import { skipAttributes } from './scan';

export interface FragmentParser {
  expression(range: Range): Expr;
  variable(declarator: Declarator): VariableNode;
}

/** A simple statement or a part of a head; or, with `parts`, a scope. */
interface Part {
  from: number;
  to: number;
  place: Place;
  parts?: Part[];
}

const ALLOCATES = /alloca?$/;

export class Sketcher extends BodyReader {
  /** The names that the statements kept so far mention. */
  private readonly wanted = new Set<Name>();

  constructor(
    private readonly range: Range,
    isType: TypeOracle,
    private readonly marks: readonly number[],
    private readonly parser: FragmentParser,
  ) {
    super(range, isType);
  }

  run(): Block {
    const parts: Part[] = [];
    this.splitBlock(this.range.from, parts);
    return this.block(this.range, parts);
  }

  /** The position in `marks` of the first one at or after a token index. */
  private markFrom(at: number): number {
    return partitionPoint(this.marks.length, (index) => this.marks[index] < at);
  }

  private isMarked(from: number, to: number): boolean {
    const next = this.markFrom(from);
    return next < this.marks.length && this.marks[next] < to;
  }

  private splitBlock(open: number, into: Part[]): number {
    const close = this.closer(open);
    const [first, after] = [this.markFrom(open), this.markFrom(close)];
    if (first === after) return close + 1;
    const parts: Part[] = [];
    for (let at = open + 1; at <= this.marks[after - 1];) at = this.splitStatement(at, close, parts);
    into.push({ from: open, to: close + 1, place: 'statement', parts });
    return close + 1;
  }

  /** What follows an `else`, a `do` or a label counts as a statement of its own. */
  private splitStatement(start: number, end: number, into: Part[]): number {
    const { tokens } = this;
    const at = skipAttributes(tokens, start, end);
    if (at >= end) return end;
    const { kind, text } = tokens[at];
    if (kind === Kind.OpenBrace) return this.splitBlock(at, into);
    if (keywordOf(tokens[at]) === Keyword.Statement && !text.endsWith('return')) {
      if (text === 'case') return this.caseColon(at, end) + 1;
      return tokens[at + 1].kind === Kind.OpenBrace || /^(?:else|do|default|break|continue|goto)$/.test(text)
        ? at + 1
        : this.splitHeaded(at, end, into);
    }
    if (kind === Kind.Semicolon || text === ':') return at + 1;
    if (isName(tokens[at]) && this.text(at + 1, end) === ':') return at + 2;
    const afterMacro =
      this.text(at + 1, end) === '(' ? this.closer(at + 1) + 1 : looksLikeMacro(tokens[at]) ? at + 1 : end;
    const cutShort =
      isName(tokens[at]) &&
      afterMacro < end &&
      (tokens[afterMacro].kind === Kind.OpenBrace || keywordOf(tokens[afterMacro]) === Keyword.Statement);
    const to = cutShort ? afterMacro : this.find(';', at, end);
    this.addSimple({ from: at, to, place: 'statement' }, into);
    return cutShort ? to : to + 1;
  }

  private splitHeaded(keyword: number, end: number, into: Part[]): number {
    const open = this.find('(', keyword, Math.min(end, keyword + 3));
    if (this.text(open, end) !== '(') return keyword + 1;
    const close = this.closer(open);
    const parts: Part[] = [];
    for (let at = open + 1; at < close;) {
      const to = this.find(';', at, close);
      if (to > at)
        this.addSimple(
          { from: at, to, place: this.tokens[keyword].text === 'for' || to < close ? 'init' : 'condition' },
          parts,
        );
      at = to + 1;
    }
    const to = this.splitStatement(close + 1, end, parts);
    if (this.isMarked(keyword, to)) into.push({ from: keyword, to, place: 'statement', parts });
    return Math.max(to, close + 1);
  }

  /** A statement expression whose value is not marked is a block like any other. */
  private addSimple(part: Part, into: Part[]): void {
    const first = this.marks[this.markFrom(part.from)] ?? Infinity;
    let brace = part.from;
    while (
      first < part.to &&
      brace < first &&
      !(this.tokens[brace].kind === Kind.OpenBrace && this.closer(brace) > first)
    )
      brace++;
    const inBlock =
      first < part.to &&
      brace < first &&
      this.tokens[brace - 1].kind === Kind.OpenParen &&
      this.tokens[this.closer(brace) - 1].kind === Kind.Semicolon;
    if (
      inBlock &&
      !this.isMarked(this.closer(brace), part.to) &&
      !this.startsDeclaration(part.from, part.to, part.place)
    )
      this.splitBlock(brace, into);
    else into.push(part);
  }

  /** Goes backwards, so that each declaration is reached after all that could need it. */
  private block({ from, to }: Pick<Range, 'from' | 'to'>, parts: Part[]): Block {
    const statements: Statement[] = [];
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      if (part.parts) this.addScope(part, part.parts, statements);
      else if (this.isMarked(part.from, part.to) || this.mayDeclareWanted(part)) this.keep(part, statements);
    }
    return {
      kind: 'block',
      tokens: this.tokens,
      from,
      to,
      parent: undefined,
      statements: statements.reverse(),
    };
  }

  /** A scope that declares nothing needs no node. */
  private addScope(range: Part, parts: Part[], following: Statement[]): void {
    const block = this.block(range, parts);
    const { statements } = block;
    if (statements.some(({ kind }) => kind === 'declaration')) following.push(block);
    else for (let index = statements.length - 1; index >= 0; index--) following.push(statements[index]);
  }

  /** `using namespace` bears on every name. */
  private mayDeclareWanted({ from, to }: Part): boolean {
    const { tokens, wanted } = this;
    const second = tokens[from + 1];
    if (wanted.size === 0 || isMemberAccess(second) || second.text === '=') return false;
    for (let at = from + 1; at < to; at++) {
      const { name, kind, text } = tokens[at];
      if (name && wanted.has(name)) return true;
      if (kind === Kind.Operator && text === '=') at = this.find(',', at, to);
    }
    return tokens[from].text === 'using';
  }

  /** Adds a part's statements to those that follow it, which are in reverse order. */
  private keep({ from, to, place }: Part, following: Statement[]): void {
    const { tokens } = this;
    const marked = this.isMarked(from, to);
    const declares = this.startsDeclaration(from, to, place);
    if (!declares && !marked) return;
    for (let at = from; at < to; at++) {
      const { name } = tokens[at];
      if (name) this.wanted.add(name);
    }
    if (!declares) return void following.push(...this.expressions(from, to).reverse());
    const colon = this.rangeColon(from, to, place);
    const init = this.declaration({ tokens, from, to: colon });
    if (colon === to) return void following.push(init);
    const body: Block = {
      kind: 'block',
      tokens,
      from: to,
      to: this.range.to,
      parent: undefined,
      statements: following.splice(0).reverse(),
    };
    const range = this.parser.expression({ tokens, from: colon + 1, to });
    following.push({
      kind: 'loop',
      tokens,
      from,
      to: body.to,
      parent: undefined,
      testsFirst: true,
      init,
      range,
      test: undefined,
      step: undefined,
      body,
    });
  }

  private declaration(range: Range): DeclarationStatement {
    const declaration = this.readLocal(range);
    const variables = declaration.declarators.map((declarator) => {
      const { init, bindings } = declarator;
      return init && (bindings || this.isMarked(init.from, init.to))
        ? this.parser.variable(declarator)
        : variableNode(declarator, init && opaque(init));
    });
    return {
      kind: 'declaration',
      tokens: range.tokens,
      from: range.from,
      to: range.to,
      parent: undefined,
      declaration,
      variables,
    };
  }

  private expressions(from: number, to: number): Statement[] {
    const { tokens } = this;
    const statement = (expression: Expr): Statement => ({
      kind: 'expression',
      tokens,
      from: expression.from,
      to: expression.to,
      parent: undefined,
      expression,
    });
    const sign = this.marks[this.markFrom(from)];
    // Of `a = b` with no other mark, only the type of `a` is of interest.
    if (
      tokens[sign].kind === Kind.Operator &&
      !tokens[sign].has(Flag.Watched) &&
      !this.isMarked(sign + 1, to) &&
      !tokens[from].text.endsWith('return') &&
      this.find(tokens[sign].text, from, to) === sign
    ) {
      const [left, right] = [
        this.parser.expression({ tokens, from, to: sign }),
        opaque({ tokens, from: sign + 1, to }),
      ];
      return [
        statement({
          kind: 'assign',
          tokens,
          from,
          to,
          parent: undefined,
          operator: tokens[sign].text,
          left,
          right,
        }),
      ];
    }
    const calls = this.callsAroundMarks(from, to);
    if (calls) return calls.map((call) => statement(this.parser.expression(call)));
    if (!tokens[from].text.endsWith('return') || tokens[from].name?.keyword === 0)
      return [statement(this.parser.expression({ tokens, from, to }))];
    return [
      {
        kind: 'return',
        tokens,
        from,
        to,
        parent: undefined,
        value: this.parser.expression({ tokens, from: from + 1, to }),
      },
    ];
  }

  /** The outermost calls, if they hold all the marks and what becomes of their results does not matter. */
  private callsAroundMarks(from: number, to: number): Range[] | undefined {
    const { tokens } = this;
    const calls: Range[] = [];
    let covered = 0;
    for (let at = from, start = from; at < to; at++) {
      const token = tokens[at];
      if (token.kind === Kind.OpenParen && at > start && isName(tokens[at - 1])) {
        const end = this.closer(at) + 1;
        const inside = this.markFrom(end) - this.markFrom(start);
        const isChained =
          !tokens[start].name ||
          this.text(end, to) === '[' ||
          (start > from && /^[*>]$/.test(tokens[start - 1].text));
        if (inside > 0 && (isChained || ALLOCATES.test(tokens[at - 1].text))) return undefined;
        if (inside > 0) calls.push({ tokens, from: start, to: end });
        covered += inside;
        at = end - 1;
        start = end;
      } else if (token.kind === Kind.OpenBrace || token.text === 'delete') return undefined;
      else if (
        isOpener(token) ||
        !(isName(token) || token.text === 'this' || /^(?:\.|->|::)$/.test(token.text))
      )
        start = at + 1;
    }
    return covered === this.markFrom(to) - this.markFrom(from) ? calls : undefined;
  }
}
