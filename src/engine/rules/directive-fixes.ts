/** The directive that suits an argument, as advice and as a fix. The fix is safe if it is right wherever the line is built. */
import { ALL_TARGETS, type Target } from '../../platform/targets';
import { intern } from '../../preprocessor/name';
import { suitsDialect } from '../../semantics/format/dialects/advice';
import type { FormatCall, FormatUse } from '../../semantics/format/format-call';
import { argumentWidth } from '../../semantics/format/targets/other-targets';
import { type Specifier, specifierFor, widenedSpecifier } from '../../semantics/format/specifiers';
import { expectedSize } from '../../semantics/format/standard-widths';
import { steadinessOf } from '../../semantics/format/targets/steadiness';
import type { Program } from '../../semantics/program';
import { decay, hasAlias, pointee } from '../../semantics/types';
import type { Expr } from '../../syntax/ast';
import { isInline } from './format-help';
import type { Change, Suggestion } from './rule';

interface Remedy extends Specifier {
  /** The type that the argument must be cast to. */
  cast?: string;
  /** It is right on every target. */
  portable: boolean;
}

export function betterDirective(
  use: FormatUse,
  call: FormatCall,
  program: Program,
): { help: string; fix?: Suggestion } | undefined {
  const specifier = specifierFor(use, call, program);
  if (!specifier) return undefined;
  const steadiness = steadinessOf(use.argument, program);
  const remedy = remedyFor(specifier, steadiness === 'varying', use, call, program);
  const advised =
    specifier.isMacro && steadiness !== 'varying' && suitsDialect(undefined, call) ? specifier : remedy;
  if (advised.text === '' || (!advised.isMacro && !suitsDialect(headOf(use) + advised.text, call)))
    return undefined;
  const help = adviceFor(advised, use);
  const keepsKind = remedy.isMacro === true || kindOf(remedy.text) === kindOf(use.directive.conversion);
  // A variable that is stored through cannot be cast, so to mend one branch would be to break the other.
  const flips = steadiness === 'varying' && keepsKind && !remedy.cast;
  const changes = flips ? [] : changesFor(remedy, keepsKind, use, call);
  if (changes.length === 0) return { help };
  const safe = keepsKind && remedy.portable && isUnderstood(remedy, program) && steadiness === 'steady';
  return { help, fix: { description: adviceFor(remedy, use), safe, changes } };
}

export function castChanges(argument: Expr, type: string): Change[] {
  const bare = /^(?:name|member|index|call|paren|unary|constant|cast)$/.test(argument.kind);
  const opening: Change = { at: argument, text: bare ? `(${type})` : `(${type})(`, side: 'before' };
  return bare ? [opening] : [opening, { at: argument, text: ')', side: 'after' }];
}

/** `specifier` if it is right everywhere and can be written; else, for an integer that is printed, a cast. */
function remedyFor(
  specifier: Specifier,
  varies: boolean,
  use: FormatUse,
  call: FormatCall,
  program: Program,
): Remedy {
  const { size, isMacro } = specifier;
  if (!size) return { ...specifier, portable: isPortableText(use, call, program) };
  const scans = call.signature.style === 'scanf';
  const width = argumentWidth(use.argument, scans, program);
  const fits = (target: Target): boolean =>
    width(target) === Math.max(expectedSize(size, target) ?? 0, scans ? 1 : target.intSize);
  const portable = ALL_TARGETS.every(fits);
  // The macros come with <inttypes.h>, which is known by one of its functions.
  const isAvailable =
    !isMacro || (suitsDialect(undefined, call) && program.find(intern('imaxabs')).length > 0);
  if (scans) return { ...specifier, portable, text: isAvailable ? specifier.text : '' };
  if (portable && isAvailable && !varies) return { ...specifier, portable };
  const fitsLong = !varies && ALL_TARGETS.every((target) => (width(target) ?? Infinity) <= target.longSize);
  if (!fitsLong && program.target.library === 'avr-libc') return { ...specifier, portable: false };
  const widened = widenedSpecifier(use, fitsLong, program);
  return { ...widened, portable: widened.keepsText };
}

/** avr-libc has no `ll`, `z`, `t` or `j`. */
function isUnderstood({ text }: Remedy, { target }: Program): boolean {
  const libraries = [target, ...(target.doubt?.alternatives ?? [])].map(({ library }) => library);
  return !libraries.includes('avr-libc') || !/^(?:ll|[ztj])|64$/.test(text);
}

/** Systems disagree on narrow text in a wide format, and only some take `char16_t` for `wchar_t`. */
function isPortableText({ argument }: FormatUse, { options }: FormatCall, program: Program): boolean {
  const held = pointee(decay(program.typeOf(argument)));
  if (held?.kind !== 'integer') return true;
  return (
    held.name === 'wchar_t' || hasAlias(held, /^wchar_t$/) || (!options.wide && held.name.endsWith('char'))
  );
}

/** None if the directive cannot be changed where it stands. */
function changesFor(
  { text, isMacro, cast }: Remedy,
  keepsKind: boolean,
  use: FormatUse,
  call: FormatCall,
): Change[] {
  const { format, directive, argument } = use;
  const sharesArgument = call.uses.some((other) => other !== use && other.argument === argument);
  // Flags and a precision may not suit a conversion of another kind.
  if (
    text === '' ||
    !isInline(format, call) ||
    sharesArgument ||
    (!keepsKind && /[^%\d$-]|%0/.test(headOf(use)))
  )
    return [];
  const at = format.expr.literal.characters(directive.lengthStart, directive.end);
  if (!isMacro) {
    const isWritten =
      format.text.slice(directive.lengthStart, directive.end) === text && at.first === at.last;
    return [...(isWritten ? [] : [{ at, text }]), ...(cast ? castChanges(argument, cast) : [])];
  }
  if (!at.first.text.startsWith('"')) return [];
  const atEnd = at.to === at.last.text.length - 1;
  return [atEnd ? { at: { ...at, to: at.to + 1 }, text: `" ${text}` } : { at, text: `" ${text} "` }];
}

function adviceFor({ text, isMacro, cast }: Specifier & { cast?: string }, use: FormatUse): string {
  const directive = isMacro ? `"${headOf(use)}" ${text}` : headOf(use) + text;
  return `use \`${directive}\`${cast ? `, and cast the argument to \`${cast}\`` : ''}`;
}

/** The directive up to its length modifier. */
function headOf({ format, directive }: FormatUse): string {
  return format.text.slice(directive.start, directive.lengthStart);
}

function kindOf(conversion: string): string {
  return /[diuxXobB]$/.test(conversion) ? 'd' : /[fFeEgGaA]$/.test(conversion) ? 'f' : conversion.slice(-1);
}
