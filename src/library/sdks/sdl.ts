import type { Grammar } from '../../formats/dialects/grammar';
import type { Sdk } from '../sdk';

/** Its own formatter takes Microsoft's `I64` too. */
const grammar: Grammar = { name: 'SDL', extendsC: true, lengths: { I64: 'int64' }, conversions: {} };

export const SDL: Sdk = {
  name: 'SDL',
  header: 'SDL.h',
  headers: /^(?:SDL[23]?\/)?SDL(?:_log|_error|_stdinc|_image|_ttf|_mixer)?\.h$/,
  signs: 'SDL_{Log,LogError,GetError,SetError,Init}',
  formats: [
    { names: 'SDL_{Log,SetError}', format: 1, grammar },
    {
      names: 'SDL_Log{Trace,Verbose,Debug,Info,Warn,Error,Critical} SDL_{asprintf,IOprintf}',
      format: 2,
      grammar,
    },
    { names: 'SDL_{LogMessage,snprintf}', format: 3, grammar },
    { names: 'SDL_{LogMessageV,vsnprintf}', format: 3, values: 'list', grammar },
    { names: 'SDL_sscanf', format: 2, style: 'scanf' },
  ],
  model: `
    #include <inttypes.h>
    #include <stddef.h>
    #define SDL_PRIs64 PRId64
    #define SDL_PRIu64 PRIu64
    #define SDL_PRIx64 PRIx64
    #define SDL_PRIs32 PRId32
    #define SDL_PRIu32 PRIu32
    #define SDL_PRIx32 PRIx32
    typedef int8_t Sint8;
    typedef uint8_t Uint8;
    typedef int16_t Sint16;
    typedef uint16_t Uint16;
    typedef int32_t Sint32;
    typedef uint32_t Uint32;
    typedef int64_t Sint64;
    typedef uint64_t Uint64;
    const char *SDL_GetError(void), *IMG_GetError(void), *TTF_GetError(void), *Mix_GetError(void);
    __some_integer SDL_GetTicks(void);
    Uint64 SDL_GetTicks64(void), SDL_GetTicksNS(void), SDL_GetPerformanceCounter(void), SDL_GetPerformanceFrequency(void);
    size_t SDL_strlen(const char *);
  `,
};
