#ifndef __MODEL_SYS_TIMES_H
#define __MODEL_SYS_TIMES_H

#include <__model/time.h>

struct tms { clock_t tms_utime; clock_t tms_stime; clock_t tms_cutime; clock_t tms_cstime; };
clock_t times(struct tms *);

#endif
