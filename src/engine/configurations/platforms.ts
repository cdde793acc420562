/** What the name of a macro says about the platform that defines it. */
import { type Target, TARGETS } from '../../platform/targets';
import type { Directive } from '../../preprocessor/lexed-file';
import { type Requirement, requirementsOf } from './requirements';
import type { Condition } from '../../preprocessor/condition';

export interface Platform {
  /** Undefined for one that strlint has no model of. */
  target: Target | undefined;
  uncertain: boolean;
}

const WINDOWS: Platform = { target: TARGETS['windows-x64'], uncertain: false };
const MACOS: Platform = { target: TARGETS['macos-arm64'], uncertain: false };
const ILP32: Platform = { target: TARGETS.ilp32, uncertain: false };
const OTHER: Platform = { target: undefined, uncertain: true };

const PLATFORM_NAMES: [RegExp, Platform][] = [
  [
    /(?:^|_)(?:WIN(?:32|64|DOWS|SOCK2?|NT|API)?|MSWIN(?:DOWS)?|MSC_VER|MSVC(?:RT)?|MINGW(?:32|64)?|MSW)(?:_|$)/,
    WINDOWS,
  ],
  [/(?:^|_)(?:APPLE|DARWIN|MACOSX?|MAC|OSX)(?:_|$)/, MACOS],
  [/^__(?:i386|ILP32)__$/, ILP32],
  [
    /^_[_A-Z](?!EBUG$|UNICODE$|\w*_SOURCE$)|SIZEOF|WORD_?SIZE|(?:16|32|64)_?BITS?|BITS?_?(?:16|32|64)|LP64|LONG_?LONG|INT64/,
    OTHER,
  ],
  [
    /(?:^|_)(?:\w*BSD|AIX|HPUX|SUN|SOLARIS|VMS|OS2|OS400|MSDOS|DOS|AMIGA\w*|VXWORKS|NETWARE|CYGWIN|HAIKU|QNX|ARM\w*|AVR|ARDUINO|ANDROID|X86|I386)(?:_|$)/i,
    OTHER,
  ],
];

const platforms = new Map<string, Platform | undefined>();

/** Undefined for a feature switch such as `DEBUG`, which says nothing about the platform. */
export function platformOfMacro(name: string): Platform | undefined {
  if (!platforms.has(name)) platforms.set(name, PLATFORM_NAMES.find(([pattern]) => pattern.test(name))?.[1]);
  return platforms.get(name);
}

/** The platform that must be the one being compiled for, if a branch is taken. */
export function impliedPlatform(branch: Directive): Platform | undefined {
  const needed = (requirementsOf(branch) ?? []).flatMap((requirement) => necessary(requirement) ?? []);
  return needed.find(({ target }) => target) ?? needed[0];
}

function necessary({ condition, holds }: Pick<Requirement, 'condition' | 'holds'>): Platform | undefined {
  const part = (inner: Condition, wanted = holds): Platform | undefined =>
    necessary({ condition: inner, holds: wanted });
  if (condition.kind === 'unary') return part(condition.operand, condition.operator === '!' ? !holds : holds);
  if (condition.kind === 'defined' || condition.kind === 'name')
    return holds ? platformOfMacro(condition.token.text) : undefined;
  if (condition.kind !== 'binary') return undefined;
  const [left, right] = [part(condition.left), part(condition.right)];
  const either = condition.operator === (holds ? '||' : '&&');
  return !either ? (left?.target ? left : (right ?? left)) : left === right ? left : left && right && OTHER;
}
