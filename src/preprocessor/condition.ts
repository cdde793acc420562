/** The grammar of `#if` expressions. */
import { LimitError, LIMITS } from '../source/limits';
import { closerOf, Kind, type Token } from './token';

export type Condition =
  | { kind: 'constant'; token: Token }
  | { kind: 'defined'; token: Token }
  /** An identifier that is left after expansion. `called` if an argument list follows it. */
  | { kind: 'name'; token: Token; called: boolean }
  | { kind: 'unary'; operator: string; operand: Condition }
  | { kind: 'binary'; operator: string; token: Token; left: Condition; right: Condition }
  | { kind: 'choice'; test: Condition; whenTrue: Condition; whenFalse: Condition };

export class ConditionError extends Error {
  constructor(
    message: string,
    readonly help: string,
    readonly token: Token | undefined,
  ) {
    super(message);
  }
}

/** Loosest first. */
const LEVELS = [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, index) => level.split(' ').map((text) => [text, index + 1])),
);

export const OPERATOR_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    and: '&&',
    or: '||',
    not: '!',
    compl: '~',
    bitand: '&',
    bitor: '|',
    xor: '^',
    not_eq: '!=',
    and_eq: '&=',
    or_eq: '|=',
    xor_eq: '^=',
  }),
);

/** Throws a ConditionError. */
export function parseCondition(tokens: readonly Token[]): Condition {
  const parser = new ConditionParser(tokens);
  const condition = parser.expression(1);
  parser.expect(undefined);
  return condition;
}

class ConditionParser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  expression(least: number): Condition {
    let left = this.unary();
    for (;;) {
      const operator = this.operator() ?? '';
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return left;
      const token = this.tokens[this.at++];
      if (operator === '?') left = this.nested(() => this.choice(left, precedence));
      else left = { kind: 'binary', operator, token, left, right: this.expression(precedence + 1) };
    }
  }

  expect(text: string | undefined): void {
    if (this.tokens[this.at]?.text !== text) this.reject(text ? `\`${text}\`` : 'an operator');
    this.at++;
  }

  private choice(test: Condition, precedence: number): Condition {
    const whenTrue = this.expression(1);
    this.expect(':');
    return { kind: 'choice', test, whenTrue, whenFalse: this.expression(precedence) };
  }

  private operator(): string | undefined {
    const token = this.tokens[this.at] as Token | undefined;
    return (token?.name && token.file.mode.cpp && OPERATOR_WORDS.get(token.text)) || token?.text;
  }

  private unary(): Condition {
    const operator = this.operator();
    if (operator === '!' || operator === '~' || operator === '-' || operator === '+') {
      this.at++;
      return { kind: 'unary', operator, operand: this.nested(() => this.unary()) };
    }
    if (operator !== '(') return this.operand();
    this.at++;
    const inner = this.nested(() => this.expression(1));
    this.expect(')');
    return inner;
  }

  private operand(): Condition {
    const token = this.tokens[this.at] as Token | undefined;
    if (!token || token.kind > Kind.Character) return this.reject('a value');
    this.at++;
    if (!token.name) return { kind: 'constant', token };
    const called = this.tokens[this.at]?.kind === Kind.OpenParen;
    if (token.text === 'sizeof')
      throw new ConditionError(
        '`#if` knows no types, and cannot use `sizeof`',
        'compare a limit such as `INT_MAX`, or use `static_assert`',
        token,
      );
    if (token.text !== 'defined') {
      if (called) this.at = closerOf(this.tokens, this.at) + 1;
      return { kind: 'name', token, called };
    }
    if (called) this.at++;
    if (!this.tokens[this.at]?.name) this.reject("a macro's name");
    const name = this.tokens[this.at++];
    if (called) this.expect(')');
    return { kind: 'defined', token: name };
  }

  private nested(parse: () => Condition): Condition {
    if (++this.depth > LIMITS.nesting.max) throw new LimitError('nesting');
    const condition = parse();
    this.depth--;
    return condition;
  }

  private reject(wanted: string): never {
    const token = this.tokens[this.at] as Token | undefined;
    if (token?.kind === Kind.String) {
      const message = `\`#if\` computes with integers only, and cannot use the string ${token.text}`;
      throw new ConditionError(
        message,
        'give the choices numbers, or compare at run time with `strcmp`',
        token,
      );
    }
    const message = `the condition ${token ? `has \`${token.text}\`` : 'ends'} where it needs ${wanted}`;
    throw new ConditionError(
      message,
      token?.text === '=' ? 'compare with `==`' : `write ${wanted} there`,
      token,
    );
  }
}
