/** Builds one macro's replacement list: argument substitution, `#`, `##` and `__VA_OPT__` (C23 6.10.5). */
import { checkLimit, LimitError, LIMITS } from '../source/limits';
import type { Diagnose } from './diagnostic';
import { argumentHazards } from './hazards';
import { lex } from './lexing/lexer';
import { type Macro, Slot } from './macro';
import { macroTable } from './macro-table';
import { type Expansion, Operation, type Origin, Substitution } from './provenance';
import { closerOf, Flag, Kind, spell, textLength, Token } from './token';

export interface TokenRun {
  tokens: readonly Token[];
  /** It ends in something that expanded to nothing and had white space before it, which `#` must see. */
  trailingSpace: boolean;
}

export interface Invocation {
  macro: Macro;
  name: Token;
  args: readonly (readonly Token[])[];
  /** `F(a)` rather than `F(a,)`: only then does `, ##__VA_ARGS__` drop its comma. */
  omitsVariadic: boolean;
  expansion: Expansion;
  /** False where `expansion` is an outer one, standing in for steps that are not worth recording. */
  traced: boolean;
}

export interface ReplacementHost {
  expandArgument(argument: readonly Token[]): TokenRun;
  diagnose: Diagnose;
}

/** A longer argument is a block of code, whose tokens are passed on as they are instead of being copied. */
const LONGEST_TRACED_ARGUMENT = 400;
const POSITION = Flag.SpaceBefore | Flag.LineStart;

export class Replacement implements TokenRun {
  tokens: Token[] = [];
  trailingSpace: boolean;
  private readonly expanded: (TokenRun | undefined)[] = [];
  private readonly watched: number;
  /** The `##` whose right operand comes next. */
  private paste: Token | undefined = undefined;
  /** The last operand was empty: a placemarker. */
  private placemarker = false;

  constructor(
    private readonly use: Invocation,
    private readonly host: ReplacementHost,
  ) {
    this.trailingSpace = use.name.has(Flag.SpaceBefore);
    this.watched = use.traced && use.expansion.watched ? Flag.Watched : use.name.flags & Flag.Watched;
    this.substitute(0, use.macro.body.length);
  }

  private substitute(from: number, to: number): void {
    const { body, slots, parameters } = this.use.macro;
    for (let at = from; at < to; at++) {
      const token = body[at];
      if (token.kind === Kind.HashHash) {
        this.paste = token;
        continue;
      }
      if (at > from && !this.paste && token.has(Flag.SpaceBefore)) this.trailingSpace = true;
      if (token.kind === Kind.Hash && parameters) at = this.stringify(at);
      else if (slots[at] === Slot.Text) this.add(token, this.use.expansion, this.watched);
      else if (slots[at] === Slot.Optional) at = this.optional(at);
      else this.argument(at, at + 1 < to && body[at + 1].kind === Kind.HashHash);
    }
  }

  /** Adds a token whose white space is decided by what stands before it. */
  private add(token: Token, origin: Origin | undefined, extraFlags: number): void {
    const flags = (token.flags & ~POSITION) | extraFlags | (this.trailingSpace ? Flag.SpaceBefore : 0);
    const copy = token.copy(flags, origin);
    const left = this.paste && !this.placemarker ? this.tokens.pop() : undefined;
    if (left) this.tokens.push(...this.join(left, copy));
    else this.tokens.push(copy);
    this.paste = undefined;
    this.placemarker = this.trailingSpace = false;
  }

  private addNothing(): void {
    if (!this.paste) this.placemarker = true;
    this.paste = undefined;
  }

  private argument(slot: number, beforePaste: boolean): void {
    const { macro, args, expansion } = this.use;
    const index = macro.slots[slot];
    // A `##` outside `__VA_OPT__` pastes its result, and leaves the parameters in it to be expanded.
    const afterPaste = this.paste !== undefined && macro.body[slot - 1].kind === Kind.HashHash;
    const raw = beforePaste || afterPaste;
    if (afterPaste && macro.variadic && index === args.length - 1) this.elideComma(slot, args[index]);
    const run = raw ? undefined : this.expandedArgument(index);
    const tokens = run ? run.tokens : args[index];
    if (tokens.length === 0) this.addNothing();
    // An argument's first token has lost its own white space unless the argument was expanded.
    else if (tokens !== args[index] && tokens[0].has(Flag.SpaceBefore)) this.trailingSpace = true;
    const traced = this.use.traced && tokens.length <= LONGEST_TRACED_ARGUMENT;
    const watched = traced && argumentHazards(macro, slot, tokens) ? Flag.Watched : this.watched;
    let origin: Substitution | undefined;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      if (traced && (!origin || origin.previous !== token.origin)) {
        origin = new Substitution(expansion, slot, token.origin);
      }
      if (at === 0) this.add(token, origin ?? token.origin, watched);
      else this.tokens.push(origin ? token.copy(token.flags | watched, origin) : token);
    }
    if (run?.trailingSpace) this.trailingSpace = true;
    if (this.tokens.length > LIMITS['expansion size'].max) throw new LimitError('expansion size');
  }

  /** GNU: in `, ## __VA_ARGS__` nothing is pasted, and the comma goes if the arguments are left out. */
  private elideComma(slot: number, argument: readonly Token[]): void {
    if (this.placemarker || this.tokens.at(-1)?.kind !== Kind.Comma) return;
    const onlyParameter = this.use.args.length === 1 && this.use.macro.body[slot].file.mode.gnu;
    if (argument.length === 0 && (this.use.omitsVariadic || onlyParameter)) this.tokens.pop();
    this.trailingSpace = argument.length > 0 && argument[0].has(Flag.SpaceBefore);
    this.paste = undefined;
  }

  private expandedArgument(index: number): TokenRun {
    return (this.expanded[index] ??= this.host.expandArgument(this.use.args[index]));
  }

  /** Returns the index of `__VA_OPT__`'s closing parenthesis. */
  private optional(at: number): number {
    const close = closerOf(this.use.macro.body, at + 1);
    const present = this.expandedArgument(this.use.args.length - 1).tokens.length > 0;
    if (present && close > at + 2) this.substitute(at + 2, close);
    else this.addNothing();
    return close;
  }

  /** Returns the index of the operand's last token. */
  private stringify(hash: number): number {
    const { macro, args, expansion } = this.use;
    let last = hash + 1;
    let operand = args[macro.slots[last]];
    if (macro.slots[last] === Slot.Optional) {
      const { tokens, paste, placemarker, trailingSpace } = this;
      this.tokens = [];
      this.paste = undefined;
      last = this.optional(last);
      operand = this.tokens;
      Object.assign(this, { tokens, paste, placemarker, trailingSpace });
    }
    for (const { name } of operand) if (name) macroTable.get(name);
    const { file, start } = macro.body[hash];
    const text = quote(operand);
    const token = new Token(
      Kind.String,
      text,
      undefined,
      Flag.Synthetic,
      file,
      start,
      macro.body[last].end,
      undefined,
    );
    this.add(token, new Operation(expansion, '#', operand), this.watched);
    return last;
  }

  private join(left: Token, right: Token): Token[] {
    const place = this.paste ?? left;
    checkLimit('made token length', left.text.length + right.text.length);
    const made = lex(left.text + right.text, place.file.mode, place.file);
    const suffixed = made.length === 2 && made[1].has(Flag.Suffix);
    if (suffixed && made[0].text === left.text) return [left, right.copy(made[1].flags, right.origin)];
    if (made.length !== 1 || made[0].has(Flag.Unterminated) || made[0].has(Flag.SpaceBefore)) {
      this.rejectPaste(left, right);
      return [left, right];
    }
    const { kind, text, name } = made[0];
    const flags = (left.flags & (Flag.SpaceBefore | Flag.Watched)) | (right.flags & Flag.Watched);
    // `L ## "text"` stays the user's literal, so that findings can point into it.
    if (right.kind === Kind.String || right.kind === Kind.Character) {
      const kept = flags | (right.flags & (Flag.Synthetic | Flag.Spliced));
      return [new Token(kind, text, name, kept, right.file, right.start, right.end, right.origin)];
    }
    for (const operand of [left, right]) if (operand.name) macroTable.get(operand.name);
    const origin = new Operation(this.use.expansion, '##', this.use.traced ? [left, right] : []);
    const watched = origin.macros.some((macro) => macro && !macro.parameters) ? Flag.Watched : 0;
    return [
      new Token(
        kind,
        text,
        name,
        flags | watched | Flag.Synthetic,
        place.file,
        place.start,
        place.end,
        origin,
      ),
    ];
  }

  private rejectPaste(left: Token, right: Token): void {
    const literals = left.kind === Kind.String && right.kind === Kind.String;
    const place = (this.paste ?? left).copy(0, this.use.expansion);
    this.host.diagnose({
      kind: 'paste',
      message: `pasting \`${left.text}\` and \`${right.text}\` gives \`${left.text}${right.text}\`, which is not one token`,
      help: literals
        ? 'remove the `##`: adjacent string literals are joined anyway'
        : 'remove the `##`, or pass operands that form one name, number or operator',
      first: place,
      last: place,
      cause: [left, right],
    });
  }
}

function quote(tokens: readonly Token[]): string {
  checkLimit('made token length', textLength(tokens));
  const escaped = tokens.map((token) => {
    if (token.kind !== Kind.String && token.kind !== Kind.Character) return token;
    const text = token.text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n');
    return new Token(token.kind, text, undefined, token.flags, token.file, token.start, token.end, undefined);
  });
  const text = spell(escaped);
  // A stray backslash at the end would escape the closing quote: GCC drops it.
  let end = text.length;
  while (text[end - 1] === '\\') end--;
  const dangling = (text.length - end) % 2 === 1;
  return `"${dangling ? text.slice(0, -1) : text}"`;
}
