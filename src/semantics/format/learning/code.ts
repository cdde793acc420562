/** A formatter's code, from the translation unit or from the bare text of another file. */
import type { Name } from '../../../preprocessor/name';
import { Kind } from '../../../preprocessor/token';
import type { Block, Expr, Label, Range } from '../../../syntax/ast';
import { tokensOf } from '../../../syntax/nodes';
import { Parser } from '../../../syntax/parser';
import type { Program } from '../../program';
import type { FunctionSymbol } from '../../symbols';

export interface Definition {
  parameters: readonly (Name | undefined)[];
  body: Range;
}

export interface Surroundings {
  definition(name: Name): Definition | undefined;
  constant(name: Name): number | undefined;
  isType(name: Name): boolean;
}

/** Parses each part once, when a run first reaches it. */
export class Code {
  private readonly parser: Parser;
  private readonly bodies = new Map<Definition, Block>();
  private readonly helpers = new Map<Name, Definition | undefined>();
  private readonly cases = new Map<Label, Expr[]>();

  constructor(
    readonly main: Definition,
    readonly surroundings: Surroundings,
  ) {
    this.parser = new Parser(({ last }) => /^bool$|_t$/.test(last.text) || surroundings.isType(last));
  }

  helper(name: Name): Definition | undefined {
    if (!this.helpers.has(name)) this.helpers.set(name, this.surroundings.definition(name));
    return this.helpers.get(name);
  }

  bodyOf(definition: Definition): Block {
    let body = this.bodies.get(definition);
    if (!body) this.bodies.set(definition, (body = this.parser.body(definition.body)));
    return body;
  }

  /** The value of a `case`, or the two ends of its range. */
  boundsOf(label: Label): Expr[] {
    let bounds = this.cases.get(label);
    if (!bounds) {
      const { tokens, from, to } = label;
      const dots = from + tokensOf(label).findIndex(({ text }) => text === '...');
      const ends = dots > from ? [from, dots, to - 1] : [from, to - 1];
      bounds = ends
        .slice(1)
        .map((end, index) => this.parser.expression({ tokens, from: ends[index] + 1, to: end }));
      this.cases.set(label, bounds);
    }
    return bounds;
  }

  /** Whether the formatter itself has a character constant for a letter. */
  names(letter: string): boolean {
    return tokensOf(this.main.body).some(
      ({ kind, text }) => kind === Kind.Character && text.endsWith(`'${letter}'`),
    );
  }
}

export function definitionOfSymbol({ entry, syntax }: FunctionSymbol): Definition | undefined {
  const body = entry?.body;
  return body && { parameters: syntax.parameters.map(({ name }) => name?.name), body };
}

/** What a function that is defined in the translation unit can see. */
export function surroundingsOf({ scope }: FunctionSymbol, program: Program): Surroundings {
  const lookup = (name: Name): ReturnType<typeof scope.lookup> =>
    program.guard(() => scope.lookup(name, Infinity, 'ordinary'), []);
  return {
    definition: (name) => {
      const all = lookup(name).flatMap(
        (symbol) => (symbol.kind === 'function' && definitionOfSymbol(symbol)) || [],
      );
      return all.length === 1 ? all[0] : undefined;
    },
    constant: (name) => {
      const [symbol] = lookup(name);
      const value = symbol?.kind === 'enumerator' ? symbol.value() : undefined;
      return value === undefined ? undefined : Number(value);
    },
    isType: (name) => lookup(name)[0]?.kind === 'type',
  };
}
