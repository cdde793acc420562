/** Names for the storage that the analysis follows: variables, and members and elements reached from them. */
import type { Expr } from '../../syntax/ast';
import { withoutCasts, withoutParens, withParens } from '../../syntax/nodes';
import { objectType } from '../expression-type';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { isLocal, type Variable } from '../symbols';

/** Starts the key of a place that any call may change. */
const SHARED = '!';
/** Stands for an element whose index is not known. */
export const ANY_ELEMENT = '[*]';

export function isShared(key: string): boolean {
  return key.startsWith(SHARED);
}

/** Whether `key` is the place `outer`, or is reached through it. */
export function isWithin(key: string, outer: string): boolean {
  return key.startsWith(outer) || (isShared(key) && key.startsWith(outer, 1));
}

export class Places {
  private readonly keys = new Map<Variable, string | undefined>();
  private readonly variables = new Map<string, Variable>();

  constructor(
    private readonly routine: Routine,
    private readonly program: Program,
  ) {}

  ofVariable(variable: Variable): string | undefined {
    if (!this.keys.has(variable)) {
      const key = `${this.keys.size};`;
      this.variables.set(key, variable);
      this.keys.set(variable, !isLocal(variable) ? SHARED + key : this.isAliased(variable) ? undefined : key);
    }
    return this.keys.get(variable);
  }

  /** The variable that a place is reached from. */
  rootOf(key: string): Variable | undefined {
    return this.variables.get(key.slice(Number(isShared(key)), key.indexOf(';') + 1));
  }

  of(expr: Expr): string | undefined {
    const { program } = this;
    const plain = withoutParens(expr);
    if (plain.kind === 'unary') {
      if (plain.operator !== '*') return undefined;
      const target = this.targetOf(plain.operand);
      return target ? this.of(target) : shared(this.of(plain.operand), '*;');
    }
    if (plain.kind === 'index') {
      const base = this.ofElements(plain.object);
      const index = base && program.numberOf(plain.index);
      return base && base + (index === undefined ? ANY_ELEMENT : `[${index}]`);
    }
    if (plain.kind !== 'name' && plain.kind !== 'member') return undefined;
    const variable = program.variableOf(plain);
    if (!variable) return undefined;
    if (plain.kind === 'name' || plain.object.kind === 'constant') {
      const key = this.ofVariable(variable);
      return variable.storage === 'parameter' && variable.type().reference ? shared(key, '') : key;
    }
    const owner = objectType(plain, program);
    if (owner.kind !== 'record' || owner.record.syntax.union) return undefined;
    const target = plain.arrow ? this.targetOf(plain.object) : undefined;
    const base = this.of(target ?? plain.object);
    return plain.arrow && !target ? shared(base, memberKey(variable)) : base && base + memberKey(variable);
  }

  /** Whether `&x` only initialises a pointer that is followed as another name for `x`. */
  isFollowed(address: Expr): boolean {
    const pointer =
      address.parent?.kind === 'variable' ? this.program.declared.get(address.parent) : undefined;
    if (!pointer || pointer.modified || pointer.storage !== 'local' || this.program.cpp) return false;
    const onlyDereferenced = (): boolean => this.program.usesOf(pointer, address).every(isPlainDereference);
    return this.program.memo(this, pointer, onlyDereferenced, false);
  }

  /** The `x` of a pointer that is `&x` for good. */
  private targetOf(pointer: Expr): Expr | undefined {
    const variable = this.program.variableOf(pointer);
    const init = variable?.storage === 'local' ? variable.init() : undefined;
    const isAddress = init?.kind === 'unary' && init.operator === '&' && init.operand.kind === 'name';
    return isAddress && this.program.variableOf(init.operand) !== variable && this.isFollowed(init)
      ? init.operand
      : undefined;
  }

  /** An array, or the vector of pointers that a pointer leads to. */
  private ofElements(object: Expr): string | undefined {
    const type = this.program.typeOf(object);
    if (type.kind === 'array') return this.of(object);
    return type.kind === 'pointer' && type.to.kind === 'pointer' ? shared(this.of(object), '') : undefined;
  }

  /** A reference, or a variable whose address is kept or that a lambda may change: it can change unnoticed. */
  private isAliased(variable: Variable): boolean {
    if (variable.storage === 'local' && variable.declarator?.type.kind === 'reference') return true;
    return this.program.usesOf(variable, this.routine.root).some((use) => {
      let whole = withParens(use);
      while (whole.parent?.kind === 'member' && !whole.parent.arrow) whole = withParens(whole.parent);
      const { parent } = whole;
      if (parent?.kind === 'variable') return parent.declarator.type.kind === 'reference';
      if (parent?.kind === 'unary' && parent.operator === '&')
        return !isArgument(parent) && !(whole === use && this.isFollowed(parent));
      return variable.modified === true && this.program.cpp && isInLambda(use, variable);
    });
  }
}

export function memberKey(member: Variable): string {
  return `.${member.name.text};`;
}

function shared(base: string | undefined, step: string): string | undefined {
  return base && (isShared(base) ? base : SHARED + base) + step;
}

/** `*p` or `p->member`, whose own address is not taken. */
function isPlainDereference(use: Expr): boolean {
  const { parent } = withParens(use);
  if (parent?.kind !== 'member' && !(parent?.kind === 'unary' && parent.operator === '*')) return false;
  let whole = withParens(parent);
  while (whole.parent?.kind === 'member') whole = withParens(whole.parent);
  return !(whole.parent?.kind === 'unary' && whole.parent.operator === '&');
}

function isArgument(expr: Expr): boolean {
  let outer = expr;
  while (
    (outer.parent?.kind === 'paren' || outer.parent?.kind === 'cast') &&
    withoutCasts(outer.parent) === expr
  )
    outer = outer.parent;
  return outer.parent?.kind === 'call';
}

function isInLambda(use: Expr, variable: Variable): boolean {
  for (let node = use.parent; node; node = node.parent) {
    if (node.kind === 'lambda') return (variable.declarator?.from ?? -1) < node.from;
  }
  return false;
}
