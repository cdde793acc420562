/** Places and fixes that several format rules need. */
import { intern } from '../../preprocessor/name';
import { suitsDialect } from '../../semantics/format/dialects/advice';
import type { Format, FormatCall, FormatUse } from '../../semantics/format/format-call';
import { specifierFor } from '../../semantics/format/specifiers';
import type { Program } from '../../semantics/program';
import type { Place, Remark, Report, Suggestion } from './rule';

/** The format is written in the call, so that changing it affects no other. */
export function isInline({ expr }: Format, { call }: FormatCall): boolean {
  return expr.tokens === call.tokens && expr.from >= call.from && expr.to <= call.to;
}

/** A finding about some characters of a format: there if it is written in the call, else at the argument. */
export function inFormat(
  format: Format,
  start: number,
  end: number,
  call: FormatCall,
): Pick<Report, 'at' | 'cause' | 'related'> {
  const characters = format.expr.literal.characters(start, end);
  const cause: Place[] = [call.call.callee, call.formatArgument];
  if (isInline(format, call)) return { at: characters, cause };
  return {
    at: call.formatArgument,
    cause,
    related: [{ at: characters, message: 'the format is written here' }],
  };
}

/** A finding about one argument. */
export function atArgument(
  { argument, place, spelling }: FormatUse,
  { call, formatArgument }: FormatCall,
): Pick<Report, 'at' | 'cause'> & { related: Remark[] } {
  return {
    at: argument,
    cause: [call.callee, formatArgument, argument],
    related: [{ at: place, message: `\`${spelling}\` is here` }],
  };
}

/** The directive that suits the argument: as text for a message, and as a fix. */
export function betterDirective(
  use: FormatUse,
  call: FormatCall,
  program: Program,
  safe: boolean,
): { text: string; fix?: Suggestion } | undefined {
  const specifier = specifierFor(use, call, program);
  if (!specifier) return undefined;
  const { format, directive } = use;
  const head = format.text.slice(directive.start, directive.lengthStart);
  const text = 'macro' in specifier ? `"${head}" ${specifier.macro}` : head + specifier.text;
  if (!suitsDialect('macro' in specifier ? undefined : text, call)) return undefined;
  const at = format.expr.literal.characters(directive.lengthStart, directive.end);
  const plain = at.first.text.startsWith('"');
  // Flags and a precision may not suit a conversion of another kind.
  const keepsKind = 'macro' in specifier || kindOf(specifier.text) === kindOf(directive.conversion);
  const sharesArgument = call.uses.some((other) => other !== use && other.argument === use.argument);
  if (!isInline(format, call) || sharesArgument || (!keepsKind && /[^%\d$-]|%0/.test(head))) return { text };
  // The PRI macros come with <inttypes.h>, which is known by one of its functions.
  if ('macro' in specifier && (!plain || program.find(intern('imaxabs')).length === 0)) return { text };
  const atEnd = at.to === at.last.text.length - 1;
  const change =
    'text' in specifier
      ? { at, text: specifier.text }
      : atEnd
        ? { at: { ...at, to: at.to + 1 }, text: `" ${specifier.macro}` }
        : { at, text: `" ${specifier.macro} "` };
  return { text, fix: { description: `use \`${text}\``, safe: safe && keepsKind, changes: [change] } };
}

function kindOf(conversion: string): string {
  return /[diuxXobB]$/.test(conversion) ? 'd' : /[fFeEgGaA]$/.test(conversion) ? 'f' : conversion.slice(-1);
}
