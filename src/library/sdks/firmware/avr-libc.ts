import type { Grammar } from '../../../formats/dialects/grammar';
import type { Sdk } from '../../sdk';

/** `%S` is a narrow string in flash, which `F()` gives as a pointer to a class. */
export const FLASH_FORMAT: Grammar = {
  name: 'avr-libc',
  extendsC: true,
  conversions: { S: { takes: [{ kind: 'loose', accepts: ['text', 'pointer'], name: 'a string in flash' }] } },
};

/** The ESP8266 and most other Arduino cores have the same names. */
export const AVR_LIBC: Sdk = {
  name: 'avr-libc',
  header: 'avr/pgmspace.h',
  headers: /^(?:avr\/\w+|(?:sys\/)?pgmspace)\.h$/,
  signs: 'PROGMEM {,s,sn}printf_P',
  formats: [
    { names: 'printf_P', format: 1, grammar: FLASH_FORMAT },
    { names: '{f,s}printf_P', format: 2, grammar: FLASH_FORMAT },
    { names: 'snprintf_P', format: 3, grammar: FLASH_FORMAT },
    { names: 'v{f,s}printf_P', format: 2, values: 'list', grammar: FLASH_FORMAT },
    { names: 'vsnprintf_P', format: 3, values: 'list', grammar: FLASH_FORMAT },
    { names: 'scanf_P', format: 1, style: 'scanf' },
    { names: '{f,s}scanf_P', format: 2, style: 'scanf' },
  ],
  model: `
    #include <inttypes.h>
    #include <stddef.h>
    #define PROGMEM
    #define PGM_P const char *
    #define PSTR(text) ((const char *)(text))
    size_t strlen_P(const char *);
    uint8_t pgm_read_byte(const void *);
    uint16_t pgm_read_word(const void *);
    uint32_t pgm_read_dword(const void *);
  `,
};
