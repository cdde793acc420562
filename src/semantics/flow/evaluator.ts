/** The flow analysis of expressions: what each one points to, and what it changes. */
import type {
  AssignExpr,
  BinaryExpr,
  Expr,
  ListExpr,
  Node,
  Range,
  Statement,
  Test,
  UnaryExpr,
  VariableNode,
} from '../../syntax/ast';
import { forEachChild, textOf, withoutCasts, withoutParens } from '../../syntax/nodes';
import { sizeOf } from '../arithmetic';
import { aggregateFields, fieldFor, variableOfNode } from '../destination';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { type Variable } from '../symbols';
import { isCharacter, pointee, type Type, UNKNOWN } from '../types';
import { arrayOrigin, initialContent, newArrayOrigin } from './buffers';
import { evaluateCall } from './call-effects';
import { Conditions } from './conditions';
import { ANY_ELEMENT, isShared, isWithin, memberKey, Places } from './places';
import { EMPTY, join, joinValues, type State, without, withValue } from './state';
import { lastingInitializers } from './statics';
import { advance, certainly, Doubt, type Flow, mapPointers, type Value } from './values';

const LONGEST_FOLLOWED_LIST = 16;
const MOST_STEPS = 8;

export abstract class Evaluator {
  state: State = EMPTY;
  readonly flow: Flow = {
    values: new Map(),
    reached: new Set(),
    contents: new Map(),
    leftBehind: new Set(),
    consumes: new Set(),
  };
  readonly places: Places;
  /** The keys of buffers that have an alias, and so may be written to unnoticed. */
  readonly escaped = new Set<string>();
  private readonly conditions: Conditions;

  constructor(
    readonly routine: Routine,
    readonly program: Program,
  ) {
    this.places = new Places(routine, program);
    this.conditions = new Conditions(routine, this.places, program);
  }

  protected abstract statement(node: Statement): void;

  /** Analyses code that runs at some other time. */
  protected abstract detached(body: Statement): void;

  set(key: string | undefined, value: Value | undefined): void {
    if (key !== undefined) this.state = withValue(this.state, key, value);
  }

  /** Forgets a place and all that is reached through it. */
  forget(place: string | undefined): void {
    if (place === undefined) return;
    const element = place.indexOf('[');
    const outer = element < 0 ? place : place.slice(0, element);
    this.state = without(this.state, (key) => isWithin(key, outer));
  }

  /** Forgets what the buffers that a value points into hold. */
  overwrite(value: Value | undefined): void {
    for (const origin of value?.origins ?? []) if (origin.kind === 'buffer') this.set(origin.key, undefined);
  }

  escape(value: Value | undefined): void {
    for (const origin of value?.origins ?? [])
      if (origin.kind === 'buffer' && origin.key) this.escaped.add(origin.key);
    this.overwrite(value);
  }

  evaluate(expr: Expr): Value | undefined {
    if (!this.state) return undefined;
    if (expr.kind === 'call' || expr.kind === 'assign') this.flow.reached.add(expr);
    const value = this.compute(expr);
    if (value?.origins.length) this.flow.values.set(expr, value);
    else this.flow.values.delete(expr);
    return value;
  }

  /** Runs both arms of a test that has been evaluated, and joins them. */
  protected branch(
    test: Test,
    whenTrue: () => Value | undefined | void,
    whenFalse: () => Value | undefined | void,
  ): Value | undefined {
    const constant = test.kind === 'declaration' ? undefined : this.program.constantOf(test);
    const standIns = constant === undefined ? this.hide(test) : [];
    const before = this.state;
    if (constant === 0n) this.state = undefined;
    const a = whenTrue() ?? undefined;
    const afterTrue = this.state;
    this.state = constant === undefined || constant === 0n ? before : undefined;
    const b = whenFalse() ?? undefined;
    const afterFalse = this.state;
    this.state = join(afterTrue, afterFalse, Doubt.Branch);
    for (const [key, standIn] of standIns) {
      if (afterTrue?.get(key) === standIn && afterFalse?.get(key) === standIn) this.set(key, standIn.hidden);
    }
    return !afterTrue ? b : !afterFalse ? a : joinValues(a, b, Doubt.Branch);
  }

  /** Empties the values that a condition may rule out, and returns what stands in for them. */
  protected hide(test: Test, inLoop = false): [string, Value][] {
    const standIns: [string, Value][] = [];
    for (const [key, value] of this.state ?? []) {
      if (value.origins.length > 0 && this.conditions.mayRuleOut(test, key, value, inLoop))
        standIns.push([key, { origins: [], doubt: value.doubt, hidden: value }]);
    }
    for (const [key, standIn] of standIns) this.set(key, standIn);
    return standIns;
  }

  private compute(expr: Expr): Value | undefined {
    switch (expr.kind) {
      case 'string':
        return expr.literal.suffix ? undefined : certainly({ kind: 'literal', expr, offset: 0, steps: [] });
      case 'paren':
        return this.evaluate(expr.inner);
      case 'cast': {
        const value = this.evaluate(expr.operand);
        return value && !expr.reads && this.program.typeOf(expr).kind === 'pointer'
          ? value
          : this.readList(expr.reads ? expr.operand : undefined);
      }
      case 'name':
      case 'member':
      case 'index':
        this.children(expr);
        return this.read(expr);
      case 'unary':
        return this.unary(expr);
      case 'binary':
        return this.binary(expr);
      case 'assign':
        return this.assign(expr);
      case 'conditional': {
        const { test, whenTrue, whenFalse } = expr;
        const tested = this.evaluate(test);
        return this.branch(
          test,
          () => (whenTrue ? this.evaluate(whenTrue) : tested),
          () => this.evaluate(whenFalse),
        );
      }
      case 'call':
        return evaluateCall(expr, this);
      case 'statements':
      case 'lambda':
        if (expr.kind === 'statements') this.statement(expr.body);
        else this.detached(expr.body);
        return expr.kind === 'lambda' ? this.loseTrack(expr) : undefined;
      case 'opaque':
      case 'generic':
        return this.loseTrack(expr);
      default: {
        forEachChild(expr, (child) => this.escape(this.evaluate(child as Expr)));
        const origin = expr.kind === 'construct' ? newArrayOrigin(expr, this.program) : undefined;
        return origin && certainly(origin);
      }
    }
  }

  private children(node: Node): void {
    forEachChild(node, (child) => this.evaluate(child as Expr));
  }

  /** Notes what a `va_list` has been through when it is read. */
  readList(list: Expr | undefined): undefined {
    const place = list && this.places.of(list);
    const value = place === undefined ? undefined : this.state?.get(place);
    if (list && value) this.flow.contents.set(list, value);
    else if (list) this.flow.contents.delete(list);
    return undefined;
  }

  /** Code that is not understood may change whatever it names. */
  protected loseTrack(range: Range & Node): undefined {
    const scope = this.program.scopeOf(range);
    for (let at = range.from; at < range.to && this.state?.size; at++) {
      const { name } = range.tokens[at];
      const [symbol] = name ? scope.lookup(name, at, 'ordinary') : [];
      if (symbol?.kind === 'variable') this.forget(this.places.ofVariable(symbol));
    }
    this.state = without(this.state, (key) => isShared(key) || key.endsWith('#'));
    return undefined;
  }

  private read(expr: Expr): Value | undefined {
    const type = this.program.typeOf(expr);
    if (type.kind !== 'pointer' && type.kind !== 'array') return undefined;
    const place = this.places.of(expr);
    if (type.kind === 'array') {
      const key = place?.includes(ANY_ELEMENT) ? undefined : place;
      return isCharacter(type.of)
        ? certainly(arrayOrigin(expr, type, key, this.program))
        : this.exposes(expr, place);
    }
    const known = place === undefined ? undefined : this.state?.get(place);
    return known ?? (isCharacter(type.to) ? this.lasting(expr) : undefined);
  }

  /** An array of pointers or structs that decays may be written through. */
  private exposes(array: Expr, place: string | undefined): undefined {
    if (array.parent?.kind !== 'index') this.forget(place);
    return undefined;
  }

  private lasting(expr: Expr): Value | undefined {
    const values = lastingInitializers(expr, this.program).map((init) =>
      withoutCasts(init.kind === 'list' && init.elements[0] ? init.elements[0] : init),
    );
    const [first] = values;
    if (first?.kind !== 'string' || !values.every(({ kind }) => kind === 'string')) return undefined;
    const origin = {
      kind: 'literal',
      expr: first,
      offset: 0,
      steps: [{ node: first, target: textOf(expr) }],
    } as const;
    return { origins: [origin], doubt: values.length === 1 ? Doubt.None : Doubt.Branch };
  }

  private unary(expr: UnaryExpr): Value | undefined {
    const { operator, operand, postfix } = expr;
    if (operator === 'sizeof') return undefined;
    const value = this.evaluate(operand);
    if (operator === '*') return this.read(expr);
    if (operator === 'throw') this.state = undefined;
    if (operator === '&') {
      const followed =
        operand.kind === 'name' &&
        this.program.typeOf(operand).kind !== 'array' &&
        this.places.isFollowed(expr);
      return followed ? undefined : this.addressOf(withoutParens(operand), value);
    }
    if (operator !== '++' && operator !== '--') return undefined;
    const moved = advance(value, operator === '++' ? 1 : -1);
    this.store(operand, moved);
    return postfix ? value : moved;
  }

  private addressOf(operand: Expr, value: Value | undefined): Value | undefined {
    const type = this.program.typeOf(operand);
    if (type.kind === 'array') return value;
    if (operand.kind === 'index' && isCharacter(type))
      return advance(this.flow.values.get(operand.object), this.program.numberOf(operand.index));
    this.escape(value);
    this.forget(this.places.of(operand));
    return undefined;
  }

  private binary({ operator, left, right }: BinaryExpr): Value | undefined {
    const a = this.evaluate(left);
    if (operator === '&&' || operator === '||') {
      const arms = [(): void => void this.evaluate(right), (): void => undefined];
      return this.branch(left, arms[Number(operator === '||')], arms[Number(operator === '&&')]);
    }
    const b = this.evaluate(right);
    if (operator === ',') return b;
    // `in >> text`, and `(UNSEEN_TYPE)&p`, which reads as a bitwise and.
    if (operator === '>>' || operator === '&') this.addressOf(withoutParens(right), b);
    if (operator === '>>') this.overwrite(b);
    if ((operator !== '+' && operator !== '-') || (!a && !b)) return undefined;
    const [pointer, distance] = a ? [a, right] : [b, left];
    if (this.program.typeOf(distance).kind !== 'integer' && this.program.typeOf(distance).kind !== 'enum')
      return this.mayMove(pointer, distance, operator);
    return this.move(pointer, a ? left : right, distance, operator);
  }

  /** In C, a pointer plus anything is a pointer. */
  private mayMove(pointer: Value | undefined, distance: Expr, operator: string): Value | undefined {
    return operator === '+' && !this.program.cpp && this.program.typeOf(distance).kind === 'unknown'
      ? advance(pointer, undefined)
      : undefined;
  }

  private move(value: Value | undefined, pointer: Expr, distance: Expr, operator: string): Value | undefined {
    const amount = this.program.constantOf(distance);
    const element = pointee(this.program.typeOf(pointer)) ?? UNKNOWN;
    const exact =
      amount !== undefined && isCharacter(element) && sizeOf(element, this.program.target) !== undefined;
    return advance(value, exact ? Number(operator.startsWith('-') ? -amount : amount) : undefined);
  }

  private assign(expr: AssignExpr): Value | undefined {
    const { operator, left, right } = expr;
    const source = this.evaluate(right);
    const old = this.evaluate(left);
    if (operator === '=') this.flow.values.delete(left);
    const moves = operator === '+=' || operator === '-=';
    const value =
      operator === '='
        ? this.assigned(source, right, this.program.typeOf(left), expr, left)
        : moves
          ? this.move(old, left, right, operator)
          : undefined;
    this.store(left, value);
    if (operator === '=' && this.state?.size) this.copyMembers(right, this.places.of(left));
    return value;
  }

  /** A copy of a plain struct points to what the original does. */
  private copyMembers(source: Expr, place: string | undefined): void {
    const from = aggregateFields(this.program.typeOf(source)) && this.places.of(source);
    if (!from || !place || place.includes(ANY_ELEMENT) || this.program.cpp) return;
    for (const [key, value] of this.state ?? []) {
      if (key.startsWith(`${from}.`) && !key.endsWith('#')) this.set(place + key.slice(from.length), value);
    }
  }

  /** The value that a pointer has after it has been given `value`. */
  private assigned(
    value: Value | undefined,
    source: Expr,
    type: Type,
    node: Node,
    target: Range,
  ): Value | undefined {
    const { kind } = withoutCasts(source);
    if (kind !== 'call' && kind !== 'construct') this.escape(value);
    if (!value || type.kind !== 'pointer') return undefined;
    const step = { node, target: textOf(target) };
    return mapPointers(value, (origin) => ({
      ...origin,
      steps: [...origin.steps.slice(0, MOST_STEPS), step],
    }));
  }

  private store(target: Expr, value: Value | undefined): void {
    const plain = withoutParens(target);
    const base = plain.kind === 'index' ? plain.object : plain.kind === 'unary' ? plain.operand : undefined;
    if (base) this.overwrite(this.flow.values.get(base));
    const place = this.places.of(plain);
    // Another pointer may lead to the same member.
    const member = plain.kind === 'member' || plain.kind === 'name' ? `.${plain.name.last.text};` : undefined;
    const mayAlias = (key: string): boolean =>
      isShared(key) && (member ? key.includes(member) : !isCharacter(this.program.typeOf(plain)));
    if (place === undefined || isShared(place)) this.state = without(this.state, mayAlias);
    this.forget(place);
    if (!place?.includes(ANY_ELEMENT)) this.set(place, value);
  }

  protected initialize(node: VariableNode): void {
    const variable = variableOfNode(node, this.program);
    const followed = variable?.storage === 'local' || variable?.storage === 'member';
    const place = followed ? this.places.ofVariable(variable) : undefined;
    this.forget(place);
    const { init, declarator } = node;
    if (!init) return;
    const value = this.evaluate(init);
    if (!variable || place === undefined) return this.escape(value);
    const content = initialContent(variable, this.program);
    if (content) return this.set(`${place}#`, certainly(content));
    if (this.state?.size) this.copyMembers(init, place);
    const at = declarator.name?.at ?? node.from;
    this.fill(place, variable.type(), init, node, { tokens: node.tokens, from: at, to: at + 1 });
  }

  /** Records the pointers among an evaluated initialiser. */
  private fill(place: string, type: Type, init: Expr, node: Node, target: Range): void {
    if (init.kind === 'designated') return this.fill(place, type, init.value, node, target);
    if (init.kind !== 'list')
      return this.set(place, this.assigned(this.flow.values.get(init), init, type, node, target));
    if (init.elements.length > LONGEST_FOLLOWED_LIST) return;
    if (type.kind === 'pointer')
      return init.elements[0] && this.fill(place, type, init.elements[0], node, target);
    if (type.kind === 'array') return this.fillArray(place, type.of, init, target);
    const fields: Variable[] = aggregateFields(type) ?? [];
    for (const element of init.elements) {
      const field = fieldFor(init, element, fields);
      if (field) this.fill(place + memberKey(field), field.type(), element, element, target);
    }
  }

  private fillArray(place: string, type: Type, { elements }: ListExpr, target: Range): void {
    if (elements.some(({ kind }) => kind === 'designated')) return;
    elements.forEach((element, index) => this.fill(`${place}[${index}]`, type, element, element, target));
    const paths = type.kind === 'pointer' ? [''] : (aggregateFields(type) ?? []).map(memberKey);
    for (const path of paths) {
      const values = elements.flatMap((element, index) =>
        isNullConstant(element) ? [] : [this.state?.get(`${place}[${index}]${path}`)],
      );
      if (!values.every((value) => value?.origins[0]?.kind === 'literal')) continue;
      this.set(
        place + ANY_ELEMENT + path,
        values.reduce((all, value) => joinValues(all, value, Doubt.Branch), values[0]),
      );
    }
  }
}
