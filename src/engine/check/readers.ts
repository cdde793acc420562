/** Tells from a C call's tokens that the function only reads one of its arguments. */
import type { Name } from '../../preprocessor/name';
import { isCloser, isMemberAccess, isOpener, Kind, openerOf, type Token } from '../../preprocessor/token';
import { libraryFunction } from '../../semantics/library';
import type { Program } from '../../semantics/program';
import type { TypeSyntax } from '../../syntax/declaration';

/** In tokens. */
const LONGEST_ARGUMENTS = 60;

/** Which of a function's parameters take a string that it only reads, and does nothing more of interest with. */
interface Reader {
  reads: boolean[];
  variadic: boolean;
  isLibrary: boolean;
}

/** If plain text is the whole format of a call with no further arguments: the index of the function's name. */
export function plainFormatCall(tokens: readonly Token[], at: number, program: Program): number | undefined {
  const place = tokens[at + 1].kind === Kind.CloseParen ? argumentAt(tokens, at) : undefined;
  const reader = place && readerAt(tokens, place.callee, program);
  return reader?.variadic && place?.index === reader.reads.length - 1 && reader.reads[place.index]
    ? place.callee
    : undefined;
}

/** The function that only reads the token at `at`, which is a whole argument. */
export function readerOfArgument(tokens: readonly Token[], at: number, program: Program): Reader | undefined {
  const place = argumentAt(tokens, at);
  const reader = place && readerAt(tokens, place.callee, program);
  return place && reader?.reads[place.index] && !reader.variadic ? reader : undefined;
}

/** If the token, or its address, is a whole argument of a call by name: the index of that name, and the argument's number. */
export function argumentAt(
  tokens: readonly Token[],
  at: number,
): { callee: number; index: number } | undefined {
  const before = tokens[at - (tokens[at - 1].text === '&' && at > 1 ? 2 : 1)].kind;
  const after = tokens[at + 1].kind;
  if (
    (before !== Kind.Comma && before !== Kind.OpenParen) ||
    (after !== Kind.Comma && after !== Kind.CloseParen)
  )
    return undefined;
  for (let open = at - 1, index = 0; open > 1 && at - open < LONGEST_ARGUMENTS; open--) {
    const { kind } = tokens[open];
    if (kind === Kind.OpenParen)
      return isMemberAccess(tokens[open - 2]) ? undefined : { callee: open - 1, index };
    if (isOpener(tokens[open])) break;
    if (kind === Kind.Comma) index++;
    else if (isCloser(tokens[open])) open = openerOf(tokens, open);
  }
  return undefined;
}

function readerAt(tokens: readonly Token[], callee: number, program: Program): Reader | undefined {
  const { name } = tokens[callee];
  return name && program.memo(readerOf, name, () => readerOf(name, program), undefined);
}

function readerOf(name: Name, program: Program): Reader | undefined {
  const library = libraryFunction(name.text);
  if (library) {
    const { action, roles, common } = library;
    const onlyReads =
      !common &&
      (action === undefined || action === 'compare' || action === 'measure' || action === 'duplicate') &&
      roles.every((role) => role === 's' || role === '-');
    return onlyReads
      ? { reads: roles.map((role) => role === 's'), variadic: false, isLibrary: true }
      : undefined;
  }
  const [symbol] = program.namespace('').own(name);
  if (symbol?.kind !== 'function' || program.setting.formats.mayBeConfigured(name.text)) return undefined;
  const { parameters, variadic } = symbol.syntax;
  const reads = parameters.map(({ type }) => type.kind === 'pointer' && type.to.kind === 'const');
  // With an earlier string, that one may be the format.
  return {
    reads: variadic && parameters.slice(0, -1).some(({ type }) => mayBeString(type)) ? [] : reads,
    variadic,
    isLibrary: false,
  };
}

function mayBeString(type: TypeSyntax): boolean {
  const target = type.kind === 'pointer' ? type.to : undefined;
  return (target?.kind === 'const' ? target.of : target)?.kind === 'builtin';
}
