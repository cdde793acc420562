/** Whether a condition may rule out what the analysis knows about a place. */
import type { Expr, Test } from '../../syntax/ast';
import { contains, withoutCasts, withoutParens } from '../../syntax/nodes';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { lazy } from '../symbols';
import { isIntegral, type Type } from '../types';
import { Correlation } from './correlation';
import type { Places } from './places';
import { Doubt, type Value } from './values';

export class Conditions {
  private readonly correlation = lazy<Correlation | undefined>(
    () => new Correlation(this.routine, this.program),
    undefined,
  );

  constructor(
    private readonly routine: Routine,
    private readonly places: Places,
    private readonly program: Program,
  ) {}

  mayRuleOut(test: Test, key: string, { origins, doubt }: Value, inLoop: boolean): boolean {
    const [origin] = origins;
    const variable = this.places.rootOf(key);

    const bears = (): boolean => !variable || this.correlation()?.bearsOn(test, variable) !== false;
    if (doubt === Doubt.Path) return !inLoop || (!this.readsText(test, key) && bears());
    if (doubt === Doubt.Branch && !(inLoop && this.readsText(test, key)) && bears()) return true;
    if (origin.kind === 'parameter')
      return (
        !inLoop &&
        !this.isValidation(test) &&
        (this.correlation()?.dependsOnOthers(test, origin.index) !== false || this.comparesAddress(test, key))
      );
    if (origin.kind !== 'literal') return false;
    const isPlaceholder = origin.expr.literal.value === '' && bears();
    return isPlaceholder || this.comparesAddress(test, key) || (!inLoop && this.isOwnershipFlag(test));
  }

  /** `if (!text || size <= 0) return;` turns away only faulty calls, and reading.ts tells those by their arguments. */
  private isValidation(test: Test): boolean {
    const { parent } = test;
    if (test.kind === 'declaration' || parent?.kind !== 'if' || parent.otherwise) return false;
    const last = parent.then.kind === 'block' ? parent.then.statements.at(-1) : parent.then;
    return last?.kind === 'return' && this.rejectsArguments(test);
  }

  private rejectsArguments(test: Expr): boolean {
    const plain = withoutParens(test);
    if (plain.kind === 'unary')
      return plain.operator === '!' && this.parameterKind(plain.operand) === 'pointer';
    if (plain.kind !== 'binary') return false;
    const { operator, left, right } = plain;
    if (operator === '||') return this.rejectsArguments(left) && this.rejectsArguments(right);
    if (operator === '==') return this.parameterKind(left) === 'pointer' && isNullConstant(right);
    return (
      (operator === '<' || operator === '<=') &&
      this.parameterKind(left) === 'integer' &&
      this.program.constantOf(right) === 0n
    );
  }

  private parameterKind(expr: Expr): Type['kind'] | undefined {
    const variable = this.program.variableOf(expr);
    return variable?.storage === 'parameter' ? variable.type().kind : undefined;
  }

  /** `if (owned)`: a member, or a local that is set, may well have been set along with the pointer. */
  private isOwnershipFlag(test: Test): boolean {
    if (test.kind === 'declaration') return false;
    const plain = withoutParens(test);
    if (plain.kind === 'unary') return plain.operator === '!' && this.isOwnershipFlag(plain.operand);
    if (plain.kind === 'binary' && plain.operator === '&&')
      return this.isOwnershipFlag(plain.left) || this.isOwnershipFlag(plain.right);
    const flag = this.program.variableOf(plain);
    const isSet = flag?.storage === 'member' || (flag?.storage === 'local' && flag.modified === true);
    return isSet && isIntegral(flag.type());
  }

  /** A loop that reads a text's characters runs whichever text it is. */
  private readsText(test: Test, key: string): boolean {
    return contains(
      test,
      (node) =>
        (node.kind === 'index' && this.places.of(node.object) === key) ||
        (node.kind === 'unary' && node.operator === '*' && this.places.of(node.operand) === key),
    );
  }

  /** `if (p != fallback) free(p);` */
  private comparesAddress(test: Test, key: string): boolean {
    const isIt = (side: Expr, other: Expr): boolean =>
      this.places.of(withoutCasts(side)) === key && !isNullConstant(other);
    return contains(
      test,
      (node) =>
        node.kind === 'binary' &&
        /^[!=]=$/.test(node.operator) &&
        (isIt(node.left, node.right) || isIt(node.right, node.left)),
    );
  }
}
