#ifndef __MODEL_STDINT_H
#define __MODEL_STDINT_H

#include <__model/core.h>
#include <__model/integers.h>

typedef __INTMAX_TYPE__ intmax_t;
typedef __UINTMAX_TYPE__ uintmax_t;
typedef int8_t int_least8_t;
typedef int16_t int_least16_t;
typedef int32_t int_least32_t;
typedef int64_t int_least64_t;
typedef uint8_t uint_least8_t;
typedef uint16_t uint_least16_t;
typedef uint32_t uint_least32_t;
typedef uint64_t uint_least64_t;
#if defined __ELF__ && !defined __linux__ && !defined __AVR__
typedef int int_fast8_t;
typedef unsigned int uint_fast8_t;
#else
typedef int8_t int_fast8_t;
typedef uint8_t uint_fast8_t;
#endif
typedef int64_t int_fast64_t;
typedef uint64_t uint_fast64_t;
#if defined __APPLE__ || defined __MINGW32__ || defined __wasm__
typedef short int_fast16_t;
typedef unsigned short uint_fast16_t;
typedef int int_fast32_t;
typedef unsigned int uint_fast32_t;
#elif __SIZEOF_INT__ == 2
typedef int int_fast16_t;
typedef long int_fast32_t;
typedef unsigned int uint_fast16_t;
typedef unsigned long uint_fast32_t;
#elif __SIZEOF_LONG__ == 8
typedef long int_fast16_t;
typedef long int_fast32_t;
typedef unsigned long uint_fast16_t;
typedef unsigned long uint_fast32_t;
#else
typedef int int_fast16_t;
typedef int int_fast32_t;
typedef unsigned int uint_fast16_t;
typedef unsigned int uint_fast32_t;
#endif

#define INT8_MIN (-128)
#define INT8_MAX 127
#define UINT8_MAX 255
#define INT16_MIN (-32767 - 1)
#define INT16_MAX 32767
#define UINT16_MAX __UINT16_MAX__
#define INT32_MIN (-__INT32_MAX__ - 1)
#define INT32_MAX __INT32_MAX__
#define UINT32_MAX __UINT32_MAX__
#define INT64_MIN (-__INT64_MAX__ - 1)
#define INT64_MAX __INT64_MAX__
#define UINT64_MAX __UINT64_MAX__
#define INTMAX_MIN (-__INTMAX_MAX__ - 1)
#define INTMAX_MAX __INTMAX_MAX__
#define UINTMAX_MAX __UINTMAX_MAX__
#define INTPTR_MIN (-__INTPTR_MAX__ - 1)
#define INTPTR_MAX __INTPTR_MAX__
#define UINTPTR_MAX __UINTPTR_MAX__
#define PTRDIFF_MIN (-__PTRDIFF_MAX__ - 1)
#define PTRDIFF_MAX __PTRDIFF_MAX__
#define SIZE_MAX __SIZE_MAX__
#define WCHAR_MAX __WCHAR_MAX__

#define INT8_C(value) value
#define INT16_C(value) value
#define UINT8_C(value) value
#define UINT16_C(value) value
#if __MODEL_INT32_IS_LONG
#define INT32_C(value) value##L
#define UINT32_C(value) value##UL
#else
#define INT32_C(value) value
#define UINT32_C(value) value##U
#endif
#if __SIZEOF_LONG__ == 8 && !defined __APPLE__
#define INT64_C(value) value##L
#define UINT64_C(value) value##UL
#else
#define INT64_C(value) value##LL
#define UINT64_C(value) value##ULL
#endif
#if __SIZEOF_LONG__ == 8
#define INTMAX_C(value) value##L
#define UINTMAX_C(value) value##UL
#else
#define INTMAX_C(value) value##LL
#define UINTMAX_C(value) value##ULL
#endif

#endif
