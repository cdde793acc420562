import type { Sdk } from '../../sdk';

/** Its own formatter knows only `c d u x X s p`, but many projects extend or replace it. So it is read as C's. */
export const SEGGER_RTT: Sdk = {
  name: 'SEGGER RTT',
  header: 'SEGGER_RTT.h',
  headers: /(?:^|\/)SEGGER_RTT\.h$/,
  signs: 'SEGGER_RTT_printf',
  formats: [{ names: 'SEGGER_RTT_printf', format: 2 }],
  model: '#include <stdint.h>',
};
