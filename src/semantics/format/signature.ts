/** Which functions take a format, and where. */
import { stdargName } from '../../library/stdarg';
import { intern, type Name } from '../../preprocessor/name';
import { attachment } from '../../source/attachment';
import type { CallExpr } from '../../syntax/ast';
import type { Attribute, FunctionSyntax } from '../../syntax/declaration';
import { writtenName } from '../../syntax/nodes';
import { type Callee, parameterType } from '../calls';
import { isFormat, type LibraryFunction, libraryFunction } from '../../library';
import type { Program } from '../program';
import type { FunctionSymbol } from '../symbols';
import { isIntegral, isStdString, isText, isWideCharacter, pointee, UNKNOWN } from '../types';
import { callsOf, usesAgree } from './agreement';
import { braceSignature } from './brace-signature';
import { type Forwarding, forwardingOf } from './forwarding';

export type FormatStyle = 'printf' | 'scanf' | 'strftime' | 'brace';

export interface FormatSignature {
  style: FormatStyle;
  /** Indexes among the call's arguments. There is no first argument if they come as a `va_list`. */
  format: number;
  firstArgument: number | undefined;
  /** `library` and `wrapper` end in the C library. `declared` and `guessed` may have conversions of their own. */
  source: 'library' | 'wrapper' | 'declared' | 'guessed';
  /** The `scanf_s` family. */
  secure?: boolean;
  /** Who reads a brace format. */
  library?: 'std' | 'fmt';
}

/** What lies outside the translation unit. */
export interface FormatFacts {
  /** What the configuration says of a function, by its qualified name. */
  configured(name: string): FormatSignature | 'none' | undefined;
  /** Whether the configuration names a function with this unqualified name. */
  mayBeConfigured(name: string): boolean;
  /** What the function's definition in another file does with its format. `near` is where it is declared. */
  forwarding(name: string, near: string): Forwarding | undefined;
}

declare module '../program' {
  interface ProgramSetting {
    formats: FormatFacts;
  }
}

const FORMAT_PARAMETER = /(?:^|_|[a-z](?=F))(?:fmt|format)|^(?:f|msg|message)$/i;
const FORMATTING_NAME = /printf|scanf|log|error|warn|debug|trace|fatal|die|panic/i;

export function signatureOf(call: CallExpr, program: Program): FormatSignature | undefined {
  const callee = program.calleeOf(call);
  const symbol = callee.candidates.at(0)?.symbol;
  const configured = program.setting.formats.configured(symbol ? qualifiedName(symbol) : writtenName(call));
  if (configured) return configured === 'none' ? undefined : configured;
  if (callee.library) return librarySignature(callee.library, call, program);
  const brace = program.cpp ? braceSignature(call, callee, program) : undefined;
  if (
    brace ||
    !callee.candidates.every(({ type }) => takesFormat(type.syntax) || callee.attributes.length > 0)
  )
    return brace;
  const declared = declaredSignature(callee);
  if (declared || !symbol || callee.constructs) return declared ?? guessedSignature(callee, program);
  return program.memo(signatureOf, symbol, () => inferredSignature(callee, symbol, program), undefined);
}

function qualifiedName({ scope, name }: FunctionSymbol): string {
  return scope.path === '' ? name.text : `${scope.path}::${name.text}`;
}

function takesFormat({ variadic, parameters }: FunctionSyntax): boolean {
  const last = parameters.at(-1)?.type;
  return variadic
    ? parameters.length > 0
    : last?.kind === 'named' && stdargName(last.candidates[0].last.text) === 'list';
}

export function signatureOfLibrary({ roles, sizesBuffers }: LibraryFunction): FormatSignature | undefined {
  const format = roles.findIndex(isFormat);
  if (format < 0) return undefined;
  const style =
    roles[format] === 'printf format' ? 'printf' : roles[format] === 'scanf format' ? 'scanf' : 'strftime';
  return {
    style,
    format,
    firstArgument: roles.at(-1) === '...' ? format + 1 : undefined,
    source: 'library',
    secure: sizesBuffers,
  };
}

/** Microsoft's C++ library also has `sprintf_s` and its kin without the size, for arrays. */
function librarySignature(
  library: LibraryFunction,
  call: CallExpr,
  program: Program,
): FormatSignature | undefined {
  const signature = signatureOfLibrary(library);
  if (!signature || !library.lengthOptional) return signature;
  const types = call.args.slice(0, signature.format + 1).map((arg) => program.typeOf(arg));
  if (isIntegral(types[signature.format - 1])) return signature;
  const format = types.findIndex((type, index) => index > 0 && isText(type));
  const sure = format > 0 && types.slice(1, format).every(isIntegral);
  return sure ? { ...signature, format, firstArgument: signature.firstArgument && format + 1 } : undefined;
}

function declaredSignature({
  attributes,
  candidates,
  owner,
  constructs,
}: Callee): FormatSignature | undefined {
  const attribute = attributes.find(({ name, args }) => name === 'format' && args.length === 3);
  if (attribute) return owner || constructs ? attributeSignature(attribute, 2) : functionSignature(attribute);
  const { parameters = [], variadic = false } = candidates[0]?.type.syntax ?? {};
  const annotation = (annotations: Attribute[]): string | undefined =>
    annotations.find(({ name }) => /format_string/.test(name))?.name;
  const format = parameters.findIndex((parameter) => annotation(parameter.attributes));
  const name = format < 0 ? undefined : annotation(parameters[format].attributes);
  if (!name) return undefined;
  const style = /scanf/i.test(name) ? 'scanf' : 'printf';
  return {
    style,
    format,
    firstArgument: variadic ? parameters.length : undefined,
    source: 'declared',
    secure: name.includes('_s_'),
  };
}

const functionSignature = attachment((attribute: Attribute) => attributeSignature(attribute, 1));

/** `base` is the number that the attribute gives the first argument: a member function counts `this`. */
function attributeSignature(
  { args: [archetype, ...positions] }: Attribute,
  base: number,
): FormatSignature | undefined {
  const style =
    /^(?:gnu_|ms_)?(printf|scanf|strftime)0?$/.exec(archetype)?.[1] ??
    (/PRINTF|^syslog$/.test(archetype) ? 'printf' : undefined);
  const [format, first] = positions.map((text) =>
    text
      .replace(/[()]/g, '')
      .split('+')
      .reduce((sum, term) => sum + Number(term), 0),
  );
  if (!style || !(format >= base) || Number.isNaN(first)) return undefined;
  return {
    style: style as FormatStyle,
    format: format - base,
    firstArgument: first > format ? first - base : undefined,
    source: 'declared',
  };
}

function inferredSignature(
  callee: Callee,
  symbol: FunctionSymbol,
  program: Program,
): FormatSignature | undefined {
  const { parameters, variadic } = symbol.syntax;
  const format = parameters.length - (variadic ? 1 : 2);
  const types = parameters.map((_, index) => parameterType(callee.candidates[0], index));
  if (!types.some((type) => isText(type) || isStdString(type))) return undefined;
  const forwarding = forwardingOfFunction(
    callee.candidates.flatMap((candidate) => candidate.symbol ?? []),
    program,
  );
  if (forwarding === 'own' || forwarding?.peeks) return undefined;
  if (!forwarding || forwarding.format > format) return guessedSignature(callee, program);
  return {
    style: forwarding.style,
    format: forwarding.format,
    firstArgument: variadic ? parameters.length : undefined,
    source: forwarding.source === 'library' ? 'wrapper' : 'declared',
  };
}

/** What the function that `symbols` declare does with its format, by its body here or in another file. */
export function forwardingOfFunction(
  symbols: readonly FunctionSymbol[],
  program: Program,
): Forwarding | undefined {
  const [symbol] = symbols;
  if (!symbol) return undefined;
  const definition = symbols.find(({ entry }) => entry?.body) ?? outOfLine(symbol, program);
  const body = definition?.entry?.body;
  if (!definition || !body) {
    return symbol.token.file.ownership === 'system'
      ? undefined
      : program.setting.formats.forwarding(qualifiedName(symbol), symbol.token.file.path);
  }
  const parameters = definition.syntax.parameters.map(({ name }) => name?.name);
  const analyse = (): Forwarding | undefined =>
    forwardingOf(parameters, body, (name) => forwardingOfName(name, definition, program));
  return program.memo(forwardingOfFunction, definition.entry, analyse, undefined);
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
  const functions = caller.scope
    .lookup(name, Infinity, 'ordinary')
    .filter((symbol) => symbol.kind === 'function');
  const library = libraryFunction(name.text);
  const known =
    library && !library.common ? signatureOfLibrary(library) : program.setting.formats.configured(name.text);
  if (known) return known === 'none' ? 'own' : known;
  const takingLists = functions.filter(({ syntax }) => !syntax.variadic && takesFormat(syntax));
  const attribute = takingLists
    .flatMap(({ attributes }) => attributes)
    .find(({ name: kind }) => kind === 'format');
  const declared = attribute && attributeSignature(attribute, takingLists[0].entry?.member ? 2 : 1);
  const inferred = program.guard(() => forwardingOfFunction(takingLists, program), undefined);
  if (!declared) return inferred;
  return inferred !== 'own' && inferred?.source === 'library' ? { ...declared, source: 'library' } : declared;
}

/** A `const char *fmt, ...` whose calls read as formats. */
function guessedSignature({ candidates, name }: Callee, program: Program): FormatSignature | undefined {
  const [candidate] = candidates;
  if (!candidate?.type.syntax.variadic) return undefined;
  const format = candidate.type.syntax.parameters.length - 1;
  const parameter = candidate.type.syntax.parameters[format];
  const type = parameterType(candidate, format);
  const named = FORMAT_PARAMETER.test(parameter?.name?.text ?? '') || FORMATTING_NAME.test(name);
  if (!named || !isText(type) || name === '') return undefined;
  const signature: FormatSignature = {
    style: /scan/i.test(name) ? 'scanf' : 'printf',
    format,
    firstArgument: format + 1,
    source: 'guessed',
  };
  const wide = isWideCharacter(pointee(type) ?? UNKNOWN);
  return program.memo(
    usesAgree,
    `${name} ${format}`,
    () => usesAgree(callsOf(intern(name), program), signature, wide),
    false,
  )
    ? signature
    : undefined;
}
