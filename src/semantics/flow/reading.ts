/** Evaluates conditions on a known text, as if every element that they read were one of its characters. */
import { characterValue } from '../../literals/decode';
import { Kind, type Token } from '../../preprocessor/token';
import type { BinaryExpr, CallExpr, Expr, Test } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/nodes';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import { isCharacter } from '../types';
import { lengthOf } from './sizes/lengths';
import { possibleOrigins } from './queries';

const CHARACTER_CLASSES: Readonly<Record<string, RegExp | undefined>> = {
  space: /\s/,
  blank: /[ \t]/,
  cntrl: /[^ -\uffff]/,
  upper: /[A-Z]/,
  lower: /[a-z]/,
  digit: /\d/,
  alpha: /[A-Za-z]/,
  alnum: /[A-Za-z\d]/,
  punct: /[!-/:-@[-`{-~]/,
  print: /[ -~]/,
};

const COMPARISONS: Readonly<Record<string, ((a: number, b: number) => boolean) | undefined>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Its answers are undefined where they are not known. */
export class Reading {
  /** A condition depends on a character that the caller passes, and which is not constant. */
  lacksArgument = false;

  constructor(
    private readonly text: string,
    private readonly character: string,
    private readonly caller: CallExpr | undefined,
    private readonly program: Program,
  ) {}

  truthOf(test: Test): boolean | undefined {
    if (test.kind === 'declaration') return undefined;
    const plain = withoutCasts(test);
    if (plain.kind === 'binary') return this.truthOfBinary(plain);
    if (plain.kind === 'unary' && plain.operator === '!') {
      const operand = this.truthOf(plain.operand);
      return operand === undefined ? undefined : !operand;
    }
    if (plain.kind === 'call' && plain.args.length === 1 && this.isElement(plain.args[0])) {
      const name = /^isw?(\w+)$/.exec(this.program.calleeOf(plain).name)?.[1];
      return CHARACTER_CLASSES[name ?? '']?.test(this.character);
    }
    if (this.isElement(plain)) return this.character !== '\0';
    return this.valueOf(plain) === 0 ? false : undefined;
  }

  mayEqual(expr: Expr, constant: Token): boolean {
    if (constant.kind !== Kind.Character || !this.isElement(expr)) return true;
    return Number(characterValue(constant, false)) === this.character.codePointAt(0);
  }

  private truthOfBinary({ operator, left, right }: BinaryExpr): boolean | undefined {
    if (operator === '&&' || operator === '||') {
      const [a, b] = [this.truthOf(left), this.truthOf(right)];
      const decisive = operator === '||';
      if (a === decisive || b === decisive) return decisive;
      return a === b ? a : undefined;
    }
    if (this.isElement(left) && this.isElement(right)) return undefined;
    if (this.text === '' && /^(?:[<>]|!=)$/.test(operator) && this.isTheText(left) && this.isTheText(right))
      return false;
    const [a, b] = [this.valueOf(left), this.valueOf(right)];
    return a === undefined || b === undefined ? undefined : COMPARISONS[operator]?.(a, b);
  }

  private isTheText(pointer: Expr): boolean {
    const origins = possibleOrigins(pointer, this.program);
    return origins.some(({ kind }) => kind === (this.caller ? 'parameter' : 'literal'));
  }

  /** `*p`, `p[i]`, or a local copy of one. */
  private isElement(expr: Expr): boolean {
    const variable = this.program.variableOf(withoutCasts(expr));
    const copied = variable?.storage === 'local' && !variable.modified ? variable.init() : undefined;
    const plain = withoutCasts(copied ?? expr);
    if (plain.kind === 'index') return this.isTheText(plain.object);
    return plain.kind === 'unary' && plain.operator === '*' && this.isTheText(plain.operand);
  }

  private valueOf(expr: Expr): number | undefined {
    const { program, caller } = this;
    if (this.isElement(expr)) return this.character.codePointAt(0);
    if (isNullConstant(expr)) return 0;
    const variable = program.variableOf(withoutCasts(expr));
    if (!caller || variable?.storage !== 'parameter' || variable.modified) return this.sizeOf(expr);
    const argument = caller.args.at(program.routineAround(expr).parameters.indexOf(variable));
    const value = argument && (isNullConstant(argument) ? 0n : program.constantOf(argument));
    this.lacksArgument ||= value === undefined && isCharacter(variable.type());
    return value === undefined ? undefined : Number(value);
  }

  /** A constant, or a sum with the text's `strlen`. */
  private sizeOf(expr: Expr): number | undefined {
    const length = lengthOf(expr, this.program);
    if (!length.terms.every(({ text, expr }) => text && this.isTheText(expr))) return undefined;
    return length.terms.reduce((sum, { factor }) => sum + factor * this.text.length, length.constant);
  }
}
