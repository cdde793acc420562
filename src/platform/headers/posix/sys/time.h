#ifndef __MODEL_SYS_TIME_H
#define __MODEL_SYS_TIME_H

#include <__model/posix.h>
#include <__model/timeval.h>
#include <sys/select.h>
#include <time.h>

struct timezone { int tz_minuteswest; int tz_dsttime; };
struct itimerval { struct timeval it_interval; struct timeval it_value; };
int gettimeofday(struct timeval *, void *);
int utimes(const char *, const struct timeval *);

#endif
