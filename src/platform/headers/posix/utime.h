#ifndef __MODEL_UTIME_H
#define __MODEL_UTIME_H

#include <__model/time.h>

struct utimbuf { time_t actime; time_t modtime; };
int utime(const char *, const struct utimbuf *);

#endif
