/** What a function does with its format, by its body in this translation unit or in another file. */
import { libraryFunction } from '../../../library';
import { intern, type Name } from '../../../preprocessor/name';
import type { FunctionSyntax } from '../../../syntax/declaration';
import type { Program } from '../../program';
import type { FunctionSymbol } from '../../symbols';
import { configuredByName, qualifiedName } from './configured';
import { attributeSignature, signatureOfLibrary } from './declared';
import {
  formatParameterOf,
  type Forwarding,
  forwardingOf,
  isListType,
  type Reader,
  type Wrapper,
} from '../forwarding';
import { Code, definitionOfSymbol, surroundingsOf } from '../learning/code';
import { Formatter } from '../learning/formatter';
import { sdkListSignature } from '../sdk-signature';

export function takesFormat({ variadic, parameters }: FunctionSyntax): boolean {
  return variadic ? parameters.length > 0 : parameters.some(({ type }) => isListType(type));
}

/** `symbols` are the declarations of one function. */
export function forwardingOfFunction(
  symbols: readonly FunctionSymbol[],
  program: Program,
): Forwarding | undefined {
  const [symbol] = symbols;
  if (!symbol) return undefined;
  const defined = symbols.find(({ entry }) => entry?.body) ?? outOfLine(symbol, program);
  const definition = defined && definitionOfSymbol(defined);
  if (!defined || !definition) {
    const { ownership, path } = symbol.token.file;
    const found =
      ownership === 'system' ? undefined : program.setting.formats.forwarding(qualifiedName(symbol), path);
    return completed(found, symbol, program);
  }
  const asReader: Wrapper['asReader'] = () => {
    const format = formatParameterOf(defined.syntax);
    return format < 0 ? undefined : { format, reader: defined };
  };
  const analyse = (): Forwarding | undefined =>
    forwardingOf({ ...definition, asReader }, (name) => forwardingOfName(name, defined, program));
  return completed(program.memo(forwardingOfFunction, defined.entry, analyse, undefined), defined, program);
}

/** This unit may know the function in which another file's wrapper ends: from an SDK, a setting or an attribute. */
function completed(
  found: Forwarding | undefined,
  symbol: FunctionSymbol,
  program: Program,
): Forwarding | undefined {
  if (typeof found !== 'object' || !found.unknown) return found;
  const { format, prefixes, unknown } = found;
  const ask = (): Forwarding | undefined => forwardingOfName(intern(unknown.name), symbol, program);
  const end = program.memo(completed, `${symbol.scope.path} ${unknown.name}`, ask, undefined);
  if (typeof end !== 'object') return end;
  return end.format === unknown.position ? { ...end, format, prefixes: prefixes ?? end.prefixes } : undefined;
}

/** Undefined if its code cannot be followed. */
export function formatterOf(reader: Reader | undefined, program: Program): Formatter | undefined {
  const read = (symbol: FunctionSymbol): Formatter | undefined => {
    const definition = definitionOfSymbol(symbol);
    return (
      definition && new Formatter([new Code(definition, surroundingsOf(symbol, program))], symbol.syntax)
    );
  };
  const formatter =
    reader &&
    ('digest' in reader
      ? program.setting.formats.formatter(reader)
      : program.memo(formatterOf, reader.entry, () => read(reader), undefined));
  return formatter?.isReadable ? formatter : undefined;
}

/** The definition `void Log::write(...) {` of a member that is declared in its class. */
function outOfLine(member: FunctionSymbol, program: Program): FunctionSymbol | undefined {
  for (const entry of member.scope.path === '' ? [] : program.find(member.name)) {
    const { name, type } = entry.body
      ? (entry.declaration.declarators[0] ?? {})
      : ({} as Record<string, undefined>);
    const same =
      type?.kind === 'function' &&
      type.variadic === member.syntax.variadic &&
      type.parameters.length === member.syntax.parameters.length;
    if (
      same &&
      name &&
      name.parts.length > 1 &&
      program.namespace(entry.namespace).qualifierOf(name)?.path === member.scope.path
    ) {
      return { ...member, entry, syntax: type };
    }
  }
  return undefined;
}

function forwardingOfName(name: Name, caller: FunctionSymbol, program: Program): Forwarding | undefined {
  const known = configuredByName(name.text, program) ?? sdkListSignature(name.text, program);
  if (known) return known === 'none' ? 'own' : known;
  const takingLists = caller.scope
    .lookup(name, Infinity, 'ordinary')
    .filter((symbol) => symbol.kind === 'function')
    .filter(({ syntax }) => !syntax.variadic && takesFormat(syntax));
  const library = libraryFunction(name.text);
  const attribute = takingLists
    .flatMap(({ attributes }) => attributes)
    .find(({ name: kind }) => kind === 'format');
  const isLibrary = library !== undefined && !library.common;
  const declared = isLibrary
    ? signatureOfLibrary(library)
    : attribute && attributeSignature(attribute, takingLists[0].entry?.member ? 2 : 1);
  if (isLibrary && !takingLists.some(({ entry }) => entry?.body)) return declared;
  const inferred = program.guard(() => forwardingOfFunction(takingLists, program), undefined);
  if (!declared || !inferred || inferred === 'own') return declared ?? inferred;
  const source = inferred.source === 'library' ? 'library' : declared.source;
  return { ...declared, source, reader: inferred.reader, prefixes: inferred.prefixes };
}
