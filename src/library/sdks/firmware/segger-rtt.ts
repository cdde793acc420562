import { each, type Grammar, INT, POINTER, TEXT } from '../../../formats/dialects/grammar';
import type { Sdk } from '../../sdk';

/** Any other conversion prints nothing, and `ll` still reads an `int`. */
const grammar: Grammar = {
  name: '`SEGGER_RTT_printf`',
  lacks: ['*'],
  flags: '-0+#',
  lengths: { hh: 'int', h: 'int', l: 'long', ll: 'int' },
  conversions: {
    ...each('c d u x X', { takes: [INT], sized: true }),
    s: { takes: [TEXT] },
    p: { takes: [POINTER] },
  },
};

export const SEGGER_RTT: Sdk = {
  name: 'SEGGER RTT',
  header: 'SEGGER_RTT.h',
  headers: /(?:^|\/)SEGGER_RTT\.h$/,
  signs: 'SEGGER_RTT_printf',
  formats: [{ names: 'SEGGER_RTT_printf', format: 2, grammar, unlessCopied: true }],
  model: '#include <stdint.h>',
};
