#ifndef __MODEL_INTTYPES_H
#define __MODEL_INTTYPES_H

#include <stdint.h>

/* The length modifiers of the types that differ between targets. */
#if __MODEL_INT32_IS_LONG
#define __MODEL_32 "l"
#else
#define __MODEL_32 ""
#endif
#if __SIZEOF_INT__ == 2
#define __MODEL_16 ""
#else
#define __MODEL_16 "h"
#endif
#if defined __APPLE__
#define __MODEL_64 "ll"
#define __MODEL_MAX "j"
#elif __SIZEOF_LONG__ == 4
#define __MODEL_64 "ll"
#define __MODEL_MAX "ll"
#else
#define __MODEL_64 "l"
#define __MODEL_MAX "l"
#endif
#if defined _WIN64
#define __MODEL_PTR "ll"
#elif __SIZEOF_LONG__ == 8 || defined __wasm__
#define __MODEL_PTR "l"
#else
#define __MODEL_PTR ""
#endif
#if defined __ELF__ && !defined __linux__ && !defined __AVR__
#define __MODEL_FAST8 ""
#else
#define __MODEL_FAST8 "hh"
#endif
#if defined __APPLE__ || defined __MINGW32__ || defined __wasm__
#define __MODEL_FAST16 "h"
#define __MODEL_FAST32 ""
#elif __SIZEOF_INT__ == 2
#define __MODEL_FAST16 ""
#define __MODEL_FAST32 "l"
#elif __SIZEOF_LONG__ == 8
#define __MODEL_FAST16 "l"
#define __MODEL_FAST32 "l"
#else
#define __MODEL_FAST16 ""
#define __MODEL_FAST32 ""
#endif

#define PRId8 "d"
#define PRIdLEAST8 "d"
#define PRIdFAST8 "d"
#define PRId16 "d"
#define PRIdLEAST16 "d"
#define PRIdFAST16 __MODEL_FAST16 "d"
#define PRId32 __MODEL_32 "d"
#define PRIdLEAST32 __MODEL_32 "d"
#define PRIdFAST32 __MODEL_FAST32 "d"
#define PRId64 __MODEL_64 "d"
#define PRIdLEAST64 __MODEL_64 "d"
#define PRIdFAST64 __MODEL_64 "d"
#define PRIdMAX __MODEL_MAX "d"
#define PRIdPTR __MODEL_PTR "d"

#define PRIi8 "i"
#define PRIiLEAST8 "i"
#define PRIiFAST8 "i"
#define PRIi16 "i"
#define PRIiLEAST16 "i"
#define PRIiFAST16 __MODEL_FAST16 "i"
#define PRIi32 __MODEL_32 "i"
#define PRIiLEAST32 __MODEL_32 "i"
#define PRIiFAST32 __MODEL_FAST32 "i"
#define PRIi64 __MODEL_64 "i"
#define PRIiLEAST64 __MODEL_64 "i"
#define PRIiFAST64 __MODEL_64 "i"
#define PRIiMAX __MODEL_MAX "i"
#define PRIiPTR __MODEL_PTR "i"

#define PRIo8 "o"
#define PRIoLEAST8 "o"
#define PRIoFAST8 "o"
#define PRIo16 "o"
#define PRIoLEAST16 "o"
#define PRIoFAST16 __MODEL_FAST16 "o"
#define PRIo32 __MODEL_32 "o"
#define PRIoLEAST32 __MODEL_32 "o"
#define PRIoFAST32 __MODEL_FAST32 "o"
#define PRIo64 __MODEL_64 "o"
#define PRIoLEAST64 __MODEL_64 "o"
#define PRIoFAST64 __MODEL_64 "o"
#define PRIoMAX __MODEL_MAX "o"
#define PRIoPTR __MODEL_PTR "o"

#define PRIu8 "u"
#define PRIuLEAST8 "u"
#define PRIuFAST8 "u"
#define PRIu16 "u"
#define PRIuLEAST16 "u"
#define PRIuFAST16 __MODEL_FAST16 "u"
#define PRIu32 __MODEL_32 "u"
#define PRIuLEAST32 __MODEL_32 "u"
#define PRIuFAST32 __MODEL_FAST32 "u"
#define PRIu64 __MODEL_64 "u"
#define PRIuLEAST64 __MODEL_64 "u"
#define PRIuFAST64 __MODEL_64 "u"
#define PRIuMAX __MODEL_MAX "u"
#define PRIuPTR __MODEL_PTR "u"

#define PRIx8 "x"
#define PRIxLEAST8 "x"
#define PRIxFAST8 "x"
#define PRIx16 "x"
#define PRIxLEAST16 "x"
#define PRIxFAST16 __MODEL_FAST16 "x"
#define PRIx32 __MODEL_32 "x"
#define PRIxLEAST32 __MODEL_32 "x"
#define PRIxFAST32 __MODEL_FAST32 "x"
#define PRIx64 __MODEL_64 "x"
#define PRIxLEAST64 __MODEL_64 "x"
#define PRIxFAST64 __MODEL_64 "x"
#define PRIxMAX __MODEL_MAX "x"
#define PRIxPTR __MODEL_PTR "x"

#define PRIX8 "X"
#define PRIXLEAST8 "X"
#define PRIXFAST8 "X"
#define PRIX16 "X"
#define PRIXLEAST16 "X"
#define PRIXFAST16 __MODEL_FAST16 "X"
#define PRIX32 __MODEL_32 "X"
#define PRIXLEAST32 __MODEL_32 "X"
#define PRIXFAST32 __MODEL_FAST32 "X"
#define PRIX64 __MODEL_64 "X"
#define PRIXLEAST64 __MODEL_64 "X"
#define PRIXFAST64 __MODEL_64 "X"
#define PRIXMAX __MODEL_MAX "X"
#define PRIXPTR __MODEL_PTR "X"

#define SCNd8 "hhd"
#define SCNdLEAST8 "hhd"
#define SCNdFAST8 __MODEL_FAST8 "d"
#define SCNd16 __MODEL_16 "d"
#define SCNdLEAST16 __MODEL_16 "d"
#define SCNdFAST16 __MODEL_FAST16 "d"
#define SCNd32 __MODEL_32 "d"
#define SCNdLEAST32 __MODEL_32 "d"
#define SCNdFAST32 __MODEL_FAST32 "d"
#define SCNd64 __MODEL_64 "d"
#define SCNdLEAST64 __MODEL_64 "d"
#define SCNdFAST64 __MODEL_64 "d"
#define SCNdMAX __MODEL_MAX "d"
#define SCNdPTR __MODEL_PTR "d"

#define SCNi8 "hhi"
#define SCNiLEAST8 "hhi"
#define SCNiFAST8 __MODEL_FAST8 "i"
#define SCNi16 __MODEL_16 "i"
#define SCNiLEAST16 __MODEL_16 "i"
#define SCNiFAST16 __MODEL_FAST16 "i"
#define SCNi32 __MODEL_32 "i"
#define SCNiLEAST32 __MODEL_32 "i"
#define SCNiFAST32 __MODEL_FAST32 "i"
#define SCNi64 __MODEL_64 "i"
#define SCNiLEAST64 __MODEL_64 "i"
#define SCNiFAST64 __MODEL_64 "i"
#define SCNiMAX __MODEL_MAX "i"
#define SCNiPTR __MODEL_PTR "i"

#define SCNo8 "hho"
#define SCNoLEAST8 "hho"
#define SCNoFAST8 __MODEL_FAST8 "o"
#define SCNo16 __MODEL_16 "o"
#define SCNoLEAST16 __MODEL_16 "o"
#define SCNoFAST16 __MODEL_FAST16 "o"
#define SCNo32 __MODEL_32 "o"
#define SCNoLEAST32 __MODEL_32 "o"
#define SCNoFAST32 __MODEL_FAST32 "o"
#define SCNo64 __MODEL_64 "o"
#define SCNoLEAST64 __MODEL_64 "o"
#define SCNoFAST64 __MODEL_64 "o"
#define SCNoMAX __MODEL_MAX "o"
#define SCNoPTR __MODEL_PTR "o"

#define SCNu8 "hhu"
#define SCNuLEAST8 "hhu"
#define SCNuFAST8 __MODEL_FAST8 "u"
#define SCNu16 __MODEL_16 "u"
#define SCNuLEAST16 __MODEL_16 "u"
#define SCNuFAST16 __MODEL_FAST16 "u"
#define SCNu32 __MODEL_32 "u"
#define SCNuLEAST32 __MODEL_32 "u"
#define SCNuFAST32 __MODEL_FAST32 "u"
#define SCNu64 __MODEL_64 "u"
#define SCNuLEAST64 __MODEL_64 "u"
#define SCNuFAST64 __MODEL_64 "u"
#define SCNuMAX __MODEL_MAX "u"
#define SCNuPTR __MODEL_PTR "u"

#define SCNx8 "hhx"
#define SCNxLEAST8 "hhx"
#define SCNxFAST8 __MODEL_FAST8 "x"
#define SCNx16 __MODEL_16 "x"
#define SCNxLEAST16 __MODEL_16 "x"
#define SCNxFAST16 __MODEL_FAST16 "x"
#define SCNx32 __MODEL_32 "x"
#define SCNxLEAST32 __MODEL_32 "x"
#define SCNxFAST32 __MODEL_FAST32 "x"
#define SCNx64 __MODEL_64 "x"
#define SCNxLEAST64 __MODEL_64 "x"
#define SCNxFAST64 __MODEL_64 "x"
#define SCNxMAX __MODEL_MAX "x"
#define SCNxPTR __MODEL_PTR "x"

typedef struct { intmax_t quot; intmax_t rem; } imaxdiv_t;
intmax_t imaxabs(intmax_t);
imaxdiv_t imaxdiv(intmax_t, intmax_t);
intmax_t strtoimax(const char *, char **, int);
uintmax_t strtoumax(const char *, char **, int);

#endif
