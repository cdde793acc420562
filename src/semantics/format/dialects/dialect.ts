import type { Grammar } from '../../../formats/dialects/grammar';
import type { Notation } from '../../../formats/dialects/notation';

/** How a function's formats differ from C's. */
export interface Dialect {
  grammar?: Grammar;
  notation?: Notation;
  /** It makes an object, to which `%` gives the values. */
  fedByOperator?: boolean;
  /** That it formats at all is presumed. Only a number for `%s`, a string for `%d` and too few arguments count. */
  grossOnly?: boolean;
  /** Its values keep their types, as a template's do, so it may be given objects. Undefined: it may if `grossOnly`. */
  typeSafe?: boolean;
}
