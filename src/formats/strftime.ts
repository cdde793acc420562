/** The `strftime` grammar: `%[flags][width][E|O]conversion` (C23 7.29.3.5, with the libraries' extensions). */
import type { Directive, FormatOptions, ParsedFormat } from './directive';
import { fault, osName, quote, remark, unknownConversion } from './problems';
import type { Fault } from './problems';
import { walkDirectives } from './scan';

/** `+` is POSIX's flag before a year, and otherwise BSD's conversion. */
const GRAMMAR = /%(?<flags>(?:[-_0^#]|\+(?=\d*[CFGY]))*)(?<width>\d+)?(?<modifier>[EO]?)(?<conversion>.?)/gsu;

const ISO_CONVERSIONS = 'aAbBcCdDeFgGhHIjmMnprRStTuUVwWxXyYzZ%';

const EXTENSIONS: Record<FormatOptions['os'], { conversions: string; flags: string }> = {
  linux: { conversions: 'klPs', flags: '-_0^#+' },
  macos: { conversions: 'klsv+', flags: '-_0+' },
  windows: { conversions: '', flags: '#' },
  any: { conversions: 'klPsv+', flags: '-_0^#+' },
};

/** The conversions for which ISO C defines a modifier, and those for which glibc lets it pass. */
const MODIFIERS: Record<string, { defined: string; tolerated: string }> = {
  E: { defined: 'cCxXyY', tolerated: 'npPrRstTuzZ%' },
  O: { defined: 'bBdehHImMSuUVwWy', tolerated: 'CgGjklnpPrRstTzZ%' },
};

export function parseStrftime(text: string, options: FormatOptions): ParsedFormat {
  const { directives, problems } = walkDirectives(
    text,
    GRAMMAR,
    toDirective,
    (directive, match) =>
      conversionFault(directive, match[0], options) ??
      paddingFault(directive, options) ??
      modifierFault(directive),
  );
  return { directives, problems, positional: false, argumentCount: 0 };
}

function toDirective(match: RegExpExecArray): Directive {
  const { flags, width, modifier, conversion } = match.groups!;
  const end = match.index + match[0].length;
  const lengthStart = end - conversion.length - modifier.length;
  const directive: Directive = {
    start: match.index,
    end,
    flags,
    length: modifier,
    lengthStart,
    conversion,
    slots: [],
  };
  if (width !== undefined) directive.width = Number(width);
  return directive;
}

function conversionFault(
  { conversion }: Directive,
  spelling: string,
  options: FormatOptions,
): Fault | undefined {
  if (ISO_CONVERSIONS.includes(conversion) || EXTENSIONS[options.os].conversions.includes(conversion))
    return undefined;
  const found = unknownConversion(spelling, 'strftime');
  if (!EXTENSIONS.any.conversions.includes(conversion)) return found;
  return { ...found, message: `${found.message} on ${osName(options)}` };
}

function paddingFault({ flags, width, conversion }: Directive, options: FormatOptions): Fault | undefined {
  const { os } = options;
  const flag = [...flags].find((each) => !EXTENSIONS[os].flags.includes(each));
  if (flag) {
    const help =
      os === 'windows' && flag === '-' ? 'write `#` to drop leading zeros' : `remove ${quote(flag)}`;
    return fault('flag', `${quote(flag)} is not a \`strftime\` flag on ${osName(options)}`, help);
  }
  const takesWidth = os === 'macos' ? 'CFGY'.includes(conversion) : os !== 'windows';
  if (width === undefined || takesWidth) return undefined;
  return fault('flag', `${quote(`%${conversion}`)} takes no width on ${osName(options)}`, 'remove the width');
}

function modifierFault({ length, conversion }: Directive): Fault | undefined {
  if (length === '' || MODIFIERS[length].defined.includes(conversion)) return undefined;
  const report = MODIFIERS[length].tolerated.includes(conversion) ? remark : fault;
  const plain = quote(`%${conversion}`);
  return report('length', `the modifier ${quote(length)} does not apply to ${plain}`, `write ${plain}`);
}
