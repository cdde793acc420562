/** The format functions of the SDKs that are awake. */
import { expandNames, type FormatFunctions, type Sdk } from '../../library/sdk';
import { attachment } from '../../source/attachment';
import { addTo } from '../../source/multimap';
import type { CallExpr, Expr } from '../../syntax/ast';
import { calleeName, writtenName } from '../../syntax/nodes';
import { objectType } from '../expression-type';
import type { Program } from '../program';
import { type AwakeSdk, awakeSdks, mayHaveUnseenMembers } from '../sdks';
import type { Symbol } from '../symbols';
import { isText, type Type } from '../types';
import { isDiscarded } from './discarded';
import { knownFormats } from './known-formats';
import type { FormatSignature } from './signature';

interface Listed {
  /** Its class or namespace; empty for none. */
  home: string;
  functions: FormatFunctions;
}

/** By the unqualified names. */
const listedBy = attachment(({ formats }: Sdk): Map<string, Listed[]> => {
  const listed = new Map<string, Listed[]>();
  for (const functions of formats) {
    for (const name of expandNames(functions.names)) {
      const parts = name.split('::');
      addTo(listed, parts.pop()!, { home: parts.join('::'), functions });
    }
  }
  return listed;
});

/** Whether an SDK that is awake has a format function of this unqualified name. */
export function isSdkFormatName(name: string, program: Program): boolean {
  return awakeSdks(program).some(({ sdk }) => listedBy(sdk).has(name));
}

export function sdkSignature(call: CallExpr, program: Program): FormatSignature | undefined {
  for (const awake of awakeSdks(program)) {
    const listed = listedBy(awake.sdk).get(calleeName(call.callee) ?? '');
    const match = listed?.find((each) => isCallOf(each, call, awake, program));
    // A macro of the project that throws its arguments away is not the SDK's.
    const signature =
      match && !isDiscarded(call, program) ? signatureAt(match.functions, call.args, program) : undefined;
    if (signature)
      return isAway(awake.sdk, call, program)
        ? { ...signature, grossOnly: true, typeSafe: false }
        : signature;
  }
  return undefined;
}

/** The sizes and conversions of its platform are not the target's. */
function isAway({ os }: Sdk, call: CallExpr, program: Program): boolean {
  return os !== undefined && os !== program.target.os && !program.calleeOf(call).library;
}

/** For a wrapper that hands its `va_list` to the function of this name. */
export function sdkListSignature(name: string, program: Program): FormatSignature | undefined {
  const listed = awakeSdks(program).flatMap(({ sdk }) => listedBy(sdk).get(name) ?? []);
  const functions = listed.find(
    ({ home, functions }) => home === '' && functions.values === 'list',
  )?.functions;
  return functions && signatureAt(functions, [], program);
}

function isCallOf(listed: Listed, call: CallExpr, { vendored }: AwakeSdk, program: Program): boolean {
  const { callee } = call;
  const { home } = listed;
  const symbols = program.symbolsOf(callee);
  if (symbols.length > 0) return symbols.every((symbol) => isSdkSymbol(symbol, listed, vendored));
  if (callee.kind !== 'member') return home === writtenName(call).replace(/(?:::)?\w+$/, '');
  const object = objectType(callee, program);
  // Other classes have members of the same name, so the text must tell too.
  return (
    home !== '' &&
    (derivesFrom(object, home, program) || (mayHaveUnseenMembers(object) && hasDirective(call, program)))
  );
}

function isSdkSymbol(symbol: Symbol, { home, functions }: Listed, vendored: boolean): boolean {
  if (symbol.kind === 'namespace') return false;
  // Abseil's releases each have an inline namespace.
  if (symbol.kind === 'function' && symbol.scope.path.replace(/::lts_\w+/, '') !== home) return false;
  if (symbol.kind !== 'function' && (symbol.kind !== 'type' || home === '')) return false;
  return symbol.token.file.ownership === 'system'
    ? !functions.unlessLibc
    : vendored && !functions.unlessCopied;
}

function derivesFrom(type: Type, name: string, program: Program): boolean {
  if (type.kind !== 'record') return type.aliases?.includes(name) ?? false;
  const { record } = type;
  return (
    record.qualifiedName === name ||
    program.guard(() => record.bases().some((base) => derivesFrom(base, name, program)), false)
  );
}

/** A time has a `Format` too, but gives it no values. */
function hasDirective({ args, callee }: CallExpr, program: Program): boolean {
  const candidates = args.slice(
    0,
    /printf/i.test(calleeName(callee) ?? '') ? 2 : Math.min(2, args.length - 1),
  );
  return candidates.some((arg) =>
    knownFormats(arg, program).literals.some(({ literal }) => /%[-#+.\d*]*[a-zA-Z]/.test(literal.value)),
  );
}

function signatureAt(
  { format: places, values, style, grammar, notation, typeSafe }: FormatFunctions,
  args: readonly Expr[],
  program: Program,
): FormatSignature | undefined {
  const isFormat = (arg: Expr | undefined): boolean =>
    arg !== undefined && (isText(program.typeOf(arg)) || knownFormats(arg, program).literals.length > 0);
  const place = typeof places === 'number' ? places : places.find((each) => isFormat(args[each - 1]));
  if (place === undefined) return undefined;
  return {
    style: style ?? 'printf',
    format: place - 1,
    firstArgument: values === 'list' ? undefined : typeof values === 'number' ? values - 1 : place,
    // Which C library has the last word on its formats is not known.
    source: grammar || notation ? 'library' : 'declared',
    grammar,
    notation,
    fedByOperator: values === 'operator %',
    typeSafe,
  };
}
