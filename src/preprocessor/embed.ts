/** C23's `#embed` and `__has_embed`. */
import { LimitError, LIMITS } from '../source/limits';
import { closerOf, Kind, type Token } from './token';

export type EmbedParameters = Partial<Record<'limit' | 'prefix' | 'suffix' | 'if_empty', Token[]>>;

/** Undefined if there is a parameter that the standard does not define. */
export function parseEmbedParameters(tokens: readonly Token[]): EmbedParameters | undefined {
  const parameters: EmbedParameters = {};
  for (let at = 0; at < tokens.length;) {
    const name = tokens[at].text.replace(/^__(.*)__$/, '$1');
    if (name !== 'limit' && name !== 'prefix' && name !== 'suffix' && name !== 'if_empty') return undefined;
    if (tokens[at + 1]?.kind !== Kind.OpenParen) return undefined;
    const close = closerOf(tokens, at + 1);
    parameters[name] = tokens.slice(at + 2, close);
    at = close + 1;
  }
  return parameters;
}

export function embedTokens(bytes: Uint8Array, parameters: EmbedParameters, place: Token): Token[] {
  if (bytes.length === 0) return parameters.if_empty ?? [];
  if (bytes.length * 2 > LIMITS['token count'].max) throw new LimitError('token count');
  const comma = place.as(Kind.Comma, ',');
  const numbers = Array.from({ length: 256 }, (_, byte) => place.as(Kind.Number, String(byte)));
  const tokens = [...(parameters.prefix ?? [])];
  for (const byte of bytes) tokens.push(numbers[byte], comma);
  tokens.pop();
  return tokens.concat(parameters.suffix ?? []);
}
