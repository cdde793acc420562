/** GLib's allocator. */
import type { Library } from './function';

// prettier-ignore
export const GLIB: Library = {
  g_malloc: { roles: ['length'], action: 'allocate' },
  g_free: { roles: ['freed'] },
};
