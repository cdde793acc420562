import type { Macro } from '../../preprocessor/macro';
import type { Remark } from './rule';

/** The `related` of a report that blames a macro itself. Reports list the uses that blame one place as one finding. */
export function atDefinition({ name, nameToken }: Macro): Remark[] {
  return nameToken ? [{ at: nameToken, message: `\`${name.text}\` is defined here` }] : [];
}
