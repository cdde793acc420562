/** What the SDKs that a unit has woken say about its names and types. */
import type { Sdk, StringClass } from '../library/sdk';
import { SDK_MARKER, SdkModel } from '../preprocessor/sdk-models';
import type { CallExpr, Expr } from '../syntax/ast';
import type { Entry } from '../syntax/outline';
import { objectType } from './expression-type';
import { memberCallType } from './operators';
import type { Program } from './program';
import { agreed, type Type, UNKNOWN } from './types';

export interface AwakeSdk {
  sdk: Sdk;
  /** The project holds the SDK's headers, so its declarations are the SDK's. */
  vendored: boolean;
  marker: Entry;
}

export function awakeSdks(program: Program): readonly AwakeSdk[] {
  return program.memo(awakeSdks, undefined, () => program.find(SDK_MARKER).flatMap(awakeBy), []);
}

function awakeBy(marker: Entry): AwakeSdk[] {
  const { file } = marker.tokens[marker.from];
  return file instanceof SdkModel ? [{ sdk: file.sdk, vendored: file.presence === 'project', marker }] : [];
}

export function sdkStringClass(type: Type, program: Program): StringClass | undefined {
  if (type.kind !== 'record') return undefined;
  const { qualifiedName, syntax } = type.record;
  const isOwn = syntax.name?.token.file.ownership !== 'system';
  const awake = awakeSdks(program).find(
    ({ sdk: { strings = {} }, vendored }) => Object.hasOwn(strings, qualifiedName) && (vendored || !isOwn),
  );
  return awake?.sdk.strings?.[qualifiedName];
}

/** A variable whose type cannot be seen is an object if the code around it calls one of its members. */
export function isUnseenObject(expr: Expr, program: Program): boolean {
  const variable =
    expr.kind === 'name' && program.typeOf(expr).kind === 'unknown' ? program.variableOf(expr) : undefined;
  const callsMember = ({ parent }: Expr): boolean =>
    parent?.kind === 'member' &&
    !parent.arrow &&
    parent.parent?.kind === 'call' &&
    parent.parent.callee === parent;
  return variable !== undefined && program.usesOf(variable, expr).some(callsMember);
}

/** The result of calling a member that cannot be seen, where an SDK knows it by its name. */
export function unseenMemberType(call: CallExpr, program: Program): Type {
  const { callee, args } = call;
  if (!program.cpp || (callee.kind !== 'member' && callee.kind !== 'name')) return UNKNOWN;
  const sdks = awakeSdks(program).filter(({ sdk }) => sdk.anyObject);
  if (sdks.length === 0 || program.symbolsOf(callee).length > 0) return UNKNOWN;
  if (callee.kind === 'member' && !mayHaveUnseenMembers(objectType(callee, program))) return UNKNOWN;
  const results = sdks.flatMap(({ marker }) => {
    const [struct] = program.namespace(marker.namespace).symbolsOf(marker);
    const object = struct?.kind === 'type' ? struct.resolve(undefined) : UNKNOWN;
    return memberCallType(object, callee.name.last.text, args, program);
  });
  return agreed(results.filter(({ kind }) => kind !== 'unknown'));
}

/** A model declares only some of a class's members. */
export function mayHaveUnseenMembers(type: Type): boolean {
  if (type.kind !== 'record') return type.kind === 'unknown';
  return type.record.open || type.record.syntax.name?.token.file instanceof SdkModel;
}
