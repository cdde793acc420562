#ifndef __MODEL_TIME_H
#define __MODEL_TIME_H

#include <__model/core.h>
#include <__model/time.h>

#define TIME_UTC 1
#if defined _WIN32
#define CLOCKS_PER_SEC ((clock_t)1000)
#elif defined __APPLE__
#define CLOCKS_PER_SEC ((clock_t)1000000)
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 6
#define CLOCK_PROCESS_CPUTIME_ID 12
#define CLOCK_MONOTONIC_RAW 4
#else
#define CLOCKS_PER_SEC ((clock_t)1000000)
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2
#define CLOCK_MONOTONIC_RAW 4
#endif

struct tm {
  int tm_sec;
  int tm_min;
  int tm_hour;
  int tm_mday;
  int tm_mon;
  int tm_year;
  int tm_wday;
  int tm_yday;
  int tm_isdst;
#ifndef _WIN32
  long tm_gmtoff;
  const char *tm_zone;
#endif
};

clock_t clock(void);
time_t time(time_t *);
double difftime(time_t, time_t);
time_t mktime(struct tm *);
time_t timegm(struct tm *);
struct tm *gmtime(const time_t *);
struct tm *localtime(const time_t *);
struct tm *gmtime_r(const time_t *, struct tm *);
struct tm *localtime_r(const time_t *, struct tm *);
char *asctime(const struct tm *);
char *ctime(const time_t *);
size_t strftime(char *, size_t, const char *, const struct tm *);
int timespec_get(struct timespec *, int);

#ifdef _WIN32
typedef long __time32_t;
typedef long long __time64_t;
__time64_t _time64(__time64_t *);
time_t _mkgmtime(struct tm *);
errno_t gmtime_s(struct tm *, const time_t *);
errno_t localtime_s(struct tm *, const time_t *);
errno_t ctime_s(char *, size_t, const time_t *);
#else
#include <__model/posix.h>
char *asctime_r(const struct tm *, char *);
char *ctime_r(const time_t *, char *);
char *strptime(const char *, const char *, struct tm *);
int clock_gettime(clockid_t, struct timespec *);
int nanosleep(const struct timespec *, struct timespec *);
extern char *tzname[2];
#endif

#endif
