/** Evaluates a formatter's expressions. `Run` adds the statements. */
import { stdargName } from '../../../library/stdarg';
import { characterValue } from '../../../literals/decode';
import { parseInteger } from '../../../preprocessor/evaluate';
import type { Name } from '../../../preprocessor/name';
import { Kind, type Token } from '../../../preprocessor/token';
import type { BinaryExpr, CallExpr, CastExpr, Expr, Node, UnaryExpr } from '../../../syntax/ast';
import type { TypeSyntax } from '../../../syntax/declaration';
import { contains, walk, withoutParens } from '../../../syntax/nodes';
import type { Code, Definition } from './code';
import { modelOf } from './library';
import {
  Cell,
  type Cursor,
  isAddress,
  isCursor,
  isTracked,
  LIST,
  Lost,
  operate,
  truthOf,
  type Value,
} from './values';

const KEYWORD_VALUES: Readonly<Record<string, number | undefined>> = {
  NULL: 0,
  nullptr: 0,
  __null: 0,
  false: 0,
  FALSE: 0,
  true: 1,
  TRUE: 1,
};

export abstract class Evaluator {
  /** The types that `va_arg` was given, in order. */
  readonly reads: TypeSyntax[] = [];
  /** It has looked at the format's final NUL, and so did not give up halfway. */
  finished = false;
  protected variables = new Map<Name, Cell>();

  constructor(protected readonly code: Code) {}

  /** Which way to go on a value: both, in different runs, if it is not known. */
  protected abstract decide(value: Value): boolean;

  /** False if the function had to be passed over. */
  protected abstract enter(definition: Definition, args: readonly Value[]): { result: Value } | false;

  protected evaluate(expr: Expr): Value {
    // prettier-ignore
    switch (expr.kind) {
      case 'paren': return this.evaluate(expr.inner);
      case 'constant': return constantValue(expr.token);
      case 'string': return { kind: 'cursor', text: expr.literal.cString, at: 0, inFormat: false };
      case 'name': case 'member': case 'index': return this.place(expr).value;
      case 'unary': return this.unary(expr);
      case 'binary': return this.binary(expr);
      case 'cast': return this.cast(expr);
      case 'call': return this.call(expr);
      case 'assign': {
        const right = this.evaluate(expr.right);
        const cell = this.place(expr.left);
        const value = expr.operator === '=' ? right : operate(expr.operator.slice(0, -1), cell.value, right);
        return (cell.reset(undefined).value = value);
      }
      case 'conditional': {
        const test = this.evaluate(expr.test);
        const arms = [expr.whenTrue ?? expr.test, expr.whenFalse];
        if (truthOf(test) === undefined && !arms.some((arm) => this.matters(arm))) return this.passOver(expr);
        return this.decide(test) ? (expr.whenTrue ? this.evaluate(expr.whenTrue) : test) : this.evaluate(expr.whenFalse);
      }
      case 'sizeof-type': return undefined;
      default:
        if (this.matters(expr)) throw new Lost();
        return this.passOver(expr);
    }
  }

  /** Whether some code may read the format or the arguments. */
  protected matters({ tokens, from, to }: Node): boolean {
    for (let at = from; at < to; at++) {
      const { name, text } = tokens[at];
      if (name && (stdargName(text) === 'arg' || this.variables.get(name)?.isTracked())) return true;
    }
    return false;
  }

  /** Skips code that does not matter, and forgets what it may change. */
  protected passOver(node: Node): undefined {
    walk(node, (inner) => {
      const changed =
        inner.kind === 'assign' ? inner.left : changesOperand(inner) ? inner.operand : undefined;
      if (changed) this.forget(changed);
    });
    return undefined;
  }

  private forget(expr: Expr): void {
    if (!contains(expr, hasEffect)) this.place(expr).reset(undefined);
  }

  protected variable(name: Name): Cell {
    let cell = this.variables.get(name);
    if (!cell) {
      const value = Object.hasOwn(KEYWORD_VALUES, name.text)
        ? KEYWORD_VALUES[name.text]
        : this.code.surroundings.constant(name);
      this.variables.set(name, (cell = new Cell(value)));
    }
    return cell;
  }

  /** What is stored in a place that is not known goes into a cell that nobody reads. */
  private place(written: Expr): Cell {
    const expr = withoutParens(written);
    if (expr.kind === 'name') return this.variable(expr.name.last);
    if (expr.kind === 'unary' && expr.operator === '*') return this.pointee(this.evaluate(expr.operand));
    if (expr.kind === 'index') return this.pointee(this.addressOfElement(expr.object, expr.index));
    if (expr.kind !== 'member') return new Cell(this.evaluate(expr));
    const object = expr.arrow ? this.pointee(this.evaluate(expr.object)) : this.place(expr.object);
    return object.part(expr.name.last.text);
  }

  private addressOfElement(array: Expr, index: Expr): Value {
    const base = this.evaluate(array);
    const address = operate('+', base, this.evaluate(index));
    if (!address && isAddress(base)) base.cell.reset(undefined);
    return address;
  }

  private pointee(pointer: Value): Cell {
    if (isAddress(pointer))
      return pointer.index === undefined ? pointer.cell : pointer.cell.part(pointer.index);
    return new Cell(isCursor(pointer) ? this.peek(pointer) : pointer === LIST ? LIST : undefined);
  }

  private peek({ text, at, inFormat }: Cursor): number | undefined {
    if (at < 0 || at > text.length) return undefined;
    this.finished ||= inFormat && at === text.length;
    return at === text.length ? 0 : text.charCodeAt(at);
  }

  private unary(expr: UnaryExpr): Value {
    const { operator, operand, postfix } = expr;
    if (operator === 'sizeof') return undefined;
    if (operator === '*') return this.place(expr).value;
    if (operator === '&') {
      const plain = withoutParens(operand);
      return plain.kind === 'index'
        ? this.addressOfElement(plain.object, plain.index)
        : { kind: 'address', cell: this.place(plain) };
    }
    if (operator === '++' || operator === '--') {
      const cell = this.place(operand);
      const old = cell.value;
      cell.value = operate(operator[0], old, 1);
      return postfix ? old : cell.value;
    }
    const value = this.evaluate(operand);
    if (operator === '!') return truthOf(value) === undefined ? undefined : Number(!truthOf(value));
    return operator === '~' ? operate('-', -1, value) : operate(operator, 0, value);
  }

  private binary({ operator, left, right }: BinaryExpr): Value {
    const first = this.evaluate(left);
    if (operator === ',') return this.evaluate(right);
    if (operator !== '&&' && operator !== '||') return operate(operator, first, this.evaluate(right));
    const settling = operator === '||';
    const isOpen = truthOf(first) === undefined && !contains(right, hasEffect);
    if (!isOpen && this.decide(first) === settling) return Number(settling);
    const second = truthOf(this.evaluate(right));
    return second === undefined || (isOpen && second !== settling) ? undefined : Number(second);
  }

  private cast({ type, operand, reads }: CastExpr): Value {
    const value = this.evaluate(operand);
    if (reads) return void this.reads.push(type);
    const wraps =
      typeof value === 'number' && value < 0 && type.kind === 'builtin' && type.words.includes('unsigned');
    return wraps ? value >>> 0 : value;
  }

  private call({ callee, args }: CallExpr): Value {
    const target = withoutParens(callee);
    const name = target.kind === 'name' ? target.name.last : undefined;
    const part = stdargName(name?.text);
    if (part && args.length > 0) return void (this.place(args[0]).value = part === 'end' ? undefined : LIST);
    const values = args.map((arg) => this.evaluate(arg));
    const helper = name && values.some((value) => value !== undefined) ? this.code.helper(name) : undefined;
    const entered = helper && this.enter(helper, values);
    if (entered) return entered.result;
    const model = name && modelOf(name.text);
    if (model) return model(values, (cursor) => this.peek(cursor));
    // A macro from a header may hide a `va_arg`.
    if (/^[A-Z_]*ARG[A-Z_]*$/.test(name?.text ?? '')) throw new Lost();
    for (const value of values) {
      if (isTracked(value) && !isCursor(value)) throw new Lost();
      if (isAddress(value)) value.cell.reset(undefined);
    }
    return undefined;
  }
}

function constantValue(token: Token): number | undefined {
  if (token.kind === Kind.Character) return Number(characterValue(token, true));
  const value = token.kind === Kind.Number ? parseInteger(token.text)?.value : KEYWORD_VALUES[token.text];
  return value !== undefined && Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

function changesOperand(node: Node): node is UnaryExpr {
  return node.kind === 'unary' && /^(?:\+\+|--|&)$/.test(node.operator);
}

function hasEffect(node: Node): boolean {
  return (
    node.kind === 'assign' ||
    node.kind === 'call' ||
    changesOperand(node) ||
    (node.kind === 'cast' && node.reads)
  );
}
