/* The time types, which <sys/types.h> and <sys/stat.h> share with <time.h>. */
#ifndef __MODEL_BASE_TIME_H
#define __MODEL_BASE_TIME_H

#if __SIZEOF_POINTER__ == 4 && (defined _USE_32BIT_TIME_T || defined _USE_LONG_TIME_T)
typedef long time_t;
#elif __SIZEOF_LONG__ == 4 && (__MODEL_SIZEOF_TIME_T == 8 || defined _UCRT || (defined _TIME_BITS && _TIME_BITS == 64))
typedef long long time_t;
#elif __MODEL_SIZEOF_TIME_T == 0
#include <__model/unknown.h>
typedef __model_unknown_t time_t;
#elif defined __AVR__
typedef unsigned long time_t;
#else
typedef long time_t;
#endif
#if defined __wasm__
#include <__model/unknown.h>
typedef __model_unknown_t clock_t;
#elif !defined __linux__ && !defined _WIN32
typedef unsigned long clock_t;
#else
typedef long clock_t;
#endif
struct timespec { time_t tv_sec; long tv_nsec; };

#endif
