import { checkLimit } from '../source/limits';
import type { Diagnose } from './diagnostic';
import { bodyHazards } from './hazards';
import type { Directive } from './lexed-file';
import { intern, type Name } from './name';
import { closerOf, Flag, Kind, type Token } from './token';

export const VA_ARGS = intern('__VA_ARGS__');
export const VA_OPT = intern('__VA_OPT__');

/** Values of `Macro.slots` that are no parameter's index. */
export enum Slot {
  Text = -1,
  Optional = -2,
}

/** The identity of every `#define USE_FEATURE`. It leaves no token behind, so it does not matter which line defined it. */
const SWITCH = 1;
let lastIdentity = SWITCH;

export class Macro {
  /** Macros with the same identity can stand for each other. */
  readonly identity: number;
  /** For each token of the body: the index of the parameter that it names, or a `Slot`. */
  readonly slots: number[];
  /** It has parameters and uses none, like a logging macro that is switched off. */
  readonly discards: boolean;
  /** Its body leaves some parameter out. */
  readonly ignoresParameter: boolean;
  readonly stringifies: boolean;
  private hazards: boolean | undefined = undefined;

  constructor(
    readonly name: Name,
    /** Undefined for an object-like macro. */
    readonly parameters: Name[] | undefined,
    readonly variadic: boolean,
    readonly body: Token[],
    /** Undefined for a built-in macro such as `__LINE__`. */
    readonly directive: Directive | undefined,
    /**
     * Set for a macro that a guessed configuration defines: its value in `#if`. In code it is never replaced, because
     * nobody knows what it stands for.
     */
    readonly assumed: bigint | undefined = undefined,
  ) {
    this.identity = directive && body.length === 0 && !parameters ? SWITCH : ++lastIdentity;
    this.slots = body.map((token) => {
      if (!parameters || !token.name) return Slot.Text;
      return variadic && token.name === VA_OPT ? Slot.Optional : parameters.indexOf(token.name);
    });
    this.stringifies = parameters !== undefined && body.some(({ kind }) => kind === Kind.Hash);
    this.discards = parameters !== undefined && this.slots.every((slot) => slot === Slot.Text);
    this.ignoresParameter = parameters?.some((_, index) => !this.slots.includes(index)) ?? false;
  }

  /** The body alone can make an expansion misread: see hazards.ts. */
  get hazardous(): boolean {
    return (this.hazards ??= this.directive?.file.ownership !== 'system' && bodyHazards(this.body));
  }

  /** The name in the `#define` line. */
  get nameToken(): Token | undefined {
    return this.directive?.file.tokens[this.directive.from + 2];
  }

  /** Whether redefining one as the other is allowed: C17 6.10.3p2. */
  equals(other: Macro): boolean {
    const spaced = (token: Token, index: number): boolean => index > 0 && token.has(Flag.SpaceBefore);
    return (
      this.variadic === other.variadic &&
      this.parameters?.map((name) => name.text).join() ===
        other.parameters?.map((name) => name.text).join() &&
      this.body.length === other.body.length &&
      this.body.every((a, index) => {
        const b = other.body[index];
        return a.text === b.text && spaced(a, index) === spaced(b, index);
      })
    );
  }
}

/** The macro of a `#define` line: the same object every time, which lets headers be shared. */
export function macroOf(directive: Directive, diagnose?: Diagnose): Macro | undefined {
  return (directive.macro ??= parseDefinition(directive, (token, message, help) => {
    diagnose?.({ kind: 'definition', message, help, first: token, last: token });
    return undefined;
  }));
}

const LONGEST_KEPT_CHECK = 80;

type Reject = (token: Token, message: string, help: string) => undefined;

function parseDefinition(directive: Directive, reject: Reject): Macro | undefined {
  const tokens = directive.operands;
  const name = tokens[0]?.name;
  if (!name || name.text === 'defined') {
    return reject(
      tokens[0] ?? directive.last,
      '`#define` names no macro',
      'start the definition with an identifier',
    );
  }
  if (tokens[1]?.kind !== Kind.OpenParen || tokens[1].has(Flag.SpaceBefore)) {
    return checkOperators(new Macro(name, undefined, false, tokens.slice(1), directive), reject);
  }
  const parameters: Name[] = [];
  let variadic = false;
  let at = 2;
  while (tokens[at]?.kind !== Kind.CloseParen) {
    const separated = parameters.length === 0 || tokens[at++]?.kind === Kind.Comma;
    const token = tokens[at] as Token | undefined;
    if (!separated || variadic || !token || (!token.name && token.text !== '...')) {
      const help =
        'list identifiers between the parentheses, or put a blank before `(` if it starts the body';
      return reject(token ?? directive.last, `the parameter list of \`${name.text}\` is malformed`, help);
    }
    if (token.name && parameters.includes(token.name)) {
      return reject(
        token,
        `\`${name.text}\` has two parameters named \`${token.text}\``,
        'rename one of them',
      );
    }
    checkLimit('parameter count', parameters.push(token.name ?? VA_ARGS));
    if (token.name) at++;
    variadic = tokens[at]?.text === '...';
    if (variadic) at++;
  }
  return checkOperators(
    new Macro(name, parameters, variadic, withoutCompileTimeChecks(tokens.slice(at + 1)), directive),
    reject,
  );
}

/**
 * Type-checking macros put thousands of tokens under `if (__builtin_constant_p(x))`, only to make the compiler warn.
 * A compiler may always answer 0 there, and so does the linter: such a block is left empty.
 */
function withoutCompileTimeChecks(body: Token[]): Token[] {
  const test =
    body.length > LONGEST_KEPT_CHECK && !body[0].file.mode.verbatim
      ? body.findIndex(({ text }) => text === '__builtin_constant_p')
      : -1;
  if (test < 2 || body[test - 2].text !== 'if') return body;
  const open = closerOf(body, test - 1) + 1;
  const close =
    body[open]?.kind === Kind.OpenBrace && closerOf(body, test + 1) === open - 2
      ? closerOf(body, open)
      : open;
  return close - open > LONGEST_KEPT_CHECK ? [...body.slice(0, open + 1), ...body.slice(close)] : body;
}

function checkOperators(macro: Macro, reject: Reject): Macro | undefined {
  const { body, slots } = macro;
  for (let index = 0; index < body.length; index++) {
    const token = body[index];
    if (token.kind === Kind.HashHash && (index === 0 || index === body.length - 1)) {
      const side = index === 0 ? 'left' : 'right';
      return reject(
        token,
        `\`##\` has nothing on its ${side} to paste`,
        'remove it, or give it two operands',
      );
    }
    if (token.kind === Kind.Hash && macro.parameters && (slots[index + 1] ?? Slot.Text) === Slot.Text) {
      const message = `\`#\` is not followed by a parameter of \`${macro.name.text}\``;
      return reject(token, message, '`#` turns only a parameter into a string: name one, or write a literal');
    }
    if (slots[index] !== Slot.Optional) continue;
    if (body[index + 1]?.kind !== Kind.OpenParen || closerOf(body, index + 1) === body.length) {
      return reject(token, '`__VA_OPT__` lacks its parentheses', 'write `__VA_OPT__(tokens)`');
    }
  }
  return macro;
}
