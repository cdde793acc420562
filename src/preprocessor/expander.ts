/**
 * Macro replacement.
 *
 * Input is a stack of token runs. The bottom one is the file's text, a directive's operands or an argument. Each
 * one above it is a macro's replacement list, and that macro is disabled until the run has been read to its end.
 * A name that is read while its macro is disabled is flagged, and never replaced, wherever it travels later.
 * Looking for a macro's `(` may read on past the end of a run, which enables that run's macro again; this is the
 * choice that GCC and Clang make where the standard leaves it open.
 */
import { checkLimit, LimitError, LIMITS } from '../source/limits';
import { noteAllocation } from '../source/memory';
import type { Diagnose, Diagnostic } from './diagnostic';
import { standsAlone } from './hazards';
import type { Macro } from './macro';
import { macroTable } from './macro-table';
import { intern, type Name } from './name';
import { Expansion, makerOf } from './provenance';
import { type Invocation, Replacement, type ReplacementHost, type TokenRun } from './replacement';
import { Flag, Kind, type Token } from './token';

export class Input {
  constructor(
    readonly tokens: readonly Token[],
    public index: number,
    public end: number,
    readonly parent?: Input,
    readonly macro?: Name,
    readonly trailingSpace = false,
  ) {}
}

export interface ExpanderHost {
  diagnose: Diagnose;
  /** Replaces a built-in macro, reading its operand from the expander if it has one. */
  builtin(macro: Macro, use: Token): Token[];
  /** Notes a use that passes a string literal to a macro that ignores its arguments. */
  discards(use: Token): void;
  /** Notes `name ( expanded arguments )`, where a macro ignores an argument that may be a format. */
  discardsFormat(use: Token[]): void;
  /** Moves the file's input past the directives that interrupt an argument list. False at the end of the file. */
  refill(input: Input): boolean;
}

/** Deeper expansions are attributed to the one at this depth: nobody reads so many steps, and they cost memory. */
const TRACED_DEPTH = 24;
/** Once one use has handled this many tokens it is metaprogramming, and only its first steps are traced. */
const LONG_USE = { work: 4000, tracedDepth: 3 };
const DEFINED = intern('defined');
const PRAGMA = intern('_Pragma');
const NO_ARGUMENTS: Token[][] = [];

export class Expander implements ReplacementHost {
  /** How long the output may grow. */
  mostTokens: number = LIMITS['token count'].max;
  private input = new Input([], 0, 0);
  private pendingSpace = false;
  private depth = 0;
  /** Tokens handled in this translation unit. */
  private work = 0;
  /** Tokens that traced replacements have made. Some live on, as the provenance of the output. */
  traced = 0;
  private workBeforeUse = 0;
  /** It is expanding arguments that no compiler would, so their faults are none. */
  private speculating = false;

  constructor(private readonly host: ExpanderHost) {}

  diagnose(diagnostic: Diagnostic): void {
    if (!this.speculating) this.host.diagnose(diagnostic);
  }

  /** Expands all of `input` onto `output`. In a `condition`, the operand of `defined` is left alone. */
  expand(input: Input, output: Token[], condition = false): boolean {
    if (++this.depth > LIMITS['expansion depth'].max) throw new LimitError('expansion depth');
    const { input: outer, pendingSpace } = this;
    this.input = input;
    this.pendingSpace = false;
    try {
      this.scan(input, output, condition);
      return this.pendingSpace;
    } finally {
      for (let run: Input | undefined = this.input; run?.macro; run = run.parent) run.macro.disabled = false;
      this.input = outer;
      this.pendingSpace = pendingSpace;
      this.depth--;
    }
  }

  expandAll(tokens: readonly Token[], condition = false): Token[] {
    const output: Token[] = [];
    this.expand(new Input(tokens, 0, tokens.length), output, condition);
    return output;
  }

  expandArgument(argument: readonly Token[]): TokenRun {
    if (!argument.some((token) => token.name !== undefined && macroTable.get(token.name) !== undefined)) {
      return { tokens: argument, trailingSpace: false };
    }
    const input = argument.slice();
    input[0] = input[0].copy(input[0].flags & ~Flag.SpaceBefore, input[0].origin);
    const tokens: Token[] = [];
    return { tokens, trailingSpace: this.expand(new Input(input, 0, input.length), tokens) };
  }

  /** The tokens between the parentheses that come next, unexpanded. */
  readOperand(): Token[] | undefined {
    if (this.peek()?.kind !== Kind.OpenParen) return undefined;
    const args: Token[][] = [];
    return this.readArguments(args, 1) && args[0];
  }

  private scan(base: Input, output: Token[], condition: boolean): void {
    let limit = 0;
    for (;;) {
      if (!this.pendingSpace) passPlain(this.input, output);
      const token = this.next();
      if (token === undefined) return;
      const name = token.name;
      if (name !== undefined) {
        const macro = macroTable.get(name);
        if (macro !== undefined && !token.has(Flag.NoExpand)) {
          if (this.input === base) limit = this.startUse(output);
          else if (output.length > limit) throw new LimitError('expansion size');
          if (this.replace(macro, token, output)) continue;
        } else if (condition && name === DEFINED) {
          this.passDefined(token, output);
          continue;
        }
      }
      output.push(token);
    }
  }

  /** Returns the length that `output` may reach through the use that starts now. */
  private startUse(output: Token[]): number {
    if (this.depth === 1) this.workBeforeUse = this.work;
    if (output.length > this.mostTokens) throw new LimitError('token count');
    return output.length + LIMITS['expansion size'].max;
  }

  private passDefined(keyword: Token, output: Token[]): void {
    output.push(keyword);
    for (let token = this.next(); token !== undefined; token = this.next()) {
      output.push(token);
      if (token.kind !== Kind.OpenParen) return;
    }
  }

  private peek(): Token | undefined {
    let input = this.input;
    while (input.index >= input.end) {
      if (input.parent === undefined) return undefined;
      if (input.macro) input.macro.disabled = false;
      if (input.trailingSpace) this.pendingSpace = true;
      input = this.input = input.parent;
    }
    return input.tokens[input.index];
  }

  /** Like `peek`, but it leaves every macro disabled that is. */
  private upcoming(): Token | undefined {
    let input: Input | undefined = this.input;
    while (input && input.index >= input.end) input = input.parent;
    return input?.tokens[input.index];
  }

  private next(): Token | undefined {
    const token = this.peek();
    if (token === undefined) return undefined;
    this.input.index++;
    let flags = token.flags;
    if (this.pendingSpace) flags |= Flag.SpaceBefore;
    if (token.name !== undefined && token.name.disabled) flags |= Flag.NoExpand;
    this.pendingSpace = false;
    return flags === token.flags ? token : token.copy(flags, token.origin);
  }

  /** False if the name is no use of the macro after all. */
  private replace(macro: Macro, name: Token, output: readonly Token[]): boolean {
    if (macro.directive === undefined) {
      if (macro.assumed !== undefined) return false;
      // In an argument `_Pragma` waits for the rescan, to be obeyed where and as often as it ends up.
      if (macro.name === PRAGMA && this.depth > 1) return false;
      this.push({ tokens: this.host.builtin(macro, name), trailingSpace: false }, undefined);
      return true;
    }
    const use = macro.parameters
      ? this.readCall(macro, name, macro.parameters.length)
      : this.invoke(macro, name, name);
    if (!use) return false;
    if (macro.discards && name.file.own && use.args.some(holdsLiteral)) this.host.discards(name);
    if (macro.ignoresParameter && name.file.own && use.traced) this.noteDiscardedFormat(use);
    if (macro.hazardous && use.traced)
      use.expansion.watched = !standsAlone(macro, output.at(-1), this.upcoming());
    const replacement = new Replacement(use, this);
    if (use.traced) this.traced += replacement.tokens.length + 2;
    this.push(replacement, macro.name);
    return true;
  }

  private noteDiscardedFormat({ macro, name, args, expansion }: Invocation): void {
    const isLost = (argument: readonly Token[], index: number): boolean =>
      !macro.slots.includes(index) &&
      argument.some(({ kind, text }) => kind === Kind.String && text.includes('%'));
    if (this.speculating || name.file.mode.verbatim || !args.some(isLost)) return;
    this.speculating = true;
    const comma = name.as(Kind.Comma, ',');
    const list = args
      .filter(({ length }) => length > 0)
      .flatMap((argument) => [comma, ...this.expandArgument(argument).tokens]);
    this.speculating = false;
    this.host.discardsFormat([name, name.as(Kind.OpenParen, '('), ...list.slice(1), expansion.close]);
  }

  private push({ tokens, trailingSpace }: TokenRun, macro: Name | undefined): void {
    this.spend(tokens.length + 8);
    if (macro) macro.disabled = true;
    this.input = new Input(tokens, 0, tokens.length, this.input, macro, trailingSpace);
  }

  private spend(tokens: number): void {
    this.work += tokens;
    noteAllocation(tokens);
    if (this.work > LIMITS['expansion work'].max) throw new LimitError('expansion work');
  }

  private readCall(macro: Macro, name: Token, wanted: number): Invocation | undefined {
    if (this.peek()?.kind !== Kind.OpenParen) return undefined;
    const args: Token[][] = [];
    const close = this.readArguments(args, macro.variadic ? wanted : Infinity);
    if (!close) {
      const message = `the arguments of \`${name.text}\` are never closed`;
      this.diagnose({
        kind: 'argument-count',
        message,
        help: 'add the missing `)`',
        first: name,
        last: name,
      });
      return undefined;
    }
    if (wanted === 0 && args.length === 1 && args[0].length === 0) args.pop();
    const omitsVariadic = macro.variadic && args.length === wanted - 1;
    if (omitsVariadic) args.push([]);
    if (args.length === wanted) return this.invoke(macro, name, close, args, omitsVariadic);
    this.rejectCount(macro, name, close, args);
    return undefined;
  }

  private invoke(
    macro: Macro,
    name: Token,
    close: Token,
    args = NO_ARGUMENTS,
    omitsVariadic = false,
  ): Invocation {
    const outer = name.origin?.expansion;
    const internal = name.file.ownership === 'system' && macro.directive?.file.ownership === 'system';
    const deepest = this.work - this.workBeforeUse > LONG_USE.work ? LONG_USE.tracedDepth : TRACED_DEPTH;
    const traced = !outer || !(internal || outer.depth >= deepest);
    if (!traced && !internal) outer.abridged = true;
    const expansion = traced ? new Expansion(macro, name, close, argumentsToKeep(macro, name, args)) : outer;
    return { macro, name, args, omitsVariadic, expansion, traced };
  }

  /** Reads from `(` to `)`, which it returns. The last of `most` arguments takes the remaining commas. */
  private readArguments(args: Token[][], most: number): Token | undefined {
    this.next();
    let argument: Token[] = [];
    args.push(argument);
    for (let depth = 0; ;) {
      const token = this.next();
      if (token === undefined) {
        if (this.depth === 1 && this.host.refill(this.input)) continue;
        return undefined;
      }
      if (token.kind === Kind.OpenParen) checkLimit('syntax depth', ++depth);
      else if (token.kind === Kind.CloseParen && depth-- === 0) {
        for (const { length } of args) this.spend(length);
        return token;
      } else if (token.kind === Kind.Comma && depth === 0 && args.length < most) {
        args.push((argument = []));
        continue;
      }
      argument.push(token);
    }
  }

  private rejectCount(macro: Macro, name: Token, close: Token, args: Token[][]): void {
    const wanted = (macro.parameters?.length ?? 0) - Number(macro.variadic);
    const takes = `${macro.variadic ? 'at least ' : ''}${wanted} argument${wanted === 1 ? '' : 's'}`;
    this.diagnose({
      kind: 'argument-count',
      message: `\`${name.text}\` takes ${takes} but is given ${args.length}`,
      help:
        args.length > wanted
          ? 'only parentheses hide a comma from a macro: add them, drop the argument, or make the macro variadic'
          : 'pass the missing arguments',
      first: name,
      last: close,
      cause: [name, close, ...args.flat()],
      other: macro.nameToken,
    });
  }
}

/** Copies the tokens up to the first that may need more than that. */
function passPlain(input: Input, output: Token[]): void {
  const { tokens, end } = input;
  let at = input.index;
  for (; at < end; at++) {
    const token = tokens[at];
    const { name } = token;
    if (name !== undefined && (macroTable.get(name) !== undefined || name.disabled || name === DEFINED))
      break;
    output.push(token);
  }
  input.index = at;
}

function holdsLiteral(argument: readonly Token[]): boolean {
  return argument.some((token) => token.kind === Kind.String);
}

/** What macros pass to each other is most of what an expansion would keep alive, and matters only if it is text. */
function argumentsToKeep(macro: Macro, name: Token, args: Token[][]): Token[][] {
  return makerOf(name) && !macro.stringifies && !args.some(holdsLiteral) ? NO_ARGUMENTS : args;
}
