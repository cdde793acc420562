/** Tells a wrapper from its body's tokens. It needs no parse, so it also serves for files that are only lexed. */
import type { Name } from '../../preprocessor/name';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import { tokensOf } from '../../syntax/nodes';
import { splitList } from '../../syntax/scan';
import type { FormatStyle } from './signature';

/** Which parameter is handed on, unchanged, as a format; or `own` if the function reads the arguments itself. */
export type Forwarding = { style: FormatStyle; format: number } | 'own';

export function forwardingOf(
  parameters: readonly (Name | undefined)[],
  { tokens, from, to }: Range,
  calleeOf: (name: Name) => Forwarding | undefined,
): Forwarding | undefined {
  const lists = new Set<Name | undefined>();
  let found: Forwarding | undefined;
  for (let at = from; at < to - 1; at++) {
    const { name, text } = tokens[at];
    if (/va_arg$/.test(text)) return 'own';
    if (/va_list$/.test(text))
      for (let next = at + 1; tokens[next]?.name; next += 2) lists.add(tokens[next].name);
    if (!name || tokens[at + 1].kind !== Kind.OpenParen || /va_(?:start|end|copy)$/.test(text)) continue;
    const args = splitList({ tokens, from: at + 2, to: closerOf(tokens, at + 1, to) }, true).map(soleName);
    const passesList = args.some(
      (arg, index) => arg && (lists.has(arg) || (index > 0 && arg === parameters.at(-1))),
    );
    const callee =
      passesList && args.some((arg) => arg && parameters.includes(arg)) ? calleeOf(name) : undefined;
    if (callee === 'own') found ??= callee;
    const format =
      callee && callee !== 'own' && args[callee.format] && args.length > callee.format + 1
        ? parameters.indexOf(args[callee.format])
        : -1;
    if (callee && callee !== 'own' && format >= 0) {
      if (isReassigned(parameters[format], tokens, from, to)) return undefined;
      if (!found || found === 'own') found = { style: callee.style, format };
    }
  }
  return found;
}

/** `fmt`, also in parentheses, cast, or translated as `_(fmt)`. */
function soleName(arg: Range): Name | undefined {
  const tokens = tokensOf(arg).filter(
    ({ kind, text }) =>
      kind !== Kind.OpenParen && kind !== Kind.CloseParen && !/^(?:_|gettext|const|char)$/.test(text),
  );
  const cast = tokens.length === 2 && tokens[0].text === '*' && arg.tokens[arg.from].kind === Kind.OpenParen;
  return tokens.length === 1 || cast ? tokens.at(-1)?.name : undefined;
}

function isReassigned(name: Name | undefined, tokens: readonly Token[], from: number, to: number): boolean {
  for (let at = from + 1; at < to - 2; at++) {
    // Giving a missing format a default, or translating it, changes nothing that matters.
    const harmless = tokens[at + 2].kind === Kind.String || /^(?:_|gettext)$/.test(tokens[at + 2].text);
    if (
      tokens[at].name === name &&
      tokens[at + 1].text === '=' &&
      !harmless &&
      !/^(?:\.|->)$/.test(tokens[at - 1].text)
    )
      return true;
  }
  return false;
}
