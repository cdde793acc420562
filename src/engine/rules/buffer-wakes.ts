/** The usual needs of the rules on buffers. */
import { type Facts, writes } from '../../library';
import { factsNamed } from '../../semantics/flow/sizes/operations';
import type { Wake } from './wakes';

/** The name of a library function that `matters`, or of a project's own that is modelled on one. */
export function operationCall(matters: (facts: Facts) => boolean): Wake {
  return {
    spelling: (text) => {
      const facts = factsNamed(text);
      return facts !== undefined && matters(facts);
    },
  };
}

export const BUFFER_WRITE: Wake = operationCall(({ roles }) => roles.some(writes));
