import type { Diagnose } from './diagnostic';
import type { LexedFile, Ownership } from './lexed-file';
import { Kind, spell, type Token } from './token';

export interface HeaderRequest {
  name: string;
  angled: boolean;
  /** `#include_next`. */
  next: boolean;
}

export interface Header {
  /** Absolute, with symbolic links resolved. */
  path: string;
  ownership: Ownership;
  /** Where `#include_next` in it goes on searching. */
  nextIndex: number;
}

/** How the preprocessor reaches other files. Both `load` and `bytes` may throw an AnalysisError. */
export interface HeaderSearch {
  find(request: HeaderRequest, from: Header): Header | undefined;
  /** Undefined for a binary file. */
  load(header: Header): LexedFile | undefined;
  /** For `#embed`. */
  bytes(header: Header): Uint8Array;
}

/** Reads `"name"` or `<name>` off the front of an operand. `rest` is what follows it. */
export function parseHeaderName(
  tokens: readonly Token[],
  next: boolean,
): { request: HeaderRequest; rest: Token[] } | undefined {
  const first = tokens[0] as Token | undefined;
  if (first?.kind === Kind.HeaderName || (first?.kind === Kind.String && /^".*"$/.test(first.text))) {
    return {
      request: { name: first.text.slice(1, -1), angled: first.text[0] === '<', next },
      rest: tokens.slice(1),
    };
  }
  const close = tokens.findIndex((token) => token.text === '>');
  if (first?.text !== '<' || close < 0) return undefined;
  return {
    request: { name: spell(tokens.slice(1, close)), angled: true, next },
    rest: tokens.slice(close + 1),
  };
}

/** The request of an `#include` whose operand is `written`, and `expanded` after macro replacement. */
export function includeRequest(
  keyword: Token,
  written: Token[],
  expanded: Token[],
  diagnose: Diagnose,
): HeaderRequest | undefined {
  const parsed = parseHeaderName(expanded, keyword.text === 'include_next');
  const place = { kind: 'include', first: written[0] ?? keyword, last: written.at(-1) ?? keyword } as const;
  if (!parsed || parsed.request.name === '') {
    diagnose({
      ...place,
      message: `\`#include\` needs \`"file"\` or \`<file>\`, but gets ${expanded.length ? `\`${spell(expanded)}\`` : 'nothing'}`,
      help: 'name the header in quotes or angle brackets',
      dependsOnUndefined: expanded[0]?.kind === Kind.Identifier,
    });
    return undefined;
  }
  if (parsed.rest[0]?.kind !== Kind.String) return parsed.request;
  diagnose({
    ...place,
    message: `literals are not joined in \`#include\`: of \`${spell(expanded)}\` only the first is searched for`,
    help: 'write the path as one literal, or build it with `#` from unquoted parts',
  });
  return undefined;
}
