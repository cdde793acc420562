/** The results of standard templates that the models cannot declare without packs and non-type parameters. */
import type { CallExpr } from '../syntax/ast';
import { returnType } from './calls';
import type { Program } from './program';
import { templateArguments } from './resolve-type';
import { standardName, type Type, UNKNOWN } from './types';

/** Calling a `std::function`, or `std::get`. */
export function standardCallType(call: CallExpr, program: Program): Type | undefined {
  const callee = program.typeOf(call.callee);
  if (callee.kind === 'record' && standardName(callee) === 'function') {
    const [type] = callee.record.args;
    return type?.kind === 'function' ? returnType([{ type, symbol: undefined }]) : UNKNOWN;
  }
  return call.args.length === 1 ? gottenType(call, program) : undefined;
}

function gottenType({ callee, args }: CallExpr, program: Program): Type | undefined {
  const part = callee.kind === 'name' ? callee.name.parts.at(-1) : undefined;
  if (part?.name.text !== 'get' || !part.templateArguments) return undefined;
  const whole = program.typeOf(args[0]);
  if (whole.kind !== 'record' || !/^(?:tuple|pair|variant)$/.test(standardName(whole) ?? ''))
    return undefined;
  const { tokens, from, to } = part.templateArguments;
  const index = to === from + 1 ? Number(tokens[from].text) : NaN;
  const type = Number.isNaN(index)
    ? templateArguments(part, program.scopeOf(callee))?.[0]
    : whole.record.args[index];
  return { ...(type ?? UNKNOWN), reference: true };
}
