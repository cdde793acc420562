/** Tells a wrapper from its body's tokens. It needs no parse, so it also serves for files that are only lexed. */
import { stdargName } from '../../library/stdarg';
import type { Name } from '../../preprocessor/name';
import { closerOf, isMemberAccess, Kind } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import { tokensOf } from '../../syntax/nodes';
import { splitList } from '../../syntax/scan';
import type { FormatSignature } from './signature';

/** Which parameter is handed on, unchanged, as a format; and to what kind of function in the end. */
interface Handover extends Pick<FormatSignature, 'style' | 'format' | 'source'> {
  /** It also reads arguments itself, as a shortcut for `"%s"` does. */
  peeks?: boolean;
}

/** `own`: the function interprets the format itself. */
export type Forwarding = Handover | 'own';

export function forwardingOf(
  parameters: readonly (Name | undefined)[],
  body: Range,
  calleeOf: (name: Name) => Forwarding | undefined,
): Forwarding | undefined {
  const peeks = tokensOf(body).some(({ text }) => stdargName(text) === 'arg');
  let own = peeks;
  for (const { name, args } of callsWithList(parameters, body)) {
    const callee = calleeOf(name);
    own ||= callee === 'own';
    if (!callee || callee === 'own' || !args[callee.format] || args.length <= callee.format + 1) continue;
    const format = parameters.indexOf(args[callee.format]);
    if (format < 0) continue;
    if (isReassigned(parameters[format], body)) break;
    return { style: callee.style, format, source: callee.source, peeks: peeks || callee.peeks === true };
  }
  return own ? 'own' : undefined;
}

interface NamedCall {
  name: Name;
  /** Undefined for an argument that is more than a name. */
  args: (Name | undefined)[];
}

/** The calls that pass on both a parameter and a `va_list`. */
function callsWithList(parameters: readonly (Name | undefined)[], { tokens, from, to }: Range): NamedCall[] {
  const lists = new Set<Name | undefined>();
  const calls: NamedCall[] = [];
  const isList = (arg: Name | undefined, index: number): boolean =>
    arg !== undefined && (lists.has(arg) || (index > 0 && arg === parameters.at(-1)));
  for (let at = from; at < to - 1; at++) {
    const { name, text } = tokens[at];
    if (stdargName(text) === 'list')
      for (let next = at + 1; tokens[next]?.name; next += 2) lists.add(tokens[next].name);
    if (!name || tokens[at + 1].kind !== Kind.OpenParen || stdargName(text)) continue;
    const args = splitList({ tokens, from: at + 2, to: closerOf(tokens, at + 1, to) }, true).map(soleName);
    if (args.some(isList) && args.some((arg) => arg && parameters.includes(arg))) calls.push({ name, args });
  }
  return calls;
}

/** `fmt`, also in parentheses, cast, translated as `_(fmt)`, or as `fmt.c_str()`. */
function soleName(arg: Range): Name | undefined {
  const all = tokensOf(arg);
  if (all.length === 5 && all[1].text === '.' && all[2].text === 'c_str') return all[0].name;
  const tokens = all.filter(
    ({ kind, text }) =>
      kind !== Kind.OpenParen && kind !== Kind.CloseParen && !/^(?:_|gettext|const|char)$/.test(text),
  );
  const cast = tokens.length === 2 && tokens[0].text === '*' && arg.tokens[arg.from].kind === Kind.OpenParen;
  return tokens.length === 1 || cast ? tokens.at(-1)?.name : undefined;
}

function isReassigned(name: Name | undefined, { tokens, from, to }: Range): boolean {
  for (let at = from + 1; at < to - 2; at++) {
    // Giving a missing format a default, or translating it, changes nothing that matters.
    const harmless = tokens[at + 2].kind === Kind.String || /^(?:_|gettext)$/.test(tokens[at + 2].text);
    if (
      tokens[at].name === name &&
      tokens[at + 1].text === '=' &&
      !harmless &&
      !isMemberAccess(tokens[at - 1])
    )
      return true;
  }
  return false;
}
