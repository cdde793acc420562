/** Which declarations may hand out a literal, as far as their tokens tell. */
import { Kind } from '../../preprocessor/token';
import { attachment } from '../../source/attachment';
import type { Entry } from '../../syntax/outline';

/** A variable that is initialised with text, or a function that returns a literal. */
export const entryHoldsLiteral = attachment(scan);

function scan({ tokens, from, to, bodyAt }: Entry): boolean {
  const start = bodyAt < 0 ? '=' : 'return';
  let inValue = false;
  for (let at = Math.max(from, bodyAt); at < to; at++) {
    const { kind, text } = tokens[at];
    if (
      inValue &&
      (kind === Kind.String || (kind === Kind.Character && tokens[at - 1].kind === Kind.OpenBrace))
    )
      return true;
    const calls =
      bodyAt >= 0 &&
      kind === Kind.OpenParen &&
      tokens[at - 1].name !== undefined &&
      tokens[at - 1].text !== 'return';
    inValue = text === start || (inValue && kind !== Kind.Semicolon && !calls);
  }
  return false;
}
