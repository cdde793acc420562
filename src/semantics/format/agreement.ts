/** What all the calls of a function, taken together, say about its format language. */
import { parsePrintf } from '../../formats/printf';
import { parseScanf } from '../../formats/scanf';
import { StringLiteral } from '../../literals/string-literal';
import type { Name } from '../../preprocessor/name';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import { tokensOf } from '../../syntax/nodes';
import { splitList } from '../../syntax/scan';
import type { Program } from '../program';
import type { FormatSignature } from './signature';

/** The conversions that mean the same in every printf-like dialect that has them. */
const PLAIN_CONVERSIONS = /^[diouxXfFeEgGcsp%[m]$/;

/** The argument lists of everything that looks like a call of `name` in the code being checked. */
export function callsOf(name: Name, program: Program): Range[][] {
  return program.memo(
    callsOf,
    name,
    () => program.setting.code.flatMap((tokens) => callsIn(tokens, name)),
    [],
  );
}

function callsIn(tokens: readonly Token[], name: Name): Range[][] {
  const calls: Range[][] = [];
  for (let at = 0; at + 1 < tokens.length; at++)
    if (tokens[at].name === name && tokens[at + 1].kind === Kind.OpenParen)
      calls.push(splitList({ tokens, from: at + 2, to: closerOf(tokens, at + 1) }, true));
  return calls;
}

/** The text of a call's format, if that is a plain literal. */
export function formatText(args: readonly Range[], { format }: FormatSignature): string | undefined {
  const tokens = args[format] ? tokensOf(args[format]) : [];
  return tokens.length > 0 && tokens.every(({ kind }) => kind === Kind.String)
    ? new StringLiteral(tokens).cString
    : undefined;
}

/** None has a foreign conversion, and at least half of those that tell anything pass what their format asks for. */
export function usesAgree(calls: readonly Range[][], signature: FormatSignature, wide: boolean): boolean {
  let [agreeing, disagreeing] = [0, 0];
  for (const args of calls) {
    const text = formatText(args, signature);
    if (text === undefined) continue;
    const options = { os: 'any', wide, secure: false } as const;
    const { directives, problems, argumentCount } = (signature.style === 'scanf' ? parseScanf : parsePrintf)(
      text,
      options,
    );
    if (
      problems.some(({ certain }) => certain) ||
      !directives.every(({ conversion }) => PLAIN_CONVERSIONS.test(conversion))
    )
      return false;
    if (argumentCount !== args.length - signature.format - 1) disagreeing++;
    else if (argumentCount > 0) agreeing++;
  }
  return agreeing > 0 && agreeing >= disagreeing;
}
