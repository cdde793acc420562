/** Which functions take a format, and where. docs/format-functions.md gives the order of the evidence. */
import type { CallExpr } from '../../syntax/ast';
import { writtenName } from '../../syntax/nodes';
import { type Callee, type Candidate, parameterType } from '../calls';
import type { Program } from '../program';
import type { FunctionSymbol, Symbol } from '../symbols';
import { isStdString, isText } from '../types';
import { braceSignature } from './brace-signature';
import { type ConfiguredSignature, configuredSignature } from './recognition/configured';
import { declaredSignature, librarySignature } from './recognition/declared';
import { formatterOf, forwardingOfFunction, takesFormat } from './recognition/definitions';
import type { Dialect } from './dialects/dialect';
import { isDiscarded } from './discarded';
import { fixedWrapperSignature } from './recognition/fixed-wrapper';
import { formatParameterOf, type Forwarding, type Handover, type ReaderPlace } from './forwarding';
import type { Formatter } from './learning/formatter';
import { guessedSignature, isWrittenInOneBranch, presumedSignature } from './recognition/presumed';
import { orphanSignature } from './recognition/orphans';
import { sdkSignature } from './sdk-signature';

export type FormatStyle = 'printf' | 'scanf' | 'strftime' | 'brace';

export interface FormatSignature extends Dialect {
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
  /** The project's code that interprets its formats, and so gives their grammar. */
  formatter?: Formatter;
  /** It may step past a `%` and one of these characters at the format's start. */
  prefixes?: string;
}

/** What lies outside the translation unit. */
export interface FormatFacts {
  /** The configuration names some function. */
  hasSettings: boolean;
  /** What the configuration says of a function, by its qualified name. */
  configured(name: string): ConfiguredSignature | 'none' | undefined;
  /** Whether the configuration names a function with this unqualified name. */
  mayBeConfigured(name: string): boolean;
  /** What the function's definition in another file does with its format. `near` is where it is declared. */
  forwarding(name: string, near: string): Forwarding | undefined;
  /** The code at a place that `forwarding` has given. */
  formatter(place: ReaderPlace): Formatter | undefined;
}

declare module '../program' {
  interface ProgramSetting {
    formats: FormatFacts;
    /** Branches were entered by force, so the code may not fit its declarations. */
    forced?: boolean;
  }
}

export function signatureOf(call: CallExpr, program: Program): FormatSignature | undefined {
  const signature = recognised(call, program);
  if (!signature || !program.setting.forced) return signature;
  if (!isWrittenInOneBranch(call, signature)) return undefined;
  // What `scanf` stores into is nearly always declared beside the call.
  if (signature.style === 'scanf' && signature.source === 'library') return signature;
  return signature.style === 'printf' ? { ...signature, grossOnly: true } : undefined;
}

function recognised(call: CallExpr, program: Program): FormatSignature | undefined {
  const configured = configuredSignature(call, program);
  if (configured) return configured === 'none' ? undefined : configured;
  const listed = sdkSignature(call, program);
  if (listed) return listed;
  const callee = program.calleeOf(call);
  if (callee.library) return librarySignature(callee.library, call, program);
  const brace = program.cpp ? braceSignature(call, callee, program) : undefined;
  if (brace) return brace;
  if (isUndeclared(call, callee, program)) {
    const isPlain = call.callee.kind === 'name' && callee.symbols.length === 0 && !isDiscarded(call, program);
    return (isPlain ? orphanSignature(writtenName(call)) : undefined) ?? presumedSignature(call, program);
  }
  if (
    (callee.symbols.length > 0 && callee.symbols.every(isPlainFunction)) ||
    !callee.candidates.every(({ type }) => takesFormat(type.syntax) || callee.attributes.length > 0)
  )
    return fixedWrapperSignature(call, callee, program, signatureOf);
  const chosen = withOneFormatPlace(call, callee);
  if (!chosen) return undefined;
  const symbol = chosen.candidates.at(0)?.symbol;
  const signature = symbol
    ? program.memo(signatureOf, symbol, () => signatureOfFunction(chosen, symbol, program), undefined)
    : (declaredSignature(chosen) ?? guessedSignature(chosen, program));
  return typeof signature === 'string'
    ? presumedSignature(call, program, signature === 'unreadable')
    : signature;
}

/** An argument of unknown type may leave overloads open whose formats stand in different places. A `%` then tells which. */
function withOneFormatPlace(call: CallExpr, callee: Callee): Callee | undefined {
  const placeOf = ({ type }: Candidate): number => formatParameterOf(type.syntax);
  const agree = (all: Candidate[]): boolean => all.every((each) => placeOf(each) === placeOf(all[0]));
  if (agree(callee.candidates)) return callee;
  const likely = callee.candidates.filter((candidate) => {
    const arg = call.args.at(placeOf(candidate));
    return arg?.kind === 'string' && /%[-#+\d.*]*[a-z]/.test(arg.literal.value);
  });
  return likely.length > 0 && agree(likely) ? callee.narrowedTo(likely) : undefined;
}

function isPlainFunction(symbol: Symbol): boolean {
  return symbol.kind === 'function' && symbol.attributes.length === 0 && !takesFormat(symbol.syntax);
}

/** Nothing tells its parameters. A discarding macro is not the function that shares its name. */
function isUndeclared(call: CallExpr, callee: Callee, program: Program): boolean {
  const { symbols, name } = callee;
  if (name === '') return false;
  if (symbols.length === 0 || (call.from === 0 && isDiscarded(call, program))) return true;
  if (program.cpp && symbols[0].kind !== 'variable') return false;
  const { candidates } = callee;
  if (candidates.length === 0)
    return symbols[0].kind === 'variable' && program.typeOf(call.callee).kind === 'unknown';
  return !program.cpp && candidates.every(({ type: { syntax } }) => syntax.parameters.length === 0);
}

/**
 * `unsure`: it may well be like `printf`, but its calls must show that. `unreadable`: it does read `%` directives, in
 * code that cannot be followed.
 */
type Verdict = FormatSignature | 'unsure' | 'unreadable' | undefined;

function signatureOfFunction(callee: Callee, symbol: FunctionSymbol, program: Program): Verdict {
  const declared = declaredSignature(callee);
  const { parameters, variadic } = symbol.syntax;
  // `format(printf, 1, 0)` is meant for a `va_list`, but is often copied to the variadic twin.
  const omitsArguments =
    variadic &&
    declared?.style === 'printf' &&
    !declared.firstArgument &&
    declared.format === parameters.length - 1;
  if (declared && !omitsArguments) return declared;
  const types = parameters.map((_, index) => parameterType(callee.candidates[0], index));
  if (!declared && !types.some((type) => isText(type) || isStdString(type)))
    return variadic && types.at(-1)?.kind === 'unknown' ? 'unsure' : undefined;
  const forwarding = forwardingOfFunction(
    callee.candidates.flatMap((candidate) => candidate.symbol ?? []),
    program,
  );
  if (forwarding === 'own' || forwarding?.peeks) return declared;
  if (forwarding && forwarding.format < parameters.length - Number(!variadic))
    return wrapperSignature(forwarding, symbol, program);
  return declared ? { ...declared, firstArgument: parameters.length } : guessedSignature(callee, program);
}

function wrapperSignature(handover: Handover, { syntax, name }: FunctionSymbol, program: Program): Verdict {
  const { parameters, variadic } = syntax;
  const { style, format, source, reader, prefixes, grammar } = handover;
  const formatter =
    source === 'reader' && !/scan/i.test(name.text) ? formatterOf(reader, program) : undefined;
  if (source === 'reader' && !formatter) return variadic ? 'unreadable' : undefined;
  return {
    style,
    format: format < 0 ? parameters.length + format : format,
    firstArgument: variadic ? parameters.length : undefined,
    source: source === 'library' ? 'wrapper' : 'declared',
    grammar,
    formatter,
    prefixes,
  };
}
