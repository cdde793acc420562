import type { LexedFile } from '../../preprocessor/lexed-file';
import { Kind } from '../../preprocessor/token';
import type { Waker } from '../rules/waker';

/** A header with no function body, no literal and no value that wakes a rule needs no context, and no parse. */
export function holdsCode({ tokens, directives }: LexedFile, waker: Waker): boolean {
  let next = 0;
  let value = -1;
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text } = tokens[at];
    if (at === directives[next]?.from) at = directives[next++].to - 1;
    else if (kind === Kind.String && tokens[at - 1]?.text !== 'extern') return true;
    else if (kind === Kind.OpenBrace && /^(?:\)|const|noexcept|override|final)$/.test(tokens[at - 1]?.text))
      return true;
    else if (kind === Kind.Operator && text === '=') value = at + 1;
    else if (value >= 0 && (kind === Kind.Semicolon || kind === Kind.Comma || kind === Kind.CloseParen)) {
      if (waker.wakesAny({ tokens, from: value, to: at })) return true;
      value = -1;
    }
  }
  return false;
}
