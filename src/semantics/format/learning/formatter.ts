/** Learns what a project's own formatter reads for a directive, by running it on that directive. */
import { AnalysisError } from '../../../source/errors';
import type { FunctionSyntax, TypeSyntax } from '../../../syntax/declaration';
import { formatParameterOf, isListType } from '../forwarding';
import type { Code } from './code';
import { type Budget, Run } from './run';
import { Lost } from './values';

/** For each argument, the types that it may be read as. */
export type Reads = TypeSyntax[][];

export interface Lesson {
  /** As much of the text as belongs to the directive, after its flags, width and precision. */
  conversion: string;
  reads: Reads;
}

const MOST_STEPS = 20_000;
/** Plain text after a trial directive. */
const TRAILER = ';;';

let lastId = 0;

export class Formatter {
  readonly id = ++lastId;
  private readonly trials = new Map<string, Reads | undefined>();
  /** Indexes of its parameters. */
  private readonly format: number;
  private readonly list: number;

  constructor(
    /** The same function under different `#if` branches. */
    private readonly variants: readonly Code[],
    syntax: FunctionSyntax,
  ) {
    this.format = formatParameterOf(syntax);
    this.list = syntax.parameters.findIndex(({ type }) => isListType(type));
  }

  /** Its code can be followed, as far as the commonest conversions show. */
  get isReadable(): boolean {
    return (
      this.readsOf('')?.length === 0 && ['%s', '%d', '%u', '%x'].some((each) => this.readsOf(each)?.length)
    );
  }

  /** `head` runs from the `%` to the precision. `letters` follow it, and may go on past the directive. */
  learn(head: string, letters: string): Lesson | undefined {
    const reads = this.readsOf(head + letters);
    if (!reads) return undefined;
    // A letter that it does not know reads nothing either.
    if (reads.length === 0)
      return this.variants.every((code) => code.names(letters[0]))
        ? { conversion: letters[0], reads }
        : undefined;
    let length = 1;
    while (!areSame(this.readsOf(head + letters.slice(0, length)), reads)) length++;
    return { conversion: letters.slice(0, length), reads };
  }

  private readsOf(directive: string): Reads | undefined {
    if (!this.trials.has(directive)) this.trials.set(directive, this.attempt(directive + TRAILER));
    return this.trials.get(directive);
  }

  /** Every way through that gets to the format's end must read as many arguments. */
  private attempt(text: string): Reads | undefined {
    try {
      const ways = this.variants.map((code) => this.waysThrough(code, text));
      const [first, ...others] = ways.flat();
      if (
        !first ||
        ways.some(({ length }) => length === 0) ||
        others.some(({ length }) => length !== first.length)
      )
        return undefined;
      return first.map((type, index) => [...new Set([type, ...others.map((way) => way[index])])]);
    } catch (error) {
      if (error instanceof Lost || error instanceof AnalysisError) return undefined;
      throw error;
    }
  }

  private waysThrough(code: Code, text: string): TypeSyntax[][] {
    const ways: TypeSyntax[][] = [];
    const budget: Budget = { steps: MOST_STEPS };
    for (let choices: boolean[] = []; ;) {
      const { finished, reads } = new Run(code, choices, budget).start(text, this.format, this.list);
      if (finished) ways.push(reads);
      const last = choices.lastIndexOf(true);
      if (last < 0) return ways;
      choices = [...choices.slice(0, last), false];
    }
  }
}

function areSame(a: Reads | undefined, b: Reads): boolean {
  return (
    a?.length === b.length &&
    a.every(
      (types, index) => types.length === b[index].length && types.every((type) => b[index].includes(type)),
    )
  );
}
