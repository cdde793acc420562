/** What all the calls of a function, taken together, say about its format language. */
import { parsePrintf } from '../../formats/printf';
import { parseScanf } from '../../formats/scanf';
import { decodeLiteral } from '../../literals/decode';
import type { Name } from '../../preprocessor/name';
import { closerOf, Kind, type Token } from '../../preprocessor/token';
import type { Range } from '../../syntax/ast';
import { tokensOf } from '../../syntax/nodes';
import { splitList } from '../../syntax/scan';
import type { Program } from '../program';
import { withoutDoubleParens } from './discarded';
import type { FormatSignature } from './signature';

/** The conversions that mean the same in every printf-like dialect that has them. */
const PLAIN_CONVERSIONS = /^[diouxXfFeEgGcsp%[m]$/;
/** Text that ends within a directive, for a macro such as `PRIu64` to finish. */
export const OPEN_DIRECTIVE = /(?<!%)(?:%%)*(%[-+#0]*[\d*]*(?:\.[\d*]*)?)$/;

/** The argument lists of everything that looks like a call of `name` in the code being checked. */
export function callsOf(name: Name, program: Program): Range[][] {
  const { code, discarded = [] } = program.setting;
  return program.memo(
    callsOf,
    name,
    () => [...code, ...discarded.map(withoutDoubleParens)].flatMap((tokens) => callsIn(tokens, name)),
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

/** The text of a call's format, if that is one run of literals, whatever parentheses and macros are around it. */
export function formatText(
  args: readonly Range[],
  { format }: Pick<FormatSignature, 'format'>,
): string | undefined {
  let text: string | undefined;
  for (const token of args[format] ? tokensOf(args[format]) : []) {
    if (token.text === '?' || (token.kind === Kind.Comma && text !== undefined)) return undefined;
    if (token.kind === Kind.String) text = (text ?? '') + decodeLiteral(token).value;
    else if (token.name && text && OPEN_DIRECTIVE.test(text)) text += 'd';
  }
  return text?.split('\0')[0];
}

export interface Tally {
  /** The calls that pass as many values as their directives take, and more than none. */
  agreeing: number;
  /** Those of them whose format has words too, as a message does. */
  wordy: number;
  disagreeing: number;
  /** The calls with a conversion that not every dialect has. */
  foreign: number;
}

export function tallyOf(
  calls: readonly Range[][],
  signature: Pick<FormatSignature, 'style' | 'format'>,
  wide: boolean,
): Tally {
  const tally = { agreeing: 0, wordy: 0, disagreeing: 0, foreign: 0 };
  const parse = signature.style === 'scanf' ? parseScanf : parsePrintf;
  for (const args of calls) {
    const text = formatText(args, signature);
    if (text === undefined) continue;
    const { directives, problems, argumentCount } = parse(text, { os: 'any', wide, secure: false });
    const isForeign =
      problems.some(({ certain }) => certain) ||
      !directives.every(({ conversion }) => PLAIN_CONVERSIONS.test(conversion));
    if (isForeign) tally.foreign++;
    else if (argumentCount !== args.length - signature.format - 1) tally.disagreeing++;
    else if (argumentCount > 0) {
      tally.agreeing++;
      if (/(?<![%\w])[a-z]{2}/i.test(text)) tally.wordy++;
    }
  }
  return tally;
}
