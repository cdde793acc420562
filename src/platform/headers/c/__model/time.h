/* The time types, which <sys/types.h> and <sys/stat.h> share with <time.h>. */
#ifndef __MODEL_BASE_TIME_H
#define __MODEL_BASE_TIME_H

#if defined _WIN32 || (__SIZEOF_LONG__ == 4 && defined _TIME_BITS && _TIME_BITS == 64)
typedef long long time_t;
#else
typedef long time_t;
#endif
#ifdef __APPLE__
typedef unsigned long clock_t;
#else
typedef long clock_t;
#endif
struct timespec { time_t tv_sec; long tv_nsec; };

#endif
