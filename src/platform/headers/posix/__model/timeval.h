#ifndef __MODEL_BASE_TIMEVAL_H
#define __MODEL_BASE_TIMEVAL_H

#ifdef _WIN32
struct timeval { long tv_sec; long tv_usec; };
#else
#include <__model/posix.h>
struct timeval { time_t tv_sec; suseconds_t tv_usec; };
#endif

#endif
