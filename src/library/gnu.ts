/** glibc's extensions, gettext, gnulib's allocators and GCC's built-ins. */
import type { Library } from './function';

// prettier-ignore
export const GNU: Library = {
  mempcpy: { roles: ['output', 'memory', 'length'], action: 'copy', raw: true },
  strchrnul: { roles: ['string', 'other'], action: 'search' },
  memrchr: { roles: ['memory', 'other', 'length'], action: 'search', raw: true },
  strcasestr: { roles: ['string', 'string'], action: 'search' },
  strdupa: { roles: ['string'], action: 'duplicate' },
  xmalloc: { roles: ['length'], action: 'allocate' },
  xcalloc: { roles: ['factor', 'length'], action: 'allocate' },
  xrealloc: { roles: ['freed', 'length'], action: 'allocate' },
  gettext: { roles: ['string'], action: 'translate' },
  libintl_gettext: { roles: ['string'], action: 'translate' },
  gettext_noop: { roles: ['string'], action: 'translate' },
  dgettext: { roles: ['other', 'string'], action: 'translate' },
  dcgettext: { roles: ['other', 'string', 'other'], action: 'translate' },
  ngettext: { roles: ['string', 'string', 'other'], action: 'translate' },
  dngettext: { roles: ['other', 'string', 'string', 'other'], action: 'translate' },
  __builtin_unreachable: { roles: ['...'], action: 'exit' },
  __builtin_trap: { roles: ['...'], action: 'exit' },
  __assert_fail: { roles: ['...'], action: 'exit' },
  asprintf: { roles: ['other', 'printf format', '...'] },
  vasprintf: { roles: ['other', 'printf format', 'va_list'] },
  error: { roles: ['other', 'other', 'printf format', '...'], common: true },
  error_at_line: { roles: ['other', 'other', 'string', 'other', 'printf format', '...'] },
  strfry: { roles: ['updated string'] },
  mkostemp: { roles: ['updated string', 'other'] },
};
