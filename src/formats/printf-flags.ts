/** Which flags, widths and precisions go with which `printf` conversions. */
import { accepts } from './directive';
import type { Directive, FormatOptions } from './directive';
import { fault, osName, quote, remark, slip } from './problems';
import type { Fault } from './problems';

const INTEGERS = 'diouxXbBDOU';
const FLOATS = 'aAeEfFgG';

/** The conversions on which a flag has an effect. `-` has one on all. */
const EFFECTIVE: Record<string, string | undefined> = {
  '+': `diD${FLOATS}`,
  ' ': `diD${FLOATS}`,
  '#': `oxXbBOm${FLOATS}`,
  '0': INTEGERS + FLOATS,
  "'": 'diuDUfFgG',
  I: 'diueEfFgG',
};

/** The gravest fault, if there is any. */
export function flagFault(directive: Directive, options: FormatOptions): Fault | undefined {
  if (directive.conversion === 'n') return countFault(directive);
  const faults = [
    ...[...new Set(directive.flags)].map((flag) => misplacedFlag(flag, directive.conversion, options)),
    precisionFault(directive, options),
    redundantFlag(directive),
  ];
  return (
    faults.find((found) => found?.certain) ??
    faults.find((found) => found?.notable) ??
    faults.find((found) => found)
  );
}

function countFault({ flags, width, precision }: Directive): Fault | undefined {
  if (flags === '' && width === undefined && precision === undefined) return undefined;
  return fault(
    'flag',
    '`%n` prints nothing, and takes no flag, width or precision',
    'write `%%` for a percent sign, or a bare `%n`',
  );
}

function misplacedFlag(flag: string, conversion: string, options: FormatOptions): Fault | undefined {
  const help = flag === ' ' ? 'remove the blank, or write `%%` for a percent sign' : `remove ${quote(flag)}`;
  if (flag === "'" && options.os === 'windows' && options.library !== 'mingw')
    return fault('flag', `\`'\` is not a flag on ${osName(options)}`, help);
  if (EFFECTIVE[flag]?.includes(conversion) ?? true) return undefined;
  // Microsoft and BSD document zero padding for every conversion.
  if (flag === '0' && accepts(options, 'windows', 'macos')) return undefined;
  const name = flag === ' ' ? 'the space flag' : `the flag ${quote(flag)}`;
  return isUndefined(flag, conversion, options)
    ? fault('flag', `${name} is undefined with ${quote(`%${conversion}`)}`, help)
    : (/[+ ]/.test(flag) && conversion !== 'p' ? slip : remark)(
        'flag',
        `${name} has no portable effect on ${quote(`%${conversion}`)}`,
        help,
      );
}

/** glibc formats `%p` as a number, flags and all; Microsoft and BSD document a misplaced `#` as ignored. */
function isUndefined(flag: string, conversion: string, options: FormatOptions): boolean {
  if (conversion === 'p') return false;
  return flag === "'" || (options.os === 'linux' && (flag === '#' || flag === '0'));
}

function precisionFault({ precision, conversion }: Directive, options: FormatOptions): Fault | undefined {
  if (precision === undefined || !'cCp'.includes(conversion)) return undefined;
  const name = quote(`%${conversion}`);
  return conversion === 'p' || accepts(options, 'windows')
    ? remark('flag', `a precision has no portable effect on ${name}`, 'remove the precision')
    : fault('flag', `a precision is undefined with ${name}`, 'remove the precision');
}

function redundantFlag({ flags, precision, conversion }: Directive): Fault | undefined {
  const repeated = [...flags].find((flag, index) => flags.indexOf(flag) < index);
  if (repeated) return remark('flag', `the flag ${quote(repeated)} is repeated`, 'write it once');
  if (flags.includes(' ') && flags.includes('+'))
    return remark('flag', 'the space flag is ignored beside `+`', 'remove the blank');
  if (!flags.includes('0')) return undefined;
  if (flags.includes('-')) return remark('flag', 'the flag `0` is ignored beside `-`', 'remove one of them');
  if (typeof precision !== 'number' || !INTEGERS.includes(conversion)) return undefined;
  return remark('flag', 'the flag `0` is ignored when an integer has a precision', 'remove one of them');
}
