/** What the standard and common platform functions read, write and free. Every rule asks this one table. */

/**
 * One letter for each argument:
 *
 *     s  a string, read up to its NUL        w  a buffer that is written      F  a printf format
 *     b  a string, read up to the length     u  a string changed in place     S  a scanf format
 *     r  memory, read for the whole length   f  memory that is freed          T  a strftime format
 *     n  the length, in elements             m  a factor of the length        v  a va_list
 *     l  a limit on what is appended         -  anything else                 .  more arguments
 */
export type Role = 's' | 'b' | 'r' | 'n' | 'l' | 'w' | 'u' | 'f' | 'm' | '-' | 'F' | 'S' | 'T' | 'v' | '.';

export interface LibraryFunction {
  name: string;
  roles: Role[];
  wide: boolean;
  /** What it does with its strings, where rules need more than the roles. */
  action?:
    | 'copy'
    | 'append'
    | 'compare'
    | 'measure'
    | 'search'
    | 'duplicate'
    | 'allocate'
    | 'translate'
    | 'exit'
    | 'command'
    | 'path';
  /** Projects often have a function of their own by this name: only a system header's declaration counts. */
  common: boolean;
}

const LIBRARY = new Map<string, LibraryFunction>();

/** Each line is `roles name name ...`. A name ending in `!` is a common one; in `*`, a wide one. */
function define(action: LibraryFunction['action'], lines: string): void {
  for (const line of lines.trim().split('\n')) {
    const [roles, ...names] = line.trim().split(/\s+/);
    for (const marked of names) {
      const name = marked.replace(/[!*]$/, '');
      const wide = marked.endsWith('*') || /^_?(?:wcs|wcp|wmem)|^[A-Za-z]+[a-z]W$/.test(name);
      LIBRARY.set(name, { name, roles: [...roles] as Role[], wide, action, common: marked.endsWith('!') });
    }
  }
}

define(
  'copy',
  `ws strcpy stpcpy wcscpy wcpcpy lstrcpyA lstrcpyW _mbscpy
   wbn strncpy stpncpy wcsncpy lstrcpynA lstrcpynW
   wsn strlcpy wcslcpy
   wns strcpy_s wcscpy_s StringCchCopyA StringCchCopyW
   wnbl strncpy_s wcsncpy_s
   wrn memcpy memmove mempcpy wmemcpy wmemmove CopyMemory
   rwn bcopy`,
);
define(
  'append',
  `us strcat wcscat lstrcatA lstrcatW
   ubl strncat wcsncat
   usn strlcat wcslcat
   uns strcat_s wcscat_s StringCchCatA StringCchCatW`,
);
define(
  'compare',
  `ss strcmp strcasecmp stricmp _stricmp strcmpi strcoll wcscmp wcscasecmp _wcsicmp wcsicmp lstrcmpA lstrcmpW lstrcmpiA lstrcmpiW
   bbn strncmp strncasecmp strnicmp _strnicmp wcsncmp wcsncasecmp _wcsnicmp
   rrn memcmp bcmp wmemcmp _memicmp`,
);
define('measure', 's strlen wcslen lstrlenA lstrlenW');
define(
  'search',
  `s- strchr strrchr strchrnul wcschr wcsrchr
   r-n memchr memrchr wmemchr
   ss strstr strcasestr strpbrk wcsstr wcspbrk`,
);
define('duplicate', 's strdup _strdup strdupa wcsdup _wcsdup');
define(
  'allocate',
  `n malloc alloca _alloca xmalloc g_malloc
   mn calloc xcalloc
   fn realloc xrealloc`,
);
define(
  'translate',
  `s gettext libintl_gettext gettext_noop
   -s dgettext
   -s- dcgettext
   ss- ngettext
   -ss- dngettext`,
);
define(
  'exit',
  `- exit _exit _Exit quick_exit pthread_exit ExitProcess
   . abort terminate! unreachable! __builtin_unreachable __builtin_trap __assert_fail longjmp siglongjmp
   -F. err! errx!
   -Fv verr! verrx!`,
);
define(
  'command',
  `s system _wsystem*
   ss popen _popen
   ss. execl execlp execle
   s- execv execvp`,
);
define(
  'path',
  `s opendir chdir rmdir! unlink remove! _unlink _chdir LoadLibraryA LoadLibraryW
   ss fopen _wfopen* rename!
   ss- freopen
   s- access! stat! lstat chmod creat dlopen
   s. open! mkdir`,
);
define(
  undefined,
  `F. printf printf_s _printf_p _cprintf _scprintf wprintf* wprintf_s* _scwprintf* warn! warnx!
   Fv vprintf vprintf_s _vscprintf vwprintf* _vscwprintf* vwarn! vwarnx!
   -F. fprintf fprintf_s dprintf! asprintf fwprintf* fwprintf_s* syslog
   -Fv vfprintf vfprintf_s vdprintf vasprintf vfwprintf* vsyslog
   --F. error!
   --s-F. error_at_line
   wF. sprintf wsprintfA wsprintfW _swprintf*
   wFv vsprintf wvsprintfA wvsprintfW
   wnF. snprintf _snprintf sprintf_s swprintf* _snwprintf* swprintf_s* StringCchPrintfA StringCchPrintfW
   w-F. StringCbPrintfA StringCbPrintfW
   wn-F. _snprintf_s _snwprintf_s*
   wnFv vsnprintf _vsnprintf vsprintf_s vswprintf* _vsnwprintf* vswprintf_s* StringCchVPrintfA StringCchVPrintfW
   wn-Fv vsnprintf_s _vsnprintf_s _vsnwprintf_s*
   S. scanf scanf_s wscanf* wscanf_s*
   Sv vscanf vwscanf*
   -S. fscanf fscanf_s fwscanf* fwscanf_s*
   -Sv vfscanf vfwscanf*
   sS. sscanf sscanf_s swscanf* swscanf_s*
   sSv vsscanf vswscanf*
   wnT- strftime wcsftime
   s puts perror getenv atoi atol atoll atof _putws* OutputDebugStringA OutputDebugStringW
   s- fputs fputws* strtod strtof strtold
   s-- strtol strtoul strtoll strtoull wcstol wcstoul
   ss strspn strcspn wcsspn wcscspn
   ss- setenv
   -ss- MessageBoxA MessageBoxW
   bn strnlen strndup wcsnlen
   rmn- fwrite
   wmn- fread
   -rn write!
   -rn- send!
   -wn read!
   -wn- recv! pread
   swn readlink
   w-n memset wmemset
   wn bzero explicit_bzero getcwd gethostname ZeroMemory
   wn- fgets fgetws*
   w gets tmpnam
   sw realpath
   us strtok
   us- strtok_r strtok_s wcstok
   u mkstemp mkdtemp mktemp _mktemp strupr strlwr strrev _strupr _strlwr _strrev strfry _wcsupr _wcslwr
   -w ctime_r asctime_r
   -w- itoa  _itoa _ltoa _ultoa
   --wn inet_ntop
   -wn strerror_r
   u dirname!
   w--- qsort
   u- mkstemps mkostemp
   f free g_free`,
);

export function libraryFunction(name: string): LibraryFunction | undefined {
  return (
    LIBRARY.get(name) ??
    (name.startsWith('__builtin_') ? LIBRARY.get(name.slice('__builtin_'.length)) : undefined)
  );
}

export function acceptsCount({ roles }: LibraryFunction, count: number): boolean {
  return roles.at(-1) === '.' ? count >= roles.length - 1 : count === roles.length;
}

export function writes(role: Role | undefined): boolean {
  return role === 'w' || role === 'u';
}

/** It reads the argument up to its NUL. */
export function readsString(role: Role | undefined): boolean {
  return role === 's' || role === 'u' || role === 'F' || role === 'S' || role === 'T';
}
