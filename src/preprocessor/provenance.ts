/** How a token got from where it is spelled to where it ends up. */
import type { LexedFile } from './lexed-file';
import type { Macro } from './macro';
import type { Token } from './token';

/** One replacement of a macro. It is the origin of the tokens copied from the body. */
export class Expansion {
  readonly type = 'body';
  readonly depth: number;
  /** Its body is hazardous, and its neighbours do not rule the hazard out: see hazards.ts. */
  watched = false;
  /** It stands in for the expansions inside it, which were too many to trace. */
  abridged = false;

  constructor(
    readonly macro: Macro,
    /** The macro's name at the use, which has its own origin. */
    readonly name: Token,
    /** The use's closing parenthesis, or its name again. */
    readonly close: Token,
    /** The arguments as written. There are none where another macro's body passes no text. */
    readonly args: readonly (readonly Token[])[],
  ) {
    this.depth = name.origin ? name.origin.expansion.depth + 1 : 1;
  }

  get expansion(): Expansion {
    return this;
  }
}

/** The origin of an argument's tokens, at one place where the body names its parameter. */
export class Substitution {
  readonly type = 'argument';

  constructor(
    readonly expansion: Expansion,
    /** The index in the macro's body. */
    readonly slot: number,
    /** Their origin within the argument. */
    readonly previous: Origin | undefined,
  ) {}
}

/** The origin of the token that one `#` or `##` made. */
export class Operation {
  readonly type = 'operation';
  /** What each operand was defined as at that moment. */
  readonly macros: (Macro | undefined)[];

  constructor(
    readonly expansion: Expansion,
    readonly operator: '#' | '##',
    readonly operands: readonly Token[],
  ) {
    this.macros = operands.map((operand) => operand.name?.macro);
  }
}

export type Origin = Expansion | Substitution | Operation;

export interface Span {
  file: LexedFile;
  start: number;
  end: number;
}

/** The origin that says where a token is spelled: it looks through the macros that only passed it on. */
export function makerOf(token: Token): Expansion | Operation | undefined {
  let origin = token.origin;
  while (origin?.type === 'argument') origin = origin.previous;
  return origin;
}

/** The expansions whose bodies brought a token in, innermost first. */
export function bodiesOf(token: Token): Expansion[] {
  const bodies: Expansion[] = [];
  for (let maker = makerOf(token); maker; maker = makerOf(maker.expansion.name)) bodies.push(maker.expansion);
  return bodies;
}

/** Both were written in the same text: the file, one macro's body, or one argument. */
export function isWrittenTogether(a: Token, b: Token): boolean {
  if (makerOf(a) !== makerOf(b)) return false;
  const [one, other] = [firstSubstitutionOf(a), firstSubstitutionOf(b)];
  if (!one || !other) return one === other;
  const { slots } = one.expansion.macro;
  return one.expansion === other.expansion && slots[one.slot] === slots[other.slot];
}

function firstSubstitutionOf(token: Token): Substitution | undefined {
  let { origin } = token;
  while (origin?.type === 'argument' && origin.previous?.type === 'argument') origin = origin.previous;
  return origin?.type === 'argument' ? origin : undefined;
}

/** Every origin that a token has passed through, outermost last where they nest. */
export function originsOf(token: Token): Origin[] {
  const origins = new Set<Origin>();
  const visit = (start: Origin | undefined): void => {
    for (let origin = start; origin && !origins.has(origin);) {
      origins.add(origin);
      if (origin.type === 'argument') visit(origin.previous);
      origin = origin.type === 'body' ? origin.name.origin : origin.expansion;
    }
  };
  visit(token.origin);
  return [...origins];
}

/**
 * What stands for a token in the text of `within`'s body, or of the file when that is undefined: the token itself
 * if it is spelled there, else the whole use of the macro that brought it in.
 */
export function spanOf(token: Token, within?: Expansion): Span {
  let first = token;
  let last = token;
  for (let maker = makerOf(first); maker && maker.expansion !== within; maker = makerOf(first)) {
    first = maker.expansion.name;
    last = maker.expansion.close;
  }
  const together = last.file === first.file && last.end >= first.end && makerOf(last) === makerOf(first);
  return { file: first.file, start: first.start, end: together ? last.end : first.end };
}

/** From one token to another, as `spanOf` places them. */
export function spanBetween(first: Token, last: Token, within?: Expansion): Span {
  const from = spanOf(first, within);
  const to = spanOf(last, within);
  if (to.file !== from.file) return from;
  return { file: from.file, start: Math.min(from.start, to.start), end: Math.max(from.end, to.end) };
}
