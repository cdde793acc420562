#ifndef __MODEL_THREADS_H
#define __MODEL_THREADS_H

#include <time.h>

#if !defined __cplusplus && __STDC_VERSION__ < 202311L
#define thread_local _Thread_local
#endif
__attribute__((__noreturn__)) void thrd_exit(int);

#endif
