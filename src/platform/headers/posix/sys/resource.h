#ifndef __MODEL_SYS_RESOURCE_H
#define __MODEL_SYS_RESOURCE_H

#include <__model/posix.h>
#include <__model/timeval.h>

#if defined __APPLE__ || (__SIZEOF_LONG__ == 4 && defined _FILE_OFFSET_BITS && _FILE_OFFSET_BITS == 64)
typedef unsigned long long rlim_t;
#else
typedef unsigned long rlim_t;
#endif

#define RLIMIT_CPU 0
#define RLIMIT_FSIZE 1
#define RLIMIT_DATA 2
#define RLIMIT_STACK 3
#define RLIMIT_CORE 4
#define RUSAGE_SELF 0
#define RUSAGE_CHILDREN (-1)
#ifdef __APPLE__
#define RLIMIT_NOFILE 8
#define RLIMIT_AS 5
#define RLIM_INFINITY ((rlim_t)-1 >> 1)
#else
#define RLIMIT_NOFILE 7
#define RLIMIT_AS 9
#define RLIM_INFINITY ((rlim_t)-1)
#endif

struct rlimit { rlim_t rlim_cur; rlim_t rlim_max; };
struct rusage {
  struct timeval ru_utime;
  struct timeval ru_stime;
  long ru_maxrss;
  long ru_ixrss;
  long ru_idrss;
  long ru_isrss;
  long ru_minflt;
  long ru_majflt;
  long ru_nswap;
  long ru_inblock;
  long ru_oublock;
  long ru_msgsnd;
  long ru_msgrcv;
  long ru_nsignals;
  long ru_nvcsw;
  long ru_nivcsw;
};
int getrlimit(int, struct rlimit *);
int setrlimit(int, const struct rlimit *);
int getrusage(int, struct rusage *);

#endif
