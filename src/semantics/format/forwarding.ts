/** Tells a wrapper from its body's tokens. It needs no parse, so it also serves for files that are only lexed. */
import { stdargName } from '../../library/stdarg';
import type { Name } from '../../preprocessor/name';
import { closerOf, isMemberAccess, Kind, type Token } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import type { FunctionSyntax, TypeSyntax } from '../../syntax/declaration';
import { tokensOf } from '../../syntax/nodes';
import { splitList } from '../../syntax/scan';
import type { FunctionSymbol } from '../symbols';
import type { FormatSignature } from './signature';

/** A function in another file that interprets formats. It is plain data, and changes whenever that file does. */
export interface ReaderPlace {
  path: string;
  digest: string;
  /** The offsets of its parameter list and of its body. */
  at: number;
  bodyAt: number;
}

export type Reader = ReaderPlace | FunctionSymbol;

/** Which parameter is a format, and what kind of function gets it in the end. */
export interface Handover extends Pick<FormatSignature, 'style' | 'grammar'> {
  /** Negative if only its place before the `...` is known. */
  format: number;
  /** `reader`: nothing but the reader's own code tells the grammar. */
  source: FormatSignature['source'] | 'reader';
  /** The project's function that interprets the format. */
  reader?: Reader;
  /** It ends in this function, of which the body's own file tells nothing, as the argument at `position`. */
  unknown?: { name: string; position: number };
  /** It also reads arguments itself, as a shortcut for `"%s"` does. */
  peeks?: boolean;
  /** It may step past the format's start, and looks for these characters. */
  prefixes?: string;
}

/** `own`: the function reads its arguments itself, and not by `%` directives. */
export type Forwarding = Handover | 'own';

export interface Wrapper {
  parameters: readonly (Name | undefined)[];
  body: Range;
  /** The function itself as a reader, if it has a parameter that could be a format. */
  asReader(): Pick<Handover, 'format' | 'reader'> | undefined;
}

export function forwardingOf(
  wrapper: Wrapper,
  calleeOf: (name: Name) => Forwarding | undefined,
): Forwarding | undefined {
  const { parameters, body } = wrapper;
  const tokens = tokensOf(body);
  const peeks = tokens.some(({ text }) => stdargName(text) === 'arg');
  const seeksPercent = tokens.some(({ kind, text }) => kind === Kind.Character && text.endsWith("'%'"));
  const calls = callsWithList(parameters, body);
  let own = peeks;
  let open: Handover | undefined;
  for (const { name, args, list } of calls) {
    const unknown = { name: name.text, position: list - 1 };
    const callee = calleeOf(name) ?? { style: 'printf', source: 'guessed', format: list - 1, unknown };
    own ||= callee === 'own';
    if (callee === 'own' || args.length <= callee.format + 1) continue;
    const format = args[callee.format] ? parameters.indexOf(args[callee.format]) : -1;
    const change = format < 0 ? 'replaced' : changeOf(parameters[format], tokens);
    // Nothing can be presumed of a format that is reworked for a grammar other than C's.
    own ||= callee.source === 'reader';
    if (change === 'replaced') continue;
    const prefixes = change ? (callee.prefixes ?? '') + charactersIn(tokens) : callee.prefixes;
    const handover = { ...callee, format, prefixes, peeks: peeks || callee.peeks === true };
    if (!callee.unknown) return handover;
    open ??= handover;
  }
  // Its `va_arg` may be hidden in a helper or a macro.
  const reads = seeksPercent && (own || !tokens.some(({ text }) => /v\w*printf|vsyslog/i.test(text)));
  const reader = reads ? wrapper.asReader() : undefined;
  if (reader) return { style: 'printf', source: 'reader', ...reader };
  return own ? 'own' : open;
}

/** The last parameter that points to characters, or may. */
export function formatParameterOf({ parameters }: FunctionSyntax): number {
  const pointees = parameters.map(({ type }) => pointeeOf(type));
  const constant = pointees.findLastIndex((type) => type?.kind === 'const');
  return constant >= 0
    ? constant
    : parameters.findLastIndex(({ type }) => !isListType(type) && type.kind !== 'builtin');
}

/** A `va_list`, or a pointer or reference to one. */
export function isListType(type: TypeSyntax): boolean {
  if (type.kind === 'pointer' || type.kind === 'reference') return isListType(type.to);
  const names = type.kind === 'named' ? type.candidates.map(({ last }) => last.text) : [];
  return (type.kind === 'builtin' ? type.words : names).some((name) => stdargName(name) === 'list');
}

function pointeeOf(type: TypeSyntax): TypeSyntax | undefined {
  if (type.kind === 'const') return pointeeOf(type.of);
  return type.kind === 'pointer' ? type.to : type.kind === 'array' ? type.of : undefined;
}

function localLists(tokens: readonly Token[]): Name[] {
  const lists: Name[] = [];
  tokens.forEach(({ text }, at) => {
    if (stdargName(text) !== 'list') return;
    for (let next = at + 1, name; (name = tokens[next]?.name); next += 2) {
      lists.push(name);
      if (tokens[next + 1]?.kind !== Kind.Comma) break;
    }
  });
  return lists;
}

interface NamedCall {
  name: Name;
  /** Undefined for an argument that is more than a name. */
  args: (Name | undefined)[];
  /** The index of the `va_list`. */
  list: number;
}

/** The calls that pass on a `va_list`. */
function callsWithList(parameters: Wrapper['parameters'], body: Range): NamedCall[] {
  const { tokens, from, to } = body;
  const lists = localLists(tokensOf(body));
  const calls: NamedCall[] = [];
  const isList = (arg: Name | undefined, index: number): boolean =>
    arg !== undefined && (lists.includes(arg) || (index > 0 && arg === parameters.at(-1)));
  for (let at = from; at < to - 1; at++) {
    const { name, text } = tokens[at];
    if (!name || tokens[at + 1].kind !== Kind.OpenParen || stdargName(text)) continue;
    const args = splitList({ tokens, from: at + 2, to: closerOf(tokens, at + 1, to) }, true).map(soleName);
    if (args.some(isList) && args.some((arg) => arg && parameters.includes(arg)))
      calls.push({ name, args, list: args.findLastIndex(isList) });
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

/** What a body does to its format parameter. Giving a missing one a default, or translating it, does not count. */
function changeOf(name: Name | undefined, tokens: readonly Token[]): 'advanced' | 'replaced' | undefined {
  let change: 'advanced' | undefined;
  for (let at = 1; at < tokens.length - 3; at++) {
    if (tokens[at].name !== name || isMemberAccess(tokens[at - 1])) continue;
    const [before, after, value, next] = [-1, 1, 2, 3].map((offset) => tokens[at + offset]);
    if (after.text === '=' && value.name === name && next.text === '+') change = 'advanced';
    else if (after.text === '=') {
      if (value.kind !== Kind.String && !/^(?:_|gettext)$/.test(value.text)) return 'replaced';
    } else if (
      /^\+[+=]?$/.test(after.text) ||
      before.text === '++' ||
      (before.text === '&' && after.text !== '.')
    )
      change = 'advanced';
  }
  return change;
}

/** Those of its character constants, and those that follow a `%` at the start of its literals. */
function charactersIn(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => /^'([^%\\])'$|^"%([^"\\])/.exec(text)?.slice(1).join('') ?? '').join('');
}
