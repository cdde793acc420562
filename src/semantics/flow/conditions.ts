/** Whether a condition may rule out what the analysis knows about a place. */
import type { Expr, Test } from '../../syntax/ast';
import { contains, withoutCasts, withoutParens } from '../../syntax/nodes';
import { isNullConstant } from '../expression-type';
import type { Program } from '../program';
import type { Routine } from '../routine';
import { lazy } from '../symbols';
import { isIntegral } from '../types';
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
        (this.correlation()?.dependsOnOthers(test, origin.index) !== false || this.comparesAddress(test, key))
      );
    if (origin.kind !== 'literal') return false;
    const isPlaceholder = origin.expr.literal.value === '' && bears();
    return isPlaceholder || this.comparesAddress(test, key) || (!inLoop && this.isOwnershipFlag(test));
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
