/** Projects wrap the string functions under names of their own: `g_snprintf`, `SDL_strlcpy`, `xmlStrncmp`, `_tcsncpy`. */
import type { Facts, Role } from './function';
import { ISO_C } from './c';
import { POSIX } from './posix';

/** Functions whose width of character depends on the build, and is told by the buffer that they are given. */
function filling(...roles: Role[]): Facts {
  return { roles };
}

/** It is like `read` only if it is declared to take a `void *`: a reader of text may well end it. */
export const OWN_READ: Facts = { ...POSIX.read };

/** By the name's last part, in lower case. `strncat` is left out: its wrappers often take the whole size. */
const MODELS: [RegExp, Facts][] = [
  [/(?:str|stp|tcs)cpy$/, ISO_C.strcpy],
  [/(?:str|tcs)cat$/, ISO_C.strcat],
  [/(?:str|stp|tcs)ncpyz?$|strcpyn$|cpystrn$/, ISO_C.strncpy],
  [/(?:str|tcs)[ls]cpy(?:_pad)?$/, POSIX.strlcpy],
  [/(?:str|tcs)lcat$/, POSIX.strlcat],
  [/memcpy$|cpymem$/, ISO_C.memcpy],
  [/memmove$/, ISO_C.memmove],
  [/memset$/, ISO_C.memset],
  [/(?:str|tcs)len$/, ISO_C.strlen],
  [/(?:str|tcs)(?:case|i)?cmp$/, ISO_C.strcmp],
  [/(?:str|tcs)n(?:case|i)?(?:cmp|compare|eq|equal)$/, ISO_C.strncmp],
  [/mem(?:cmp|eq|equal)$/, ISO_C.memcmp],
  [/(?:str|tcs)r?chr$/, ISO_C.strchr],
  [/(?:str|tcs)(?:case|i)?str$/, ISO_C.strstr],
  [/(?:str|tcs)dup$/, ISO_C.strdup],
  [/^(?:x|kv?|v|p|z)free$|_c?free$/, ISO_C.free],
  // nginx's write no NUL.
  [/(?<!ngx)_m?vsprintf$/, ISO_C.vsprintf],
  [/(?<!ngx)_m?sprintf$/, ISO_C.sprintf],
  [/vs(?:c?n|nt|l)printf$/, ISO_C.vsnprintf],
  [/s(?:c?n|nt|l)printf$/, ISO_C.snprintf],
  [/strftime$/, ISO_C.strftime],
  [/^(?:x|_|safe_|full_|sys_)?read(?:_in_full|_full|_all|n)?$/, POSIX.read],
  [/^recv$/, POSIX.recv],
  [/_read(?:_|$)|^read_/, OWN_READ],
  [/readlink$/, POSIX.readlink],
  [
    /^get(?:modulefilename|windowtext|classname|environmentvariable)[aw]?$/,
    filling('other', 'output', 'length'),
  ],
  [/^(?:loadstring|getdlgitemtext)[aw]?$/, filling('other', 'other', 'output', 'length')],
  [/^get(?:temppath|currentdirectory)[aw]?$/, filling('length', 'output')],
  [/^get(?:system|windows)directory[aw]?$/, filling('output', 'length')],
  [/^multibytetowidechar$/, filling('other', 'other', 'other', 'other', 'output', 'length')],
  [/^(?:mbstowcs|wcstombs)$/, filling('output', 'other', 'length')],
];

const ANY_MODEL = new RegExp(MODELS.map(([pattern]) => pattern.source).join('|'));

/** The facts of the standard function that a name is modelled on. The caller must check that the arguments fit. */
export function modelOf(name: string): Facts | undefined {
  const lower = plainName(name).toLowerCase();
  return ANY_MODEL.test(lower) ? MODELS.find(([pattern]) => pattern.test(lower))?.[1] : undefined;
}

/** Without the suffix of SDL's own definitions, or of the forms that read program memory. */
export function plainName(name: string): string {
  return name.endsWith('_REAL') ? name.slice(0, -5) : name.endsWith('_P') ? name.slice(0, -2) : name;
}

/** An allocator by its name. Those for strings, and git's `xmallocz`, may add room for the NUL themselves. */
export function isAllocatorName(name: string): boolean {
  return /alloc/i.test(name) && !/str|nul|text|allocz|dealloc|array|page|cache/i.test(name);
}
